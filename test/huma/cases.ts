// Random input structs for huma, and requests for each.
import type { Sample } from '../endpoints/samples.js'
import { pick as pickWith, type Random } from '../formats/random.js'

/** A Go type with its tags. `good` is most often valid, and `any` may be anything. */
interface Drawn {
  readonly type: string
  readonly tags: readonly string[]
  readonly good: () => unknown
  readonly any: () => unknown
}

const UUID = '6ba7b810-9dad-11d1-80b4-00c04fd430c9'

/** The first text of each is valid. */
const FORMATS: Readonly<Record<string, readonly string[]>> = {
  'date-time': ['2024-02-29T10:00:00Z', '2024-02-29T1:00:00,5+02:00', '2023-02-29T10:00:00Z', '2024-02-29'],
  'date-time-http': ['Mon, 02 Jan 2006 15:04:05 GMT', 'Mon, 02 Jan 2006 15:04:05 +0100', '02 Jan 2006'],
  date: ['2024-02-29', '2023-02-29', '2024-2-9'],
  time: ['10:00:00', '10:00:00.5Z', '10:00:00+02:00', '24:00:00', '10:00'],
  duration: ['1h30m', '0', 'P1D', '1d'],
  email: ['a@b.c', 'a@b', 'Ada <a@b.c>', '<a@b.c>', ' a@b.c ', '"a b"@c', 'é@é.fr', 'a@', 'a..b@c'],
  'idn-hostname': ['a.b', 'a-.b', 'a.b.', 'é.fr', 'a'.repeat(64), '1'],
  ip: ['::1', '1.2.3.4', 'fe80::1%eth0', '1.2.3'],
  ipv4: ['1.2.3.4', '01.2.3.4', '::ffff:1.2.3.4', '::1'],
  ipv6: ['::1', '::ffff:1.2.3.4', '::ffff:102:304', 'fe80::1%eth0', '1.2.3.4'],
  uri: ['https://a.b/c', 'a:b', '/a', 'http://a b', 'http://a/%zz', ':a'],
  'iri-reference': ['/a', 'a b', '%zz', ':a', 'http://[::1'],
  uuid: [UUID, `{${UUID}}`, `[${UUID}]`, `URN:uuid:${UUID}`, UUID.replaceAll('-', ''), UUID.slice(1)],
  'json-pointer': ['/a/~0', 'a', '/~2'],
  'relative-json-pointer': ['0/a', '1#', '01', '/a'],
  password: ['abc'],
}

const TEXTS = ['', 'a', 'ab', 'abc', 'abcd', 'abcde', 'AB', 'a1', '😀😀', 'é', ' ab', 'a,b']
const NUMBERS = [-5, -2, -1, 0, 1, 2, 3, 4, 6, 10, 11, 300, 70000, 0.1, 0.3, 1.5, -0.3, 1e39]
const STRAYS = [null, null, null, true, 'ab', '2', 2, [], {}, [null]]

export interface Operation {
  readonly key: string
  readonly sample: () => Sample
}

export function casesOf(random: Random, count: number): { source: string; operations: Operation[] } {
  const pick = <T>(items: readonly T[]): T => pickWith(random, items)
  const odds = (share: number): boolean => random() < share
  const some = (share: number, ...tags: string[]): string[] => tags.filter(() => odds(share))
  const times = <T>(most: number, make: (i: number) => T): T[] =>
    Array.from({ length: Math.floor(random() * (most + 1)) }, (_, i) => make(i))
  const valueOf = ({ good, any }: Drawn): unknown => (odds(0.75) ? good() : odds(0.7) ? any() : pick(STRAYS))
  const declarations: string[] = []

  function scalar(isItem = false): Drawn {
    const drawn = (type: string, tags: string[], good: unknown, all: readonly unknown[]): Drawn => ({
      type,
      tags: [...tags, ...(isItem ? [] : some(0.12, `default:"${good}"`))],
      good: () => good,
      any: () => pick(all),
    })
    const bounds = some(
      0.25,
      'minimum:"1"',
      'maximum:"10"',
      'exclusiveMinimum:"-1.5"',
      'exclusiveMaximum:"6"',
    )
    const [format, texts] = pick(Object.entries(FORMATS))
    const ofText = ['minLength:"2"', 'maxLength:"4"', 'pattern:"^[a-z]+$"']
    return pick([
      () => drawn('string', [...some(0.4, ...ofText), ...some(0.1, 'minimum:"3"')], 'ab', TEXTS),
      () => drawn(pick(['string', 'Word']), [pick(['enum:"ab,abc, ab"', 'const:"ab"'])], 'ab', TEXTS),
      () => drawn('string', [`format:"${format}"`], texts[0], [...texts, '']),
      () => ({ ...drawn('string', [`format:"${format}"`], texts[0], texts), good: () => pick(texts) }),
      () =>
        drawn(
          pick(['int', 'int8', 'int64', 'uint', 'uint16']),
          [...bounds, ...some(0.15, 'multipleOf:"2"', 'enum:"0,2,3"')],
          2,
          NUMBERS,
        ),
      () => drawn(pick(['float64', 'float32']), [...bounds, ...some(0.3, 'multipleOf:"0.1"')], 2, NUMBERS),
      () => drawn('bool', [], true, [false, 'T', '0', 'on']),
      () => ({ ...drawn('time.Time', [], '2024-02-29T10:00:00Z', FORMATS['date-time']!), tags: [] }),
    ])()
  }

  function list(item: Drawn): Drawn {
    const own = some(0.25, 'minItems:"1"', 'maxItems:"2"', 'uniqueItems:"true"')
    const tags = [...item.tags.filter((tag) => !/^(?:default|nullable)/.test(tag)), ...own]
    const isDeep = /^\*?(?:\[|map)/.test(item.type)
    return {
      type: `[]${item.type}`,
      tags: isDeep ? own : tags,
      good: () => [item.good()],
      any: () => times(3, () => valueOf(item)),
    }
  }

  function struct(depth: number, isEmbedded = false): Drawn {
    const name = `S${declarations.push('')}`
    const at = declarations.length - 1
    const fields = [0, ...times(3, (i) => i + 1)].map((i) => ({
      key: `${name.toLowerCase()}k${i}`,
      ...value(depth + 1),
    }))
    const lines = fields.map(({ key, type, tags }, i) => {
      const own = [
        `json:"${key}${pick(['', '', ',omitempty', ',omitzero'])}"`,
        ...some(0.2, `required:"${odds(0.5)}"`),
        ...some(0.06, 'readOnly:"true"', 'hidden:"true"', `dependentRequired:"${fields[0]!.key}"`),
        ...(/^\*?S/.test(type) ? [] : some(0.12, `nullable:"${odds(0.5)}"`)),
      ]
      return `${name}F${i} ${type} \`${[...own, ...tags].join(' ')}\``
    })
    const inner = !isEmbedded && odds(0.2) ? struct(depth + 1, true) : undefined
    const blank = some(0.15, '_ struct{} `additionalProperties:"true"`')
    declarations[at] = `type ${name} struct {\n${[...blank, inner?.type ?? '', ...lines].join('\n')}\n}`
    const good = (): object => ({
      ...(inner?.good() as object),
      ...Object.fromEntries(fields.map((field) => [field.key, field.good()])),
    })
    function any(): object {
      const field = pick(fields)
      const { [field.key]: old, ...rest } = {
        ...good(),
        ...(odds(0.2) && (inner?.any() as object)),
      } as Record<string, unknown>
      const changed = () => ({ ...rest, [field.key]: odds(0.7) ? field.any() : pick(STRAYS) })
      return pick([
        ...[changed, changed, changed, changed],
        () => rest,
        () => ({ ...rest, [field.key]: null }),
        () => ({ ...rest, [field.key.toUpperCase()]: old }),
        () => ({ ...good(), [depth === 0 && odds(0.5) ? '$schema' : 'stray']: 'a' }),
      ])()
    }
    return { type: name, tags: [], good, any }
  }

  function value(depth: number): Drawn {
    if (depth > 2 || odds(0.55)) {
      const drawn = scalar()
      return odds(0.25) ? { ...drawn, type: `*${drawn.type}` } : drawn
    }
    return pick<() => Drawn>([
      () => list(value(depth + 1)),
      () => list(value(depth + 1)),
      () => struct(depth),
      () => ((drawn) => ({ ...drawn, type: `*${drawn.type}` }))(struct(depth)),
      () => ({ type: 'any', tags: [], good: () => 1, any: () => pick(STRAYS) }),
      () => ({ type: '[]byte', tags: [], good: () => 'YWI=', any: () => pick(['YWI', 'YW\nI=', '', [1]]) }),
      () => {
        const item = value(depth + 1)
        return {
          type: `map[string]${item.type}`,
          tags: some(0.3, 'minProperties:"1"', 'maxProperties:"1"'),
          good: () => ({ a: item.good() }),
          any: () => Object.fromEntries(times(2, (i) => [`k${i}`, valueOf(item)])),
        }
      },
    ])()
  }

  const registrations: string[] = []
  const operations = Array.from({ length: count }, (_, n): Operation => {
    const parameters = times(3, (i) => {
      const part = i === 0 && odds(0.3) ? 'path' : odds(0.25) ? 'header' : 'query'
      const isList = part === 'query' && odds(0.3)
      const explodes = isList && odds(0.5)
      let item = scalar(isList)
      const unfit = isList ? ['time.Time', 'bool'] : part === 'header' ? ['time.Time'] : []
      while (unfit.includes(item.type)) item = scalar(isList)
      const drawn = isList ? list(item) : item
      const tags = [
        `${part}:"p${i}${explodes ? ',explode' : ''}"`,
        ...some(0.25, 'required:"true"'),
        ...drawn.tags,
      ]
      const textOf = (): string | string[] => {
        const texts = [odds(0.7) ? drawn.good() : drawn.any()].flat().map(String)
        if (part !== 'query')
          return /^[!-~]+$/.test(texts[0]!) && !/[/%?#[]/.test(texts[0]!) ? texts[0]! : 'ab'
        return explodes || odds(0.1) ? texts : texts.join()
      }
      return { part, name: `p${i}`, line: `P${i} ${drawn.type} \`${tags.join(' ')}\``, textOf }
    })
    const body = odds(0.15) ? undefined : odds(0.85) ? struct(0) : list(scalar(true))
    const lines = parameters.map(({ line }) => line)
    if (odds(0.3)) {
      declarations.push(`type Shared${n} struct {\n${lines.splice(0).join('\n')}\n}`)
      lines.push(`Shared${n}`)
    }
    if (body) lines.push(`Body ${odds(0.2) ? '*' : ''}${body.type} \`${body.tags.join(' ')}\``)
    const path = `/case${n}${parameters[0]?.part === 'path' ? '/{p0}' : ''}`
    declarations.push(`type Input${n} struct {\n${lines.join('\n')}\n}`)
    registrations.push(
      `huma.Post(api, "${path}", func(context.Context, *Input${n}) (*struct{}, error) { return nil, nil })`,
    )
    const partOf = (wanted: string): never =>
      Object.fromEntries(
        parameters.flatMap(({ part, name, textOf }) =>
          part === wanted && (part === 'path' || odds(0.85)) ? [[name, textOf()]] : [],
        ),
      ) as never
    const json = (): unknown => (odds(0.25) ? body!.good() : odds(0.93) ? body!.any() : pick(STRAYS))
    return {
      key: `POST ${path}`,
      sample: () => ({
        ...{ path: partOf('path'), query: partOf('query'), headers: partOf('header') },
        json: body && odds(0.95) ? json() : undefined,
      }),
    }
  })
  const source = `package main
import ("context"; "time"; "github.com/danielgtaylor/huma/v2")
var _ time.Time
type Word string
${declarations.join('\n')}
func Register(api huma.API) {\n${registrations.join('\n')}\n}
`
  return { source, operations }
}
