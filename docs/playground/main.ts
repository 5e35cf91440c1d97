import { go } from '@codemirror/lang-go'
import { javascript } from '@codemirror/lang-javascript'
import { json } from '@codemirror/lang-json'
import { indentUnit } from '@codemirror/language'
import { Editor } from './editor.js'
import { fragmentOf, stateIn } from './link.js'
import type { Choices, Report, State } from './messages.js'
import { Runner } from './runner.js'
import { byId, copy, counted, listMarks, setOptions, setUpTabs } from './widgets.js'

/** The texts of example.go and example.json. */
declare const EXAMPLE: Pick<State, 'go' | 'json'>

const START: State = { ...EXAMPLE, type: '', dialect: 'go-playground', version: '', language: 'en' }
const CHOSEN = ['type', 'dialect', 'version', 'language'] as const
const PAUSE_MS = 150

let state = START
let pause: ReturnType<typeof setTimeout> | undefined
let isLoading = false

const editors = {
  go: new Editor(byId('go'), 'Go source', [go(), indentUnit.of('\t')], () => edit({ go: editors.go.text })),
  json: new Editor(byId('json'), 'JSON', json(), () => edit({ json: editors.json.text })),
  typescript: new Editor(byId('typescript'), 'Generated TypeScript', javascript({ typescript: true })),
  schema: new Editor(byId('schema'), 'JSON Schema', json()),
}
const control = (name: (typeof CHOSEN)[number]): HTMLSelectElement => byId(name)
const runner = new Runner({
  onChoices: showChoices,
  onReport: (report, asked) => asked === state && show(report),
})

function showControls(): void {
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

function headlineOf({ verdict, type, leftToServer }: Report): [title: string, detail: string] {
  if (verdict.kind === 'none') return ['No verdict', verdict.reason]
  if (verdict.kind === 'malformed') return ['Not JSON', '']
  if (verdict.kind === 'invalid') return ['Invalid', `${counted(verdict.issues.length, 'issue')} as ${type}`]
  const count = leftToServer.length
  return ['Valid', `as ${type}${count > 0 ? `, but for ${counted(count, 'check')} left to the server` : ''}`]
}

function show(report: Report): void {
  const { verdict, findings, leftToServer } = report
  const issues = verdict.kind === 'none' ? [] : verdict.issues
  setOptions(
    control('type'),
    report.types.map((name) => [name, name]),
  )
  control('type').value = report.type
  editors.go.mark([...findings, ...leftToServer])
  editors.json.mark(issues)
  editors.typescript.text = report.typeScript
  editors.schema.text = report.jsonSchema
  listMarks(byId('findings'), findings, editors.go)
  listMarks(byId('issues'), issues, editors.json)
  listMarks(byId('left'), leftToServer, editors.go)
  const [title, detail] = headlineOf(report)
  const isRead = report.typeScript !== ''
  byId('verdict').dataset.kind = verdict.kind
  byId('verdict-title').textContent = title
  byId('verdict-detail').textContent = detail
  byId('issues').lang = verdict.kind === 'invalid' ? control('language').value : 'en'
  byId('lint').textContent =
    findings.length > 0 ? `lint: ${counted(findings.length, 'finding')}` : isRead ? 'lint: clean' : ''
  byId('left-count').textContent = isRead ? String(leftToServer.length) : ''
  byId('exact').hidden = !isRead || leftToServer.length > 0
  byId('main').ariaBusy = 'false'
}

async function saveLink(): Promise<void> {
  const saved = state
  const fragment = await fragmentOf(saved)
  if (saved === state) history.replaceState(null, '', fragment)
}

function edit(change: Partial<State>): void {
  if (isLoading) return
  state = { ...state, ...change }
  showControls()
  byId('main').ariaBusy = 'true'
  byId('notice').hidden = true
  clearTimeout(pause)
  pause = setTimeout(() => {
    runner.run(state)
    void saveLink()
  }, PAUSE_MS)
}

/** A damaged link stays in the address bar until something is edited, so that it can still be mended. */
async function load(): Promise<void> {
  const saved = location.hash.length > 1 ? await stateIn(location.hash) : START
  const loaded = saved ?? START
  clearTimeout(pause)
  isLoading = true
  editors.go.text = loaded.go
  editors.json.text = loaded.json
  isLoading = false
  // An editor has its own line breaks, and marks are offsets into its text.
  state = { ...loaded, go: editors.go.text, json: editors.json.text }
  control('version').value = state.version
  showControls()
  byId('notice').hidden = saved !== undefined
  byId('main').ariaBusy = 'true'
  runner.run(state)
}

for (const name of CHOSEN) control(name).oninput = () => edit({ [name]: control(name).value.trim() })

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
