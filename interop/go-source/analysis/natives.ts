// The functions of Go and of other packages that tables and names are commonly built with.
import type { Place } from '../workspace/text.js'
import {
  areEqual,
  is,
  isOpaque,
  isPrimitive,
  itemsOf,
  listOf,
  lose,
  plain,
  possible,
  textOf,
  type Value,
} from './values.js'

type Native = (args: readonly Value[], place: Place, call: (fn: Value, args: Value[]) => Value) => Value

const items = (value: Value | undefined, place: Place): Value[] => itemsOf(value) ?? lose(value, place)

function shown(value: Value | undefined, place: Place): string {
  const inner = plain(value)
  return isPrimitive(inner) && inner !== null ? String(inner) : lose(value, place)
}

const onText =
  (apply: (...texts: string[]) => Value): Native =>
  (args, place) =>
    apply(...Array.from({ length: apply.length }, (_, i) => textOf(args[i]) ?? lose(args[i], place)))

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
const mapped = (...[[list, fn = null], place, call]: Parameters<Native>): Value[] =>
  items(list, place).map((item, i) => call(fn, [item, BigInt(i)]))

/** A part that is not known stays in the list, so that the others are not lost with it. */
const joined = (lists: readonly Value[]): Value => listOf(lists.flatMap((list) => itemsOf(list) ?? [list]))

const contains: Native = ([list, wanted = null], place) =>
  items(list, place).some((item) => areEqual(item, wanted) ?? lose(item, place))

function trimmedStart(text: string, set: string): string {
  const start = [...text].findIndex((each) => !set.includes(each))
  return start < 0 ? '' : [...text].slice(start).join('')
}

const trimmedEnd = (text: string, set: string): string =>
  [...text].slice(0, [...text].findLastIndex((each) => !set.includes(each)) + 1).join('')

/** Go's `path.Join`. */
export function joinedPath(parts: readonly string[]): string {
  const whole = parts.filter(Boolean).join('/')
  const root = whole.startsWith('/') ? '/' : ''
  const names: string[] = []
  for (const name of whole.split('/').filter((each) => each !== '' && each !== '.')) {
    if (name === '..' && (root || (names.at(-1) ?? '..') !== '..')) names.pop()
    else names.push(name)
  }
  return root + names.join('/') || (whole && '.')
}

const LO = 'github.com/samber/lo'

/** By `path.Name`, and Go's own by their name. */
export const NATIVES: Readonly<Record<string, Native>> = {
  nothing: () => null,
  append: ([list = null, ...more]) => joined([list, listOf(more)]),
  len([given], place) {
    const value = plain(given)
    if (typeof value === 'string') return BigInt(new TextEncoder().encode(value).length)
    const all = is(value, 'map') ? [...value.entries.keys()] : items(value, place)
    const doubt =
      all.find(isOpaque) ??
      (is(value, 'map') && [...value.entries.values()].find((each) => possible(each) !== each))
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
  'strings.Trim': onText((text, set) => trimmedEnd(trimmedStart(text, set), set)),
  'strings.TrimLeft': onText(trimmedStart),
  'strings.TrimRight': onText(trimmedEnd),
  'path.Join': (parts, place) => joinedPath(parts.map((part) => shown(part, place))),
  'strings.Split': onText((text, by) => listOf(text.split(by))),
  'strings.Cut': onText((text, by) => {
    const at = text.indexOf(by)
    const parts = at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + by.length)]
    return { kind: 'tuple', items: [...parts, at >= 0] }
  }),
  'strings.Join': ([list, by], place) =>
    items(list, place)
      .map((item) => shown(item, place))
      .join(shown(by, place)),
  // A map keeps its order here, so it stands for the iterator.
  'slices.Backward': ([list], place) => ({
    kind: 'map',
    entries: new Map([...items(list, place).entries()].reverse().map(([i, item]) => [BigInt(i), item])),
  }),
  'slices.Concat': joined,
  'slices.Clone': joined,
  'slices.Contains': contains,
  [`${LO}.Contains`]: contains,
  [`${LO}.Flatten`]: ([lists], place) => joined(items(lists, place)),
  [`${LO}.Map`]: (...call) => listOf(mapped(...call)),
  [`${LO}.FlatMap`]: (...call) => joined(mapped(...call)),
  [`${LO}.ToPtr`]: ([value = null]) => value,
}
