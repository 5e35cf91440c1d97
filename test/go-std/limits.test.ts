import { build } from 'esbuild'
import * as std from 'tagpipe/go/std'
import { describe, expect, test } from 'vitest'
import { nativeRegExp } from '../../interop/go-source/translate/regexp/native.js'

const panicOf = (body: () => unknown) => std.recover<unknown>(body, ({ message }) => message)

describe('recover', () => {
  test('takes a panic and a full stack, and lets other errors through', () => {
    const endless = (): number => endless() + 1
    expect(panicOf(() => std.deref(null))).toBe('nil pointer dereference')
    expect(panicOf(endless)).toBe('the value is too large or too deep')
    expect(() => panicOf(() => JSON.parse('{'))).toThrow(SyntaxError)
  })
})

describe('hostile values', () => {
  test('a huge decimal is compared, but never written out', () => {
    expect(std.decimalGreaterThan('1e999999999', '5')).toBe(true)
    expect(std.decimalIsInteger('1e-999999999')).toBe(false)
    for (const operate of [std.decimalAdd, std.decimalMul, std.decimalDiv, std.decimalMod])
      for (const huge of ['1e999999999', '1e-999999999', '7'.repeat(1e5)])
        expect(panicOf(() => operate('3', huge))).toBe('a decimal needs more than 5000 digits')
  })

  // Each would take minutes if it were quadratic.
  test('a loop may ask a long text for its length, its bytes and its rest at every turn', () => {
    const text = '\u00e9a'.repeat(50_000)
    let [sum, count] = [0, 0]
    for (let i = 0; i < std.len(text); i++) sum += std.at(text, i) + std.len(std.slice(text, i, i + 1))
    for (let rest = text; std.len(rest) > 0; count++)
      rest = std.slice(rest, std.utf8DecodeRuneInString(rest)[1])
    expect([sum, count]).toEqual([50_000 * (0xc3 + 0xa9 + 0x61 + 3), 100_000])
  })

  test('errors may be many, and deeply nested', () => {
    const first = std.errorsNew('x')
    let joined: std.GoError | null = first
    for (let i = 0; i < 50_000; i++) joined = std.errorsJoin([joined, std.errorsNew('y')])
    expect(std.errorsIs(joined, first)).toBe(true)
    expect(std.errorsJoin(Array(300_000).fill(first))?.causes).toHaveLength(300_000)
  })

  test('a lone surrogate has the three bytes of U+FFFD', () => {
    expect([std.len('\ud83d'), std.runes('\ud83d'), std.utf8ValidString('\ud83d')]).toEqual([
      3,
      [0xfffd],
      true,
    ])
  })

  test("the library's errors do not quote the input", () => {
    const parsers = [
      std.strconvAtoi,
      std.urlParse,
      std.uuidParse,
      std.timeParseDuration,
      std.mailParseAddress,
      std.decimalNewFromString,
    ]
    for (const parse of parsers) expect(parse('%secret')[1]?.message).toMatch(/^(?!.*secret)./)
  })
})

describe('nativeRegExp', () => {
  test.each([
    ['^[a-z0-9_.]+$', '/^[a-z0-9_.]+$/u'],
    ['^[a-z]([a-z0-9-]*[a-z0-9])?$', '/^[a-z]([a-z0-9\\-]*[a-z0-9])?$/u'],
    ['^[a-z]+(?:-[a-z]+)*$', '/^[a-z]+(?:-[a-z]+)*$/u'],
    ['^\\w{1,255}$|^$', '/^\\w{1,255}$|^$/u'],
    ['[^a-z]+', '/[^a-z]+/u'],
    ['^a.\\s/', '/^a[^\\n][\\t\\n\\f\\r ]\\//u'],
  ])('%s is %s', (source, literal) =>
    expect(nativeRegExp(source)).toEqual({
      expression: new RegExp(literal.slice(1, -2), 'u'),
      isVerbatim: true,
    }),
  )

  const expressionOf = (source: string) => nativeRegExp(source)!.expression

  // The groups are those of Unicode's CaseFolding.txt, with the statuses C and S.
  test.each([
    ['k', 'kK\u212a', ''],
    ['[r-t]', 'sS\u017fR', ''],
    ['i', 'iI', '\u0130\u0131'],
    ['\u0131', '\u0131', 'iI'],
    ['\u03c2', '\u03a3\u03c2\u03c3', ''],
    ['\u00df', '\u00df\u1e9e', 's'],
    ['\u01c5', '\u01c4\u01c5\u01c6', ''],
    ['\\w', '\u017f\u212a', '\u00e9'],
    ['\\W', '\u00e9', '\u017f\u212akK'],
    ['[^k]', 'a', 'kK\u212a'],
  ])('(?i)%s folds as Go does', (source, taken, refused) => {
    const expression = expressionOf(`^(?i)${source}$`)
    expect([...taken, ...refused].filter((letter) => expression.test(letter))).toEqual([...taken])
  })

  // As written, each of these would take minutes or far longer on its long text.
  test.each([
    ['^(a+)+$', 'aa', 'a'],
    ['^(a|a)*$', 'aa', 'a'],
    ['^(a*)*$', '', 'a'],
    ['^\\d*\\d*$', '12', '1'],
    ['a+$', 'ba', 'a'],
    ['\\w+:\\S+', ' a:b ', 'a'],
    ['^.+@.+\\..+$', 'a@b@c.d', '@'],
    ['^[^\\s@]+@[^\\s@]+\\.[^\\s@]+$', 'a@b.c.d', '.', 'a@'],
    ['^\\w+([.-]?\\w+)*@\\w+([.-]?\\w+)*(\\.\\w{2,3})+$', 'a.b@c-d.co.uk', 'a'],
    ['[a-z0-9._]+@[a-z0-9.-]+\\.[a-z]{2,}', '<a@b.org>', 'a'],
    ['^[a-z0-9]+(?:-?[a-z0-9]+)*$', 'a-b-c', 'a'],
    ['^[a-z]([a-z0-9-]+\\.?)*[a-z0-9]$', 'my-host.example', 'a'],
  ])('%s could backtrack, so it is rewritten', (source, valid, filler, start = '') => {
    expect(nativeRegExp(source)!.isVerbatim).toBe(false)
    expect(expressionOf(source).test(valid)).toBe(true)
    expect(expressionOf(source).test(`${start}${filler.repeat(500_000)}\n`)).toBe(false)
  })

  test.each([
    '^(?:[a-z](?:-?[a-z])?){1,63}$',
    '^[ab]*a[ab]{20}[ab]*c$',
    '^\\pL+\\pL*$',
    `^${'('.repeat(300)}(a?){1000}${')*'.repeat(300)}$`,
  ])('an expression that cannot be rewritten is left to re2js (%#)', (source) =>
    expect(nativeRegExp(source)).toBeUndefined(),
  )

  test.each(['(?i)\\pL', '(?m)^a', '\\bx', '\\p{Greek}', 'a{,2}', '^{0}a', '(?=a)', '\\Qa\\E'])(
    '%s has no twin',
    (source) => expect(nativeRegExp(source)).toBeUndefined(),
  )
})

describe('a bundle holds only what it calls', () => {
  test.each([
    ['len, stringsHasPrefix, regexpMatchString', 1500],
    ['timeBefore, errorsJoin, strconvAtoi', 3000],
    ['decimalIsNegative', 9000],
  ])('%s', async (names, most) => {
    const { outputFiles } = await build({
      stdin: {
        contents: `export { ${names} } from '../../src/go/std/index.ts'`,
        resolveDir: import.meta.dirname,
      },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    })
    expect(outputFiles[0]!.contents.length).toBeLessThan(most)
  })
})
