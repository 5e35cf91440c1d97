import { describe, expect, test } from 'vitest'
import * as go from 'tagpipe/go'
import * as v from 'tagpipe'
import { enginesOf } from './engines.js'

const bothEngines = (schema: v.Schema) => Object.values(enginesOf(schema))

const problems = (result: ReturnType<v.Schema['decode']>): string[] =>
  result._tag === 'Left' ? result.left.map(({ path, code }) => `${path.join('.')} ${code}`) : []

test.each(['type', 'length', 'caller'])('a variant by %s takes only objects, whatever has its tag', (key) => {
  const withTag = (target: object) => Object.assign(target, { [key]: 0 })
  const option = v.object({ [key]: v.literal(0) }).pipe(v.label('Option'))
  const others = [withTag([]), withTag(new Map()), () => 0, '', null]
  const engines = bothEngines(v.variant(key, option as never))
  for (const { decode, is } of engines) {
    expect(others.map((input) => problems(decode(input)))).toEqual(others.map(() => [' type']))
    expect(others.map((input) => decode(input))).toEqual(others.map((input) => engines[0]!.decode(input)))
    expect([...others, withTag({})].filter((input) => is(input))).toEqual([withTag({})])
  }
})

describe('an object', () => {
  test.each(['a', 'name', 'length', 'caller', 'arguments'])(
    'whose first key is %s is only an object',
    (key) => {
      const withKey = (target: object) => Object.defineProperty(target, key, { value: 0 })
      const others = [
        withKey([]),
        withKey(() => 0),
        () => 0,
        new Proxy(withKey([]), {}),
        'text',
        1,
        true,
        1n,
        null,
      ]
      const objects = [{ [key]: 0 }, { [key]: 0, length: 0 }, withKey(Object.create(null))]
      for (const { decode, is } of bothEngines(v.object({ [key]: v.int() }))) {
        expect(others.map((input) => problems(decode(input)))).toEqual(others.map(() => [' type']))
        expect([...others, ...objects].filter((input) => is(input))).toEqual(objects)
      }
    },
  )

  test('reports in declared order, though a verdict tries cheap fields first', () => {
    const schema = v.object({ email: v.string().pipe(v.email()), age: v.int() })
    for (const { decode } of bothEngines(schema)) {
      expect(problems(decode({ email: '', age: '' }))).toEqual(['email email', 'age type'])
      expect(JSON.stringify(decode({ age: 1, email: 'a@b.cd' }))).toContain('{"email":"a@b.cd","age":1}')
    }
  })

  test('calls a callback before a later cheap field fails', () => {
    let calls = 0
    const schema = v.object({ a: v.string().pipe(v.check(() => ++calls > 0)), b: v.int() })
    expect(bothEngines(schema).map(({ is }) => is({ a: '', b: '' }))).toEqual([false, false])
    expect(calls).toBe(2)
  })
})

describe('a Go struct', () => {
  const schema = go.goObject({ a: go.orZero(v.int()), b: go.orZero(v.int()) })

  // As encoding/json documents it: keys match in any case, and later keys replace earlier ones.
  test.each([
    [
      { a: 1, B: 2 },
      { a: 1, b: 2 },
    ],
    [
      { a: 1, A: 2 },
      { a: 2, b: 0 },
    ],
    [
      { a: 1, b: 2, A: 3 },
      { a: 3, b: 2 },
    ],
    [
      { a: undefined, B: 2 },
      { a: 0, b: 2 },
    ],
    [
      { a: 1, c: 2 },
      { a: 1, b: 0 },
    ],
  ])('finds the keys of %j', (input, right) => {
    for (const { decode } of bothEngines(schema)) expect(decode(input)).toEqual({ _tag: 'Right', right })
  })

  test('reads a field that is not enumerable alike in both engines', () => {
    const input = Object.defineProperty({ B: 2 }, 'a', { value: 1 })
    const { interpreted, compiled } = enginesOf(schema)
    expect(compiled.decode(input)).toEqual(interpreted.decode(input))
  })
})

describe('a very long array', () => {
  const LENGTH = 70_000
  const schema = v.object({ rows: v.array(v.object({ n: v.int().pipe(v.min(0)) })).pipe(v.max(LENGTH)) })
  const rows = (length: number) => Array.from({ length }, (_, n): unknown => ({ n }))

  test('is copied whole', () => {
    const input = { rows: rows(LENGTH) }
    for (const { decode } of bothEngines(schema)) {
      const result = decode(input) as { right: typeof input }
      expect(JSON.stringify(result.right)).toBe(JSON.stringify(input))
      expect(result.right.rows.at(-1)).not.toBe(input.rows.at(-1))
    }
  })

  test('reports its items and its own rules, within the limits', () => {
    const input = { rows: Object.assign(rows(LENGTH + 1), { 3: { n: -1 }, [LENGTH]: null }) }
    for (const { decode, is } of bothEngines(schema)) {
      expect(problems(decode(input))).toEqual(['rows.3.n min', `rows.${LENGTH} type`, 'rows max'])
      expect(problems(decode(input, { errors: 'first' }))).toEqual(['rows.3.n min'])
      expect(problems(decode(input, { maxDepth: 2 }))).toEqual(['rows.0 maxDepth'])
      expect(is(input)).toBe(false)
    }
  })
})
