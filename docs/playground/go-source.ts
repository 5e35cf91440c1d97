import type { Diagnostic } from '../../interop/go-source/readers/diagnostics.js'
import { loadEntryPoints } from '../../interop/go-source/readers/entry-points.js'
import { causeOf } from '../../interop/go-source/workspace/failure.js'
import { diagnosticsOf, LINT_PURPOSE, severityOf } from '../../interop/go-source/readers/lint/findings.js'
import { type DialectName, DIALECTS } from '../../interop/go-source/readers/structs/dialects.js'
import { Project, type Purpose } from '../../interop/go-source/readers/project.js'
import { jsonSchemaOf } from '../../interop/go-source/emit/json-schema.js'
import { typeScriptOf } from '../../interop/go-source/emit/typescript.js'
import { memoryFiles } from '../../interop/go-source/workspace/file-system.js'
import { headOf } from '../../interop/go-source/syntax/parse.js'
import { likelyName } from '../../interop/go-source/types/type-text.js'
import { STD_PACKAGES } from '../../interop/go-source/libraries/std-declarations.js'
import type { Schema } from '../../src/index.js'
import { type Mark, NO_OUTPUTS, type Outputs, type State } from './messages.js'

/** Go source that was read: its schema, or why there is none. */
export interface Reading {
  readonly outputs: Outputs
  readonly schema: Schema | string
}

const FILE = '/api.go'

const LIKELY_IMPORTS = [
  ...Object.keys(STD_PACKAGES),
  'database/sql',
  'reflect',
  'github.com/go-playground/validator/v10',
]

/** What a pasted snippet lacks to be a file. It has no line break, so that lines keep their numbers. */
function headFor(text: string): string {
  if (headOf(text).name !== undefined) return ''
  const missing = LIKELY_IMPORTS.filter(
    (path) =>
      new RegExp(`\\b${likelyName(path)}\\.[A-Z]`).test(text) &&
      !text.includes(`${likelyName(path)}"`) &&
      !text.includes(`"${path}"`),
  )
  return `package api; ${missing.map((path) => `import "${path}"; `).join('')}`
}

function markOf(
  { place: { source, offset } }: Diagnostic,
  head: string,
): Pick<Mark, 'from' | 'to' | 'subject'> {
  if (source.path !== FILE || offset < head.length) return { from: 0, to: 0, subject: '' }
  const from = offset - head.length
  const [word = ''] = /^["`]?[^\s,"`(]*/.exec(source.text.slice(offset, offset + 200))!
  return { from, to: from + word.length, subject: `line ${source.position(offset).line}` }
}

/** Does what `lint`, `generate` and `check` do with a file, under `--methods` and `--allow-unknown`. */
export async function readGo(state: State): Promise<Reading> {
  const head = headFor(state.go)
  const files = memoryFiles({ [FILE]: head + state.go })
  const dialect = (Object.hasOwn(DIALECTS, state.dialect) ? state.dialect : 'go-playground') as DialectName
  const validatorVersion = (dialect === 'go-playground' && state.version) || undefined
  const flags = {
    dialect,
    validatorVersion,
    keySource: 'auto',
    platform: 'linux/amd64',
    methods: true,
  } as const
  const open = (type: string | undefined, purpose?: Purpose): Promise<Project> =>
    Project.open([FILE], { ...flags, type: type === undefined ? undefined : [type] }, { files }, purpose)

  let outputs = NO_OUTPUTS
  try {
    const linted = await open(undefined, LINT_PURPOSE)
    const found = diagnosticsOf(linted)
    const declared = linted.files.flatMap(({ types }) => types)
    const types = declared
      .filter(({ type, params }) => type.kind === 'struct' && params.length === 0)
      .map(({ name }) => name)
    const type = types.includes(state.type) ? state.type : (types[0] ?? '')
    const findings = found.map((each) => ({
      ...markOf(each, head),
      severity: severityOf(each),
      message: `${each.message}; ${each.mend}`,
    }))
    outputs = { ...outputs, types, type, findings }
    if (found.some(({ code }) => code === 'syntax'))
      return { outputs, schema: 'The Go source has a syntax error.' }
    if (type === '') return { outputs, schema: 'The Go source declares no struct.' }

    const project = await open(type)
    const [root] = project.buildChosen()
    const typeScript = typeScriptOf(project, await loadEntryPoints(project.entry.uses), '')
    const leftToServer = project
      .gaps()
      .of(root!)
      .map((gap): Mark => ({
        ...markOf(gap, head),
        severity: 'info',
        message: gap.message.replace(/^this check is left to the server: /, ''),
      }))
    outputs = { ...outputs, typeScript, leftToServer }
    // This comes last, since it adds what JSON Schema cannot say to the gaps.
    outputs = { ...outputs, jsonSchema: jsonSchemaOf(project, root) }
    const [checked] = (await open(type, { defaults: () => ({ int: 'exact' }) })).buildChosen()
    return { outputs, schema: checked!.schema! }
  } catch (error) {
    return { outputs, schema: causeOf(error) }
  }
}
