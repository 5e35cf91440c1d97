// Runs the user's TypeScript. In the page, only the sandbox's worker may call this.
import { transform } from 'sucrase'
import { causeOf } from '../../interop/go-source/workspace/failure.js'
import { toJsonSchema } from '../../interop/json-schema/index.js'
import { decodeAsync, type Schema } from '../../src/index.js'
import { type Mark, NO_OUTPUTS, type Report, type State, withoutVerdict } from './messages.js'
import { sampleOf, textOf } from './sample.js'
import { verdictOf } from './verdict.js'

/** What the code may import, by specifier. */
export type Modules = Readonly<Record<string, object>>

function moduleAt(specifier: string, modules: Modules): object {
  const name = specifier.replace(/^fp-ts\/(?:lib\/|es6\/)?(\w+)(?:\.js)?$/, 'fp-ts/$1')
  if (Object.hasOwn(modules, name)) return modules[name]!
  const known = Object.keys(modules).filter((each) => !each.includes('/locales/'))
  throw new Error(`"${specifier}" cannot be imported here. These can: ${known.join(', ')} and the locales.`)
}

const isSchema = (value: unknown): value is Schema =>
  typeof (value as Schema | undefined)?.decode === 'function' && 'def' in (value as Schema)

/** The schemas that a module exports, after those that it only declares at its top level. */
function schemasOf(code: string, source: string, modules: Modules): Map<string, Schema> {
  const constants = [...source.matchAll(/^const ([A-Za-z_$][\w$]*)\s*[=:]/gm)].map(
    ([, name]) => `${name}: typeof ${name} === 'undefined' ? undefined : ${name}`,
  )
  const exported = {}
  const run = new Function('require', 'exports', `${code}\n;return { ${constants.join()} }`)
  const declared: object = run((specifier: string) => moduleAt(specifier, modules), exported)
  return new Map(
    Object.entries<unknown>({ ...declared, ...exported }).flatMap(([name, value]) =>
      isSchema(value) ? [[name, value] as const] : [],
    ),
  )
}

function syntaxMark(error: unknown): Mark {
  const { pos = 0, loc } = error as { pos?: number; loc?: { line: number } }
  const message = causeOf(error).replace(/ \(\d+:\d+\)$/, '')
  return { from: pos, to: pos + 1, severity: 'error', subject: loc ? `line ${loc.line}` : '', message }
}

/** A decoded value as an expression, since it may hold what JSON cannot. */
function printed(value: unknown, indent = ''): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value !== 'object' || value === null) return String(value)
  const { name } = (Object.getPrototypeOf(value) ?? {}).constructor ?? Object
  if ('toJSON' in value && typeof value.toJSON === 'function') return `new ${name}(${JSON.stringify(value)})`
  const inner = `${indent}  `
  const lines = (items: string[]): string =>
    items.length === 0 ? '' : `\n${items.map((item) => `${inner}${item},\n`).join('')}${indent}`
  if (!(Symbol.iterator in value)) {
    const keyOf = (key: string): string => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key))
    return `{${lines(Object.entries(value).map(([key, item]) => `${keyOf(key)}: ${printed(item, inner)}`))}}`
  }
  const list = `[${lines([...(value as Iterable<unknown>)].map((item) => printed(item, inner)))}]`
  return Array.isArray(value) ? list : `new ${name}(${list})`
}

export async function reportOnTypeScript(state: State, modules: Modules): Promise<Report> {
  let code: string
  try {
    code = transform(state.ts, { transforms: ['typescript', 'imports'], disableESTransforms: true }).code
  } catch (error) {
    return withoutVerdict('The TypeScript has a syntax error.', {
      ...NO_OUTPUTS,
      findings: [syntaxMark(error)],
    })
  }
  let outputs = NO_OUTPUTS
  try {
    const schemas = schemasOf(code, state.ts, modules)
    const types = [...schemas.keys()]
    // A schema is declared after its parts, so the last is the outermost.
    const type = [state.type, 'default'].find((name) => schemas.has(name)) ?? types.at(-1)
    if (type === undefined)
      return withoutVerdict('The code has no schema. Write one, such as const Name = v.string().')
    const schema = schemas.get(type)!
    const jsonSchema = textOf(toJsonSchema(schema, { style: 'readable', unsupported: 'nearest' }))
    outputs = { ...outputs, types, type, jsonSchema, starter: textOf(sampleOf(schema)) }
    let typeScript = '// The decoded value is shown here once the JSON is valid.\n'
    // The default language would undo the schema's own `withLocale`.
    const language = state.language === 'en' ? '' : state.language
    const verdict = await verdictOf({ ...state, type, language }, async (json) => {
      const result = await decodeAsync(schema)(JSON.parse(json))()
      if (result._tag === 'Left') return result.left
      typeScript = `${printed(result.right)}\n`
      return []
    })
    return { ...outputs, typeScript, verdict }
  } catch (error) {
    return withoutVerdict(`The code threw: ${causeOf(error)}`, outputs)
  }
}
