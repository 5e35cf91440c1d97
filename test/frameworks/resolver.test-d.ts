import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import { useForm } from 'react-hook-form'
import { expectTypeOf, test } from 'vitest'
import * as v from 'tagpipe'
import { de } from 'tagpipe/locales/de'
import { refreshDependents, tagpipeResolver } from 'tagpipe/react-hook-form'

const Order = v.object({
  age: v.optional(v.int()),
  kind: v.literal('a', 'b'),
  gift: v.boolean(),
  at: v.tuple(v.number(), v.number()),
  extra: v.unknown(),
  lines: v.array(v.object({ sku: v.string().pipe(v.requiredIf({ '../kind': 'a' })), due: v.date() })),
})

test('formValues has an input type by field', () => {
  expectTypeOf<v.FormValues<v.InputOf<typeof Order>>>().toEqualTypeOf<{
    age?: number | string | undefined
    kind: 'a' | 'b' | ''
    gift: boolean
    at: [number | string, number | string]
    extra?: unknown
    lines: { sku: string; due: Date | string }[]
  }>()
  const form = useForm({ resolver: standardSchemaResolver(v.formValues(Order).pipe(v.withLocale(de))) })
  expectTypeOf(form.formState.errors.age?.message).toEqualTypeOf<string | undefined>()
  // @ts-expect-error there is no such field
  form.register('nonsense')
})

test('the resolver types the fields, the deps and the submitted values', () => {
  const Form = v.formValues(Order)
  const form = useForm({ resolver: tagpipeResolver(Form), defaultValues: { age: '', kind: '', lines: [] } })
  form.register('kind', { deps: v.affectedFields(Form, 'kind', form.getValues()) })
  form.register('lines.0.sku')
  // @ts-expect-error there is no such field
  form.register('nonsense')
  form.handleSubmit((order) => expectTypeOf(order).toEqualTypeOf<v.TypeOf<typeof Order>>())
  refreshDependents(form, Form)
})

test('it knows the fields of form too, and the context', () => {
  const Form = v.form(Order.pipe(v.needsContext<{ id: number }>()))
  const form = useForm({ resolver: tagpipeResolver(Form), context: { id: 1 } })
  expectTypeOf(form.formState.errors.lines?.[0]?.due?.message).toEqualTypeOf<string | undefined>()
  // @ts-expect-error there is no such field
  form.register('nonsense')
  // @ts-expect-error the context is of another type
  useForm({ resolver: tagpipeResolver(Form), context: { id: '1' } })
})
