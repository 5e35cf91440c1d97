import { fileURLToPath } from 'node:url'
import { flow } from 'fp-ts/lib/function.js'
import { describe, expect, test } from 'vitest'
import * as playground from 'tagpipe/go-playground'
import { fileRules } from 'tagpipe/node'
import * as v from 'tagpipe'

const { create, fieldErrors, goType, nestedFieldErrors, struct, tag } = playground
const failures = (result) =>
  (result.left ?? []).map(({ path, tag, code }) => `${path.join('.')} ${tag ?? code}`.trim())

const Address = struct({ City: ['string', 'json:"city" validate:"required"'] }, { name: 'Address' })
const User = struct(
  {
    Email: ['string', 'json:"email" validate:"required,email"'],
    Age: ['*uint8', 'json:"age" validate:"omitempty,gte=18"'],
    Addresses: ['[]Address', 'json:"addresses" validate:"required,dive"'],
  },
  { types: { Address }, name: 'User' },
)
const badUser = { email: 'a@example.org', age: 17, addresses: [{}] }

describe('values', () => {
  test('absent fields get their zero values', () => {
    const types = [
      'string',
      'int',
      'bool',
      '*int',
      '[]int',
      'map[string]int',
      'any',
      '[2]int',
      'time.Time',
      '[]byte',
      'json.Number',
    ]
    const zeros = ['', 0, false, null, null, null, null, [0, 0], new Date('0001-01-01T00:00:00Z'), null, '']
    expect(types.map((type) => goType(type).decode(undefined).right)).toEqual(zeros)
  })

  test('a 64-bit integer is never rounded', () => {
    const big = 2n ** 53n + 1n
    expect(goType('int64').decode(2 ** 53).left[0].params.reason).toBe('unsafe')
    expect([goType('int64').decode(big).right, goType('int64').decode(5n).right]).toEqual([big, 5])
    expect(struct({ ID: ['uint64', 'json:",string"'] }).decode({ ID: `${big}` }).right).toEqual({ ID: big })
    expect(create({ int64: 'bigint' }).goType('int64').decode(5).right).toBe(5n)
    expect(create({ int64: 'number' }).goType('int64').decode(big).left[0].params.reason).toBe('unsafe')
  })

  test('fields that JSON never fills are not in the output', () => {
    const Row = struct({
      ID: ['int'],
      Secret: ['string', 'json:"-"'],
      Done: ['chan bool', 'json:"-"'],
      cache: ['sync.Map'],
    })
    expect(JSON.stringify(Row.decode({ ID: 1, Secret: 'x', cache: 1 }).right)).toBe('{"ID":1}')
  })

  test('encode gives JSON that decodes to the same value', () => {
    const Row = struct({
      At: ['time.Time'],
      Raw: ['[]byte'],
      N: ['int64', 'json:",string"'],
      M: ['map[int]*string'],
    })
    const json = { At: '2020-01-02T03:04:05Z', Raw: 'AQI=', N: '9007199254740993', M: { 1: null, 2: 'a' } }
    expect(v.encode(Row)(Row.decode(json).right)).toEqual(json)
  })

  test('a struct is an ordinary object schema', () => {
    expect(failures(v.pick(User, ['age']).decode({ age: 3 }))).toEqual(['age gte'])
    expect(v.partial(User).decode({ age: 20 }).right).toEqual({ age: 20 })
    expect(failures(v.extend(User, { note: v.string() }).decode(badUser))).toEqual([
      'age gte',
      'addresses.0.city required',
      'note type',
    ])
  })

  test('recursion ends at maxDepth', () => {
    const Node = struct({ Kids: ['[]Node', 'validate:"max=2,dive"'] }, { types: { Node: () => Node } })
    const cycle = { Kids: [] }
    cycle.Kids.push(cycle)
    expect(Node.decode(cycle).left.map(({ code }) => code)).toEqual(['maxDepth'])
  })

  test('named types, and schemas that stand for a type', () => {
    const types = { Role: 'string', IDs: goType('[]int'), Code: v.string().pipe(v.len(2)) }
    const Row = struct(
      {
        Role: ['Role', 'validate:"oneof=a b"'],
        IDs: ['IDs', 'validate:"dive,gt=0"'],
        Codes: ['[]Code'],
        Code: ['Code', 'validate:"required"'],
      },
      { types },
    )
    expect(failures(Row.decode({ Role: 'c', IDs: [0], Codes: ['abc'] }))).toEqual([
      'Role oneof',
      'IDs.0 gt',
      'Codes.0 len',
      'Code required',
    ])
  })
})

describe('a tag is a step', () => {
  test('among others, with the same codes as code', () => {
    const Slug = v.string().pipe(v.trim(), tag('required,alphanum,max=4'))
    expect(Slug.decode(' ab ').right).toBe('ab')
    expect(Slug.decode('abcde').left).toEqual([
      { ...v.string().pipe(v.max(4)).decode('abcde').left[0], tag: 'max' },
    ])
    expect(Slug.pipe(v.message('bad slug')).decode('  ').left[0].message).toBe('bad slug')
  })

  test('optional is a pointer, and siblings go by key', () => {
    const Form = v.object({
      kind: v.string(),
      vat: v.optional(v.string()).pipe(tag('required_if=kind company')),
      nick: v.optional(v.string()).pipe(tag('omitempty,min=2')),
      size: v.number().pipe(tag('oneof=1 2')),
      tags: v.array(v.string()).pipe(tag('max=2,dive,alpha')),
    })
    expect(failures(Form.decode({ kind: 'company', nick: '', size: 3, tags: ['a', '1'] }))).toEqual([
      'vat required_if',
      'nick min',
      'size oneof',
      'tags.1 alpha',
    ])
    expect(Form.decode({ kind: 'person', size: 1, tags: [] })._tag).toBe('Right')
  })

  test('on a Go type, dive reaches the structs', () => {
    const List = goType('[]Address', { types: { Address } })
    expect([failures(List.decode([{}])), failures(List.pipe(tag('dive')).decode([{}]))]).toEqual([
      [],
      ['0.city required'],
    ])
    expect(failures(goType('Address', { types: { Address } }).pipe(tag('required')).decode({}))).toEqual([
      'city required',
    ])
  })

  test('exists rejects only nil', () => {
    const Row = struct({ N: ['*int', 'validate:"exists"'], M: ['int', 'validate:"exists"'] })
    expect([failures(Row.decode({})), failures(Row.decode({ N: 0 }))]).toEqual([['N exists'], []])
  })

  test('rules on now read the option', () => {
    const Future = goType('time.Time').pipe(tag('gt'))
    const at = (now) => failures(Future.decode('2020-01-01T00:00:00Z', { now: new Date(now) }))
    expect([at('2019-01-01'), at('2021-01-01')]).toEqual([[], ['gt']])
  })
})

describe('create', () => {
  test('changes nothing outside itself, and can be chained', () => {
    const gin = create({
      tagName: 'binding',
      rules: { even: (n) => n % 2 === 0, email: (text) => text === 'x' },
    })
    const more = gin.create({ aliases: { small: 'even,max=4' } })
    const Row = more.struct({
      N: ['int', 'binding:"small" validate:"min=100"'],
      E: ['string', 'binding:"email"'],
    })
    expect([failures(Row.decode({ N: 2, E: 'x' })), failures(Row.decode({ N: 3 }))]).toEqual([
      [],
      ['N small', 'E email'],
    ])
    expect(() => tag('even')).toThrow('unknown rule')
    expect(() => gin.tag('small')).toThrow('unknown rule')
    expect(v.is(v.string().pipe(tag('email')))('x')).toBe(false)
  })

  test('a rule may be a step, take a param, or read its scope', () => {
    const { struct, tag } = create({
      rules: {
        code: flow(v.len(2), v.uppercase()),
        every: { step: (param) => v.multipleOf(Number(param)), message: 'must come in {param}s' },
        above: (value, param, { parent, context }) => value > (parent?.[param] ?? context),
      },
    })
    const Row = struct({
      High: ['int', 'validate:"above=Low,every=5"'],
      Low: ['int'],
      Code: ['string', 'validate:"code"'],
    })
    expect(failures(Row.decode({ High: 1, Low: 2, Code: 'se' }))).toEqual(['High above', 'Code code'])
    expect(Row.decode({ High: 3, Low: 2, Code: 'SE' }).left).toMatchObject([
      { code: 'multipleOf', message: 'must come in 5s' },
    ])
    expect(failures(v.int().pipe(tag('above')).decode(1, { context: 2 }))).toEqual(['above'])
  })

  test('a predicate that returns its argument is no step', () => {
    const Accepted = v.boolean().pipe(create({ rules: { yes: (flag) => flag } }).tag('yes'))
    expect([true, false].map(v.is(Accepted))).toEqual([true, false])
  })

  test('file rules and validateFn are supplied', () => {
    const { struct } = create({
      rules: { ...fileRules, validateFn: (value, method) => method === 'IsOK' && value > 0 },
    })
    const Row = struct({
      A: ['string', 'validate:"file"'],
      B: ['string', 'validate:"dir"'],
      C: ['int', 'validate:"validateFn=IsOK"'],
    })
    const path = fileURLToPath(import.meta.url)
    expect(failures(Row.decode({ A: path, B: path, C: 0 }))).toEqual(['B dir', 'C validateFn'])
    expect(failures(struct({ P: ['*string', 'validate:"file"'] }).decode({}))).toEqual(['P file'])
    expect(() => struct({ P: ['string', 'validate:"mimetype=png"'] })).toThrow('cannot be detected')
  })

  test('labels come from a tag', () => {
    const Row = create({ labelTag: 'label' }).struct(
      { Age: ['int', 'validate:"gte=18" label:"年龄"'] },
      { name: 'User' },
    )
    const issues = Row.decode({}).left
    expect(v.report(issues)).toBe('年龄: must be at least 18')
    expect(fieldErrors(Row, { fieldName: 'label' })(issues)[0]).toMatchObject({
      namespace: 'User.年龄',
      structNamespace: 'User.Age',
    })
  })

  test('a form may be an object of strings, or a FormData', () => {
    const Query = create({ keySource: 'form' }).struct({
      Page: ['int', 'form:"page,default=1"'],
      IDs: ['[]int', 'form:"id"'],
      Day: ['time.Time', 'form:"day" time_format:"2006-01-02" time_location:"Asia/Tokyo"'],
    })
    const form = new FormData()
    for (const [name, value] of [
      ['id', '1'],
      ['id', '2'],
      ['day', '2020-01-02'],
    ])
      form.append(name, value)
    const value = { page: 1, id: [1, 2], day: new Date('2020-01-02T00:00:00+09:00') }
    expect([Query.decode(form).right, Query.decode({ id: ['1', '2'], day: '2020-01-02' }).right]).toEqual([
      value,
      value,
    ])
  })
})

describe('struct-level rules', () => {
  const Name = struct({ First: ['string', 'validate:"max=1"'], Last: ['string'] }).pipe(
    v.checkFields(
      ['First', 'Last'],
      ({ Last }) =>
        Last !== '' || [
          { path: 'First', tag: 'both' },
          { path: 'Last', tag: 'both' },
        ],
    ),
  )
  const under = (spec) =>
    failures(struct({ Name: spec }, { types: { Name } }).decode({ Name: { First: 'ab' }, First: 'ab' }))

  test('run beside the field rules, under structonly, and not under nostructlevel', () => {
    expect(under(['Name'])).toEqual(['Name.First max', 'Name.First both', 'Name.Last both'])
    expect(under(['Name', 'validate:"structonly"'])).toEqual(['Name.First both', 'Name.Last both'])
    expect(under(['Name', 'validate:"nostructlevel"'])).toEqual([])
  })

  test('run for an embedded struct', () => {
    expect(under(['Name', '', 'embedded'])).toEqual(['First max', 'First both', 'Last both'])
  })
})

describe("Go's other entry points", () => {
  test('field errors, flat and nested', () => {
    const issues = User.decode(badUser).left
    expect(fieldErrors(User)(issues, badUser)[0]).toEqual({
      namespace: 'User.Age',
      structNamespace: 'User.Age',
      field: 'Age',
      structField: 'Age',
      tag: 'gte',
      actualTag: 'gte',
      param: '18',
      kind: 'uint8',
      value: 17,
      error: "Key: 'User.Age' Error:Field validation for 'Age' failed on the 'gte' tag",
    })
    expect(fieldErrors(User, { fieldName: 'key' })(JSON.parse(JSON.stringify(issues)))[1].namespace).toBe(
      'User.addresses[0].city',
    )
    expect(nestedFieldErrors(User)(issues)).toMatchObject({
      struct: 'User',
      errors: { Age: { tag: 'gte' } },
      structErrors: { 'Addresses[0]': { struct: 'Address', errors: { City: { tag: 'required' } } } },
    })
  })

  test('a map key cannot add a line to the error text', () => {
    const Row = struct({ M: ['map[string]int', 'validate:"dive,gt=0"'] })
    expect(fieldErrors(Row)(Row.decode({ M: { 'a\nb': 0 } }).left)[0].error).not.toContain('\n')
  })

  test('partial, except and filtered', () => {
    expect(failures(playground.structPartial(User, 'Addresses[0].City').decode(badUser))).toEqual([
      'addresses.0.city required',
    ])
    expect(playground.structExcept(User, 'Age', 'Addresses').decode(badUser).right.age).toBe(17)
    expect(
      failures(playground.structFiltered(User, (path) => path === 'User.Addresses').decode(badUser)),
    ).toEqual(['age gte'])
    expect(
      failures(playground.structExcept(User, 'Age').decode({ ...badUser, age: 'x', addresses: [] })),
    ).toEqual(['age type'])
    expect(() => playground.structPartial(User, 'Emial')).toThrow('did you mean "Email"')
  })

  test('Var and VarWithValue', () => {
    expect(failures(playground.validateVar('', 'required'))).toEqual(['required'])
    expect(failures(playground.validateVar(null, 'omitempty,min=1'))).toEqual([])
    expect(failures(playground.validateVar(true, 'min=1'))).toEqual(['min'])
    expect(failures(playground.validateVar(3, 'even', { rules: { even: (n) => n % 2 === 0 } }))).toEqual([
      'even',
    ])
    expect(failures(playground.validateVarWithValue('a', 'a', 'eqfield'))).toEqual([])
    expect(failures(playground.validateVarWithValue(1, 2, 'required,gtfield'))).toEqual(['gtfield'])
  })

  test('ValidateMap', () => {
    const rules = {
      name: 'contains=jack',
      age: 'gte=18',
      nick: 'omitempty,min=2',
      home: { city: 'required' },
      pets: { kind: 'oneof=cat' },
    }
    const data = { name: 'x', age: 17, home: {}, pets: [{ kind: 'cat' }, { kind: 'eel' }] }
    expect(failures(playground.validateMap(data, rules))).toEqual([
      'name contains',
      'age gte',
      'home.city required',
      'pets.1.kind oneof',
    ])
    expect(failures(playground.validateMap({ home: 1 }, { home: { city: 'required' } }))).toEqual([
      'home type',
    ])
  })
})
