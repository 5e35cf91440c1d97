import { expect, test } from 'vitest'
import { goRule, type RuleScope } from 'tagpipe/go'
import * as v from 'tagpipe'

const options = { now: new Date(5), timeZone: 'Asia/Tokyo', trigger: 'update', context: 'given' }
const read = ({ now, timeZone, trigger, context }: v.Scope) => ({ now, timeZone, trigger, context })

test('a callback that declares no parameter for its scope still gets all of it', () => {
  const schema = v.int().pipe(v.map((_: number, ...rest: [v.Scope]) => read(rest[0])))
  expect(schema.decode(1, options)).toEqual({ _tag: 'Right', right: options })
})

test("each call of a custom tag rule keeps its own parent, beside the decode's scope", () => {
  const scopes: RuleScope[] = []
  const rule = goRule('noting', (_value: never, _param: string, scope: RuleScope) => scopes.push(scope) > 0)
  v.array(v.object({ a: v.int().pipe(rule) })).decode([{ a: 1 }, { a: 2 }], options)
  expect(scopes.map(({ parent }) => parent)).toEqual([{ a: 1 }, { a: 2 }])
  expect(scopes.map(read)).toEqual([options, options])
})
