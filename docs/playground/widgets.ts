// Whatever comes from the user is set as text here, and never as markup.
import type { Editor } from './editor.js'
import type { EndpointRow, Mark } from './messages.js'

export const byId = <E extends HTMLElement = HTMLElement>(id: string): E => document.getElementById(id) as E

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className })
  made.append(...children)
  return made
}

const MOST_LISTED = 100

/** Each mark as a button that leads to its place. */
export function listMarks(list: HTMLElement, marks: readonly Mark[], editor: Editor): void {
  const items = marks.slice(0, MOST_LISTED).map((mark) => {
    const message = Object.assign(element('span', '', mark.message), { dir: 'auto' })
    const button = element(
      'button',
      mark.severity,
      ...(mark.subject ? [element('code', '', mark.subject), ' '] : []),
      message,
    )
    button.onclick = () => editor.select(mark)
    return element('li', '', button)
  })
  const rest = marks.length - items.length
  list.replaceChildren(
    ...items,
    ...(rest > 0 ? [element('li', 'more', `and ${rest.toLocaleString('en-US')} more`)] : []),
  )
}

/** Each endpoint as a button that chooses it. The one that had the focus keeps it. */
export function listEndpoints(
  list: HTMLElement,
  endpoints: readonly EndpointRow[],
  chosen: string,
  onChoose: (key: string) => void,
): void {
  const focused = list.querySelector<HTMLButtonElement>(':focus')?.value
  const buttons = endpoints.map(({ key, method, path, left, hasMistake }) => {
    const note = element(
      'small',
      left > 0 ? 'partial' : 'exact',
      hasMistake ? 'mistake in a tag' : left > 0 ? `${left} left to the server` : 'exact',
    )
    const button = element(
      'button',
      '',
      element('code', '', method),
      ' ',
      element('span', '', path),
      ' ',
      note,
    )
    return Object.assign(button, {
      value: key,
      ariaPressed: String(key === chosen),
      onclick: () => onChoose(key),
    })
  })
  list.replaceChildren(...buttons.map((button) => element('li', '', button)))
  buttons.find(({ value }) => value === focused)?.focus()
}

/** An option's first text is its value. Equal options are left alone, or an open list would close. */
export function setOptions(
  list: HTMLSelectElement | HTMLDataListElement,
  options: readonly (readonly [string, string])[],
): void {
  if (
    options.length === list.options.length &&
    options.every(([value], i) => list.options[i]!.value === value)
  )
    return
  list.replaceChildren(...options.map(([value, label]) => new Option(label, value)))
}

/** Tabs as ARIA describes them: one stop for Tab, and the arrow keys between them. */
export function setUpTabs(list: HTMLElement, onSelect: (tab: HTMLElement) => void): void {
  const tabs = [...list.querySelectorAll<HTMLElement>('[role=tab]')]
  const select = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.setAttribute('aria-selected', String(tab === chosen))
      tab.tabIndex = tab === chosen ? 0 : -1
      byId(tab.getAttribute('aria-controls')!).hidden = tab !== chosen
    }
    onSelect(chosen)
  }
  tabs.forEach((tab) => {
    tab.onclick = () => select(tab)
    tab.onkeydown = (event) => {
      const shown = tabs.filter(({ hidden }) => !hidden)
      const i = shown.indexOf(tab)
      const index = { ArrowLeft: i - 1, ArrowRight: (i + 1) % shown.length, Home: 0, End: -1 }[event.key]
      if (index === undefined) return
      event.preventDefault()
      select(shown.at(index)!)
      shown.at(index)!.focus()
    }
  })
  select(tabs[0]!)
}

/** Copies a text, and says on the button how that went. */
export async function copy(button: HTMLElement, text: string): Promise<boolean> {
  const label = (button.dataset.label ??= button.textContent!)
  const isCopied = await Promise.resolve()
    .then(() => navigator.clipboard.writeText(text))
    .then(
      () => true,
      () => false,
    )
  button.textContent = isCopied ? 'Copied' : 'Not allowed to copy'
  setTimeout(() => (button.textContent = label), 2000)
  return isCopied
}
