import { describe, expect, it } from 'vitest'
import { initializerOf, syntaxOf } from '../../../interop/go-source/syntax/parse.js'
import { nodesIn } from '../../../interop/go-source/syntax/walk.js'
import { Checker, qualifiedName } from '../../../interop/go-source/types/checker.js'
import { qualifierIn, typeKey } from '../../../interop/go-source/types/type-text.js'
import { parsed } from '../syntax/outline.js'

const HEAD = 'package a\nimport ("x.test/web"; . "x.test/dot")\n'

/** What is known of the variable `x`. */
function known(source: string) {
  const [file, checker] = [parsed(HEAD + source), new Checker(() => undefined)]
  const node = initializerOf(file.package.variables.get('x')!)!
  return { type: typeKey(checker.typeOf(node, file)), value: checker.constantOf(node, file) }
}

/** What the last call in the function `f` reaches. */
function callee(source: string) {
  const file = parsed(HEAD + source)
  const { body } = syntaxOf(file.package.functions.get('f')!)!
  const call = nodesIn(body!.at(-1)).find((node) => node.kind === 'call')!
  const found = new Checker(() => undefined).calleeOf(call, file)
  return qualifiedName(found) ?? found.kind
}

describe('the qualifier of a type', () => {
  it.each([
    ['web.Context', 'web'],
    ['renamed.T', 'renamed'],
    ['Dotted', undefined],
    ['Own', undefined],
    ['error', undefined],
  ])('of %s is %s', (type, qualifier) => {
    const other = parsed('package other\ntype T int').package
    const file = parsed(`${HEAD}import renamed "x.test/other"\ntype Own int\nvar x ${type}`)
    const checker = new Checker((_, path) =>
      path === 'x.test/other' ? Object.assign(other, { path }) : undefined,
    )
    expect(qualifierIn(file, checker.typeOfSymbol(file.package.variables.get('x')!))).toBe(qualifier)
  })
})

describe('a call', () => {
  it.each([
    ['func f() { web.Serve() }', 'x.test/web.Serve'],
    ['func f() { Serve() }', 'x.test/dot.Serve'],
    ['func f(c *web.Context) { c.Bind() }', 'x.test/web.Context.Bind'],
    ['type C struct{ *web.Context }\nfunc f(c C) { c.Bind() }', 'x.test/web.Context.Bind'],
    ['type C struct{ web.A; web.B }\nfunc f(c C) { c.Bind() }', 'unknown'],
    [
      'type B struct{ D }; type D struct{}; func (D) M() {}\ntype C struct{ web.A; B }\nfunc f(c C) { c.M() }',
      'unknown',
    ],
    ['type T int\nfunc (T) Serve() {}\nfunc f(web T) { web.Serve() }', 'a.T.Serve'],
    ['type T int\nfunc (T) M() {}\nfunc f(t T) { m := t.M; n := m; n() }', 'a.T.M'],
    ['type T int\nfunc (T) M() {}\nfunc f(t T) { m := t.M; func() { m = nil }(); m() }', 'value'],
    ['func f() { g := func() {}; g() }', 'literal'],
    ['func len() {}\nfunc f() { len() }', 'a.len'],
    ['func f() { web.New().Run() }', 'unknown'],
  ])('in %s reaches %s', (source, expected) => expect(callee(source)).toBe(expected))
})

describe('source that does not compile', () => {
  it.each([
    'var x = y; var y = x',
    'const a = b; const b = a; var x = a',
    'type A B; type B A; var a A; var x = a.F',
    'type A = A; var x = A{}',
    'type G[T any] struct{ G[[]T] }; var x = G[int]{}.F',
    'var x = missing.F(1)[2]',
    'func g[T any]() T; var x = g()',
  ])('%s has the type unknown', (source) => expect(known(source).type).toBe('?'))

  it.each(['1 / 0', '1 << 100000', '"\\xff"', '1 + "a"', 'int(1.5)'])('%s has no value', (source) =>
    expect(known(`var x = ${source}`).value).toBeUndefined(),
  )
})

describe('long chains', () => {
  const lines = (count: number, line: (i: number) => string) =>
    Array.from({ length: count }, (_, i) => line(i)).join('\n')

  it('of operators have a value', () =>
    expect(known(`var x = 0${' + 1'.repeat(50_000)}`).value).toBe(50_000n))

  it.each([
    [400, 400n],
    [20_000, undefined],
  ])('of %i constants give %s', (count, value) =>
    expect(
      known(`const c0 = 0\n${lines(count, (i) => `const c${i + 1} = c${i} + 1`)}\nvar x = c${count}`).value,
    ).toBe(value),
  )
})
