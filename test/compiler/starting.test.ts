import { afterEach, describe, expect, test, vi } from 'vitest'
import { HOT_AFTER } from '../../src/compiler/engine.js'
import { compile } from 'tagpipe/compile'
import * as v from 'tagpipe'
import { currentStack, isCompiled } from './engines.js'

/** A schema that notes, for each value, whether compiled code judged it. */
function probe(mode: string) {
  vi.stubEnv('TAGPIPE_COMPILE', mode)
  const compiled: boolean[] = []
  const isPositive = (n: number): boolean => (compiled.push(isCompiled(currentStack())), n > 0)
  return { schema: v.int().pipe(v.check(isPositive)), compiled }
}

const repeat = (times: number, action: () => unknown): unknown[] => Array.from({ length: times }, action)

afterEach(() => {
  vi.unstubAllEnvs()
  vi.unstubAllGlobals()
})

test('the suite runs in the mode of its project', ({ task }) => {
  const { schema, compiled } = probe(process.env.TAGPIPE_COMPILE!)
  schema.decode(1)
  expect(compiled).toEqual([task.file.projectName === 'compiled'])
})

describe('by itself', () => {
  test('decode is compiled once it is hot, and not before', () => {
    const { schema, compiled } = probe('')
    const { decode } = schema
    repeat(HOT_AFTER + 2, () => decode(1))
    expect(compiled.indexOf(true)).toBe(HOT_AFTER)
    expect(compiled.slice(HOT_AFTER)).toEqual([true, true])
  })

  test('one large input makes it hot', () => {
    const { schema, compiled } = probe('auto')
    const list = v.array(schema)
    list.decode(Array(5000).fill(1))
    list.decode([1])
    expect(compiled.indexOf(true)).toBe(5000)
  })

  test('is grows hot though each call makes a new guard', () => {
    const { schema, compiled } = probe('auto')
    repeat(HOT_AFTER + 1, () => v.is(schema)(1))
    expect(compiled.indexOf(true)).toBe(HOT_AFTER)
  })

  test('Standard Schema and decodeOrThrow share the compiled decode', () => {
    const { schema, compiled } = probe('eager')
    schema['~standard'].validate(1)
    v.decodeOrThrow(schema)(1)
    expect(compiled).toEqual([true, true])
  })

  test('a mistake in a definition is thrown at every call', () => {
    vi.stubEnv('TAGPIPE_COMPILE', 'eager')
    const schema = v.string().pipe(v.eqField('other'))
    repeat(2, () => expect(() => schema.decode('')).toThrow(/no object encloses it/))
  })
})

describe('TAGPIPE_COMPILE', () => {
  test('off generates no code, even on request', () => {
    const { schema } = probe('off')
    const generate = vi.fn()
    vi.stubGlobal('Function', generate)
    repeat(HOT_AFTER + 1, () => [schema.decode(1), v.is(schema)(1)])
    const result = compile(schema).decode(1)
    vi.unstubAllGlobals()
    expect(result).toEqual({ _tag: 'Right', right: 1 })
    expect(generate).not.toHaveBeenCalled()
  })

  test('another value is an error that names the choices', () => {
    const { schema } = probe('false')
    repeat(2, () =>
      expect(() => schema.decode(1)).toThrow('TAGPIPE_COMPILE must be auto, eager or off, not false'),
    )
  })
})

test('where code generation is forbidden, it is tried once and the interpreter goes on', () => {
  const { schema } = probe('auto')
  let attempts = 0
  vi.stubGlobal('Function', function () {
    attempts++
    throw new EvalError('forbidden')
  })
  const tags = repeat(HOT_AFTER * 3, () => schema.decode(0)._tag)
  vi.unstubAllGlobals()
  expect([attempts, ...new Set(tags)]).toEqual([1, 'Left'])
})

test('a decode does not fail when compiling it unasked does', () => {
  const { schema } = probe('auto')
  vi.stubGlobal('Function', function (...parts: string[]) {
    if (parts.at(-1)!.includes('compiledDecode')) throw new RangeError('Maximum call stack size exceeded')
    return () => true
  })
  const tags = repeat(HOT_AFTER + 2, () => schema.decode(1)._tag)
  vi.unstubAllGlobals()
  expect([...new Set(tags)]).toEqual(['Right'])
})

describe('compile', () => {
  test('compiles decode and is at their first call, and leaves its argument alone', () => {
    const { schema, compiled } = probe('auto')
    const fast = compile(schema)
    expect([fast.decode(1)._tag, v.is(fast)(0), schema.decode(1)._tag]).toEqual(['Right', false, 'Right'])
    expect(compiled).toEqual([true, true, false])
  })

  test('takes a recursive schema before its definition is complete', () => {
    const Nest: v.Schema = compile(v.array(v.lazy(() => Nest)))
    expect(Nest.decode([[], [[1]]])).toMatchObject({ left: [{ path: [1, 0, 0], code: 'type' }] })
  })

  test('refuses what is not a schema', () => {
    expect(() => compile({} as v.Schema)).toThrow(v.SchemaError)
  })
})
