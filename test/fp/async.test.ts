import * as E from 'fp-ts/lib/Either.js'
import * as v from 'tagpipe'
import { describe, expect, it, vi } from 'vitest'

/** A check whose answers the test gives, in the order that it likes. */
function heldCheck() {
  const waiting = new Map<string, (verdict: boolean) => void>()
  const check = v.checkAsync(
    (text: string) => new Promise<boolean>((answer) => waiting.set(text, answer)),
    'is taken',
  )
  return { waiting, Text: v.string().pipe(v.min(2), check) }
}

const pathsOf = (result: E.Either<v.Issues, unknown>): string[] =>
  E.isLeft(result) ? result.left.map(({ path }) => path.join('.')) : []

describe('decodeAsync', () => {
  it('starts independent checks together, and reports in field order whichever ends first', async () => {
    const { waiting, Text } = heldCheck()
    const schema = v.object({ a: Text, plain: v.int(), list: v.array(Text), inner: v.object({ b: Text }) })
    const pending = v.decodeAsync(schema)({ a: 'aa', plain: 'x', list: ['l0', 'l1'], inner: { b: 'bb' } })()
    await vi.waitFor(() => expect([...waiting.keys()]).toEqual(['aa', 'l0', 'l1', 'bb']))
    for (const text of ['bb', 'l1', 'l0', 'aa']) waiting.get(text)!(text === 'l0')
    expect(pathsOf(await pending)).toEqual(['a', 'plain', 'list.1', 'inner.b'])
  })

  it.each(['field', 'all'] as const)(
    'skips the check of a value that has failed, with errors: %s',
    async (errors) => {
      const { waiting, Text } = heldCheck()
      const result = await v.decodeAsync(v.object({ short: Text, wrong: Text }))(
        { short: 'a', wrong: 1 },
        { errors },
      )()
      expect(pathsOf(result)).toEqual(['short', 'wrong'])
      expect(waiting.size).toBe(0)
    },
  )

  it('is lazy, as a Task is, and calls a check once for each run', async () => {
    const check = vi.fn(async () => true)
    const task = v.decodeAsync(v.string().pipe(v.checkAsync(check), v.trim()))(' a ')
    expect(check).not.toHaveBeenCalled()
    expect([await task(), await task()]).toEqual([E.right('a'), E.right('a')])
    expect(check).toHaveBeenCalledTimes(2)
  })

  it('lets a rejection through', async () => {
    const schema = v.string().pipe(v.checkAsync(() => Promise.reject(new Error('database is down'))))
    await expect(v.decodeAsync(schema)('a')()).rejects.toThrow('database is down')
  })

  it('is named by the error of decode, even for an input that would not reach the check', () => {
    const schema = v.object({ name: v.optional(heldCheck().Text) })
    expect(() => schema.decode({})).toThrow(v.SchemaError)
    expect(() => schema.decode({})).toThrow(/decodeAsync/)
  })
})
