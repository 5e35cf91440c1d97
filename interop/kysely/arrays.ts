import type { Def } from '../../src/core/description.js'
import { shapeOf } from '../../src/core/walk.js'
import { baseType } from '../../src/entity/stored.js'
import { readDate } from './dates.js'
import { jsonText, parseJson } from './json.js'

// A list in one of PostgreSQL's array types. Its items have the forms that they have inside JSON.

export interface ArrayType {
  /** The items are `json` or `jsonb`, so a list among them is no further dimension. */
  readonly holdsJson: boolean
  /** How an item is read from its text. */
  readonly read: (text: string) => unknown
}

export const isArrayType = (sqlType: string): boolean => /(?:\]|\sarray)\s*$/i.test(sqlType)

function innermost(def: Def): Def {
  const shape = shapeOf({ ...def, converted: false }, true) ?? def
  return shape.kind === 'array' ? innermost(shape.children[0]!) : shape
}

export function arrayTypeOf(stored: Def, sqlType: string): ArrayType {
  if (/^\s*json/i.test(sqlType)) return { holdsJson: true, read: parseJson }
  const type = baseType(innermost(stored))
  const read = (text: string): unknown => {
    if (type === 'date') return readDate(text)?.toISOString() ?? text
    return ['string', 'bytes', 'bigint'].includes(type) ? text : parseJson(text)
  }
  return { holdsJson: false, read }
}

export function arrayLiteral(items: readonly unknown[], holdsJson = false): string {
  const literalOf = (item: unknown): string => {
    if (item === null) return 'NULL'
    if (Array.isArray(item) && !holdsJson) return arrayLiteral(item)
    const text = typeof item === 'string' && !holdsJson ? item : jsonText(item)
    return `"${text.replace(/["\\]/g, '\\$&')}"`
  }
  return `{${items.map(literalOf).join(',')}}`
}

export const readItems = (items: unknown, type: ArrayType): unknown =>
  Array.isArray(items)
    ? items.map((item) => readItems(item, type))
    : typeof items === 'string'
      ? type.read(items)
      : items
