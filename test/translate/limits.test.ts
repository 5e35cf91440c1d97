import { describe, expect, test, vi } from 'vitest'
import { Output } from '../../interop/go-source/translate/model/output.js'
import { translated } from './translated.js'

const HEAD = 'package app\nimport ("errors"; "fmt"; "os"; "regexp"; "strings")\n'

/** The method starts on line 4. */
async function method(body: string, rest = '', fields = 'S string; N int; L []int') {
  const source = `${HEAD}type T struct { ${fields} }\nfunc (v T) Validate() error {\n${body}\nreturn nil\n}\n${rest}\n`
  return (await translated(source.replaceAll('~', '`')))('T')
}

describe('no check runs for ever', () => {
  // A method that can only succeed is not run at all.
  const CHECK = 'if v.N < 0 { return errors.New("no") }'
  const TOO_MANY = ['cannot be checked: it takes too many steps']

  test.each([
    ['for v.N > 0 {}', ''],
    ['n := 0; for i := range v.N { n += i }; if n < 0 { return nil }', ''],
    ['xs := []int{1}; for v.N > 0 { xs = append(xs, xs...) }', ''],
    [
      'if branch(v.N % 100) > 0 { return nil }',
      'func branch(n int) int { if n == 0 { return 0 }; return branch(n-1) + branch(n-1) }',
    ],
    ['if len(make([]int, v.N)) == 1 { return nil }', ''],
  ])(
    '%s',
    async (body, rest) => {
      const { issues, omissions } = await method(`${body}\n${CHECK}`, rest)
      expect(omissions).toEqual([])
      expect(issues({ N: 2 ** 53 - 1 })).toEqual(TOO_MANY)
      expect(issues({ N: 0 })).toEqual([])
    },
    60_000,
  )

  test.each([
    ['s := "a"; for v.N > 0 { s += s }; if s == "" { return nil }', ''],
    ['return down(v.N)', 'func down(n int) error { if n == 0 { return nil }; return down(n + 1) }'],
  ])('%s is refused, and throws nothing', async (body, rest) => {
    const { issues } = await method(`${body}\n${CHECK}`, rest)
    expect(issues({ N: 1 })).toEqual(['cannot be checked: the value is too large or too deep'])
  })

  test('an error that is wrapped at every turn is still one issue', async () => {
    const { issues } = await method(
      'err := errors.New("no")\nfor range v.L { err = errors.Join(err) }\nreturn err',
    )
    expect(issues({ L: Array(50_000).fill(0) })).toEqual(['no'])
  })
})

describe('Go text stays text', () => {
  const TEXTS = [
    "'); globalThis.pwned = 1; ('",
    '${globalThis.pwned = 1}`',
    '*/ \\',
    '\u2028\n\u0001x\u0002\u0003\u0004',
    "$& $' T$Validate",
    '__proto__',
  ]

  test.each(TEXTS)('%j as a message, a constant, a key and a pattern', async (text) => {
    const literal = JSON.stringify(text)
    const { issues, omissions } = await method(
      `if v.S == ${literal} && table[v.S] && regexp.MustCompile(regexp.QuoteMeta(v.S)).MatchString(${literal}) { return errors.New(${literal}) }`,
      `var table = map[string]bool{${literal}: true}`,
    )
    expect(omissions).toEqual([])
    expect(issues({ S: text })).toEqual([`S: ${text}`])
    expect(issues({ S: 'other' })).toEqual([])
    expect(globalThis).not.toHaveProperty('pwned')
  })

  test('a constant pattern cannot end its literal', async () => {
    const { issues } = await method(
      'if regexp.MustCompile("^/;x=1;/\\n$").MatchString(v.S) { return errors.New("no") }',
    )
    expect([issues({ S: '/;x=1;/\n' }), issues({ S: '' })]).toEqual([['S: no'], []])
  })

  test.each(['a.b', '__proto__', 'a b]', '../x'])('the JSON key %s', async (key) => {
    const { issues } = await method(
      'if v.S == "a" { return errors.New("no") }',
      '',
      `S string ~json:"${key}"~`,
    )
    expect(issues(JSON.parse(`{"${key}":"a"}`))).toEqual([`${key}: no`])
  })
})

describe('source past a limit is left out, with its line', () => {
  const chain = (count: number, line: (i: number) => string): string =>
    Array.from({ length: count }, (_, i) => line(i)).join('\n')

  test.each([
    [
      `if ${'('.repeat(5000)}true${')'.repeat(5000)} { return nil }`,
      '',
      /^4: .*app\.go:5.* nests more than 200 levels/,
    ],
    [`if v.N${' + 1'.repeat(5000)} > 0 { return nil }`, '', /nests more than 200 levels/],
    ['_ = 1\n'.repeat(40_000), '', /longer than 200000 characters/],
    ['if v.N > { return nil }', '', /^4: .*syntax error/],
    [
      'return f0(v.N)',
      `${chain(40, (i) => `func f${i}(n int) error { if n == ${i} { return nil }; return f${i + 1}(n) }`)}\nfunc f40(int) error { return errors.New("no") }`,
      /more than 32 levels/,
    ],
    [
      'if v.S == c40 { return errors.New("no") }',
      `const c0 = "a"\n${chain(40, (i) => `const c${i + 1} = c${i} + c${i}`)}`,
      /^5: a constant is too large/,
    ],
    [
      'if f0(v.N) { return errors.New("no") }',
      `${chain(30, (i) => `func f${i}(n int) bool { return f${i + 1}(n) != f${i + 1}(n+1) }`)}\nfunc f30(n int) bool { return n > 0 }`,
      /^4: it makes more than 10000000 calls/,
    ],
    [
      chain(4000, (i) => `if v.N == ${i + 1} { return errors.New("no") }`),
      '',
      /^4: .*more than 900 branches/,
    ],
    ['if v.N == a { return errors.New("no") }', 'var a, b = b, a', /^5: .* is defined by itself/],
  ])('%#', async (body, rest, reason) => {
    const { omissions, issues } = await method(body, rest)
    expect(omissions).toEqual([expect.stringMatching(reason)])
    expect(issues({})).toEqual([])
  })
})

describe('Go that does not compile', () => {
  const REST = 'func two() (int, int) { return 1, 2 }\nfunc none() {}\nfunc short() (int, error) { return }'

  test.each([
    'xs := append(); if len(xs) > 0 { return errors.New("no") }',
    'm := map[string]int{}; delete(m); if len(m) > 0 { return errors.New("no") }',
    'a, b, c := two(); if a+b+c > 0 { return errors.New("no") }',
    'a := two(); if max(a) > 0 { return errors.New("no") }',
    'a := none(); b, c := a; if b > c { return errors.New("no") }',
    'if _, err := short(); err != nil { return err }',
    'if v.S &^ v.S == "" { return errors.New("no") }',
    'if float64(v.N) &^ 2.5 == 0 { return errors.New("no") }',
  ])('is left to the server: %s', async (body) => {
    const { omissions, issues } = await method(body, REST)
    expect(omissions).not.toEqual([])
    expect(issues({})).toEqual([])
  })
})

test('a bug of the translation is an error with the position in Go, and no omission', async () => {
  const broken = vi.spyOn(Output.prototype, 'zeroOf').mockImplementation(() => {
    throw new TypeError('broken')
  })
  await expect(method('_ = 1\n  var n int')).rejects.toThrow(
    /a bug in the translation of .*app\.go:6:3: broken/,
  )
  broken.mockRestore()
})

test('a parameter whose argument is not known can be assigned to', async () => {
  const { issues } = await method(
    'return check(os.Getenv("A"), v.N)',
    'func check(s string, n int) error { s = strings.Repeat("a", n); if s == "aa" { return errors.New("no") }; return nil }',
  )
  expect([issues({ N: 1 }), issues({ N: 2 })]).toEqual([[], ['N: no']])
})

describe('a check that cannot be read', () => {
  const LATER = 'if v.N < 0 { return errors.New("negative") }'

  test.each([
    'if _, err := os.Stat(v.S); err != nil { return fmt.Errorf("stat: %w", err) }',
    'if os.Getenv("A") != "" && v.S == "" { return errors.New("no") }',
    'for _, arg := range os.Args { if arg == v.S { return errors.New("no") } }',
    'switch os.Getenv("A") { case "a": return errors.New("no") }',
  ])('is left out alone: %s', async (check) => {
    const { omissions, issues } = await method(`${check}\n${LATER}`)
    expect(omissions).toEqual([expect.stringMatching(/^5: \w+ comes from os$/)])
    expect([issues({}), issues({ N: -1 })]).toEqual([[], ['N: negative']])
  })

  test('ends the translation if it may return success', async () => {
    const { omissions, issues } = await method(
      `if v.S == "" { return errors.New("empty") }\nif os.Getenv("A") != "" { return nil }\n${LATER}`,
    )
    expect(omissions).toEqual([expect.stringMatching(/^6: .*the checks after it are left out too$/)])
    expect([issues({}), issues({ S: 'a', N: -1 })]).toEqual([['S: empty'], []])
  })

  test('takes with it the checks of a field that it changes', async () => {
    const { omissions, issues, changedFields } = await method(
      `v.S = os.ExpandEnv(v.S)\nif v.S == "" { return errors.New("empty") }\n${LATER}`,
    )
    expect([omissions, changedFields]).toEqual([['6: Go may have changed the field S'], ['S']])
    expect([issues({}), issues({ N: -1 })]).toEqual([[], ['N: negative']])
  })

  test('includes a variable that another package sets', async () => {
    const source = `${HEAD}var Limit = 1\ntype T struct{ N int }\nfunc (v T) Validate() error { if v.N > Limit { return errors.New("no") }; return nil }`
    const setter = 'package main\nimport "example.test/app"\nfunc main() { app.Limit = 9 }'
    expect((await translated(source))('T').issues({ N: 2 })).toEqual(['N: no'])
    expect((await translated(source, { 'cmd/main.go': setter }))('T').omissions).toEqual([
      '5: the variable Limit is set when the program runs',
    ])
  })
})

test.each([
  ['"unknown status %q", v.S', 'unknown status'],
  ['"status \'%s\' is unknown", v.S', 'status is unknown'],
  ['"start (%d) is after the end (%s)", v.N, v.S', 'start is after the end'],
  ['"must be below %d, got %d", 10, v.N', 'must be below 10'],
  ['"must be one of %s: %v", strings.Join([]string{"a", "b"}, ", "), v.S', 'must be one of a, b'],
  ['"100%% wrong: %s", "<" + v.S + ">"', '100% wrong'],
  ['"%s", v.S', 'is invalid'],
])('the message of Errorf(%s) shows no input', async (args, message) => {
  const { issues } = await method(`if v.N > 0 { return fmt.Errorf(${args}) }`)
  expect(issues({ N: 4711, S: 'secret' })).toEqual([`N: ${message}`])
})

test.each([
  ['return fmt.Errorf(format, args...)', 'N: sku must have 3 letters'],
  ['text := fmt.Sprintf(format, args...)\nreturn errors.New(text)', 'N: sku must have 3 letters'],
  ['if !strict { return nil }\nreturn fmt.Errorf(format, args...)', 'N: sku must have 3 letters'],
])('a helper that takes a format shows no directive: %s', async (body, message) => {
  const { issues } = await method(
    'if v.N > 0 { return bad(true, "sku %q must have %d letters", v.S, 3) }',
    `func bad(strict bool, format string, args ...any) error {\n${body}\n}`,
  )
  expect(issues({ N: 1, S: 'secret' })).toEqual([message])
})
