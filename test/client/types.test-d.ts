import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import type * as v from 'tagpipe'
import { client, type ClientError, type RequestOf } from 'tagpipe/client'
import type { Endpoint, FormBody } from 'tagpipe/go'
import { expectTypeOf, test } from 'vitest'
import { listShelves, renameShelf, type Shelf } from '../../docs/examples/shelves/api.js'

const api = client()

test('a call gives a task of the response', () => {
  const task = api(renameShelf)({ path: { id: 7 }, body: { title: 'Poems' } })
  expectTypeOf(task).toEqualTypeOf<TaskEither<ClientError, Shelf>>()
})

test('the argument may be left out only if nothing in it is required', () => {
  api(listShelves)()
  api(listShelves)(undefined, { signal: AbortSignal.abort() })
  // @ts-expect-error The path and the body are required.
  api(renameShelf)()
  // @ts-expect-error The body is.
  api(renameShelf)({ path: { id: 7 } })
})

test('names and types are checked', () => {
  // @ts-expect-error A title is text.
  api(renameShelf)({ path: { id: 7 }, body: { title: new Date() } })
  // @ts-expect-error It has no such parameter.
  api(listShelves)({ query: { limit: 5 } })
  // @ts-expect-error It has no body.
  api(listShelves)({ body: {} })
  // @ts-expect-error The endpoint has its method.
  api(listShelves)({}, { method: 'POST' })
})

test('a value may be as it is decoded', () => {
  const query = {} as v.TypeOf<typeof listShelves.query>
  api(listShelves)({ query })
  api(listShelves)({ query: { since: new Date() } })
  api(listShelves)({ query: new URLSearchParams() })

  type Order = Endpoint<
    v.Schema<
      { body: { lines: { due: Date; seal: Uint8Array | null }[] | null; scan: File; extra: unknown } },
      { body: FormBody | { lines?: { due: string; seal?: string }[]; scan: File; extra?: unknown } }
    >
  >
  const [order, scan] = [{} as Order, new File([], 'a')]
  api(order)({
    body: { scan, extra: null, lines: [{ due: new Date(), seal: Uint8Array.of(1) }, { due: '' }] },
  })
  api(order)({ body: {} as v.TypeOf<Order['request']>['body'] })
  // @ts-expect-error A line needs its date.
  api(order)({ body: { scan, lines: [{}] } })
})

test('a required header may come from the options', () => {
  type Request = { headers: { 'X-Tenant': string } }
  const list = {} as Endpoint<v.Schema<Request, Request>>
  api(list)()
  expectTypeOf<{ headers: { 'X-Tenant': string } }>().toExtend<RequestOf<typeof list>>()
})

test('an endpoint of unknown types takes any request', () => {
  api({} as Endpoint)({ path: { id: 7 }, body: [] })
})

test('an endpoint that is not exact takes the parts that its schema lacks', () => {
  const partlyRead = { ...renameShelf, exact: false } as const
  api(partlyRead)({ path: { id: 7 }, body: { title: 'Poems' }, query: { force: true } })
  // @ts-expect-error The body is still known.
  api(partlyRead)({ path: { id: 7 }, body: { title: 1 } })
})

test('errors are told apart by their tag', () => {
  const error = {} as ClientError
  if (error._tag === 'HttpError') expectTypeOf(error.status).toEqualTypeOf<number>()
  if (error._tag === 'InvalidInput') expectTypeOf(error.issues).toEqualTypeOf<v.Issues>()
})
