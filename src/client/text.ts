// Writes the parts of a request that are text: the path, the query, the headers and a form.
import type { Def, Input } from '../core/description.js'
import { getField, isDate, isDictionary } from '../core/value-type.js'
import { isFile } from '../go/file.js'
import type { FormBinding } from '../go/form/binding.js'
import type { Readable } from '../go/form/text.js'
import { leavesZeroOut } from '../go/form/writer.js'
import { entriesIn, holdsText } from '../go/request/sources.js'
import { timestampOf } from '../go/scalars.js'
import { isGoZero } from '../steps/rules/emptiness.js'
import { type Path, Unsendable, writeAt } from './errors.js'
import { checkExact, fieldOf, jsonOf, wireShapeOf } from './json.js'

export type Entry = [name: string, value: string | File]

/** The text of one value that is not nil. */
export function textOf(value: unknown, path: Path, binding?: Readable<FormBinding>, def?: Def): string {
  if (typeof value === 'string') return value
  if (binding?.reader && binding.as === (isDate(value) ? 'time' : 'duration'))
    return writeAt(path, () => binding.reader!.write(binding, false, String)(value as never))
  if (binding?.as === 'json') return jsonOf(value, def, path) ?? 'null'
  if (isDate(value)) return writeAt(path, () => timestampOf(value))
  if (binding?.as !== 'float') checkExact(value, path)
  if (Number.isFinite(value) || typeof value === 'bigint' || typeof value === 'boolean') return String(value)
  throw new Unsendable(path, 'cannot be written as text')
}

/** The names and values of a query, a form or headers. A list repeats its name, and a nil value is absent. */
export function entriesOf(part: unknown, def: Def | undefined, path: Path): Entry[] {
  if (part == null) return []
  if (!holdsText(part)) throw new Unsendable(path, 'must be an object')
  const shape = def && wireShapeOf(def)
  return entriesIn(part).flatMap(([key, value]): Entry[] => {
    const binding = getField((shape?.meta?.bindings ?? {}) as Input, key) as Readable<FormBinding> | undefined
    const [field, at] = [fieldOf(shape, key), [...path, key]]
    if (binding?.nested && isDictionary(value)) return entriesOf(value, field, at)
    if (
      value == null ||
      (binding && field && isDictionary(part) && leavesZeroOut(binding, field) && isGoZero(field, value))
    )
      return []
    const isList = Array.isArray(value) && (binding?.as !== 'json' || binding.list !== undefined)
    const item = isList ? field?.children[0] : field
    return Array.from(isList ? (binding?.join?.(value) ?? value) : [value], (each) => [
      key,
      isFile(each) ? each : textOf(each ?? '', at, binding, item),
    ])
  })
}

export const searchOf = (entries: readonly Entry[], path: Path): URLSearchParams =>
  new URLSearchParams(entries.map(([name, value]) => [name, textOf(value, [...path, name])]))

export function multipartOf(entries: readonly Entry[]): FormData {
  const form = new FormData()
  // fetch sends every line break as CRLF, and a limit on the length must count that.
  for (const [name, value] of entries)
    form.append(name, typeof value === 'string' ? value.replace(/\r\n?|\n/g, '\r\n') : value)
  return form
}
