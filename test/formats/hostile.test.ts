import { describe, expect, it } from 'vitest'
import { everyFormat } from './combinators.js'

const SIZE = 2 ** 20

// A start that gets past a format's first check, and a unit that keeps one of its loops going.
const ANYWHERE = ['a', '0', 'A', ' ', 'a.', 'a-', ':', '%41', '<a', '\ud800']
const AIMED: [formats: RegExp, starts: string[], units: string[]][] = [
  [/mail/i, ['', 'a@', '"', 'a@a.'], ['a', 'a.', '-', '\\a', '\\"', 'a@', 'é']],
  [
    /url|uri|origin/i,
    ['http://', 'http://[', 'http://[::1%25', 'http://a:', 'http://a/', 'a:', 'data:,', '/'],
    ['a', 'a.', '@', ':', ']', '%41', '1', '?', '\u4e2d\u6587'],
  ],
  [/^urn/, ['urn:ab:', 'urn:ab:c?+', 'urn:ab:c?=', 'urn:ab:c#'], ['a', '?', '?+/', '?=', '%41']],
  [/languageTag/i, ['en', 'en-u'], ['-aaa', '-1901', '-co-abc', '-a-bb', '-t-en-1901-1901', '-u-co-co']],
  [/^semver/, ['1.0.0-', '1.0.0+', '1.0.'], ['0', '1', 'a.', '-', '0.']],
  [/^mongoConn/, ['mongodb://', 'mongodb://a:', 'mongodb://a?a=b'], ['a', 'a,', '@', '1', '&', '&a=b']],
  [/^(?:rgb|hsl|cmyk)/, ['rgb(', 'rgba(0,0,0,0', 'hsl(0', 'hsla(0,0%,0%,0.', 'cmyk(0%'], [' ', '1']],
  [/^cron|Duration/, ['@every ', '', '0.', '.'], ['0', '1', '0000000.1ns']],
  [
    /DateTime|isoTime/,
    ['2020-01-01T00:00:00.', '2020-01-01', '2020-01-01 00:00:00 +', '00:00:00.'],
    ['0', ' '],
  ],
  [
    /Address|cidr|Port|itude|^cve|Numeric/i,
    ['1.2.3.4:', '1.2.3.4/', '[', 'a:', '90.', '+', 'CVE-2020-1'],
    ['0', '1', ':'],
  ],
  [/^jsonText/, ['', '"'], ['[', '{"a":', '[],', '\\n']],
  [/^jwt/, ['a.', 'a.a.'], ['a']],
]

const made = new Map<string, string[]>()

/** A text of 1 MB, and the same with an end that makes a backtracking matcher try everything again. */
function hostile(start: string, unit: string): string[] {
  const text = start + unit.repeat(Math.ceil(SIZE / unit.length))
  return [text, `${text}!\0`]
}

// Quadratic work on 1 MB would take hours, so a format that is not linear never finishes this test.
describe('1 MB of hostile text', () => {
  it.each(everyFormat)('gets a verdict from %s', { timeout: 120_000 }, (name, schema) => {
    const general = ANYWHERE.flatMap((unit) => made.get(unit) ?? made.set(unit, hostile('', unit)).get(unit)!)
    const aimed = AIMED.filter(([formats]) => formats.test(name)).flatMap(([, starts, units]) =>
      starts.flatMap((start) => units.flatMap((unit) => hostile(start, unit))),
    )
    for (const text of [...general, ...aimed]) expect(['Left', 'Right']).toContain(schema.decode(text)._tag)
  })
})
