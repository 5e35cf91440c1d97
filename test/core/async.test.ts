import { setImmediate as tick } from 'node:timers/promises'
import { inspect } from 'node:util'
import * as E from 'fp-ts/lib/Either.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import * as v from 'tagpipe'
import { type Callbacks, schemasWithInputs } from './arbitraries.js'
import { asyncFailures, inEveryOrder, nested, seeded } from './helpers.js'

const isFree = async (name: string): Promise<boolean> => name !== 'taken'
const Name = v.string().pipe(v.min(2), v.checkAsync(isFree, 'is taken'))

test('decodeAsync gives a TaskEither, which starts nothing until it runs', async () => {
  const predicate = vi.fn(isFree)
  const task = v.decodeAsync(v.string().pipe(v.checkAsync(predicate)))('ab')
  expect(predicate).not.toHaveBeenCalled()
  expect(await TE.map((name: string) => name.length)(task)()).toEqual(E.right(2))
  expect(await v.decodeAsync(v.int())(1)()).toEqual(E.right(1))
  expect(await Name['~standard'].validate('taken')).toMatchObject({ issues: [{ message: 'is taken' }] })
})

test('a value that has failed is not worth a request, even when all errors are wanted', async () => {
  const predicate = vi.fn(isFree)
  const schema = v.array(v.nullable(v.string()).pipe(v.min(2), v.checkAsync(predicate)))
  expect(await asyncFailures(schema, ['a', 1, null], { errors: 'all' })).toEqual(['0:min', '1:type'])
  expect(predicate).not.toHaveBeenCalled()
})

test('chainAsync takes a TaskEither or a promise, and other fields see its result', async () => {
  const a = v.string().pipe(
    v.chainAsync((text) => TE.right(text.length)),
    v.chainAsync(async (n) => E.right(n * 2)),
  )
  for (const schema of inEveryOrder({ a, b: v.int().pipe(v.eqField('a')) })) {
    expect(await v.decodeAsync(schema)({ a: 'ab', b: 4 })()).toEqual(E.right({ a: 4, b: 4 }))
    expect(await asyncFailures(schema, { a: 'ab', b: 2 })).toEqual(['b:eqField'])
  }
})

test('a rule that reads into an object waits for the steps that replace it', async () => {
  const a = v.object({ name: Name, n: v.int() }).pipe(v.map(({ n }) => ({ n: n + 1 })))
  for (const schema of inEveryOrder({ a, b: v.int().pipe(v.eqField('a.n')) })) {
    expect(await asyncFailures(schema, { a: { name: 'ab', n: 1 }, b: 2 })).toEqual([])
  }
})

/** A step that always fails, the later the sooner, and that notes how many of its calls were open at once. */
function overlapping(): { step: v.Step; most: () => number } {
  let [open, most] = [0, 0]
  const step = v.checkAsync(async () => {
    most = Math.max(most, ++open)
    for (let wait = 10 - open; wait > 0; wait--) await tick()
    open--
    return false
  })
  return { step, most: () => most }
}

test('independent steps run at once, and their issues keep field order', async () => {
  const { step, most } = overlapping()
  const schema = v.object({ a: v.int().pipe(step), b: v.int(), c: v.array(v.int().pipe(step)) })
  expect(await asyncFailures(schema, { a: 1, c: [1, 2] })).toEqual([
    'a:checkAsync',
    'b:type',
    'c.0:checkAsync',
    'c.1:checkAsync',
  ])
  expect(most()).toBe(3)
})

test('they run at once after a rule that stayed silent, too', async () => {
  const { step, most } = overlapping()
  const schema = v.array(v.object({ a: v.int(), b: v.int().pipe(v.eqField('a'), step) }))
  expect(await asyncFailures(schema, Array(5).fill({ b: 1 }))).toHaveLength(10)
  expect(most()).toBe(5)
})

test('a rejection propagates, and leaves no other unhandled', async () => {
  const unhandled = vi.fn()
  process.on('unhandledRejection', unhandled)
  const rejecting = v.int().pipe(v.checkAsync(() => Promise.reject(new Error('offline'))))
  const throwing = v.int().pipe(v.check(() => JSON.parse('{')))
  await expect(v.decodeAsync(v.array(rejecting))([1, 2])()).rejects.toThrow('offline')
  await expect(v.decodeAsync(v.tuple(rejecting, throwing))([1, 2])()).rejects.toThrow(SyntaxError)
  await tick()
  process.off('unhandledRejection', unhandled)
  expect(unhandled).not.toHaveBeenCalled()
})

test('every callback runs once for each value', async () => {
  const calls: string[] = []
  const noting =
    <T>(name: string, result: T) =>
    () => (calls.push(name), result)
  const slow = (name: string) => v.checkAsync(noting(name, Promise.resolve(true)))
  const schema = v
    .object({
      a: v
        .int()
        .pipe(
          v.withDefault(noting('default', 1)),
          v.check(noting('check', true)),
          slow('first'),
          v.map(noting('map', 1)),
          slow('second'),
        ),
      b: v
        .int()
        .pipe(
          v.when({ a: noting('when', true) }, slow('inside')),
          v.checkWith(['a'], noting('checkWith', true)),
          slow('after'),
        ),
      c: v.int().pipe(v.anyOf(v.check(noting('refused', false)), slow('accepted'))),
    })
    .pipe(v.checkFields(['a'], noting('checkFields', true)), slow('last'))
  expect(await asyncFailures(schema, { b: 1, c: 1 })).toEqual([])
  expect(calls.toSorted()).toEqual([...new Set(calls)].sort())
  expect(calls).toHaveLength(13)
})

test('the levels of a recursion go pass by pass, and in the order of the input within a pass', async () => {
  const calls: string[] = []
  const noting = (pass: string) => v.checkAsync(async (id: string) => calls.push(`${pass} ${id}`) > 0)
  const Tree: v.Schema = v
    .object({ id: v.string().pipe(noting('id')), kids: v.array(v.lazy(() => Tree)) })
    .pipe(
      v.map(({ id }) => id),
      noting('whole'),
      noting('again'),
    )
  const node = (id: string, ...kids: unknown[]) => ({ id, kids })
  expect(await asyncFailures(Tree, node('a', node('b'), node('c', node('d', node('e'))), node('f')))).toEqual(
    [],
  )
  expect(calls).toEqual([
    ...['a', 'b', 'c', 'd', 'e', 'f'].map((id) => `id ${id}`),
    ...['b', 'e', 'f'].map((id) => `whole ${id}`),
    ...['b', 'e', 'f'].map((id) => `again ${id}`),
    ...['d', 'c', 'a'].flatMap((id) => [`whole ${id}`, `again ${id}`]),
  ])
})

test('a callback reads a union only once that has chosen its option', async () => {
  const later = v.int().pipe(v.checkAsync(async () => true))
  const kind = (name: string) => v.object({ kind: v.string().pipe(v.oneOf([name])), n: later })
  const schema = v.object({
    pet: v.union(kind('cat'), kind('dog')),
    size: v.int().pipe(v.checkWith(['pet'], () => false)),
  })
  expect(await asyncFailures(schema, { pet: { kind: 'dog', n: 1 }, size: 1 })).toEqual(['size:checkWith'])
})

test('a deep intersection waits for all of its promises', async () => {
  const side = () => v.object({ name: Name, next: v.optional(v.lazy((): v.Schema => Both)) })
  const Both: v.Schema = v.intersection(side(), side()).pipe(v.checkAsync(async () => true))
  const input = nested(100, (next) => ({ name: 'ab', next }), { name: 'ab' })
  expect(await v.decodeAsync(Both)(input)()).toEqual(E.right(input))
})

test('async steps in the place of sync ones change nothing', async () => {
  const asyncCallbacks: Callbacks = {
    check: (predicate) => v.checkAsync(async (value) => predicate(value)),
    chain: (change) => v.chainAsync(async (value) => change(value)),
  }
  await fc.assert(
    fc.asyncProperty(
      schemasWithInputs,

      async ([build, inputs]) => {
        const [sync, async] = [build({ check: v.check, chain: v.chain }), build(asyncCallbacks)]
        for (const input of inputs) {
          const [expected, actual] = [sync.decode(input), await v.decodeAsync(async)(input)()]
          expect(comparable(actual)).toEqual(comparable(expected))
        }
      },
    ),
    seeded(600),
  )
})

/** Without the step's name, and with outputs as text, since some inputs would break a deep comparison. */
const comparable = (result: E.Either<v.Issues, unknown>): unknown =>
  E.isRight(result)
    ? inspect(result.right, { depth: 9 })
    : JSON.stringify(result.left).replaceAll('Async', '')
