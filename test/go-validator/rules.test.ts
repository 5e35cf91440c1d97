import { describe, expect, it } from 'vitest'
import { create, errorMap, goRegexp, goType, parseTag, struct, tag } from 'tagpipe/go-validator'
import { judgeAs } from 'tagpipe/go'
import * as v from 'tagpipe'
import { codesOf, failuresOf, issuesOf, messagesOf } from '../dialects/outcome.js'

const field = (type: string, text: string) => struct({ A: [type, `validate:${JSON.stringify(text)}`] })

describe('verdicts', () => {
  it.each([
    ...['nonzero', 'notempty', 'empty', "empty=''"].flatMap((name) => [
      ['string', name, '', ['nonZero']],
      ['*bool', name, false, ['nonZero']],
      ['[]int', name, [], ['nonZero']],
      ['[]int', name, [0], []],
    ]),
    ['time.Time', 'nonzero', null, []],
    ['*int', 'nonnil', 0, []],
    ['[]int', 'nonnil', null, []],
    ['*string', 'min=1,len=2,regexp=a', null, []],
    ['*string', 'in=a', null, ['oneOf']],
    ['*bool', 'compare=true', null, ['eq']],
    ['*string', 'type=base64', null, ['base64']],
    ['string', 'type=base64', '', ['base64']],
    ['string', 'type=timestamp', '2021-02-29T00:00:00Z', ['goDateTime']],
    ['time.Time', 'type=timestamp', '2020-02-29T00:00:00Z', []],
    ['uint8', 'in=0x10,017', 15, []],
    ['float32', 'in=0.1,2', 0.1, []],
    ['float32', 'max=0.1', 0.1, ['max']],
    ['int64', 'in=9007199254740993', 9007199254740992n, ['oneOf']],
    ['string', 'compare=a b', 'a b', []],
    ['float64', 'compare=1.5', 1, ['eq']],
    ['any', 'in=1,a', 'a', []],
    ['string', '-', '', []],
  ])('%s `%s` on %o', (type, text, value, codes) => {
    expect(codesOf(field(type, text), { A: value })).toEqual(codes)
  })

  it('takes an optional schema for a pointer', () => {
    const list = v.optional(v.array(v.int()))
    expect(codesOf(list.pipe(tag('min=1')), undefined)).toEqual([])
    expect(codesOf(list.pipe(tag('nonnil')), undefined)).toEqual(['required'])
    expect(codesOf(goType('[]int').pipe(tag('min=1')), undefined)).toEqual(['min'])
  })

  it('judges a custom type by its projection', () => {
    const Text = struct({ String: ['string'], Valid: ['bool'] }).pipe(
      judgeAs((s) => (s.Valid ? s.String : null)),
    )
    const T = struct({ A: ['Text', 'validate:"notempty,max=2"'] }, { types: { Text } })
    expect(codesOf(T, { A: { String: 'a' } })).toEqual(['nonZero'])
    expect(codesOf(T, { A: { String: 'abc', Valid: true } })).toEqual(['max'])
  })

  it('follows a recursive type', () => {
    const Node = struct(
      { N: ['int', 'validate:"min=1"'], Kids: ['[]*Node', 'validate:"max=1"'] },
      { types: { Node: () => Node } },
    )
    expect(failuresOf(Node, { N: 1, Kids: [{ N: 0 }, null] })).toEqual(['Kids.0.N:min', 'Kids:max'])
  })

  it('calls a custom rule for nil only when it asks', () => {
    const { tag } = create({
      rules: { no: () => false, set: { test: (value) => value != null, onNil: true } },
    })
    expect(codesOf(v.nullable(v.int()).pipe(tag('no,set')), null)).toEqual(['set'])
  })

  it("reports a field's first failure alone when asked", () => {
    expect(codesOf(field('string', 'nonzero,min=1'), {}, { errors: 'field' })).toEqual(['nonZero'])
  })
})

describe('syntax', () => {
  it.each([
    ['in=a, b , c,min=1', ['a', 'b', 'c'], [' b']],
    ["in='a, b'", ['a', ' b'], ['b']],
    ['in=min,max,empty', ['min', 'max', 'empty'], ['a']],
    ['in=,a,nonzero', ['a'], ['', 'nonzero']],
    [String.raw`in=a\,b,c`, ['a,b', 'c'], ['a']],
    ["in='a,nonzero,b=c' , len=7", ['nonzero'], ['a']],
    [String.raw`regexp=^a{1\,2}$,max=5`, ['a', 'aa'], ['aaa']],
    ["regexp='^a{1,2}$'", ['a', 'aa'], ['aaa']],
    [String.raw`regexp=^\\,len=1`, ['\\'], ['\\a']],
    ["regexp=^it's=x$", ["it's=x"], ['its']],
  ])('%s', (text, good, bad) => {
    const accepts = v.is(v.string().pipe(tag(text)))
    expect([...good, ...bad].filter((value) => accepts(value))).toEqual(good)
  })

  it.each([
    ['min=1, nonzeor', 'string', 8, 'unknown rule "nonzeor"; did you mean "nonzero"?'],
    ['min=1,,max=2', 'string', 7, 'a rule is missing'],
    ['min=x', 'string', 1, 'min needs an integer'],
    ['len=NaN', 'float64', 1, 'not "NaN"'],
    ['min=1s', 'time.Duration', 1, 'min needs an integer'],
    ['min=-1', 'uint', 1, 'without a sign'],
    ['min=1', 'bool', 1, 'min does not apply to bool'],
    ['max=1', 'time.Time', 1, 'max does not apply to time.Time'],
    ['regexp=a', '[]string', 1, 'regexp does not apply to []string'],
    ['regexp=(?=a)', 'string', 1, 'regexp is not valid'],
    ['regexp=^a{1,2}$', 'string', 13, 'a comma ends the regexp'],
    ['in=1,x', 'int', 1, 'in needs an integer, not "x"'],
    ['in', 'string', 1, 'one or more values'],
    ["in='a,b", 'string', 1, 'quote is not closed'],
    ['compare=yes', 'bool', 1, 'true or false'],
    ['type=base46', 'string', 1, 'did you mean "base64"?'],
    ['min=1,msg_mni=x', 'string', 7, 'did you mean "msg_min"?'],
    ['attr=', 'string', 1, 'attr needs a name'],
  ])('refuses `%s` on %s', (text, type, column, words) => {
    expect(parseTag(text, type)).toMatchObject({ left: { column, message: expect.stringContaining(words) } })
    expect(() => field(type, text)).toThrow(v.SchemaError)
    expect(() => field(type, text)).toThrow('field A')
  })

  it.each([
    [{ tagname: 'x' }, 'did you mean "tagName"'],
    [{ rules: { msg_x: () => true } }, 'cannot name a rule'],
    [{ rules: { x: 1 } }, 'must be a function'],
  ])('refuses the options %j', (options, words) => {
    expect(() => create(options)).toThrow(words)
  })
})

describe('messages', () => {
  it.each([
    ['min=2,max=9,msg_min={min} to {max}, not {other}', ['2 to 9, not {other}']],
    ["msg_in='not one of {param}',in='x,y'", ['not one of x,y']],
    ['compare=$&,msg_compare={param}!', ['$&!']],
    ['min=2,len=3,msg_len=three', ['must have at least 2 characters', 'three']],
    ['len=3,min=-1,msg_min=never', ['must have exactly 3 characters']],
  ])('%s', (text, messages) => {
    expect(messagesOf(v.string().pipe(tag(text)), 'a')).toEqual(messages)
  })

  it('keeps the path, and gives attr as the label and the rule as the tag', () => {
    expect(issuesOf(field('int', 'attr=age,notempty'), {})).toMatchObject([
      { path: ['A'], label: 'age', tag: 'notempty' },
    ])
  })

  it('names nested fields', () => {
    const Line = struct({
      Sku: ['string', 'json:"sku" validate:"attr=code,nonzero"'],
      N: ['int', 'json:"n" validate:"min=1"'],
    })
    const Order = struct(
      { First: ['Line', 'json:"first" validate:"attr=__proto__"'], Rest: ['[]Line', 'json:"rest"'] },
      { types: { Line } },
    )
    const issues = issuesOf(Order, { first: { n: 1 }, rest: [{ sku: 'a' }] })
    expect(Object.keys(errorMap(Order)(issues))).toEqual(['__proto__.code', 'Rest[0].N'])
    expect(Object.keys(errorMap(Order, { printJSON: true })(issues))).toEqual(['__proto__.code', 'rest[0].n'])
    expect(Object.keys(errorMap(Order)(issuesOf(Order, 1)))).toEqual(['_summary'])
  })
})

describe('goRegexp', () => {
  it('ends on input that would make a backtracking engine hang', () => {
    expect(codesOf(v.string().pipe(goRegexp('^(a+)+$')), `${'a'.repeat(20_000)}!`)).toEqual(['pattern'])
  })

  it("refuses what Go's syntax lacks", () => {
    expect(() => goRegexp(String.raw`(a)\1`)).toThrow(v.SchemaError)
    expect(() => goRegexp(/a/)).toThrow('as a string')
  })
})
