// Changes the samples a little, with no knowledge of any schema.
import { between, mutate, pick, type Random } from '../formats/random.js'
import type { Sample } from './samples.js'

/** On each side of the limits that the services have, and of Go's types. */
const NUMBERS = [-1, 0, 0, 1, 2, 3, 4, 5, 6, 7, 9, 30, 31, 39, 50, 51, 100, 101, 500, 501, 2001, 65_536, 0.5]
const WIDE = [2n ** 32n, 2n ** 53n + 1n, 2n ** 63n]
const LENGTHS = [1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 16, 17, 20, 21, 30, 31, 40, 41, 60, 61]
const WORDS = [
  '',
  '',
  '',
  ' ',
  ' a ',
  'true',
  'F',
  'no',
  '+7',
  '007',
  ' 7',
  '1e2',
  '0x10',
  '1_0',
  'a@b',
  'a&b=c',
]
const OTHER_TYPES = [null, null, true, 1, 'a', [], {}, [null], ['a'], [{}]]

function textNear(text: string, random: Random): string {
  const number = () => String(pick(random, [...NUMBERS, ...WIDE]))
  return pick(random, [
    () => pick(random, WORDS),
    () => mutate(text, random).replace(/\p{Surrogate}|[\r\n]/gu, ''),
    /^\d+$/.test(text) ? number : () => pick(random, ['x', 'x', 'é']).repeat(pick(random, LENGTHS)),
    /^\d+$/.test(text) ? number : () => text.toUpperCase(),
  ])()
}

/** Gives `undefined` to leave the value out. */
function near(value: unknown, random: Random, isJson: boolean): unknown {
  const chance = random()
  if (chance < 0.08) return undefined
  if (chance < 0.16 && isJson) return pick(random, OTHER_TYPES)
  if (typeof value === 'string')
    return chance < 0.16
      ? [value, textNear(value, random)].sort(() => random() - 0.5)
      : textNear(value, random)
  if (typeof value === 'boolean') return !value
  if (typeof value !== 'object' || value === null) return pick(random, [...NUMBERS, ...WIDE])
  if (value instanceof File) return pick(random, ['text', undefined, new File([], 'empty.txt')])
  if (Array.isArray(value)) {
    if (chance < 0.3) return chance < 0.22 ? [] : [...value, ...value]
    const at = between(random, 0, value.length - 1)
    const changed = value.map((item, i) => (i === at ? near(item, random, isJson) : item))
    return (isJson ? changed : changed.flat()).filter((item) => item !== undefined)
  }
  const entries = Object.entries(value)
  if (chance < 0.21 || entries.length === 0) return { ...value, somethingElse: '1' }
  const [key, member] = pick(random, entries)
  const others = Object.fromEntries(entries.filter(([name]) => name !== key))
  if (chance < 0.26) return { ...others, [key.toUpperCase()]: member }
  const changed = chance < 0.4 ? undefined : near(member, random, isJson)
  return changed === undefined ? others : { ...value, [key]: changed }
}

/** A path has one text for each name, which a URL keeps in its place, and a header is ASCII without padding. */
function canBeSent(part: string, changed: unknown, before: unknown): boolean {
  const texts = Object.values(changed ?? {})
  const names = new Set(Object.keys(changed ?? {}).map((name) => name.toLowerCase()))
  // fetch joins two spellings of one header.
  if (part === 'headers' && names.size < texts.length) return false
  if (part === 'headers')
    return texts.every((text) => typeof text === 'string' && /^(?! )[ -~]*(?<! )$/.test(text))
  if (part !== 'path') return true
  const isPlain = (text: unknown) => typeof text === 'string' && !/^\.*$|[/?#!'()*[\]\0]/.test(text)
  return String(Object.keys(changed ?? {})) === String(Object.keys(before!)) && texts.every(isPlain)
}

function changed(sample: Sample, samples: readonly Sample[], random: Random): Sample {
  const donor = pick(random, samples)
  const parts = Object.keys(sample) as (keyof Sample)[]
  if (parts.length === 0) return donor
  const part = pick(random, [...parts, ...parts.filter((name) => name !== 'path')])
  const [own, other] = [sample[part], donor[part]]
  // A field of another sample finds the checks that read two.
  const borrows =
    donor !== sample && own?.constructor === Object && other?.constructor === Object && random() < 0.2
  const value = borrows
    ? { ...own, ...Object.fromEntries(Object.entries(other).filter(() => random() < 0.5)) }
    : near(own, random, part === 'json')
  if (!canBeSent(part, value, own)) return sample
  return Object.fromEntries(
    Object.entries({ ...sample, [part]: value }).filter(([, each]) => each !== undefined),
  )
}

/** The samples, and then requests that differ from one of them in a place or two. */
export const nearMisses = (samples: readonly Sample[], count: number, random: Random): Sample[] => [
  ...samples,
  ...Array.from({ length: count }, () => {
    const once = changed(pick(random, samples), samples, random)
    return random() < 0.3 ? changed(once, samples, random) : once
  }),
]
