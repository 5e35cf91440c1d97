import * as v from 'tagpipe'
import * as f from 'tagpipe/formats'
import { toJsonSchema } from 'tagpipe/json-schema'
import { describe, expect, it } from 'vitest'
import { messages } from '../core/helpers.js'
import { validatorOf } from '../json-schema/ajv.js'

const segment = (value: unknown) => Buffer.from(JSON.stringify(value)).toString('base64url')
const token = (header: unknown, claims: unknown, signature = 'c2ln') =>
  `${segment(header)}.${segment(claims)}.${signature}`
const words = (text: string) => text.trim().split(/\s+/)
const at = (...times: string[]) => times.map((time) => `2024-02-29T${time}`)

const CASES: [name: string, rule: v.Rule<string>, good: string[], bad: string[]][] = [
  ['cuid2', v.cuid2(), ['k3v9x0q2m7w1z8r5t4y6u0ab', 'a1'], ['', 'a', '3kv9', 'Kv9', 'a-b', 'a'.repeat(33)]],
  ['nanoid', v.nanoid(), ['aZ0_-'.repeat(4) + 'q'], ['a'.repeat(20), 'a'.repeat(22), 'a'.repeat(20) + '+']],
  ['nanoid(4)', v.nanoid(4), ['a_-9'], ['abc', 'abcde']],
  ['slug', v.slug(), words('a 7 my-2nd-post'), ['', 'a\n', ...words('-a a- a--b A a_b é')]],
  [
    'emoji',
    v.emoji(),
    words('🙂 🙂🙃 ❤️ ❤ 👍🏽 🇳🇱 🇳🇱🇧🇪 7️⃣ #⃣ 👩🏽‍🚀 👨‍👩‍👧‍👦 🏳️‍🌈 🏴󠁧󠁢󠁷󠁬󠁳󠁿 ❤️‍🔥'),
    ['', '🙂 🙂', '\u200d', '\ufe0f', '🙂\u200d', '\ud83d', ...words('7 # * a 🙂a 🇳 漢')],
  ],
  [
    'iban',
    v.iban(),
    ['GB82WEST12345698765432', 'GB82 WEST 1234 5698 7654 32', 'NO9386011117947', 'BE68 5390 0754 7034'],
    [
      'GB83WEST12345698765432',
      'gb82west12345698765432',
      'GB82 WEST12345698765432',
      'BE68 5390 0754 7034 ',
      '',
    ],
  ],
  [
    'cardNumber',
    v.cardNumber(),
    ['4111111111111111', '4111-1111-1111-1111', '4111 1111 1111 1111', '3782 822463 10005'],
    [
      '4111111111111112',
      '4111-1111 1111-1111',
      '4111--111111111111',
      '-4111111111111111',
      '0'.repeat(16),
      '18',
    ],
  ],
  [
    'strictE164',
    v.strictE164(),
    words('+31201234567 +6834002'),
    words('31201234567 +0201234567 +1234567890123456'),
  ],
  [
    'strictJwt',
    v.strictJwt(),
    [token({ alg: 'HS256' }, { name: 'Zoë???' }), token({ alg: 'none' }, {}, '')],
    [
      'invalid.invalid.invalid',
      token({ typ: 'JWT' }, {}),
      token({ alg: 1 }, {}),
      token({ alg: 'HS256' }, []),
      token({ alg: 'HS256' }, {}, ''),
      token({ alg: 'HS256' }, {}, 'a'),
      token({ alg: 'none' }, {}),
    ],
  ],
  [
    'strictJwt(alg)',
    v.strictJwt({ alg: 'ES256' }),
    [token({ alg: 'ES256' }, {})],
    [token({ alg: 'HS256' }, {})],
  ],
  ['hexDigest', v.hexDigest('md5'), ['aB'.repeat(16), 'F'.repeat(32)], ['a'.repeat(40), 'g'.repeat(32)]],
  [
    'strictUri',
    v.strictUri(),
    words(
      'https://u:p@a.b:8/c%20?d=/?#e mailto:a@b.co urn:x:y file:///a ldap://[2001:db8::7]/c?x a://[v1.x] a:',
    ),
    ['', 'a:b c', ...words('/abc * //a.b a.b/c 1a:b a:%zz a:é a://[::g] a://h:p a:b#c#d a:[b] a://x@y@z')],
  ],
  [
    'isoDuration',
    v.isoDuration(),
    words('P1Y2M3DT4H5M6S P2W PT0S P1M PT1M P1YT1S PT1.5S P0,5D PT36H'),
    ['', ...words('P PT P1DT P1S PT1D P1W1D P1M1Y P1.5DT1H PT1.5M1S -P1D p1d P.5D 1D')],
  ],
  [
    'isoDateTime, UTC only',
    v.isoDateTime({ offset: false }),
    at('10:00:00Z', '10:00:00.5Z'),
    at('10:00:00+00:00', '10:00:00', '10:00Z'),
  ],
  [
    'isoDateTime, local',
    v.isoDateTime({ local: true }),
    at('10:00', '10:00:00', '10:00:00.5', '10:00:00Z', '10:00:00-05:00'),
    ['2023-02-29T10:00', ...at('10', '24:00', '10:00Z')],
  ],
  [
    'isoDateTime, milliseconds',
    v.isoDateTime({ precision: 3 }),
    at('10:00:00.000Z', '10:00:00.123+01:00'),
    at('10:00:00Z', '10:00:00.12Z', '10:00:00.1234Z'),
  ],
  [
    'isoDateTime, local minutes',
    v.isoDateTime({ precision: 'minutes', local: true }),
    at('10:00', '10:00Z'),
    at('10:00:00'),
  ],
  ['isoTime, seconds', v.isoTime({ precision: 0 }), ['10:00:00'], ['10:00', '10:00:00.0']],
  [
    'url without a host',
    v.url({ requireHost: false }),
    words(`mailto:a@b.co file:///etc/hosts postgres:///db?host=/run postgres://u@/db mongodb://u:p@a:1,b:2/db
      redis://:secret@cache:6379/0 sqlite::memory: jdbc:postgresql://db/app https://a.b`),
    [
      '',
      'mailto:a b',
      ...words('mailto: file:// /a a.b http:a.b https:// mongodb://a:1,/db postgres://db:port'),
    ],
  ],
  [
    'url of some schemes',
    v.url({ schemes: ['mailto', 'HTTPS'] }),
    words('mailto:a@b.co MAILTO:a@b.co https://a.b'),
    words('http://a.b javascript:alert(1) https:a.b mailto'),
  ],
  [
    'url of a scheme and a host',
    v.url({ schemes: ['redis'], requireHost: true }),
    ['redis://a'],
    ['redis:///0'],
  ],
]

describe.each(CASES)('%s', (_, rule, good, bad) => {
  const schema = v.string().pipe(rule)

  it('takes what it should, and no more', () => {
    expect([...good, ...bad].filter(v.is(schema))).toEqual(good)
  })

  it('has a JSON Schema with the same verdicts, or says that it has none', () => {
    let isExact = true
    const accepts = validatorOf(toJsonSchema(schema, { unsupported: () => (isExact = false) }))
    expect([...good, ...bad].filter((text) => accepts(text))).toEqual(isExact ? good : [...good, ...bad])
  })

  it('refuses a megabyte without running out of stack', () => {
    const long = [...good, 'a-', '1', 'a@', 'a,'].map(
      (text) => `${good[0]}${text.repeat(1e6 / text.length)}\0`,
    )
    expect(long.filter(v.is(schema))).toEqual([])
  })
})

it('an IBAN with the right remainder still needs its country and length', () => {
  const withCheckDigits = (country: string, account: string) => {
    const digits = [...`${account}${country}00`].map((character) => parseInt(character, 36)).join('')
    return `${country}${String(98n - (BigInt(digits) % 97n)).padStart(2, '0')}${account}`
  }
  const isIban = v.is(v.string().pipe(v.iban()))
  expect(isIban(withCheckDigits('DE', '1'.repeat(18)))).toBe(true)
  expect(isIban(withCheckDigits('DE', '1'.repeat(19)))).toBe(false)
  expect(isIban(withCheckDigits('US', '1'.repeat(18)))).toBe(false)
})

it('the formats that follow Go keep their verdicts', () => {
  const passes = (rule: v.Rule<string>, text: string) => v.is(v.string().pipe(rule))(text)
  expect(passes(f.jwt(), 'invalid.invalid.invalid')).toBe(true)
  expect(passes(f.creditCard(), '4111-1111-1111-1111')).toBe(false)
  expect(passes(f.digest('md5'), 'F'.repeat(32))).toBe(false)
  expect(passes(f.e164(), '31201234567')).toBe(true)
  expect(passes(f.uri(), '/abc')).toBe(true)
})

it('a narrower form is named in the message', () => {
  expect(messages(v.string().pipe(v.isoDateTime({ offset: false, precision: 3 })), '')).toEqual([
    'must be a date and time written as YYYY-MM-DDThh:mm:ss.sssZ',
  ])
  expect(messages(v.string().pipe(v.url({ schemes: ['mailto', 'tel'] })), '')).toEqual([
    'must be a valid URL with the scheme "mailto" or "tel"',
  ])
})

it.each<[() => unknown, string]>([
  [() => v.nanoid(0), 'length from 1'],
  [() => v.isoDateTime({ precision: -1 }), "or 'minutes'"],
  [() => v.url({ schemes: ['mailto:'] }), 'without their colon'],
  [() => v.url({ schemes: [] }), 'one or more schemes'],
  [() => v.hexDigest(undefined as never), 'takes one of md5'],
])('a bad option is refused: %s', (make, text) => expect(make).toThrow(text))
