import { expect, test } from 'vitest'
import * as ts from '../../interop/typescript/build.js'
import { withoutDeadVariables } from '../../interop/typescript/liveness.js'
import { print } from '../../interop/typescript/print.js'
import { neverCompletes, referencesIn } from '../../interop/typescript/walk.js'

const [a, b, one] = [ts.name('a'), ts.name('b'), ts.literal(1)]
const called = (name: string): ts.Expression => ts.call(ts.name(name), [])
const assign = (target: string, isCaptured = false): ts.Statement => ({
  kind: 'assign',
  target,
  operator: '+=',
  value: one,
  isCaptured,
})
const loop = (body: ts.Block): ts.Statement => ({
  kind: 'forOf',
  target: ['a', 'b'],
  iterable: called('pairs'),
  values: called('items'),
  body,
})

test.each<[string, ts.Block, string]>([
  ['what only a dead variable reads is dead', [ts.constant('a', one), ts.constant('b', a)], ''],
  ['a call stays for what it does', [ts.constant('a', called('f'))], 'f()'],
  ['to assign is not to read', [ts.constant('a', one), assign('a')], ''],
  [
    'what is assigned to is no constant',
    [ts.constant('a', one), assign('a'), ts.returns(a)],
    'let a = 1 a++ return a',
  ],
  [
    'a key or a text is not a name',
    [ts.constant('a', one), ts.returns(ts.member(ts.literal('a'), 'a'))],
    "return 'a'.a",
  ],
  [
    'an inner function keeps what it assigns to',
    [ts.constant('a', one), ts.returns(ts.arrow([], [assign('a', true)]))],
    'let a = 1 return () => { a++ }',
  ],
  [
    'a pattern gets holes',
    [ts.constant(['a', 'b', 'c'], called('f')), ts.returns(b)],
    'const [, b] = f() return b',
  ],
  ['a loop that reads its keys walks pairs', [loop([ts.returns(a)])], 'for (const [a] of pairs()) return a'],
  ['any other walks the items', [loop([ts.returns(b)])], 'for (const b of items()) return b'],
  ['an empty loop goes', [loop([ts.constant('c', b)])], 'pairs()'],
])('%s', (_, block, expected) => {
  const { body } = withoutDeadVariables(block, (value) => (value.kind === 'call' ? [ts.run(value)] : []))
  expect(print([body]).replace(/\s+/g, ' ')).toBe(expected)
})

test('an `if` completes unless both of its branches leave', () => {
  const branches = (no: ts.Block): ts.Block => [{ kind: 'if', test: a, yes: [ts.returns()], no }]
  expect([[], [ts.run(a)], [{ kind: 'break' } as const]].map(branches).map(neverCompletes)).toEqual([
    false,
    false,
    true,
  ])
})

test('a declaration refers to values, to types and to what hand-written source says that it uses', () => {
  const declaration = ts.constant(
    'own',
    ts.array([a, ts.raw('std.now()', 'primary', ['std'])]),
    ts.named('T'),
  )
  expect([...referencesIn(declaration)]).toEqual(['T', 'a', 'std'])
})
