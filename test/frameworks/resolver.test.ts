import * as E from 'fp-ts/lib/Either.js'
import { createFormControl, type FieldValues, get, type UseFormProps } from 'react-hook-form'
import { describe, expect, test, vi } from 'vitest'
import * as v from 'tagpipe'
import { refreshDependents, tagpipeResolver } from 'tagpipe/react-hook-form'
import { budget } from '../core/helpers.js'

/** A real form, which needs no DOM without React's hooks. Every leaf of its values is registered, unless `only` says. */
function formOf(schema: v.Schema, defaultValues: FieldValues, props: UseFormProps = {}, only?: string[]) {
  const resolver = tagpipeResolver(schema as v.Schema<FieldValues, FieldValues>)
  const form = createFormControl({ defaultValues, resolver, mode: 'onChange', ...props })
  const leaves = (value: unknown, name: string): string[] =>
    typeof value === 'object' && value
      ? Object.entries(value).flatMap(([key, item]) => leaves(item, name ? `${name}.${key}` : key))
      : [name]
  for (const name of only ?? leaves(defaultValues, '')) form.register(name)
  form.subscribe({ formState: { errors: true, dirtyFields: true }, callback: () => {} })
  const settled = () => new Promise((done) => setImmediate(done))
  return {
    ...form,
    async type(name: string, text: string, options = {}) {
      for (let end = 1; end <= text.length; end++) {
        await form
          .register(name, options)
          .onChange({ type: 'change', target: { name, value: text.slice(0, end) } })
        await settled()
      }
    },
    errorAt: (name: string): unknown => get(form.control._formState.errors, name)?.message,
    async submit() {
      let outcome: unknown
      await form.handleSubmit(
        (values) => (outcome = { values }),
        (errors) => (outcome = { errors }),
      )()
      return outcome
    },
  }
}

function signup() {
  const isFree = vi.fn(async (name: string) => name !== 'root')
  const fields = {
    name: v.string().pipe(v.min(3), v.checkAsync(isFree, 'is taken')),
    password: v.string().pipe(v.min(8), v.neField('name')),
    confirm: v.string().pipe(v.eqField('password')),
  }
  return { asked: () => isFree.mock.calls.map(([name]) => name), fields, Signup: v.object(fields) }
}
const filled = { name: 'ann', password: '', confirm: '0123456789' }

describe('requests', () => {
  test.each<[string, (schema: ReturnType<typeof signup>['Signup']) => v.Schema]>([
    ['an object', (schema) => schema],
    ['formValues', (schema) => v.formValues(schema)],
    ['checkFields', (schema) => schema.pipe(v.checkFields(['password'], () => true))],
    ['refine', (schema) => schema.pipe(v.refine(() => true))],
    ['an intersection', (schema) => v.intersection(schema, v.looseObject({}))],
    ['map', (schema) => schema.pipe(v.map((value) => value))],
  ])('typing a password sends none for the name, with %s', async (_name, wrap) => {
    const { Signup, asked } = signup()
    const form = formOf(wrap(Signup), filled)
    refreshDependents(form, wrap(Signup))
    await form.type('password', '0123456789')
    expect([asked(), form.errorAt('password')]).toEqual([[], undefined])
    expect(await form.submit()).toEqual({ values: { ...filled, password: '0123456789' } })
    expect(asked()).toEqual(['ann'])
  })

  test('nor does a field with deps', async () => {
    const { Signup, asked } = signup()
    const form = formOf(Signup, filled)
    await form.type('password', '012345678', { deps: v.affectedFields(Signup, 'password') })
    expect([asked(), form.errorAt('confirm')]).toEqual([[], 'must equal password'])
  })

  test('each value is asked about once, and its answer counts for isValid', async () => {
    const { Signup, asked } = signup()
    const form = formOf(Signup, filled)
    form.subscribe({ formState: { isValid: true }, callback: () => {} })
    await form.type('name', 'root')
    await form.type('password', '0123456789')
    expect([form.errorAt('name'), form.control._formState.isValid]).toEqual(['is taken', false])
    expect(await form.submit()).toMatchObject({
      errors: { name: { type: 'checkAsync', message: 'is taken' } },
    })
    expect(asked().filter((name) => name !== 'ann')).toEqual(['roo', 'root'])
  })

  test('a failed request is sent again, and so is one for another context', async () => {
    const ask = vi
      .fn(async (_: string, { context }: v.Scope<{ ok: boolean }>) => context.ok)
      .mockRejectedValueOnce(new Error('down'))
    const resolver = tagpipeResolver(v.object({ name: v.string().pipe(v.checkAsync(ask)) }))
    const values = { name: 'ann' }
    const errorsWith = async (ok: boolean) =>
      Object.keys((await resolver(values, { ok }, { fields: {}, shouldUseNativeValidation: false })).errors)
    await expect(errorsWith(true)).rejects.toThrow('down')
    expect([await errorsWith(true), await errorsWith(true), await errorsWith(false)]).toEqual([
      [],
      [],
      ['name'],
    ])
    expect(ask).toHaveBeenCalledTimes(3)
  })

  test('a submit never skips one, though its field is not registered', async () => {
    const lookUp = vi.fn(async (id: string) => E.right(id.length))
    const Post = v.object({ id: v.string().pipe(v.chainAsync(lookUp)), a: v.string(), b: v.string() })
    const form = formOf(Post, { id: 'xy', a: '', b: '' }, {}, ['a', 'b'])
    await form.type('a', 'a')
    expect([lookUp.mock.calls, form.control._formState.errors]).toEqual([[], {}])
    expect(await form.submit()).toEqual({ values: { id: 2, a: 'a', b: '' } })
    await expect(formOf(Post, { id: 'xy', a: '', b: '' }, {}, ['a']).submit()).rejects.toThrow(
      'is not registered',
    )
  })
})

describe('refreshDependents', () => {
  test('shows and clears the error of a field that the user has come to', async () => {
    const { Signup } = signup()
    const form = formOf(Signup, { ...filled, confirm: '', extra: '' })
    const stop = refreshDependents(form, Signup)
    await form.type('password', 'abcdefgh')
    await form.type('extra', 'a')
    expect(form.errorAt('confirm')).toBeUndefined()
    await form.type('confirm', 'abcdefghi')
    expect(form.errorAt('confirm')).toBe('must equal password')
    await form.type('password', 'abcdefghi')
    expect(form.errorAt('confirm')).toBeUndefined()
    await form.type('password', 'x')
    expect(form.errorAt('confirm')).toBe('must equal password')
    stop()
    await form.type('password', 'abcdefghi')
    expect(form.errorAt('confirm')).toBe('must equal password')
  })

  test('ends though each validation is reported as a change, as in react-hook-form 7.55', () => {
    const Pair = v
      .object({ a: v.number(), b: v.number(), at: v.date() })
      .pipe(v.checkFields(['a', 'b'], () => true))
    const values = { a: NaN, b: 1, at: new Date(NaN) }
    let report: (change: { values: object; name: string }) => void
    const spend = budget(10)
    const trigger = vi.fn(async (name: string) => spend() && report({ values, name }))
    const form = formOf(Pair, values)
    form.setError('a', { type: 'x' })
    form.setError('b', { type: 'x' })
    refreshDependents(
      { ...form, trigger, subscribe: ({ callback }) => ((report = callback), () => {}) },
      Pair,
    )
    report!({ values, name: 'a' })
    expect(trigger.mock.calls).toEqual([['b'], ['a']])
  })

  test('reaches each row of a list', async () => {
    const Order = v.object({
      unit: v.string(),
      lines: v.array(v.object({ note: v.string().pipe(v.requiredIf({ '../unit': 'x' })) })),
    })
    const values = { unit: '', lines: [{ note: 'a' }, { note: '' }] }
    expect(v.affectedFields(Order, 'unit', values)).toEqual(['unit', 'lines.0.note', 'lines.1.note'])
    expect(v.affectedFields(Order, 'unit', {})).toEqual(['unit'])
    const form = formOf(Order, values, { mode: 'onSubmit' })
    refreshDependents(form, Order)
    await form.submit()
    await form.type('unit', 'x')
    expect([form.errorAt('lines.0.note'), form.errorAt('lines.1.note')]).toEqual([
      undefined,
      'is required when unit is "x"',
    ])
  })
})

test('errors stand where react-hook-form looks for them', async () => {
  const tag = v.string().pipe(v.min(2), v.alpha())
  const Tags = v.object({ tags: v.array(tag).pipe(v.min(2)) })
  expect(await formOf(Tags, { tags: ['1'] }, { criteriaMode: 'all' }).submit()).toMatchObject({
    errors: {
      tags: {
        root: { type: 'min' },
        0: {
          ref: { name: 'tags.0' },
          types: { min: 'must have at least 2 characters', alpha: 'must contain only letters' },
        },
      },
    },
  })
  expect(await formOf(Tags, { tags: [] }).submit()).toMatchObject({ errors: { tags: { type: 'min' } } })
  const Whole = Tags.pipe(v.refine(() => false, 'no'))
  expect(await formOf(Whole, { tags: ['ab', 'cd'] }).submit()).toMatchObject({
    errors: { root: { message: 'no' } },
  })
})

describe('an empty control is absent', () => {
  const Person = v.object({
    age: v.optional(v.int()),
    born: v.nullable(v.date()),
    pets: v.coerceInt().pipe(v.withDefault(0)),
    visa: v.optional(v.object({ no: v.int(), until: v.date(), note: v.optional(v.string()) })),
  })
  const empty = {
    age: NaN,
    born: new Date(''),
    pets: NaN,
    visa: { no: NaN, until: new Date(''), note: undefined },
  }

  test.each([v.form, v.formValues])('a number or a date (%#)', (read) => {
    expect(read(Person).decode(empty)).toEqual(E.right({ born: null, pets: 0 }))
    const Needed = read(v.object({ age: v.int(), born: v.date() }))
    expect(E.mapLeft(v.report)(Needed.decode(empty))).toEqual(E.left('age: is required\nborn: is required'))
  })

  test('radio buttons and a file input, under formValues', () => {
    const fileList = (...files: File[]) => ({
      ...files,
      length: files.length,
      [Symbol.toStringTag]: 'FileList',
    })
    const Upload = v.formValues(
      v.object({
        size: v.optional(v.literal('s', 'm')),
        photo: v.optional(v.file()),
        more: v.array(v.file()),
      }),
    )
    const file = new File(['a'], 'a')
    expect(Upload.decode({ size: null, photo: fileList(), more: fileList() })).toEqual(E.right({ more: [] }))
    expect(Upload.decode({ photo: fileList(file), more: fileList(file, file) })).toEqual(
      E.right({ photo: file, more: [file, file] }),
    )
  })
})
