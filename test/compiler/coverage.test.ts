import { describe, expect, test } from 'vitest'
import type { Context } from '../../src/core/context.js'
import type { Def, ObjectDef } from '../../src/core/description.js'
import { append, base, defOf, make } from '../../src/define/schema.js'
import type { Node } from '../../src/core/nodes.js'
import * as go from 'tagpipe/go'
import * as v from 'tagpipe'
import { currentStack, enginesOf } from './engines.js'

let stacks: string[] = []

/** A rule that passes, and notes who called it. */
const noting = <S extends v.Schema>(schema: S): S =>
  v.check(() => stacks.push(currentStack()) > 0)(schema) as S

const leaf = noting(v.string())
const Tree: v.Schema = v.object({ name: leaf, children: v.array(v.lazy(() => Tree)) })
const Item = go.goObject({ a: go.orZero(leaf) })

const COVERED: Record<string, [v.Schema, unknown]> = {
  array: [v.array(leaf), ['']],
  tuple: [v.tuple(leaf), ['']],
  record: [v.record(leaf), { a: '' }],
  set: [v.setOf(leaf), new Set([''])],
  json: [v.json(leaf), '""'],
  union: [v.union(v.int(), v.object({ a: leaf })), { a: '' }],
  variant: [v.variant('k', v.object({ k: v.literal(1), a: leaf })), { k: 1, a: '' }],
  intersection: [v.intersection(v.object({ a: leaf }), v.object({})), { a: '' }],
  recursion: [Tree, { name: '', children: [{ name: '', children: [] }] }],
  'bound options': [v.object({ a: leaf }).pipe(v.withOptions({ errors: 'all' })), { a: '' }],
  checkFields: [v.object({ a: leaf }).pipe(v.checkFields(['a'], () => true)), { a: '' }],
  'an earlier field': [v.object({ a: leaf, b: leaf.pipe(v.eqField('a')) }), { a: '', b: '' }],
  'fields that read each other': [
    v.object({ a: leaf.pipe(v.eqField('b')), b: leaf.pipe(v.eqField('a')) }),
    { a: '', b: '' },
  ],
  'the whole object': [
    v.object({ a: leaf.pipe(v.checkWith(['.'], () => true)), b: v.array(leaf) }),
    { a: '', b: [''] },
  ],
  'an outer field': [
    v.object({ a: v.array(v.object({ b: leaf.pipe(v.eqField('../c')) })), c: v.string() }),
    { a: [{ b: '' }], c: '' },
  ],
  'when and anyOf': [
    v.object({ a: v.int(), b: v.string().pipe(v.when({ a: 1 }, v.anyOf(v.min(1), noting))) }),
    { a: 1, b: '' },
  ],
  'rules after decoding': [
    go.withoutRules(v.array(Item)).pipe(v.min(1), v.each(go.rulesOf(Item))),
    [{ A: '' }],
  ],
}

test.each(Object.entries(COVERED))('compiled code itself calls a rule under %s', (_, [schema, input]) => {
  const { compiled } = enginesOf(schema)
  stacks = []
  expect([compiled.decode(input)._tag, compiled.is(input)]).toEqual(['Right', true])
  expect(stacks.length).toBeGreaterThanOrEqual(2)
  // Frames: currentStack, the predicate, the rule's test, and its caller.
  for (const stack of stacks) expect(stack.split('\n')[3]).toMatch(/compiled(?:Decode|Is|Run)/)
})

test('a default generator and a conversion run once per value, also when the input fails', () => {
  const calls: string[] = []
  const id = v.string().pipe(
    v.withDefault(() => `id${calls.push('default')}`),
    v.map((text) => calls.push(text)),
  )
  const { compiled } = enginesOf(v.array(v.object({ id, n: v.int() })))
  expect(compiled.decode([{ n: 1 }, { n: '' }])._tag).toBe('Left')
  expect(calls).toEqual(['default', 'id1', 'default', 'id3'])
})

test('is stops at the first failure, also under a bound errors: all', () => {
  let calls = 0
  const failing = v.check(() => ++calls < 0)
  const { compiled } = enginesOf(v.array(v.int().pipe(failing, failing, v.withOptions({ errors: 'all' }))))
  const either = enginesOf(
    v.union(v.tuple(v.int().pipe(failing, failing, v.withOptions({ errors: 'all' }))), v.int()),
  )
  expect([compiled.is([1]), either.compiled.is([1]), calls]).toEqual([false, false, 2])
})

test('each failure gives new issues, which a caller may change', () => {
  for (const { decode } of Object.values(enginesOf(v.object({ a: v.int() })))) {
    const [first] = (decode({}) as unknown as { left: [{ path: string[]; message: string }] }).left
    first.path.unshift('body')
    first.message = 'changed'
    expect(decode({})).toMatchObject({ left: [{ path: ['a'], message: 'is required' }] })
  }
})

describe('what the compiler does not know is interpreted', () => {
  const doubling = () => (input: unknown) => Number(input) * 2
  const { fault } = defOf(v.int())

  test('a kind', () => {
    const doubled = base<Def>({
      kind: 'doubled',
      output: 'number',
      fault,
      parser: doubling,
    }) as v.Schema<number>
    const { compiled } = enginesOf(v.array(doubled.pipe(v.max(4))))
    expect(compiled.decode([1, 2])).toEqual({ _tag: 'Right', right: [2, 4] })
    expect(compiled.decode([3])).toMatchObject({ left: [{ path: [0], code: 'max' }] })
  })

  test('a step, among steps that read other fields', () => {
    const step = { op: 'double', code: 'double', params: {}, build: doubling } as unknown as Node
    const doubled = append(v.int(), step) as v.Schema<number>
    const { compiled } = enginesOf(v.object({ a: doubled.pipe(v.eqField('b')), b: v.int() }))
    expect([compiled.is({ a: 1, b: 2 }), compiled.is({ a: 2, b: 2 })]).toEqual([true, false])
  })

  test('a preparer and a finisher, also when the input has only known keys', () => {
    const def: ObjectDef = {
      ...(defOf(v.strictObject({ a: v.int() })) as ObjectDef),
      preparer: () => (input) => ({ a: Number(input.a) }),
      finisher: () => (_, output) => Object.assign(output, { finished: true }),
    }
    expect(enginesOf(make(def)).compiled.decode({ a: '1' })).toEqual({
      _tag: 'Right',
      right: { a: 1, finished: true },
    })
  })

  test('a step with a familiar op and its own interpreter', () => {
    const [rule] = defOf(v.int().pipe(v.min(5))).steps
    const doubled = append(v.int(), { ...rule, build: doubling } as Node) as v.Schema
    expect(enginesOf(doubled).compiled.decode(1)).toEqual({ _tag: 'Right', right: 2 })
  })

  test('the path "." outside any object', () => {
    const schema = v.int().pipe(v.checkWith(['.'], (_, [parent]) => parent === undefined))
    expect(enginesOf(schema).compiled.decode(1)).toEqual({ _tag: 'Right', right: 1 })
  })

  test('an around', () => {
    const around: Def['around'] = (run) => (input, ctx: Context) => run(Number(input) * 2, ctx)
    const doubled = { def: { ...defOf(v.int().pipe(v.max(4))), around } } as unknown as v.Schema
    const { compiled } = enginesOf(v.array(doubled))
    expect([compiled.decode([2]), compiled.is([3])]).toEqual([{ _tag: 'Right', right: [4] }, false])
  })
})

describe('large schemas', () => {
  test('one that is shared at every level is not written out 2^30 times', () => {
    let schema: v.Schema = v.int()
    for (let level = 0; level < 30; level++) schema = v.optional(v.object({ a: schema, b: schema }))
    expect(enginesOf(schema).compiled.decode({ a: { b: 1 } })).toMatchObject({ left: [{ path: ['a', 'b'] }] })
  })

  test('one that nests deeper than maxDepth', () => {
    let [schema, input]: [v.Schema, unknown] = [v.int(), 1]
    for (let level = 0; level < 600; level++) [schema, input] = [v.array(schema), [input]]
    const { compiled } = enginesOf(schema)
    expect(compiled.decode(input)).toMatchObject({ left: [{ code: 'maxDepth' }] })
    expect(compiled.decode(input, { maxDepth: 600 })._tag).toBe('Right')
  })

  test.each([300, 3000])('one of %i fields', (count) => {
    const keys = Array.from({ length: count }, (_, i) => `field${i}`)
    const schema = v.object(Object.fromEntries(keys.map((key) => [key, v.int().pipe(v.min(1))])))
    const { interpreted, compiled } = enginesOf(schema)
    const input = Object.fromEntries(keys.map((key, i) => [key, i]))
    expect(compiled.decode(input)).toMatchObject({ left: [{ path: ['field0'], code: 'min' }] })
    expect(compiled.decode({})).toEqual(interpreted.decode({}))
  })
})
