import fc from 'fast-check'
import * as v from 'tagpipe'
import { struct } from 'tagpipe/go-playground'
import { describe, expect, it, vi } from 'vitest'
import { issuesOf, seeded } from '../core/helpers.js'

const Line = v.object({
  kind: v.literal('goods', 'work'),
  hours: v.optional(v.int()).pipe(v.requiredIf({ kind: 'work' })),
  tax: v.optional(v.int()).pipe(v.requiredIf({ '../country': 'NL' })),
})
const Order = v.object({
  password: v.string().pipe(v.trim(), v.min(2)),
  again: v.string().pipe(v.eqField('password')),
  country: v.string().pipe(v.when({ password: 'up' }, v.toUpperCase())),
  stay: v
    .object({ from: v.int(), to: v.int(), note: v.optional(v.string()) })
    .pipe(v.checkFields(['from', 'to'], ({ from, to }) => from < to || { path: 'note' })),
  lines: v.array(Line).pipe(v.max(2)),
  pay: v.variant(
    'by',
    v.object({ by: v.literal('card'), cvc: v.string().pipe(v.len(3)) }),
    v.object({ by: v.literal('cash'), cvc: v.optional(v.string()).pipe(v.excluded()) }),
  ),
})

const codes = (issues: readonly v.Issue[]) => issues.map(({ path, code }) => `${path.join('.')}:${code}`)

const CHOICES: Record<string, unknown[]> = {
  password: ['up', ' ab', 'a', 1],
  again: ['ab', 'up', undefined],
  country: ['NL', 'nl', 'BE'],
  'stay.from': [1, 3, 'x'],
  'stay.to': [2, undefined],
  'stay.note': [undefined, 1],
  'lines.0.kind': ['goods', 'work'],
  'lines.0.hours': [undefined, 1],
  'lines.1.kind': ['goods', 'work', 'x'],
  'lines.1.hours': [undefined, 1],
  'lines.1.tax': [undefined, 1],
  'pay.by': ['card', 'cash', 'x'],
  'pay.cvc': ['123', '', undefined],
}
const names = Object.keys(CHOICES)
const forms = fc.record(Object.fromEntries(names.map((name) => [name, fc.constantFrom(...CHOICES[name]!)])))

function inputOf(form: Record<string, unknown>): unknown {
  const input = { stay: {}, lines: [{}, {}], pay: {} }
  for (const [name, value] of Object.entries(form)) {
    const keys = name.split('.')
    const holder = keys.slice(0, -1).reduce((part, key) => part[key as never], input as object)
    Object.assign(holder, { [keys.at(-1)!]: value })
  }
  return input
}

const issuesAt = (name: string, form: Record<string, unknown>) =>
  issuesOf(Order, inputOf(form)).filter(({ path }) => path.join('.') === name)

describe('validateField', () => {
  it('gives a field the issues that a whole decode gives it', () => {
    const validators = names.map((name) => v.validateField(Order, name))
    fc.assert(
      fc.property(forms, (form) => {
        expect(validators.map((validate) => validate(inputOf(form)))).toEqual(
          names.map((name) => issuesAt(name, form)),
        )
      }),
      seeded(200),
    )
  })

  it('takes a path in any spelling, and includes what is below it', () => {
    const input = { lines: [{ kind: 'work' }, { kind: 'work' }] }
    const issues = (path: string | (string | number)[]) => codes(v.validateField(Order, path)(input))
    expect(['lines.1.hours', 'lines[1].hours', ['lines', 1]].map(issues)).toEqual(
      Array(3).fill(['lines.1.hours:requiredIf']),
    )
    expect(issues('lines.*.hours')).toEqual(issues('lines'))
    expect(() => issues('stay.form')).toThrow('did you mean "from"')
  })

  it('says when the field could not be judged', () => {
    expect(codes(v.validateField(Order, 'stay.to')({}))).toEqual(['stay:type'])
    const rows = v.validateField(v.array(v.int()), '5')
    expect(codes(rows(Array(9).fill(''), { maxIssues: 2 }))).toEqual([':maxIssues'])
  })

  it('takes options, and is not cut short by another field', () => {
    const schema = v.object({
      a: v.int(),
      b: v.int().pipe(v.on('save', v.gtField('c'))),
      c: v.int().pipe(v.min(9)),
    })
    const input = { b: 1, c: 2 }
    expect(v.validateField(schema, 'b')(input)).toEqual([])
    expect(codes(v.validateField(schema, 'b')(input, { trigger: 'save', errors: 'first' }))).toEqual([
      'b:gtField',
    ])
  })

  it('runs no callback or request of another field', async () => {
    const [isFree, isNice] = [vi.fn(async () => false), vi.fn(() => true)]
    const schema = v
      .object({
        name: v.string().pipe(v.checkAsync(isFree)),
        bio: v.string().pipe(v.check(isNice)),
        password: v.string().pipe(v.neField('name')),
      })
      .pipe(v.check(isNice))
    const input = { name: 'ann', bio: '', password: 'ann' }
    expect(codes(v.validateField(schema, 'password')(input))).toEqual(['password:neField'])
    expect([isFree.mock.calls, isNice.mock.calls]).toEqual([[], []])
    expect(() => v.validateField(schema, 'name')).toThrow('use validateFieldAsync')
    expect(codes(await v.validateFieldAsync(schema, 'name')(input)())).toEqual(['name:checkAsync'])
  })

  it('reads a form and a Go struct', () => {
    const data = new URLSearchParams('lines[0].kind=goods&lines[7].kind=work&password=a')
    expect(codes(v.validateField(v.form(Order), 'lines.7.hours')(data))).toEqual(['lines.7.hours:requiredIf'])
    const Span = struct({
      From: ['int', 'json:"from"'],
      To: ['int', 'json:"to" validate:"gtfield=From"'],
      X: ['int', 'json:"x"'],
    })
    expect(v.validateField(Span, 'to')({ FROM: 1, x: 'wrong' })).toMatchObject([{ tag: 'gtfield' }])
  })
})

describe('affectedFields', () => {
  it.each<[v.FieldName<typeof Order>, string[]]>([
    ['again', []],
    ['country', ['lines.*.tax']],
    ['password', ['again', 'country', 'lines.*.tax']],
    ['lines.1.kind', ['lines', 'lines.1.hours']],
    ['stay.from', ['stay.to', 'stay.note']],
    ['stay.note', []],
    ['pay.by', ['pay.cvc']],
  ])('of %s', (name, others) => expect(v.affectedFields(Order, name)).toEqual([name, ...others]))

  it('names every field whose issues a change can alter', () => {
    fc.assert(
      fc.property(forms, forms, fc.constantFrom(...names), (form, other, changed) => {
        const affected = v
          .affectedFields(Order, changed)
          .map((name) => new RegExp(`^${name.replaceAll('*', '\\d')}$`))
        for (const name of names.filter((each) => !affected.some((pattern) => pattern.test(each)))) {
          expect(issuesAt(name, { ...form, [changed]: other[changed] })).toEqual(issuesAt(name, form))
        }
      }),
      seeded(200),
    )
  })

  it('names a list whose items are judged only when all have the right type', () => {
    const schema = v.object({ tags: v.array(v.string()).pipe(v.each(v.min(2))) })
    expect(v.affectedFields(schema, 'tags.0')).toEqual(['tags.0', 'tags'])
  })

  it('follows recursion as deep as the path goes', () => {
    const Task: v.Schema = v.object({
      start: v.int(),
      end: v.int().pipe(v.gtField('start')),
      parts: v.array(v.lazy(() => Task)),
    })
    expect(v.affectedFields(Task, 'parts.0.parts.2.parts.1.start')).toEqual([
      'parts.0.parts.2.parts.1.start',
      'parts.0.parts.2.parts.1.end',
    ])
  })
})
