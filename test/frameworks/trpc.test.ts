import { initTRPC } from '@trpc/server'
import { fetchRequestHandler } from '@trpc/server/adapters/fetch'
import * as v from 'tagpipe'
import { describe, expect, it } from 'vitest'
import { BOTH, FreeName, invalid, valid } from './schemas.js'

const t = initTRPC.create()

describe.each(BOTH)('a tRPC procedure with a schema %s', (_, schema) => {
  const router = t.router({
    signUp: t.procedure.input(schema).mutation(({ input }) => input),
    upload: t.procedure.input(v.form(schema)).mutation(({ input }) => input),
    broken: t.procedure.output(schema).query(() => invalid),
  })
  const caller = t.createCallerFactory(router)({})

  it('gets the decoded input', async () => {
    expect(await caller.signUp({ ...valid, admin: true } as typeof valid)).toEqual(valid)
  })

  it('refuses a bad input with its issues, and a bad output', async () => {
    await expect(caller.signUp(invalid)).rejects.toMatchObject({
      code: 'BAD_REQUEST',
      cause: { issues: [{ path: ['age'] }, { path: ['tags', 1] }] },
    })
    await expect(caller.broken()).rejects.toMatchObject({ code: 'INTERNAL_SERVER_ERROR' })
  })

  it('takes FormData through the HTTP adapter', async () => {
    const body = new FormData()
    for (const [name, value] of Object.entries(valid)) body.append(name, String(value))
    const req = new Request('http://localhost/trpc/upload', { method: 'POST', body })
    const response = await fetchRequestHandler({ endpoint: '/trpc', req, router })
    expect(await response.json()).toEqual({ result: { data: valid } })
  })
})

it('tRPC waits for an async schema', async () => {
  const router = t.router({ claim: t.procedure.input(FreeName).mutation(({ input }) => input.name) })
  const caller = t.createCallerFactory(router)({})
  expect(await caller.claim({ name: 'ann' })).toBe('ann')
  await expect(caller.claim({ name: 'root' })).rejects.toThrow('is taken')
})
