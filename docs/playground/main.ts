import { go } from '@codemirror/lang-go'
import { javascript } from '@codemirror/lang-javascript'
import { json } from '@codemirror/lang-json'
import { indentUnit } from '@codemirror/language'
import { Editor } from './editor.js'
import { counted, headlineOf } from './headline.js'
import { fragmentOf, stateIn } from './link.js'
import { type Choices, type Report, type State, withoutVerdict } from './messages.js'
import { Runner } from './runner.js'
import { runInSandbox } from './sandbox.js'
import { byId, copy, listEndpoints, listMarks, setOptions, setUpTabs } from './widgets.js'

/** From examples.mjs. */
declare const EXAMPLES: readonly { readonly title: string; readonly state: Partial<State> }[]

const BLANK: State = {
  mode: 'go',
  go: '',
  ts: '',
  json: '',
  type: '',
  dialect: 'go-playground',
  version: '',
  language: 'en',
}
const startOf = (mode: State['mode']): State => ({
  ...BLANK,
  ...EXAMPLES.find(({ state }) => state.mode === mode)!.state,
})
const START = startOf('go')
const CHOSEN = ['dialect', 'version', 'language'] as const
const PAUSE_MS = 150

let state = START
let pause: ReturnType<typeof setTimeout> | undefined
let isLoading = false
/** The last report on a source that could be read. */
let shown: (Report & { readonly source: string }) | undefined
let stopSandbox: (() => void) | undefined
/** TypeScript from a link waits for the button. Editing it is not asking to run it. */
let isHeld = false
/** JSON that was typed, or that came with a link, is not replaced unasked. */
let isJsonOwn = false
/** What the other mode held when it was left. */
let parked: { readonly state: State; readonly isJsonOwn: boolean } | undefined
/** The request that each endpoint had when it was left. */
const requests = new Map<string, string>()

const editors = {
  go: new Editor(byId('go'), 'Go source', [go(), indentUnit.of('\t')], () => edit({ go: editors.go.text })),
  ts: new Editor(byId('ts'), 'TypeScript source', javascript({ typescript: true }), () =>
    edit({ ts: editors.ts.text }),
  ),
  json: new Editor(byId('json'), 'JSON', json(), () => {
    if (!isLoading) isJsonOwn = true
    edit({ json: editors.json.text })
  }),
  typescript: new Editor(byId('typescript'), 'Output', javascript({ typescript: true })),
  schema: new Editor(byId('schema'), 'JSON Schema', json()),
}
const control = (name: (typeof CHOSEN)[number] | 'type' | 'example'): HTMLSelectElement => byId(name)
const runner = new Runner({
  onChoices: showChoices,
  onReport: (report, asked) => asked === state && show(report),
})

function showControls(): void {
  const { mode } = state
  for (const part of document.querySelectorAll<HTMLElement>('[data-mode]'))
    part.hidden = part.dataset.mode !== mode
  for (const each of ['go', 'ts']) byId(`${each}-mode`).ariaPressed = String(each === mode)
  if (byId('server-tab').hidden && !byId('server').hidden) byId('typescript-tab').click()
  byId('typescript-tab').textContent = mode === 'go' ? 'TypeScript' : 'Decoded value'
  byId('held').hidden = !isHeld || mode === 'go'
  control('example').value = EXAMPLES.find((each) => each.state[mode] === state[mode])?.title ?? ''
  for (const name of ['dialect', 'language'] as const) {
    control(name).value = state[name]
    if (control(name).selectedIndex < 0) control(name).value = START[name]
  }
  control('version').disabled = control('dialect').selectedIndex > 0
}

function showChoices({ dialects, versions, languages }: Choices): void {
  const nameOf = (id: string): string => new Intl.DisplayNames(id, { type: 'language' }).of(id) ?? id
  setOptions(
    control('dialect'),
    dialects.map((name) => [name, name]),
  )
  setOptions(
    control('language'),
    languages.map((id) => [id, nameOf(id)]),
  )
  setOptions(
    byId<HTMLDataListElement>('versions'),
    versions.map((version) => [version, version]),
  )
  control('version').setAttribute('placeholder', versions[0]!)
  showControls()
}

function setJson(json: string): void {
  editors.json.text = json
  isJsonOwn = false
}

/** An example's JSON stays while its struct is edited. A sample follows the source. */
function wantsSample({ starter, type }: Report): boolean {
  if (isJsonOwn || starter === '' || starter === state.json || !shown) return false
  return type !== shown.type || (state.json === shown.starter && state[state.mode] !== shown.source)
}

function choose(type: string): void {
  if (type !== shown?.type && shown?.endpoints.some(({ key }) => key === type)) {
    requests.set(shown.type, state.json)
    setJson(requests.get(type) ?? state.json)
    isJsonOwn = requests.has(type)
  }
  edit({ type })
}

function show(report: Report): void {
  const isOutdated = wantsSample(report)
  if (report.starter !== '') shown = { ...report, source: state[state.mode] }
  if (isOutdated) return setJson(report.starter)
  const { verdict, findings, leftToServer, endpoints } = report
  const source = editors[state.mode]
  const isEndpoint = endpoints.some(({ key }) => key === report.type)
  const issues = verdict.kind === 'none' ? [] : verdict.issues
  setOptions(
    control('type'),
    report.types.map((name) => [name, name]),
  )
  control('type').value = report.type
  source.mark([...findings, ...leftToServer])
  editors.json.mark(issues)
  editors.typescript.text = report.typeScript
  editors.schema.text = report.jsonSchema
  listMarks(byId('findings'), findings, source)
  listMarks(byId('issues'), issues, editors.json)
  listMarks(byId('left'), leftToServer, editors.go)
  listEndpoints(byId('endpoints'), endpoints, report.type, choose)
  const { tone, title, detail } = headlineOf(report)
  const isRead = state.mode === 'go' && report.typeScript !== ''
  byId('json-title').textContent = isEndpoint ? 'Request' : 'JSON'
  byId('schema-tab').textContent = isEndpoint ? 'OpenAPI' : 'JSON Schema'
  byId('fill').hidden = report.starter === ''
  byId('verdict').dataset.kind = tone
  byId('verdict-title').textContent = title
  byId('verdict-detail').textContent = detail
  byId('issues').lang = verdict.kind === 'invalid' ? control('language').value : 'en'
  byId('lint').textContent =
    state.mode === 'ts'
      ? 'types are not checked'
      : findings.length > 0
        ? `lint: ${counted(findings.length, 'finding')}`
        : isRead
          ? 'lint: clean'
          : ''
  byId('left-count').textContent = isRead ? String(leftToServer.length) : ''
  byId('exact').hidden = !isRead || leftToServer.length > 0 || report.mistake !== undefined
  byId('main').ariaBusy = 'false'
}

async function saveLink(): Promise<void> {
  const saved = state
  const fragment = await fragmentOf(saved)
  if (saved === state) history.replaceState(null, '', fragment)
}

function run(): void {
  const asked = state
  stopSandbox?.()
  byId('main').ariaBusy = 'true'
  if (asked.mode === 'go') runner.run(asked)
  else if (isHeld) show(withoutVerdict('The code has not run yet.'))
  else stopSandbox = runInSandbox(asked, (report) => asked === state && show(report))
}

function edit(change: Partial<State>): void {
  if (isLoading) return
  state = { ...state, ...change }
  showControls()
  byId('main').ariaBusy = 'true'
  byId('notice').hidden = true
  clearTimeout(pause)
  pause = setTimeout(() => {
    run()
    void saveLink()
  }, PAUSE_MS)
}

function enter(next: State, ownsJson: boolean): void {
  if (next.mode !== state.mode) parked = { state, isJsonOwn }
  clearTimeout(pause)
  isLoading = true
  for (const name of ['go', 'ts', 'json'] as const) editors[name].text = next[name]
  isLoading = false
  // An editor has its own line breaks, and marks are offsets into its text.
  state = { ...next, go: editors.go.text, ts: editors.ts.text, json: editors.json.text }
  isJsonOwn = ownsJson
  shown = undefined
  requests.clear()
  control('version').value = state.version
  byId('notice').hidden = true
  showControls()
  run()
}

/** A damaged link stays in the address bar until something is edited, so that it can still be mended. */
async function load(): Promise<void> {
  const saved = location.hash.length > 1 ? await stateIn(location.hash) : START
  if (saved?.mode === 'ts') isHeld = true
  enter(saved ?? START, saved !== undefined && saved !== START)
  byId('notice').hidden = saved !== undefined
}

for (const name of CHOSEN) control(name).oninput = () => edit({ [name]: control(name).value.trim() })
control('type').oninput = () => choose(control('type').value)

setOptions(control('example'), [['', 'Your own'], ...EXAMPLES.map(({ title }) => [title, title] as const)])
control('example').options[0]!.disabled = true
control('example').oninput = () => {
  const example = EXAMPLES.find(({ title }) => title === control('example').value)!.state
  if (example.mode === 'ts') isHeld = false
  enter({ ...BLANK, ...example, language: state.language }, false)
  void saveLink()
}

for (const mode of ['go', 'ts'] as const)
  byId(`${mode}-mode`).onclick = () => {
    if (mode === state.mode) return
    enter({ ...(parked?.state ?? startOf(mode)), language: state.language }, parked?.isJsonOwn ?? false)
    void saveLink()
  }

byId('run').onclick = () => {
  isHeld = false
  showControls()
  run()
}
byId('fill').onclick = () => setJson(shown?.starter ?? state.json)

setUpTabs(byId('tabs'), (tab) => {
  const panel = tab.getAttribute('aria-controls')
  const editor = panel === 'typescript' || panel === 'schema' ? editors[panel] : undefined
  const button = byId('copy')
  button.hidden = !editor
  button.onclick = async () => (await copy(button, editor!.text)) || editor!.selectAll()
})

byId('share').onclick = () => saveLink().then(() => copy(byId('share'), location.href))
addEventListener('hashchange', load)
void load()
