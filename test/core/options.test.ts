import { afterEach, describe, expect, test, vi } from 'vitest'
import * as v from 'tagpipe'
import { failures, inEveryOrder, valueOf } from './helpers.js'

afterEach(() => void vi.restoreAllMocks())

const scope = v
  .unknown()
  .pipe(v.map((_value, { now, timeZone, trigger, context }) => ({ now, timeZone, trigger, context })))

test("errors is each value's first failure, all of them, or the very first", () => {
  const word = v.string().pipe(v.min(2), v.contains('x'))
  const under = (errors?: v.DecodeOptions['errors']) => failures(v.tuple(word, word), ['a', 'b'], { errors })
  expect(under()).toEqual(['0:min', '1:min'])
  expect(under('all')).toEqual(['0:min', '0:contains', '1:min', '1:contains'])
  expect(under('first')).toEqual(['0:min'])
})

describe('the clock', () => {
  test('is an input', () => {
    const future = v.date().pipe(v.gt('now'))
    expect([
      failures(future, new Date(5), { now: 4 }),
      failures(future, new Date(5), { now: new Date(5) }),
    ]).toEqual([[], ['gt']])
  })

  test('is read once for each decode', () => {
    let time = 0
    vi.spyOn(Date, 'now').mockImplementation(() => ++time)
    const [first, second] = valueOf(v.array(scope), [0, 0])
    expect(first!.now).toEqual(second!.now)
    expect(valueOf(scope, 0).now.getTime()).toBeGreaterThan(first!.now.getTime())
  })
})

test('callbacks get the options, with UTC as the default zone', () => {
  const options = { now: new Date(7), timeZone: 'Asia/Tokyo', trigger: 'create', context: { user: 1 } }
  expect(valueOf(scope, 0, options)).toEqual(options)
  expect(valueOf(scope, 0).timeZone).toBe('UTC')
})

describe('withOptions', () => {
  const bound = scope.pipe(v.withOptions({ trigger: 'bound', now: 1 }), v.withOptions({ context: 'kept' }))

  test("binds options, under the caller's own", () => {
    expect(valueOf(bound, 0)).toMatchObject({ trigger: 'bound', now: new Date(1), context: 'kept' })
    expect(valueOf(bound, 0, { trigger: 'given', context: undefined })).toMatchObject({
      trigger: 'given',
      context: 'kept',
    })
    expect(bound['~standard'].validate(0)).toMatchObject({ value: { trigger: 'bound' } })
  })

  test('reaches no further than its schema', () => {
    const triggers = valueOf(v.tuple(scope, bound, scope), [0, 0, 0]).map(({ trigger }) => trigger)
    expect(triggers).toEqual([undefined, 'bound', undefined])
  })

  test('does not reach a field that its rules read', () => {
    const options = v.withOptions({ context: 'inner', now: 1, errors: 'all' })
    const reader = v.unknown().pipe(
      v.check((_value, { now }) => Number(now) === 1),
      v.neField('other'),
      v.neField('word'),
      options,
    )
    const outside = v.unknown().pipe(v.check((_value, { context, now }) => !context && Number(now) !== 1))
    const word = v.string().pipe(v.min(2), v.contains('x'))
    for (const schema of inEveryOrder({ reader, other: outside, word })) {
      expect(failures(schema, { reader: 1, other: 2, word: 'a' })).toEqual(['word:min'])
    }
  })
})
