import { addFile, emptyPackage } from '../../syntax/parse.js'
import { likelyName } from '../../types/type-text.js'
import type { GoPackage } from '../../syntax/tree.js'
import { type Place, SourceText } from '../../workspace/text.js'
import { areEqual } from './operators.js'
import {
  ENT,
  is,
  isBuilder,
  isPrimitive,
  itemsOf,
  listOf,
  lose,
  plain,
  textOf,
  type Value,
} from './values.js'

// The parts of other packages that schemas are commonly built with.

const stamp = (type: string, chain: string): string => `
  type ${type} struct{}
  func (${type}) Fields() []ent.Field { return []ent.Field{field.Time(${chain}} }`

const annotating = (part: string): string => `
  type annotated${part} struct { inner ent.Mixin; extra []any }
  func Annotate${part}(inner ent.Mixin, extra ...any) ent.Mixin { return annotated${part}{inner, extra} }
  ${['Fields', 'Edges', 'Indexes', 'Annotations', 'Hooks', 'Interceptors', 'Policy']
    .map((method) => {
      const adding = method === part ? 'for _, each := range all { each.Annotations(m.extra...) }; ' : ''
      return `func (m annotated${part}) ${method}() any { all := m.inner.${method}(); ${adding}return all }`
    })
    .join('\n')}`

const limits = (bits: number): string =>
  `MaxInt${bits} = 1<<${bits - 1} - 1; MinInt${bits} = -1 << ${bits - 1}; MaxUint${bits} = 1<<${bits} - 1`

const typeConstants = (names: string): string =>
  names
    .split(' ')
    .map((name) => `const Type${name} = "${name.toLowerCase()}"`)
    .join('\n')

const SOURCES: Readonly<Record<string, string>> = {
  time: `
    type ( Month = int; Weekday = int; )
    const ( Nanosecond = 1; Microsecond = 1000; Millisecond = 1000 * Microsecond; Second = 1000 * Millisecond
      Minute = 60 * Second; Hour = 60 * Minute
      DateOnly = "2006-01-02"; TimeOnly = "15:04:05"; DateTime = DateOnly + " " + TimeOnly
      RFC3339 = "2006-01-02T15:04:05Z07:00"; RFC3339Nano = "2006-01-02T15:04:05.999999999Z07:00"; )`,
  [`${ENT}/dialect`]: 'const ( MySQL = "mysql"; SQLite = "sqlite3"; Postgres = "postgres"; )',
  [`${ENT}/dialect/entsql`]: `const ( NoAction = "NO ACTION"; Restrict = "RESTRICT"; Cascade = "CASCADE"
    SetNull = "SET NULL"; SetDefault = "SET DEFAULT"; )`,
  [`${ENT}/schema/mixin`]: `import ( "time"; "${ENT}"; "${ENT}/schema/field"; )
    ${stamp('CreateTime', '"create_time").Default(time.Now).Immutable()')}
    ${stamp('UpdateTime', '"update_time").Default(time.Now).UpdateDefault(time.Now)')}
    type Time struct{}
    func (Time) Fields() []ent.Field { return append(CreateTime{}.Fields(), UpdateTime{}.Fields()...) }
    ${annotating('Fields')}
    ${annotating('Edges')}`,
  'ariga.io/atlas/sql/postgres': typeConstants(
    'SmallSerial Serial BigSerial SmallInt BigInt Text JSON JSONB Numeric UUID Date Inet',
  ),
  math: `const ( ${[8, 16, 32, 64].map(limits).join('; ')}; MaxInt = MaxInt64; MinInt = MinInt64; MaxUint = MaxUint64
    MaxFloat64 = ${Number.MAX_VALUE}; MaxFloat32 = 3.4028234663852886e38; )`,
}

/** Gives the package that stands in for an outside one. */
export function entStandIns(): (importPath: string) => GoPackage | undefined {
  const packages = new Map<string, GoPackage>()
  return (path) => {
    if (!packages.has(path) && Object.hasOwn(SOURCES, path)) {
      packages.set(path, emptyPackage(likelyName(path), path))
      addFile(packages.get(path)!, new SourceText(path, `${SOURCES[path]}\n`))
    }
    return packages.get(path)
  }
}

export type Native = (args: readonly Value[], place: Place) => Value

const items = (value: Value | undefined, place: Place): Value[] => itemsOf(value) ?? lose(value, place)

function shown(value: Value | undefined, place: Place): string {
  const inner = plain(value)
  return isPrimitive(inner) && inner !== null ? String(inner) : lose(value, place)
}

const onText =
  (apply: (...texts: string[]) => Value): Native =>
  (args, place) =>
    apply(...args.map((arg) => textOf(arg) ?? lose(arg, place)))

const sprintf: Native = ([format, ...args], place) => {
  let next = 0
  return shown(format, place).replace(
    /%(?:\[(\d+)\])?(.)/g,
    (_, position: string | undefined, verb: string) => {
      if (verb === '%') return verb
      if (!'sdvtq'.includes(verb)) lose(undefined, place)
      if (position) next = Number(position) - 1
      const text = shown(args[next++], place)
      return verb === 'q' ? JSON.stringify(text) : text
    },
  )
}

/** What the function gives for each item and its index. */
const mapped = ([list, fn]: readonly Value[], place: Place): Value[] =>
  items(list, place).map((item, i) =>
    is(fn, 'func') ? fn.call([{ value: item }, { value: BigInt(i) }], place) : lose(fn, place),
  )

/** A part that is not known stays in the list, so that the others are not lost with it. */
const joined = (lists: readonly Value[]): Value => listOf(lists.flatMap((list) => itemsOf(list) ?? [list]))

const contains: Native = ([list, wanted = null], place) =>
  items(list, place).some((item) => areEqual(item, wanted) ?? lose(item, place))

const LO = 'github.com/samber/lo'

/** By `path.Name`, and Go's own by their name. */
export const NATIVES: Readonly<Record<string, Native>> = {
  append: ([list = null, ...more]) => joined([list, listOf(more)]),
  len([given], place) {
    const value = plain(given)
    if (typeof value === 'string') return BigInt(Buffer.byteLength(value))
    const all = is(value, 'map') ? [...value.entries.keys()] : items(value, place)
    // An unknown part may stand for any number of items.
    const doubt = all.find((item) => is(item, 'unknown') || (is(item, 'outside') && !isBuilder(item)))
    return doubt ? lose(doubt, place) : BigInt(all.length)
  },
  'fmt.Sprintf': sprintf,
  'strconv.Itoa': ([value], place) => shown(value, place),
  'strings.ToLower': onText((text) => text.toLowerCase()),
  'strings.ToUpper': onText((text) => text.toUpperCase()),
  'strings.TrimSpace': onText((text) => text.trim()),
  'strings.ReplaceAll': onText((text, old, by) => text.split(old).join(by)),
  'strings.HasPrefix': onText((text, start) => text.startsWith(start)),
  'strings.HasSuffix': onText((text, end) => text.endsWith(end)),
  'strings.TrimPrefix': onText((text, start) => (text.startsWith(start) ? text.slice(start.length) : text)),
  'strings.TrimSuffix': onText((text, end) =>
    text.endsWith(end) ? text.slice(0, text.length - end.length) : text,
  ),
  'strings.Split': onText((text, by) => listOf(text.split(by))),
  'strings.Join': ([list, by], place) =>
    items(list, place)
      .map((item) => shown(item, place))
      .join(shown(by, place)),
  'slices.Concat': joined,
  'slices.Clone': joined,
  'slices.Contains': contains,
  [`${LO}.Contains`]: contains,
  [`${LO}.Flatten`]: ([lists], place) => joined(items(lists, place)),
  [`${LO}.Map`]: (args, place) => listOf(mapped(args, place)),
  [`${LO}.FlatMap`]: (args, place) => joined(mapped(args, place)),
  [`${LO}.ToPtr`]: ([value = null]) => value,
}
