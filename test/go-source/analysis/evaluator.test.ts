import { describe, expect, it } from 'vitest'
import type { Call } from '../../../interop/go-source/analysis/calls.js'
import { Evaluator } from '../../../interop/go-source/analysis/evaluator.js'
import { is, isPrimitive, plain, type Value } from '../../../interop/go-source/analysis/values.js'
import { describedPackage } from '../../../interop/go-source/libraries/index.js'
import { Validators } from '../../../interop/go-source/readers/validators.js'
import { Checker } from '../../../interop/go-source/types/checker.js'
import { parsed } from '../syntax/outline.js'

const HEAD = 'package a\nimport ("fmt"; "x.test/web"; valid "github.com/go-playground/validator/v10")\n'

function open(source: string, isStrict = false) {
  const file = parsed(HEAD + source)
  const checker = new Checker((_, path) => describedPackage(path))
  return { file, evaluator: new Evaluator(checker, () => [file], { isStrict }) }
}

/** What is not known is `?`, and what may be absent has one behind it. */
function shown(given: Value | undefined): string {
  const value = plain(given)
  if (isPrimitive(value)) return String(value)
  if (is(value, 'unknown')) return value.perhaps === undefined ? '?' : `${shown(value.perhaps)}?`
  if (is(value, 'list')) return `[${value.items.map(shown).join(' ')}]`
  if (is(value, 'map')) return `{${[...value.entries].map((pair) => pair.map(shown).join(':')).join(' ')}}`
  if (!is(value, 'outside')) return value!.kind
  return value.links.map(({ name, args = [] }) => `${name}(${args.map((arg) => shown(arg.value))})`).join('.')
}

function result(body: string, more = '', isStrict = false): string {
  const { file, evaluator } = open(`var x = func() any { ${body} }()\n${more}`, isStrict)
  return shown(evaluator.heldBy(file.package.variables.get('x')!))
}

const firstOf = ({ args, condition }: Call): string => shown(args[0]?.value) + (condition ? ' if' : '')

const noted = (source: string): string[] => [
  ...new Set(open(source).evaluator.calls({ names: ['Note'] }, firstOf)),
]

describe('a value', () => {
  it.each([
    ['n := 0; for i := 1; i <= 4; i++ { if i == 2 { continue }; n += i }; return n', '8'],
    ['n := 1; { n := 2; n++ }; return n', '1'],
    ['n := 0; add := func() { n++ }; add(); add(); return n', '2'],
    ['type P struct{ n int }; a := P{1}; b, c := a, &a; b.n, c.n = 2, 3; return []int{a.n, b.n}', '[3 2]'],
    ['m := map[string]int{"a": 1}; n, ok := m["b"]; return []any{n, ok}', '[0 false]'],
    ['return func() (n int) { n = 7 / 2; return }()', '3'],
    ['return func(r float64) any { return r / 2 }(1)', '0.5'],
    ['switch 2 { case 1, 2: return "a"; default: return "b" }', 'a'],
    ['return web.New("a").Group(fmt.Sprintf("/%d", 1))', 'New(a).Group(/1)'],
  ])('is worked out: %s', (body, expected) => expect(result(body)).toBe(expected))

  it.each([
    ['n := 1; if web.On() { n = 2 }; return n', '?'],
    ['n := 1; if web.On() { n = 2 } else { n = 2 }; return n', '2'],
    ['n := 1; for web.On() { n++ }; return n', '?'],
    ['n := 1; func() { if web.On() { return }; n = 2 }(); return n', '?'],
    ['n := 1; web.Parse(&n); return n', '?'],
    ['n := 1; web.Do(func() { n = 2 }); return n', '?'],
    ['if web.On() { panic(1) }; return 1', '1'],
    ['l := []int{1}; if web.On() { l = append(l, 2) }; return append(l, 3)', '[1 2? 3]'],
    ['m := map[int]int{1: 1}; if web.On() { m[2] = 2 }; return m', '{1:1 2:2?}'],
    ['m := map[int]int{1: 1}; web.Fill(m); return m[1]', '?'],
    ['m := map[int]int{1: 1}; delete(m, 1); return len(m)', '?'],
  ])('is what all branches agree on: %s', (body, expected) => expect(result(body)).toBe(expected))

  it('is not joined for a strict reader', () => {
    expect(result('l := []int{1}; if web.On() { l = append(l, 2) }; return l', '', true)).toBe('?')
  })

  it.each([
    ['var v = "a"', 'a'],
    ['var v = "a"\nfunc f() { v := ""; v = "b" }', 'a'],
    ['var v string\nfunc init() { v = "a" }', 'a'],
    ['var v = "a"\nfunc f() { v = "b" }', '?'],
    ['var v bool\nfunc f() { v = true }', '?'],
    ['var v = 1\nfunc f() { web.Flag(&v) }', '?'],
    ['var v []int\nfunc add(n int) { v = append(v, n) }\nfunc init() { add(1); add(2) }', '[1? 2?]'],
    ['var c = struct{ s string }{"a"}\nvar v = c.s\nfunc f() { c.s = "b" }', '?'],
    ['var v = w\nvar w = v', '?'],
  ])('of a package variable counts every write: %s', (source, expected) =>
    expect(result('return v', source)).toBe(expected),
  )

  it.each([
    'for {}',
    'var f func(); f = func() { f(); f() }; for { f() }',
    's := "a"; for i := 0; i < 99; i++ { s += s }; return s',
    'l := []int{1}; for i := 0; i < 99; i++ { l = append(l, l...) }; return len(l)',
    `n := 1; return n${' + n'.repeat(5000)}`,
    'a, b := 1; return missing.f[a](b...)',
  ])('is unknown past the limits, and in code that does not compile: %#', (body) =>
    expect(result(body)).toBe('?'),
  )
})

describe('a subscription', () => {
  it.each([
    ['func f(r *web.R) { r.Note("a"); if web.On() { r.Note("b") } }', ['a', 'b if']],
    ['func f(r *web.R) { if web.On() { return }; r.Note("a") }', ['a if']],
    [
      'var l []string\nfunc init() { l = append(l, "a", "b") }\nfunc f() { for i := range l { web.Note(l[i]) } }',
      ['a if', 'b if'],
    ],
    ['func f(s string) { unseen.Note(s) }', ['?']],
    [
      'func f(s string) { web.Note(s + "!") }\nfunc g(s string) { f(s) }\nfunc h() { g("a"); f("b") }',
      ['a!', 'b!'],
    ],
    ['func f(r *web.R) { add := r.Note; for _, s := range []string{"a", "b"} { add(s) } }', ['a', 'b']],
    ['func f() { s := "a"; web.Once(func() { web.Note(s) }) }', ['a if']],
    ['func f() { goto end; end: web.Note("a") }', ['a if']],
    [
      'type T struct{}\nfunc (T) Note(s string) { web.Note("in " + s) }\nfunc f(t T) { t.Note("a") }',
      ['in a'],
    ],
    [
      'type T struct{}\nfunc (T) Add(s string) { web.Note(s) }\nfunc f(t interface{ Add(string) }) { t.Add("a") }',
      ['a'],
    ],
    [
      `type T struct{ all []string }
       var one = &T{}
       func (t *T) add(s string) { t.all = append(t.all, s) }
       func init() { one.add("a") }
       func f() { for _, s := range one.all { web.Note(s) } }`,
      ['a if'],
    ],
  ])('is told of each call: %s', (source, expected) => expect(noted(source).sort()).toEqual(expected))

  it('tells receivers apart, in variables, in parameters and in fields', () => {
    const { evaluator } = open(`
      var a, b = web.New(1), web.New(2)
      type Server struct{ api *web.Group }
      func NewServer() *Server { return &Server{api: b.Group("/api")} }
      func (s *Server) Routes() { s.api.Note() }
      func mount(g *web.Group) { g.Group("/v1").Note() }
      func init() { a.Note(); mount(a) }`)
    const receivers = evaluator.calls(
      { names: ['Note'], needs: ({ receiver }) => [receiver!] },
      ({ receiver }) =>
        shown(is(receiver, 'unknown') && receiver.holder ? evaluator.heldBy(receiver.holder) : receiver),
    )
    expect(receivers.sort()).toEqual(['New(1)', 'New(1).Group(/v1)', 'New(2).Group(/api)'])
  })
})

describe('validator.New', () => {
  it.each([
    ['valid.New(valid.WithPrivateFieldValidation(),\n\n valid.WithRequiredStructEnabled())', [true]],
    ['option := valid.WithRequiredStructEnabled(); valid.New(option)', [true]],
    ['all := []valid.Option{valid.WithRequiredStructEnabled()}; valid.New(all...)', [true]],
    [
      'var all []valid.Option; if web.On() { all = append(all, valid.WithRequiredStructEnabled()) }; valid.New(all...)',
      [false],
    ],
    ['valid.New() // WithRequiredStructEnabled()', [false]],
    ['valid := web.Other(); valid.New(); web.New()', []],
  ])('has its options by value: %s', (body, expected) => {
    const { file, evaluator } = open(`func f() { ${body}\n}`)
    const validators = new Validators(evaluator)
    validators.trace([file], false)
    expect(validators.areBuilt ? [validators.of(undefined).requiresStructs] : []).toEqual(expected)
  })
})
