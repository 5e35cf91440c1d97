import { isIPv4, isIPv6 } from 'node:net'
import { MAX, NIL, validate, version } from 'uuid'
import { describe, expect, it } from 'vitest'
import * as f from 'tagpipe/formats'
import * as v from 'tagpipe'
import * as plain from '../../src/formats/everyday/index.js'
import { seeded } from './random.js'
import { sampleFor } from './samples.js'

const passes = (rule: v.Rule<string>): ((text: string) => boolean) => v.is(v.string().pipe(rule))

function issueOf(rule: v.Rule<string>, text: string): v.Issue | undefined {
  const result = v.string().pipe(rule).decode(text)
  return result._tag === 'Left' ? result.left[0] : undefined
}

function samples(tag: string): string[] {
  const random = seeded(7)
  return Array.from({ length: 3000 }, () => String(sampleFor(tag, random).value))
}

const label = 'a'.repeat(63)
const EXAMPLES: [name: string, rule: v.Rule<string>, good: string[], bad: string[]][] = [
  [
    'email',
    plain.email(),
    ['a@b.co', "o'neil+tag@mail.example.xn--p1ai", `${'a'.repeat(249)}@b.co`],
    [
      '',
      'a@b',
      'a@b.c',
      '.a@b.co',
      'a..b@b.co',
      'a@-b.co',
      'a@b-.co',
      'a@b.co\n',
      'a@1.2.3.44',
      `${'a'.repeat(250)}@b.co`,
    ],
  ],
  [
    'url',
    plain.url(),
    ['https://example.com', 'postgres://u:p@db:5432/x', 'http://[::1]:80/?a#b', 'https://münchen.example'],
    [
      'localhost:8080',
      'example.com',
      'javascript:alert(1)',
      'http:example.com',
      'http:///a',
      'http://a b',
      ' http://a',
      'http://a\n',
      'http://a\\@b',
      'http://a:99999',
      'x://u@',
    ],
  ],
  [
    'httpUrl',
    plain.httpUrl(),
    ['http://a', 'HTTPS://a'],
    ['ftp://a', 'javascript://a/%0aalert(1)', 'https://'],
  ],
  ['httpsUrl', plain.httpsUrl(), ['https://a'], ['http://a']],
  ['ip', plain.ip(), ['192.0.2.1', '::'], ['', '192.0.2', 'fe80::1%eth0']],
  ['ipv4', plain.ipv4(), ['0.0.0.0', '255.255.255.255'], ['::ffff:1.2.3.4', '01.2.3.4', '1.2.3.256']],
  ['ipv6', plain.ipv6(), ['::ffff:1.2.3.4', '1::8'], ['1.2.3.4', '1::2::3']],
  ['cidr', plain.cidr(), ['192.0.2.7/24', '::/0'], ['192.0.2.0', '192.0.2.0/33', '192.0.2.0/024', '::/129']],
  ['cidrv4', plain.cidrv4(), ['10.0.0.0/8'], ['::/0']],
  ['cidrv6', plain.cidrv6(), ['2001:db8::/32'], ['10.0.0.0/8']],
  [
    'hostname',
    plain.hostname(),
    ['localhost', '3com.example', `${label}.${label}.${label}.${'a'.repeat(61)}`],
    ['', 'a.', '-a', 'a-', 'a_b', `${label}a`, `${label}.${label}.${label}.${'a'.repeat(62)}`],
  ],
  ['hex', plain.hex(), ['00fF'], ['', '0xff', 'g']],
  ['base64url', plain.base64url(), ['-_8', '-_8=', 'YQ', 'YQ=='], ['', 'Y', 'YQ=', '+/8=', '====']],
  ['lowercase', plain.lowercase(), ['', 'é1'], ['É']],
  ['uppercase', plain.uppercase(), ['', 'É1'], ['ß']],
  ['isoDate', plain.isoDate(), ['2024-02-29'], ['2024-2-29', '20240229', '2024-02-29T00:00:00Z']],
  ['isoTime', plain.isoTime(), ['00:00', '23:59:59.5'], ['24:00', '1:00', '12:00:60', '12:00Z']],
  [
    'isoDateTime',
    plain.isoDateTime(),
    ['2024-02-29T12:00:00Z', '1999-12-31T23:59:59.999-08:00'],
    [
      '2023-02-29T12:00:00Z',
      '2024-01-01T12:00:00',
      '2024-01-01 12:00:00Z',
      '2024-01-01T12:00Z',
      '2024-01-01T12:00:00+24:00',
    ],
  ],
  ['countryNumeric', f.countryNumeric(), ['004', '840'], ['4', '1840', '+840', '999']],
  ['currencyNumeric', f.currencyNumeric(), ['008', '978'], ['8', '001']],
  ['postcode', f.postcode('NL'), ['1012 AB'], ['1012']],
  ['digest', f.digest('sha1'), ['0'.repeat(40)], ['0'.repeat(32)]],
]

describe('plain formats', () => {
  it.each(EXAMPLES)('%s', (name, rule, good, bad) => {
    expect([...good, ...bad].filter(passes(rule))).toEqual(good)
    expect(issueOf(rule, bad[0]!)?.code).toBe(name)
  })

  it('uuid agrees with the uuid package', () => {
    const texts = [NIL, MAX, MAX.toUpperCase(), ...samples('uuid')]
    expect(texts.filter(passes(plain.uuid()))).toEqual(texts.filter(validate))
    for (const wanted of [1, 2, 3, 4, 5, 7, 8] as const) {
      const expected = texts.filter((text) => validate(text) && version(text) === wanted)
      expect(expected).not.toEqual([])
      expect(texts.filter(passes(plain.uuid(wanted)))).toEqual(expected)
    }
  })

  it('ipv4 and ipv6 agree with node:net, apart from zones', () => {
    const texts = samples('ip').filter((text) => !text.includes('%'))
    expect(texts.filter(passes(plain.ipv4()))).toEqual(texts.filter(isIPv4))
    expect(texts.filter(passes(plain.ipv6()))).toEqual(texts.filter(isIPv6))
  })

  it('isoDate takes the days that Date has', () => {
    const two = (length: number): string[] => Array.from({ length }, (_, at) => String(at).padStart(2, '0'))
    const texts = [
      ...two(14).flatMap((month) => two(33).map((day) => `2023-${month}-${day}`)),
      ...two(100).flatMap((century) => two(100).map((year) => `${century}${year}-02-29`)),
    ]
    expect(texts.filter(passes(plain.isoDate()))).toEqual(
      texts.filter((text) => new Date(text).toJSON()?.startsWith(text)),
    )
  })
})

describe('Go variants', () => {
  it.each([
    [plain.email(), f.goEmail()],
    [plain.url(), f.goUrl()],
    [plain.httpUrl(), f.goHttpUrl()],
    [plain.httpsUrl(), f.goHttpsUrl()],
    [plain.uuid(), f.goUuid()],
    [plain.uuid(4), f.goUuid({ version: 4 })],
    [plain.ipv4(), f.goIpv4()],
    [plain.ipv6(), f.goIpv6()],
    [plain.cidr(), f.goCidr()],
    [plain.cidrv4(), f.goCidrv4()],
    [plain.cidrv6(), f.goCidrv6()],
    [plain.hostname(), f.goHostname()],
    [plain.hex(), f.goHex()],
    [plain.lowercase(), f.goLowercase()],
    [plain.uppercase(), f.goUppercase()],
    [f.countryNumeric(), f.goCountryNumeric()],
    [f.postcode('US'), f.goPostcode('US')],
  ] as [v.Rule<string>, v.Rule<string>][])('report the issue of the plain format (%#)', (ours, go) => {
    expect(issueOf(ours, 'No!')).toBeDefined()
    expect(issueOf(go, 'No!')).toEqual(issueOf(ours, 'No!'))
  })
})

describe('bad arguments', () => {
  it.each<[() => unknown, string]>([
    [() => plain.uuid(9 as never), 'uuid takes one of 1, 2, 3, 4, 5, 6, 7, 8, not 9'],
    [() => plain.uuid('v4(' as never), "not 'v4('"],
    [() => f.goUuid({ version: '(' as never }), "not '('"],
    [() => f.digest('crc' as never), "not 'crc'"],
    [() => f.digest(undefined as never), 'needs an algorithm'],
    [() => f.isbn(11 as never), 'isbn takes one of 10, 13'],
    [() => f.postcode('us'), "knows no country 'us'"],
    [() => f.goDateTime(undefined as never), 'needs a layout'],
    [() => v.number().pipe(plain.email() as never), 'email'],
  ])('are a SchemaError (%#)', (build, message) => {
    expect(build).toThrow(v.SchemaError)
    expect(build).toThrow(message)
  })
})
