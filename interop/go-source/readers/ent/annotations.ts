import type { Place } from '../../workspace/text.js'
import type { Gaps } from './gaps.js'
import { outsideName, shortText } from './types.js'
import { ENT } from '../../libraries/modules/ent.js'
import { is, isPrimitive, itemsOf, plain, type Value } from '../../analysis/values.js'

/** Plain data: text, a number, a boolean, or a list or a record of those. */
export type Data = string | number | boolean | readonly Data[] | { readonly [key: string]: Data }

/** `undefined` unless all of it is known. */
export function dataOf(given: Value | undefined): Data | undefined {
  const value = plain(given)
  if (isPrimitive(value)) return typeof value === 'bigint' ? Number(value) : (value ?? undefined)
  const keys = is(value, 'map') ? [...value.entries.keys()] : undefined
  const parts = (is(value, 'map') ? [...value.entries.values()] : itemsOf(value))?.map(dataOf)
  if (!parts?.every((part) => part !== undefined) || keys?.some((key) => typeof key !== 'string'))
    return undefined
  return keys ? Object.fromEntries(keys.map((key, i) => [key as string, parts[i]!])) : parts
}

const ENTSQL = `${ENT}/dialect/entsql`

/** The fields of `entsql.Annotation` and `entsql.IndexAnnotation` that its functions set, where they are named otherwise. */
const SETTERS: Readonly<Record<string, (...args: Data[]) => Record<string, Data>>> = {
  SchemaTable: (Schema, Table) => ({ Schema, Table }),
  Skip: () => ({ Skip: true }),
  Desc: () => ({ Desc: true }),
  DescColumns: (...names) => ({ DescColumns: Object.fromEntries(names.map((name) => [name, true])) }),
  IncludeColumns: (...IncludeColumns) => ({ IncludeColumns }),
  PrefixColumn: (name, size) => ({ PrefixColumns: { [String(name)]: size } }),
  OpClassColumn: (name, op) => ({ OpClassColumns: { [String(name)]: op } }),
  IndexType: (Type) => ({ Type }),
  IndexTypes: (Types) => ({ Types }),
  IndexWhere: (Where) => ({ Where }),
}

function settingsOf(value: Value): Record<string, Data | undefined> | undefined {
  if (is(value, 'struct')) {
    const path = outsideName(value.type)?.path
    const isKnown = path === ENTSQL || (path === `${ENT}/schema/field` && value.fields.has('ID'))
    return isKnown
      ? Object.fromEntries([...value.fields].map(([key, part]) => [key, dataOf(part)]))
      : undefined
  }
  if (!is(value, 'outside') || value.links.length > 1) return undefined
  const { name, args: given = [] } = value.links[0]!
  const args = given.map((arg) => dataOf(arg.value))
  const isKnown = args.every((arg) => arg !== undefined)
  if (value.path === `${ENT}/schema/field` && name === 'ID') return { ID: isKnown ? args : undefined }
  if (value.path !== ENTSQL && !(value.path === `${ENT}/schema` && name === 'Comment')) return undefined
  return isKnown && Object.hasOwn(SETTERS, name) ? SETTERS[name]!(...args) : { [name]: args[0] }
}

const isRecord = (data: Data | undefined): data is Record<string, Data> =>
  typeof data === 'object' && !Array.isArray(data)

/** The SQL annotations of a schema, a field, an edge or an index, merged. */
export class Annotations {
  private readonly settings = new Map<string, { readonly data: Data; readonly place: Place }>()

  constructor(private readonly gaps: Gaps) {}

  add(value: Value, place: Place): void {
    const settings = settingsOf(value)
    if (!settings) {
      const name = is(value, 'struct')
        ? shortText(value.type)
        : is(value, 'outside') && `${value.path.split('/').at(-1)}.${value.links[0]!.name}`
      if (name) this.gaps.note(place, `the annotation ${name}`)
      else this.gaps.unread(value, place, 'an annotation', 'it is left out')
    }
    for (const [key, data] of Object.entries(settings ?? {})) {
      const earlier = this.settings.get(key)?.data
      if (data === undefined)
        this.gaps.add(place, `the annotation ${key} cannot be worked out`, 'it is left out')
      else if (data !== '')
        this.settings.set(key, {
          place,
          data: isRecord(earlier) && isRecord(data) ? { ...earlier, ...data } : data,
        })
    }
  }

  /** Gives a setting, which then counts as carried over. */
  take<T extends Data>(key: string): T | undefined {
    const data = this.settings.get(key)?.data
    this.settings.delete(key)
    return data as T | undefined
  }

  /** Names the settings that nothing has taken. */
  finish(): void {
    for (const [key, { place }] of this.settings) {
      if (key === 'Schema')
        this.gaps.add(
          place,
          "the table's database schema is not carried over",
          'make the store on db.withSchema(name)',
        )
      else if (/^Checks?$/.test(key))
        this.gaps.add(
          place,
          'a CHECK constraint is left to the database',
          'a write that breaks it is a DatabaseError',
        )
      else this.gaps.note(place, `entsql's ${key}`)
    }
  }
}

/** ent's SQL by dialect, under the names of tagpipe's. */
export function byDialect(data: Data | undefined): Record<string, string> {
  const entries = Object.entries(isRecord(data) ? data : {}).map(
    ([name, sql]) => [name.replace(/3$/, ''), sql] as const,
  )
  return Object.fromEntries(
    entries.filter(([name, sql]) => ['postgres', 'mysql', 'sqlite'].includes(name) && sql !== ''),
  ) as Record<string, string>
}
