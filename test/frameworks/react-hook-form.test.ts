import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import { createFormControl, type FieldValues } from 'react-hook-form'
import * as v from 'tagpipe'
import { describe, expect, it } from 'vitest'
import { BOTH, FreeName, invalid, valid } from './schemas.js'

/** Submits a real form, which needs no DOM without React's hooks. */
async function submit(schema: v.Schema, defaultValues: FieldValues): Promise<unknown> {
  const resolver = standardSchemaResolver(schema as v.Schema<FieldValues, FieldValues>)
  const { handleSubmit } = createFormControl({ defaultValues, resolver })
  let outcome: unknown
  await handleSubmit(
    (values) => (outcome = { values }),
    (errors) => (outcome = { errors }),
  )()
  return outcome
}

describe.each(BOTH)('react-hook-form with a schema %s', (_, schema) => {
  it('submits the decoded values', async () => {
    expect(await submit(schema, valid)).toEqual({ values: valid })
  })

  it('puts each message on its field', async () => {
    expect(await submit(schema, invalid)).toMatchObject({
      errors: {
        age: { message: 'must be at least 18' },
        tags: { 1: { message: 'must have at least 2 characters' } },
      },
    })
  })

  it('reads the text of inputs through form', async () => {
    expect(await submit(v.form(schema), { ...valid, age: '30' })).toEqual({ values: valid })
  })
})

it('react-hook-form shows cross-field and async issues, and follows bound options', async () => {
  const Passwords = v.object({
    password: v.string().pipe(v.on('create', v.min(8))),
    confirm: v.string().pipe(v.eqField('password')),
  })
  expect(
    await submit(Passwords.pipe(v.withOptions({ trigger: 'create' })), { password: 'a', confirm: 'b' }),
  ).toMatchObject({
    errors: {
      password: { message: 'must have at least 8 characters' },
      confirm: { message: 'must equal password' },
    },
  })
  expect(await submit(FreeName, { name: 'root' })).toMatchObject({
    errors: { name: { message: 'is taken' } },
  })
})
