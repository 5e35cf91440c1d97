import type * as v from 'tagpipe'
import { parseJson } from '../../src/go/parse-json.js'
import { casesOf } from './mutations.js'

const line = { sku: 'ab', quantity: 2, discount: 0.5 }
const key = '6ba7b810-9dad-41d1-80b4-00c04fd430c8'
const time = '2024-02-29T10:00:00Z'
const product = { title: 'pen', home: { name: 'office' }, related: { xy: { home: { name: 'x' } } } }

/** A valid value of each type in the fixture. */
const VALID = {
  Order: {
    author: 'Al',
    createdAt: time,
    revision: 1,
    note: 'hi',
    id: '9007199254740993',
    serial: 7,
    status: 'open',
    priority: 3,
    email: 'a@b.example',
    coupon: 'SAVE',
    billing: { company: 'Acme', vat: 'DE1' },
    shipping: { city: 'Oslo', country: 'NO', point: { Lat: 59.9, Lon: 10.7 } },
    label: { printer: 'lp0' },
    lines: [line],
    spare: [{ sku: '' }],
    tags: ['a', 'b-c'],
    slots: [1, 2],
    wait: 5,
    timeout: 5,
    due: time,
    gift: { wrap: true, card: 'Hi' },
    ['__proto__']: 'x',
    UserID: 'ignored',
  },
  Catalog: {
    lines: { items: [line], total: 1 },
    names: { items: ['a'] },
    counts: { key: 'a', values: { a: 1 } },
    rushes: [{ sku: 'ab', quantity: 2 }],
  },
  LinePage: { items: [{ sku: 'ab', quantity: 2 }] },
  Category: { name: 'all', children: [{ name: 'some', children: [] }], featured: product },
  Date: { record: { sizes: { 1: 2 }, blob: 'YWJj' }, class: { anything: 0 } },
  Payment: {
    ID: 1,
    CreatedAt: time,
    DeletedAt: time,
    key,
    session: key,
    trace: key,
    parent: key,
    others: [key],
    amount: '1.50',
    rate: 2,
    raw: { a: 1 },
    memo: { String: 'abc', Valid: true },
    count: { Int64: 1, Valid: true },
    from: '192.0.2.1',
  },
  Flawed: { again: '', other: 'abc', phone: '1', fax: '', emails: null, code: 0, unsealed: '' },
}

/** More for some keys. */
const SPECIAL: [RegExp, string[]][] = [
  [/^(?:serial)$/, ['18446744073709551614', '18446744073709551615', '18446744073709551616']],
  [/^id$/, ['"9223372036854775807"', '"9223372036854775808"']],
  [/^amount$/, ['"-0.1"', '".5"', '"5."', '"+1"', '"1e3"', '"1,5"', '" 1"', '1e3']],
  [/^from$/, ['"::1"', '"::ffff:192.0.2.1"', '"192.0.2.01"', '"fe80::1%eth0"', '"192.0.2"']],
  [
    /^(?:key|session|trace|parent)$/,
    [
      key.toUpperCase(),
      key.replaceAll('-', ''),
      `urn:uuid:${key}`,
      `{${key}}`,
      `{${key}`,
      `${key}}`,
      key.replace('-41', '-11'),
      key.replace(/\w/g, '0'),
    ].map((text) => `"${text}"`),
  ],
]

export const cases = casesOf(VALID, SPECIAL)

/** The keys of the maps in these cases, which Go does not count as the name of a field. */
const isMapKey = (path: v.Issue['path'], i: number) =>
  ['values', 'related', 'sizes'].includes(path[i - 1] as string)

/** A verdict in the words of fixture/oracle/main.go. */
export function verdictOf(schema: v.Schema, body: string): string {
  const result = schema.decode(parseJson(body))
  if (result._tag === 'Right') return ''
  if (result.left.some(({ tag }) => tag === undefined)) return 'unmarshal'
  const fieldOf = (path: v.Issue['path']) =>
    path.findLast((part, i) => typeof part === 'string' && !isMapKey(path, i))
  return result.left
    .map(({ path, tag }) => `${fieldOf(path)}:${tag}`)
    .sort()
    .join(' ')
}
