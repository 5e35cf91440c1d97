import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { asyncFailures, budget, failures, issuesOf, nested } from './helpers.js'

// Linearity is shown by counting calls and reads against a budget, never by time.

/** Ties the knot of a recursive schema. */
function recursive(define: (self: v.Schema) => v.Schema): v.Schema {
  const schema = define(v.lazy(() => schema))
  return schema
}

const chainOf = (depth: number, innermost?: unknown) =>
  nested(depth, (next) => ({ next, a: 1, b: 1 }), innermost)
const List = recursive((self) => v.array(self))
const codes = (found: string[]): string[] => found.map((failure) => failure.split(':').at(-1)!)
const pass = v.checkAsync(async () => true)

describe('maxDepth', () => {
  test('allows 512 containers by default, and not 513', () => {
    expect(
      failures(
        List,
        nested(511, (inner) => [inner], []),
      ),
    ).toEqual([])
    expect(
      issuesOf(
        List,
        nested(512, (inner) => [inner], []),
      ),
    ).toMatchObject([{ code: 'maxDepth', params: { maxDepth: 512 } }])
  })

  test('holds at the same depth through a union and a cross-field rule, and with async steps', async () => {
    const Linked = recursive((self) =>
      v.union(v.string(), v.object({ a: v.int().pipe(v.eqField('b')), b: v.int(), next: v.optional(self) })),
    )
    const Waiting = recursive((self) => v.object({ a: v.int().pipe(pass), next: v.optional(self) }))
    for (const schema of [Linked, Waiting]) {
      expect(await asyncFailures(schema, chainOf(512))).toEqual([])
      expect(await asyncFailures(schema, chainOf(513))).toEqual([
        `${Array(512).fill('next').join('.')}:maxDepth`,
      ])
    }
  })

  test('is the only issue, and names the place', () => {
    const schema = v.object({ a: v.int().pipe(v.requiredWith('deep')), bad: v.int(), deep: List })
    for (const a of [1, 'one'])
      expect(failures(schema, { a, deep: [[], [[]]] }, { maxDepth: 3 })).toEqual(['deep.1.0:maxDepth'])
  })

  test('is not hidden by an option of a union that would accept', () => {
    expect(codes(failures(v.union(List, v.unknown()), [[[]]], { maxDepth: 2 }))).toEqual(['maxDepth'])
  })

  const loop: unknown[] = []
  loop.push(loop, loop)

  test.each<[string, v.Schema]>([
    ['lazy', List],
    ['a union', recursive((self) => v.union(v.tuple(self, v.int()), v.array(self)))],
    ['an intersection', recursive((self) => v.intersection(v.array(self), v.array(self)))],
    ['unique', v.array(v.unknown()).pipe(v.unique())],
    ['async steps', recursive((self) => v.array(self).pipe(pass))],
  ])('ends a cycle or a very deep input in %s, even above what the stack holds', async (_name, schema) => {
    for (const input of [loop, nested(100_000, (inner) => [inner], [])]) {
      for (const maxDepth of [undefined, 50_000]) {
        expect(codes(await asyncFailures(schema, input, { maxDepth }))).toEqual(['maxDepth'])
      }
    }
  })

  test('ends a comparison of cycles', () => {
    const schema = v.object({ a: v.unknown(), b: v.unknown().pipe(v.eqField('a')) })
    expect(codes(failures(schema, { a: loop, b: [loop] }))).toEqual(['maxDepth'])
  })
})

describe('maxIssues', () => {
  test('stops decoding, and the last issue says so', () => {
    const spend = budget(1001)
    const issues = issuesOf(v.array(v.int().pipe(v.check(() => !spend()))), Array(50_000).fill(1))
    expect(issues).toHaveLength(1001)
    expect(issues.at(-1)).toMatchObject({ path: [], code: 'maxIssues', params: { maxIssues: 1000 } })
  })

  test('is silent at exactly the limit', () => {
    expect(failures(v.array(v.int()), ['', ''], { maxIssues: 2 })).toEqual(['0:type', '1:type'])
  })

  test.each<[string, v.Schema]>([
    ['unknown keys', v.strictObject({})],
    ['a record', v.record(v.int())],
    ['a union', v.union(v.int(), v.record(v.int()))],
    ['chain', v.unknown().pipe(v.chain(v.record(v.int()).decode))],
    ['async steps', v.record(v.string().pipe(v.checkAsync(async () => false)))],
  ])('holds for %s', async (_name, schema) => {
    const found = await asyncFailures(schema, { a: '', b: '', c: '', d: '' }, { maxIssues: 2 })
    expect(found.map((failure) => failure.split(':')[0])).toEqual(['a', 'b', 'maxIssues'])
  })
})

describe('work is linear', () => {
  /** Both options decode `next` before the field that tells them apart. */
  const ambiguous = (spend: () => boolean, refuse: v.Step): v.Schema =>
    recursive((self) => {
      const [next, a] = [v.optional(self), v.int().pipe(v.check(spend))]
      return v.union(v.object({ next, a, b: v.int().pipe(refuse) }), v.object({ next, a, b: v.int() }))
    })

  test('in a recursive union, for valid and invalid input', () => {
    const refuse = v.check(() => false)
    expect(failures(ambiguous(budget(2 * 200), refuse), chainOf(200))).toEqual([])
    expect(codes(failures(ambiguous(budget(2 * 200), refuse), chainOf(200, 'end')))).toEqual(['type'])
  })

  test('in a recursive union whose options are told apart by an async step', async () => {
    const refuse = v.checkAsync(async () => false)
    expect(await asyncFailures(ambiguous(budget(2 * 200), refuse), chainOf(200))).toEqual([])
  })

  test('in a recursive intersection', () => {
    const a = v.int().pipe(v.check(budget(2 * 200)))
    const side = (self: v.Schema) => v.object({ next: v.optional(self), a })
    expect(
      failures(
        recursive((self) => v.intersection(side(self), side(self))),
        chainOf(200),
      ),
    ).toEqual([])
  })

  test('in the objects of an input that shares them, though it has 2^60 paths', async () => {
    const shared = nested(60, (inner) => [inner, inner], [])
    const counted = () => recursive((self) => v.array(self).pipe(v.check(budget(20_000))))
    expect(failures(counted(), shared)).toEqual([])
    expect(
      failures(
        counted(),
        nested(60, (inner) => [inner, inner], 1),
      ).at(-1),
    ).toBe('maxIssues')
    expect(
      await asyncFailures(
        recursive((self) => v.array(self).pipe(v.check(budget(40_000)), pass)),
        shared,
      ),
    ).toEqual([])
  })

  const watched = (spend: () => unknown, value: unknown): object => ({
    get value() {
      return spend() && value
    },
  })

  test('in unique, which reads each item once', () => {
    const spend = budget(5000)
    const items = Array.from({ length: 5000 }, (_, i) => [watched(spend, i)])
    expect(failures(v.array(v.unknown()).pipe(v.unique()), items)).toEqual([])
  })

  test('in unique at every level of a tree, and over shared objects', () => {
    const Tree = recursive((self) =>
      v.object({ data: v.unknown(), children: v.array(self).pipe(v.unique()) }),
    )
    const spend = budget(200)
    const tree = nested(200, (child) => ({ data: watched(spend, 0), children: child ? [child] : [] }))
    expect(failures(Tree, tree)).toEqual([])

    const spendShared = budget(2 * 60)
    const shared = () => nested(60, (inner) => watched(spendShared, [inner, inner]))
    expect(failures(v.array(v.unknown()).pipe(v.unique()), [shared(), shared()])).toEqual(['unique'])
  })

  test('when many items read one outer field', () => {
    const limit = v.int().pipe(v.check(budget(1)))
    const schema = v.object({ items: v.array(v.int().pipe(v.lteField('limit'))), limit })
    expect(failures(schema, { items: Array(5000).fill(1), limit: 1 })).toEqual([])
  })
})
