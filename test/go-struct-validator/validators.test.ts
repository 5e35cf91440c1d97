import { describe, expect, it } from 'vitest'
import { parseTag, struct, tag } from 'tagpipe/go-struct-validator'
import * as v from 'tagpipe'
import { codesOf } from '../dialects/outcome.js'

const field = (type: string, text: string) => struct({ A: [type, `validator:"${text}"`] })
const uuid = (version: number) => `0f8fad5b-d9cb-${version}69f-0165-70867728950e`
const now = new Date('2024-02-29T23:30:00Z')

function verdicts(type: string, text: string, good: unknown[], bad: unknown[]): void {
  const schema = field(type, text)
  expect([...good, ...bad].filter((A) => codesOf(schema, { A }, { now }).length === 0)).toEqual(good)
}

describe("gives the library's verdict", () => {
  it.each([
    ['*int', 'required', [0], [null, undefined]],
    ['*string', 'required()', [''], [null]],
    ...['string', 'int', '[]int', 'map[string]int', 'any'].map((type) => [type, 'required', [null], []]),
    ['*string', 'alphanum', ['abc123', null], ['', 'Abc', 'a b', 'é', 'a\n']],
    [
      'string',
      'email',
      ['ab@cd', 'A_.@CD.ef'],
      ['a@cd.ef', '_b@cd', 'a+b@cd', 'ab@c.de', 'ab@c-d.ef', 'ab@cd.', 'ab@cd@ef'],
    ],
    ...[1, 2, 3, 4].map((n) => ['string', `uuid${n}`, [uuid(n), uuid(n).toUpperCase()], [uuid(n + 1), '']]),
    [
      'string',
      'uuid4',
      [`{${uuid(4)}}`, `URN:uuid:${uuid(4)}`, uuid(4).replaceAll('-', '')],
      [`{${uuid(4)}`, `é${uuid(4)}}`],
    ],
    ['string', 'min(2)|max(4)', ['é', '😀', 'abcd'], ['a', 'ééé']],
    ['*int', 'min(-1)|max(010)', [-1, 10, null], [-2, 11]],
    ['int64', 'max(9007199254740992)', [9007199254740992n], [9007199254740993n]],
    ['string', 'max(-1)', [], ['']],
    ['string', 'enum(a, b,)', ['a', ' b', ''], ['b', 'A']],
    ['*uint', 'enum(1,02,x)', [1, null], [0, 2]],
  ])('%s `%s`', verdicts)

  it('reports every failing validator, with its name as the tag', () => {
    const expected = {
      left: [{ code: 'minBytes', tag: 'min' }, { code: 'alphanum' }, { code: 'uuid', tag: 'uuidv4' }],
    }
    expect(field('string', 'min(3)|alphanum|uuidv4').decode({ A: 'A' })).toMatchObject(expected)
    expect(v.string().pipe(tag('min(3)|alphanum|uuidv4')).decode('A')).toMatchObject(expected)
  })

  it('takes an optional schema for a pointer', () => {
    expect(codesOf(v.optional(v.array(v.int())).pipe(tag('required|min(1)')), undefined)).toEqual([
      'required',
    ])
  })
})

describe('follows the documentation where the library does not', () => {
  const [yesterday, today, tomorrow] = ['2024-02-28', '2024-02-29', '2024-03-01']

  it.each([
    ['*string', 'uuid4', [null], ['']],
    ['int8', 'max(5)', [5], [6]],
    ['uint8', 'max(5)', [5], [6]],
    ['[]string', 'min(1)|max(2)', [['a'], ['a', 'b']], [null, [], ['a', 'b', 'c']]],
    ['float64', 'min(1)|max(2.5)', [1, 2.5], [0.5, 2.6]],
    ['*string', 'today', [today, null], [yesterday, tomorrow, '', `${today}T00:00:00Z`]],
    ['string', 'not_today', [yesterday, tomorrow], [today, 'soon']],
    ['string', 'before_today', [yesterday], [today, tomorrow]],
    ['string', 'after_today', [tomorrow], [yesterday, today]],
    ['string', 'at_least_today', [yesterday, today], [tomorrow]],
    ['string', 'at_most_today', [today, tomorrow], [yesterday]],
    ['string', 'today(02/01/2006)', ['29/02/2024'], ['02/29/2024', today]],
    ['string', 'today(Mon, Jan 2, 2006)', ['Thu, Feb 29, 2024'], [today]],
    [
      'time.Time',
      'today',
      [`${today}T00:00:00Z`, `${tomorrow}T00:30:00+01:00`],
      [`${tomorrow}T00:00:00Z`, null],
    ],
    ['*time.Time', 'after_today', [null, `${tomorrow}T00:00:00Z`], [`${today}T23:59:00Z`]],
  ])('%s `%s`', verdicts)

  it('judges today in the time zone of the decode', () => {
    expect(codesOf(field('string', 'today'), { A: tomorrow }, { now, timeZone: 'Europe/Paris' })).toEqual([])
  })
})

it.each([
  ['min(1)|emial', 'string', 8, 'unknown validator "emial"; did you mean "email"?'],
  ['min(1) | max(2)', 'int', 1, 'no space around |'],
  ['min(1),max(2)', 'int', 1, 'did you mean "min(1)|max(2)"?'],
  ['required,email', 'string', 1, 'did you mean "required|email"?'],
  ['min=1', 'int', 1, 'did you mean "min(1)"?'],
  ['min(1)|', 'int', 8, 'a name is missing'],
  ['min(1', 'int', 1, 'expected name or name(arguments)'],
  ['min', 'int', 1, 'min needs one integer'],
  ['min(1,2)', 'int', 1, 'min needs one integer'],
  ['min(1.5)', 'string', 1, 'min needs one integer'],
  ['min(-1)', 'uint', 1, 'without a sign'],
  ['min(1)', 'bool', 1, 'min does not apply to bool'],
  ['email', '[]string', 1, 'email does not apply to []string'],
  ['email(x)', 'string', 1, 'takes no arguments'],
  ['enum()', 'string', 1, 'one or more values'],
  ['enum(a)', 'int', 1, 'decimal integers'],
  ['today', 'int', 1, 'today does not apply to int'],
])('refuses `%s` on %s', (text, type, column, words) => {
  expect(parseTag(text, type)).toMatchObject({ left: { column, message: expect.stringContaining(words) } })
  expect(() => field(type, text)).toThrow(v.SchemaError)
  expect(() => field(type, text)).toThrow('field A')
})
