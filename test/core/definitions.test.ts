import { expect, test } from 'vitest'
import * as v from 'tagpipe'

// Most of these are compile errors too. JavaScript callers have only the check at run time.
/* eslint-disable @typescript-eslint/no-explicit-any */
const js: any = v
const [text, int] = [js.string(), js.int()]
const Login = js.object({ password: text, confirm: text.pipe(js.eqField('password')) })

function expectSchemaError(action: () => unknown, message: RegExp): void {
  expect(action).toThrow(v.SchemaError)
  expect(action).toThrow(message)
}

test.each<[RegExp, () => unknown]>([
  [
    /"confirm".*"pasword".*did you mean "password"/,
    () => js.extend(Login, { confirm: text.pipe(js.eqField('pasword')) }),
  ],
  [
    /"vat".*"knd".*did you mean "kind"/,
    () => js.object({ kind: text, vat: text.pipe(js.requiredIf({ knd: 'a' })) }),
  ],
  [
    /never "compny".*did you mean "company"/,
    () => js.object({ a: js.literal('company', 'x'), b: text.pipe(js.when({ a: 'compny' }, js.min(1))) }),
  ],
  [
    /"login.confrm".*did you mean "confirm"/,
    () => js.object({ login: Login, b: text.pipe(js.eqField('login.confrm')) }),
  ],
  [
    /"rows.n".*did you mean "limit"/,
    () => js.object({ limit: int, rows: js.array(js.object({ n: int.pipe(js.ltField('../limt')) })) }),
  ],
  [/type number.*type string/, () => js.object({ a: int, b: text.pipe(js.gtField('a')) })],
  [/"confirm".*"password"/, () => js.omit(Login, ['password'])],
  [/"confirm".*"password"/, () => js.pick(Login, ['confirm'])],
  [
    /checkFields reads "confirm"/,
    () => js.omit(Login.pipe(js.checkFields(['password', 'confirm'], () => true)), ['confirm']),
  ],
  [/did you mean "confirm"/, () => js.pick(Login, ['confrm'])],
  [/did you mean "confirm"/, () => Login.pipe(js.checkFields(['confrm'], () => true))],
  [/did you mean "password"/, () => js.array(Login).pipe(js.unique('pasword'))],
  [/min: 1 is not a limit for type boolean/, () => js.boolean().pipe(js.min(1))],
  [/max: 1 is not a limit for type object/, () => js.object({}).pipe(js.max(1))],
  [/min: now is not a limit for type number/, () => int.pipe(js.min('now'))],
  [/len: .* is not a limit for type date/, () => js.date().pipe(js.len(new Date(0)))],
  [/trim applies to string/, () => int.pipe(js.trim())],
  [/min: -1/, () => text.pipe(js.min(-1))],
  [/max: NaN/, () => int.pipe(js.max(NaN))],
  [/len: 1.5/, () => text.pipe(js.len(1.5))],
  [/multipleOf: 0/, () => js.multipleOf(0)],
  [/pattern needs a RegExp/, () => js.pattern('a')],
  [/oneOf needs/, () => js.oneOf()],
  [/withDefault: "1"/, () => int.pipe(js.withDefault('1'))],
  [/needs a condition/, () => js.requiredIf({})],
  [/"kind" needs a value/, () => js.requiredIf({ kind: [] })],
  [/"a" is not a schema/, () => js.object({ a: js.string })],
  [/call the step: trim/, () => text.pipe(js.trim)],
  [/union needs/, () => js.union([text, int])],
  [/two options/, () => js.variant('a', js.object({ a: js.literal(1) }), js.object({ a: js.literal(1, 2) }))],
  [/numberFromString/, () => js.record(int, text)],
  [/on needs/, () => js.on([], js.min(1))],
  [/errors must be/, () => js.withOptions({ errors: 'some' })],
  [/map has no way back/, () => js.encode(js.array(text.pipe(js.map(Number))))],
])('%s is thrown by the definition', (message, define) => expectSchemaError(define, message))

const Loop: v.Schema = v.union(
  v.string(),
  v.lazy(() => Loop),
)
const endless = (): v.Schema => v.object({ next: v.optional(v.lazy(() => endless())) })

test.each<[RegExp, v.Schema]>([
  [/no object encloses/, js.array(text.pipe(js.eqField('a')))],
  [/"a".*no object encloses/, js.object({ a: text.pipe(js.eqField('../b')) })],
  [/did you mean "a"/, js.object({ a: text, b: js.lazy(() => text.pipe(js.eqField('aa'))) })],
  [/use decodeAsync/, js.object({ a: text.pipe(js.checkAsync(async () => true)) })],
  [/new schema at every level/, endless()],
  [/lazy leads back to itself/, Loop],
])('%s is thrown before any data is judged', (message, schema) => {
  expectSchemaError(() => schema.decode(null), message)
})

const slow = async () => false

test.each<[string, unknown]>([
  ['check', js.check(slow)],
  ['checkWith', js.checkWith(['b'], slow)],
  ['requiredIf', js.excludedIf({ b: slow })],
])('%s does not take a promise for a verdict', (_name, step) => {
  expectSchemaError(() => js.object({ a: int.pipe(step), b: int }).decode({ a: 1, b: 1 }), /promise/)
})

test('checkFields does not take a promise for a verdict', () => {
  expectSchemaError(
    () =>
      js
        .object({ a: int })
        .pipe(js.checkFields(['a'], slow))
        .decode({ a: 1 }),
    /promise/,
  )
})
