import { type Diagnostic, isMistake } from '../../interop/go-source/readers/diagnostics.js'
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
import { openApiOf } from '../../interop/go-source/emit/openapi.js'
import { endpointsOf } from '../../interop/go-source/readers/endpoints/endpoints.js'
import type { TypeDeclaration, TypeSyntax } from '../../interop/go-source/syntax/tree.js'
import { typesIn } from '../../interop/go-source/syntax/walk.js'
import { evaluate } from '../../interop/go/recipe.js'
import type { Schema } from '../../src/index.js'
import { FIRST_STRUCT, type Mark, NO_OUTPUTS, type Outputs, type State } from './messages.js'
import { sampleOf, textOf } from './sample.js'

/** Go source that was read: its schema, or why there is none. */
export interface Reading {
  readonly outputs: Outputs
  readonly schema: Schema | string
}

/** Without a go.mod, a package is known by its folder, so it needs one with a name. */
const FILE = '/api/api.go'

const LIKELY_IMPORTS = [
  ...Object.keys(STD_PACKAGES),
  'database/sql',
  'net/http',
  'reflect',
  'github.com/gin-gonic/gin',
  'github.com/go-chi/chi/v5',
  'github.com/gofiber/fiber/v2',
  'github.com/labstack/echo/v4',
  'github.com/go-playground/validator/v10',
]

/** What a pasted snippet lacks to be a file. It has no line break, so that lines keep their numbers. */
function headFor(text: string): string {
  if (headOf(text).name !== undefined) return ''
  const missing = [...new Set(LIKELY_IMPORTS)].filter(
    (path) =>
      new RegExp(`\\b${likelyName(path)}\\.[A-Z]`).test(text) &&
      !text.includes(`${likelyName(path)}"`) &&
      !text.includes(`"${path}"`),
  )
  return `package api; ${missing.map((path) => `import "${path}"; `).join('')}`
}

function markOf(
  { place: { source, offset } }: Pick<Diagnostic, 'place'>,
  head: string,
): Pick<Mark, 'from' | 'to' | 'subject'> {
  if (source.path !== FILE || offset < head.length) return { from: 0, to: 0, subject: '' }
  const from = offset - head.length
  const [word = ''] = /^["`]?[^\s,"`(]*/.exec(source.text.slice(offset, offset + 200))!
  return { from, to: from + word.length, subject: `line ${source.position(offset).line}` }
}

/** The struct that holds the most other types. Of equals, the first that has a tag. */
function outermostOf(
  structs: readonly TypeDeclaration[],
  all: readonly TypeDeclaration[],
): string | undefined {
  const byName = new Map(all.map(({ name, type }) => [name, type]))
  const rankOf = ({ type }: TypeDeclaration): number => {
    const reached = new Set<TypeSyntax>([type])
    for (const each of reached) {
      const named = each.kind === 'name' && !each.qualifier ? byName.get(each.name) : undefined
      for (const part of [...typesIn(each), ...(named ? [named] : [])]) reached.add(part)
    }
    const hasTag = [...reached].some((each) => each.kind === 'struct' && each.fields.some(({ tag }) => tag))
    return all.filter((each) => reached.has(each.type)).length + (hasTag ? 0.5 : 0)
  }
  const ranks = structs.map(rankOf)
  return structs[ranks.indexOf(Math.max(...ranks))]?.name
}

/** A mistake is a gap only where tagpipe cannot give Go's verdict on it, which is mostly because Go panics. */
function mistakeOf(project: Project, gaps: readonly Diagnostic[]): Outputs['mistake'] {
  const codes = project.flags.dialect === 'go-playground' ? gaps.map(({ code }) => code) : []
  if (codes.includes('unknown-rule')) return 'panics'
  if (codes.includes('bad-rule') || codes.includes('wrong-type')) return 'may-panic'
  return project.diagnostics.inOrder().some(isMistake) ? 'other' : undefined
}

type Open = (purpose?: Purpose) => Promise<Project>

/** The chosen struct or endpoint. */
interface Subject extends Pick<Outputs, 'typeScript' | 'jsonSchema' | 'starter' | 'mistake'> {
  readonly gaps: readonly Diagnostic[]
  readonly schema: Schema
}

/** As in `check`, nothing keeps the value, so an `int` can have all of Go's 64 bits. */
const FOR_CHECK: Purpose = { defaults: () => ({ int: 'exact' }) }

async function readStruct(open: Open): Promise<Subject> {
  const project = await open()
  const [root] = project.buildChosen()
  const gaps = project.gaps().of(root!)
  return {
    gaps,
    mistake: mistakeOf(project, gaps),
    typeScript: typeScriptOf(project, await loadEntryPoints(project.entry.uses), ''),
    // This comes after the gaps are taken, since it adds to them what JSON Schema cannot say.
    jsonSchema: jsonSchemaOf(project, root),
    starter: textOf(sampleOf(root!.schema!)),
    schema: (await open(FOR_CHECK)).buildChosen()[0]!.schema!,
  }
}

async function readEndpoint(open: Open): Promise<Subject> {
  const project = await open()
  const { endpoints } = endpointsOf(project)
  const { gaps, parts } = endpoints[0]!
  const samples = Object.entries(parts).map(([name, part]) => [name, sampleOf(evaluate(part))])
  return {
    gaps,
    mistake: mistakeOf(project, gaps),
    jsonSchema: openApiOf(project, endpoints),
    typeScript: typeScriptOf(project, await loadEntryPoints(project.entry.uses), '', undefined, endpoints),
    starter: textOf(Object.fromEntries(samples)),
    schema: evaluate(endpointsOf(await open(FOR_CHECK)).endpoints[0]!.request),
  }
}

/** Does what `lint`, `routes`, `generate` and `check` do with a file, under `--allow-unknown`. */
export async function readGo(state: State): Promise<Reading> {
  const head = headFor(state.go)
  const files = memoryFiles({ [FILE]: head + state.go })
  const dialect = (Object.hasOwn(DIALECTS, state.dialect) ? state.dialect : 'go-playground') as DialectName
  const validatorVersion = (dialect === 'go-playground' && state.version) || undefined
  const flags = { dialect, validatorVersion, keySource: 'auto', platform: 'linux/amd64' } as const
  const opener =
    (what: 'methods' | 'endpoints', type?: string): Open =>
    (purpose) =>
      Project.open([FILE], { ...flags, [what]: true, type: type ? [type] : undefined }, { files }, purpose)

  let outputs = NO_OUTPUTS
  try {
    const linted = await opener('methods')(LINT_PURPOSE)
    const found = diagnosticsOf(linted)
    const isBroken = found.some(({ code }) => code === 'syntax')
    const routing =
      dialect === 'go-playground' && !isBroken
        ? endpointsOf(await opener('endpoints')())
        : { endpoints: [], misses: [] }
    const endpoints = routing.endpoints
      .toSorted((a, b) => a.route.place.offset - b.route.place.offset)
      .map(({ key, route: { method, path }, gaps }) => ({
        key,
        method,
        path,
        left: gaps.length,
        hasMistake: gaps.some(isMistake),
      }))
    const keys = endpoints.map(({ key }) => key)
    const declared = linted.files.flatMap(({ types }) => types)
    const structs = declared.filter(({ type, params }) => type.kind === 'struct' && params.length === 0)
    const types = [...keys, ...structs.map(({ name }) => name)]
    const asked = state.type === FIRST_STRUCT ? structs[0]?.name : state.type
    const type = types.find((each) => each === asked) ?? keys[0] ?? outermostOf(structs, declared) ?? ''
    const findings = [
      ...found.map((each): Mark => ({
        ...markOf(each, head),
        severity: severityOf(each),
        message: `${each.message}; ${each.mend}`,
      })),
      ...routing.misses.map((miss): Mark => ({
        ...markOf(miss, head),
        severity: 'warning',
        message: `this route is not understood: ${miss.reason}`,
      })),
    ]
    outputs = { ...outputs, types, type, endpoints, findings }
    if (isBroken) return { outputs, schema: 'The Go source has a syntax error.' }
    if (type === '') return { outputs, schema: 'The Go source declares no struct and no route.' }

    const { gaps, schema, ...made } = await (keys.includes(type)
      ? readEndpoint(opener('endpoints', type))
      : readStruct(opener('methods', type)))
    const leftToServer = gaps
      .filter((gap) => !isMistake(gap))
      .map((gap): Mark => ({
        ...markOf(gap, head),
        severity: 'info',
        message: gap.message.replace(/^this check is left to the server: /, ''),
      }))
    return { outputs: { ...outputs, ...made, leftToServer }, schema }
  } catch (error) {
    return { outputs, schema: causeOf(error) }
  }
}
