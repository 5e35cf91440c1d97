import * as v from 'tagpipe'
import { expect, it } from 'vitest'
import { BOTH, FreeName, invalid, valid } from './schemas.js'

it.each(BOTH)('a schema %s is a Standard Schema that answers at once', (_, schema) => {
  const { version, vendor, validate } = schema['~standard']
  expect([version, vendor]).toEqual([1, 'tagpipe'])
  expect(validate(valid)).toStrictEqual({ value: valid })
  expect(validate(invalid)).toMatchObject({ issues: [{ path: ['age'] }, { path: ['tags', 1] }] })
})

it('an async schema gives a promise', async () => {
  await expect(FreeName['~standard'].validate({ name: 'root' })).resolves.toMatchObject({
    issues: [{ message: 'is taken' }],
  })
})

it('libraryOptions are the options of decode', () => {
  const { validate } = v.optional(v.int()).pipe(v.on('update', v.required()))['~standard']
  expect(validate(undefined)).toStrictEqual({ value: undefined })
  expect(validate(undefined, { libraryOptions: { trigger: 'update' } })).toMatchObject({
    issues: [{ code: 'required' }],
  })
})
