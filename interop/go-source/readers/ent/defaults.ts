import { Snippet } from '../../translate/recipe-parts.js'
import type { Place } from '../../workspace/text.js'
import { libraryType } from '../../libraries/index.js'
import type { Context } from './context.js'
import { is, type Link, type Outside, plain, type Value } from '../../analysis/values.js'
import { DATE, type Shape, TEXT } from './shapes.js'

/** A default: a constant, the source of a function, or a new UUID of some version. */
export type Default = { readonly given: unknown } | { readonly uuid: 4 | 7 }

const ULID = `/** A ULID: 48 bits of milliseconds and 80 random ones, in Crockford's base 32. */
function newUlid({ now }: { readonly now: Date }): string {
  const time = [...now.getTime().toString(32).padStart(10, '0')].map((digit) => parseInt(digit, 32))
  const random = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte % 32)
  return [...time, ...random].map((digit) => '0123456789ABCDEFGHJKMNPQRSTVWXYZ'[digit]).join('')
}`

/** The model is built once to find its mistakes, which calls no default. */
const source = (text: string): Default => ({ given: new Snippet(text, () => undefined) })

/** The present, moved and cut as these methods of `time.Time` do. */
function presentAfter(links: readonly Link[]): Default | undefined {
  let time = 'now.getTime()'
  for (const { name, args = [] } of links) {
    if (['UTC', 'Local', 'In'].includes(name)) continue
    const numbers = args.map(({ value }) => plain(value))
    if (!numbers.every((number) => typeof number === 'bigint')) return undefined
    const isDays = name === 'AddDate' && numbers[0] === 0n && numbers[1] === 0n
    const milliseconds = isDays ? Number(numbers[2]) * 86_400_000 : Number(numbers[0]) / 1e6
    if (name === 'Add' || isDays) time = `${time} ${milliseconds < 0 ? '-' : '+'} ${Math.abs(milliseconds)}`
    else if (name !== 'Truncate' && name !== 'Round') return undefined
    else if (milliseconds <= 1) continue
    // Go counts from year 1, which is a whole number of days before 1970.
    else if (86_400_000 % milliseconds !== 0) return undefined
    else time = `Math.${name === 'Round' ? 'round' : 'floor'}((${time}) / ${milliseconds}) * ${milliseconds}`
  }
  return source(time === 'now.getTime()' ? '({ now }) => now' : `({ now }) => new Date(${time})`)
}

/** From milliseconds to what these methods of `time.Time` count. */
const SINCE_1970: Readonly<Record<string, string>> = {
  Unix: ' / 1000n',
  UnixMilli: ' * 1n',
  UnixMicro: ' * 1000n',
  UnixNano: ' * 1000000n',
}

function generated(
  { path, links: [first, ...later] }: Outside,
  shape: Shape,
  context: Context,
): Default | undefined {
  const { name, args = [] } = first!
  if (path === 'time' && name === 'Now' && shape === DATE) return presentAfter(later)
  const count =
    path === 'time' && name === 'Now' && later.length === 1 ? SINCE_1970[later[0]!.name] : undefined
  if (count && typeof shape.zero === 'bigint') return source(`({ now }) => BigInt(now.getTime())${count}`)
  if (later.some((link) => link.name !== 'String')) return undefined
  if (libraryType({ path, name: 'UUID' })?.is === 'uuid') {
    const inner = args[0]?.value
    if (name === 'Must' && is(inner, 'outside')) return generated(inner, shape, context)
    return /^New(?:String|Random|V4)?$/.test(name) ? { uuid: 4 } : name === 'NewV7' ? { uuid: 7 } : undefined
  }
  if (!path.startsWith('github.com/oklog/ulid') || name !== 'Make' || shape !== TEXT) return undefined
  context.helpers.add(ULID)
  return source('newUlid')
}

/** What ent puts in a field for this argument of `Default`. Gives the Go value if it cannot be carried over. */
export function defaultOf(
  given: Value,
  shape: Shape,
  place: Place,
  context: Context,
): (Default & { readonly isAssumed?: true }) | { readonly unread: Value } {
  const value = is(given, 'func') ? context.evaluator.call(given, [], place) : given
  const inner = plain(value)
  const made = is(inner, 'outside') ? generated(inner, shape, context) : undefined
  if (made && (inner as Outside).links[0]!.isAssumed) return { ...made, isAssumed: true }
  const constant = made ? undefined : shape.convert(value)
  return made ?? (constant === undefined ? { unread: value } : { given: constant })
}
