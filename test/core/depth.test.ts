import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { struct } from 'tagpipe/go-playground'
import { asyncFailures, failures, nested } from './helpers.js'

type Wrap = (schema: v.Schema) => v.Schema

const piped = (schema: v.Schema, ...steps: unknown[]): v.Schema =>
  steps.reduce<v.Schema>((current, step) => (step as Wrap)(current), schema)
const int = (...steps: unknown[]): v.Schema => piped(v.int(), ...steps)
const object = (fields: v.Fields): v.Schema => v.object(fields as never)
const same: Wrap = (schema) => schema
const kept = v.map((value: unknown) => value)

/** One level, around its `id` and the schema of the next. */
const LEVELS: Record<string, (id: v.Schema, next: v.Schema) => v.Fields> = {
  'no rule between fields': (id, next) => ({ id, next }),
  'a rule that reads ahead': (id, next) => ({ id: piped(id, v.requiredWith('next')), next }),
  'a callback that reads ahead': (id, next) => ({
    id: piped(
      id,
      v.checkWith(['next'], () => true),
    ),
    next,
  }),
  'mutual rules': (id, next) => ({
    id: piped(id, v.requiredWith('next')),
    next: piped(next, v.excludedWithout('id')),
  }),
  'a chain of conditions': (id, next) => ({
    id: piped(id, kept, v.when({ on: 1 }, v.min(0))),
    on: int(kept, v.anyOf(v.when({ id: () => true }, v.requiredWith('next')))),
    next,
  }),
  'rules that read ahead and outwards': (id, next) => ({
    id: piped(id, kept, v.requiredWith('next'), v.gtField('../id')),
    next,
  }),
  'many fields': (id, next) => {
    const others = Array.from({ length: 60 }, (_, i) => [`field${i}`, v.optional(int(v.min(1)))])
    return { id, ...Object.fromEntries(others), next }
  },
}

const CHOICES: Record<string, Wrap> = {
  alone: same,
  'in nested unions': (level) =>
    piped(v.union(v.string(), v.union(object({ other: int() }), level)), v.label('Node')),
  'in an intersection': (level) => v.intersection(object({ on: int() }), level),
}

/** `id` counts the levels from 0, and is -1 at the level `bad`. */
function chain(levels: number, bad?: number): object {
  let next: object | undefined
  for (let id = levels - 1; id >= 0; id--) next = { id: id === bad ? -1 : id, on: 1, ...(next && { next }) }
  return next!
}

const pathTo = (level: number, ...keys: string[]): string => [...Array(level).fill('next'), ...keys].join('.')

describe.each(Object.entries(LEVELS))('a recursion with %s', (_level, fieldsOf) => {
  describe.each(Object.entries(CHOICES))('%s', (_choice, choose) => {
    test.each(['sync', 'async'])(
      'reaches 512 levels and no more, with each callback run once: %s',
      async (mode) => {
        const seen: number[] = []
        const isCount = (id: number): boolean => (seen.push(id), id >= 0)
        const id = int(
          mode === 'sync'
            ? v.check(isCount, { code: 'count' })
            : v.checkAsync(async (n: number) => isCount(n), { code: 'count' }),
        )
        const next = v.optional(v.lazy((): v.Schema => level))
        const level = choose(object(fieldsOf(id, next)))
        const root = object({ id: int(), next })

        expect(await asyncFailures(root, chain(512))).toEqual([])
        expect(seen.toSorted((a, b) => a - b)).toEqual(Array.from({ length: 511 }, (_, i) => i + 1))
        expect(await asyncFailures(root, chain(512, 500))).toEqual([`${pathTo(500, 'id')}:count`])
        expect(await asyncFailures(root, chain(513))).toEqual([`${pathTo(512)}:maxDepth`])
      },
    )
  })
})

test('a rule that reads outwards is judged at every level', () => {
  const level: v.Schema = object({ next: v.optional(v.lazy(() => level)), id: int(v.gtField('../id')) })
  const root = object({ next: level, id: int() })
  for (let bad = 90; bad < 155; bad++)
    expect(failures(root, chain(160, bad))).toEqual([`${pathTo(bad, 'id')}:gtField`])
})

test('mutual rules see the same values at every level', () => {
  const doubled = int(
    v.neField('on'),
    v.map((id: number) => 2 * id + 1),
  )
  const level: v.Schema = object({
    id: doubled,
    on: int(v.ltField('id')),
    next: v.optional(v.lazy(() => level)),
  })
  const input = nested(200, (next) => ({ id: 1, on: 2, next }))
  expect(failures(level, input)).toEqual([])
})

test('an async step on each object gets the whole of what is below it', async () => {
  const counted = v.chainAsync(async ({ next }: { next?: number }) => E.right((next ?? 0) + 1))
  const level: v.Schema = piped(
    v.union(v.string(), object({ next: v.optional(v.lazy(() => level)) })),
    counted,
  )
  expect(await v.decodeAsync(level)(chain(200))()).toEqual(E.right(200))
})

test('a recursion through one union of objects reaches 512 levels', () => {
  const next = piped(
    v.optional(v.lazy(() => level)),
    v.check(() => true),
  )
  const level: v.Schema = piped(
    v.union(object({ other: int() }), object({ next })),
    v.check(() => true),
  )
  expect(failures(level, chain(512))).toEqual([])
})

test('a recursive struct reaches 512 levels', () => {
  const fields = { Id: ['int', 'json:"id" validate:"required_with=Next"'], Next: ['*Node', 'json:"next"'] }
  const Node: v.Schema = struct(fields as never, { types: { Node: () => Node } } as never)
  expect(failures(Node, { id: 1, next: chain(511) })).toEqual(['next.id:requiredWith'])
})
