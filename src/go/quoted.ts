import { NULL } from '../core/constants.js'
import type { Def } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import { defOf, make } from '../define/schema.js'
import type { Schema } from '../core/types.js'
import { isReader, reader } from '../schemas/reader.js'
import { typeFault } from '../core/wrong-type.js'
import { type GoIntDef, integerFromText } from './numbers.js'
import { parseGoFloat } from './text.js'

function unquote(text: string): string | undefined {
  if (text.length < 2 || !text.startsWith('"') || !text.endsWith('"')) return undefined
  try {
    // Go also lets an apostrophe be escaped here.
    return JSON.parse(text.replace(/\\./gs, (escape) => (escape === "\\'" ? "'" : escape))) as string
  } catch {
    return undefined
  }
}

function readerOfText(def: Def): (text: string) => unknown {
  if (def.kind === 'string') return unquote
  if (def.kind === 'boolean') return (text) => (text === 'true' ? true : text === 'false' ? false : undefined)
  const read = isReader(def) ? def.read : (value: unknown) => value
  const isNumeral = (text: string): boolean => /^[-\d]/.test(text)
  if (def.kind === 'goNumber') return (text) => (isNumeral(text) ? text : read(unquote(text)))
  if (def.kind === 'goInt') {
    const isSigned = (def as GoIntDef).integer.type.startsWith('int')
    return (text) => (isNumeral(text) ? read(integerFromText(text, isSigned)) : undefined)
  }
  if (!['number', 'goFloat32', 'goFloat64'].includes(def.kind) || def.steps.length > 0) {
    throw new SchemaError('goQuoted takes string(), boolean(), number(), goFloat(), goInt() or goNumber()')
  }
  return (text) => {
    const value = isNumeral(text) ? parseGoFloat(text) : undefined
    return value === -Infinity ? value : read(value)
  }
}

/**
 * The `,string` option of a json tag: the value's JSON, inside a string. The text `null` gives `null` when `schema`
 * is nullable, and the zero value otherwise.
 */
export function goQuoted<O>(schema: Schema<O>): Schema<O, null extends O ? string | null : string> {
  const def = defOf(schema)
  const readText = readerOfText(def)
  const zero = def.output === 'string' ? '' : readText(def.kind === 'boolean' ? 'false' : '0')
  const quoted = reader({
    kind: 'goQuoted',
    reads: def.output,
    fault: typeFault('quoted', `${def.fault.message.replace(/^must be /, '')}, written inside a string`, {
      inner: def.fault.params,
    }),
    read(input) {
      if (input === 'null') return def.nil & NULL ? null : zero
      return typeof input === 'string' ? readText(input) : undefined
    },
    write: (value) => (def.kind === 'string' ? JSON.stringify(value) : String(value) || 'null'),
    zeroInput: 'null',
  })
  const { integer } = def as Partial<GoIntDef>
  return make({ ...defOf(quoted), nil: def.nil & NULL, nullAt: def.nullAt, ...(integer && { integer }) })
}
