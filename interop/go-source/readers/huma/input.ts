// What the fields of huma's input struct stand for.
import type { Primitive } from '../../analysis/values.js'
import { ownMethod } from '../../types/members.js'
import { basicName, type Field, type Type, underlying } from '../../types/type.js'
import { tagsOf } from '../structs/key-source.js'
import { valueIn } from './rules.js'

const PARTS = { path: 'path', query: 'query', header: 'headers', cookie: 'cookie' } as const

interface Location {
  readonly part: (typeof PARTS)[keyof typeof PARTS]
  readonly name: string
  /** What follows the name of a query's parameter, such as `explode`. */
  readonly options: readonly string[]
}

export function locationOf({ syntax }: Field): Location | undefined {
  const tags = tagsOf(syntax)
  for (const [key, part] of Object.entries(PARTS)) {
    const text = tags.get(key)
    if (!text) continue
    const [name, ...options] = part === 'query' ? text.split(',') : [text]
    return { part, name: name!, options }
  }
  return undefined
}

const isScalar = (type: Type): boolean =>
  basicName(type) !== undefined && ownMethod(type, 'UnmarshalText') === undefined

/** Its value is a string, a number or a boolean, or a list of those, as huma parses it. */
export function isPlainParameter(type: Type): boolean {
  const form = underlying(type)
  return isScalar(type) || (form.kind === 'slice' && isScalar(form.elem) && !ownMethod(type, 'UnmarshalText'))
}

export const hasDefault = (_: Type, field?: Field): boolean =>
  Boolean(field && tagsOf(field.syntax).get('default'))

/** The default of a field of a basic type. */
export function defaultOf(field: Field): NonNullable<Primitive> | undefined {
  const [text, name = ''] = [tagsOf(field.syntax).get('default'), basicName(field.type())]
  const kind = name === 'string' ? name : name === 'bool' ? 'boolean' : 'number'
  const value = text ? valueIn(text, kind) : undefined
  if (typeof value !== 'number' || name.startsWith('float')) return value
  return Number.isInteger(value) ? BigInt(value) : undefined
}
