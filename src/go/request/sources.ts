import type { Input } from '../../core/description.js'
import { isDictionary } from '../../core/value-type.js'
import { isFile } from '../file.js'
import { isMultiValued, listOf, type Source, sourceOf } from '../form/source.js'
import { foldCase } from '../text.js'

/** A `Headers`. */
export interface HeaderList {
  forEach(visit: (value: string, name: string) => void): void
}

/** What headers are read from: a `Headers`, or an object of strings such as Node's. */
export type HeadersInput = HeaderList | Readonly<Record<string, string | readonly string[] | undefined>>

/** URLSearchParams, FormData, Headers and Map all list their entries so. */
const hasEntries = (input: unknown): input is Pick<Headers, 'forEach'> =>
  !Array.isArray(input) && typeof (input as Input | null | undefined)?.forEach === 'function'

function grouped(entries: readonly (readonly [string, unknown])[], spell: (name: string) => string): Source {
  const groups = new Map<string, unknown[]>()
  for (const [name, value] of entries) {
    const group = groups.get(spell(name)) ?? []
    for (const item of listOf(value)) group.push(item)
    groups.set(spell(name), group)
  }
  return (name) => groups.get(spell(name)) ?? []
}

export function entriesIn(input: object): [string, unknown][] {
  if (!hasEntries(input)) return Object.entries(input)
  const entries: [string, unknown][] = []
  input.forEach((value, name) => entries.push([String(name), value]))
  return entries
}

/** Whether text can be read from this input. */
export const holdsText = (input: unknown): input is object =>
  isDictionary(input) || isMultiValued(input) || hasEntries(input)

/** Gives the values of one or more inputs together, found by name as a binder finds them. */
export type Lookup = (inputs: readonly object[]) => Source

export const headerLookup: Lookup = (inputs) =>
  grouped(inputs.flatMap(entriesIn), (name) => name.toLowerCase())

export const exactLookup: Lookup = (inputs) => {
  const listed = grouped(inputs.flatMap(entriesIn), (name) => name)
  // Something that only has `getAll` cannot list its names.
  const unlisted = inputs.filter((input) => isMultiValued(input) && !hasEntries(input))
  return (name) => [...listed(name), ...unlisted.flatMap((form) => sourceOf(form as Input)(name))]
}

/** echo takes the text of one other spelling where the tag's own has none. Files must be spelt exactly. */
export const echoLookup: Lookup = (inputs) => {
  const exact = exactLookup(inputs)
  const texts = inputs.flatMap(entriesIn).filter(([, value]) => listOf(value).some((item) => !isFile(item)))
  const spellings = new Map(texts.reverse().map(([name]) => [foldCase(name), name]))
  return (name) => {
    const values = exact(name)
    const other = values.every(isFile) ? spellings.get(foldCase(name)) : undefined
    return other === undefined ? values : [...values, ...exact(other).filter((value) => !isFile(value))]
  }
}
