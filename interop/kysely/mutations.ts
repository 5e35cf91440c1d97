import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import type { DecodeOptions } from '../../src/core/types.js'
import { isObject } from '../../src/core/value-type.js'
import { requireKnown } from '../../src/entity/check.js'
import { notFoundFault } from '../../src/entity/faults.js'
import type { Mutation } from '../../src/entity/hooks.js'
import { Abort, abortWith, type StoreError } from './errors.js'
import { checkId, type Model } from './model.js'
import * as operations from './operations.js'
import type { Session } from './session.js'
import { task, transacting } from './tasks.js'

/** A write as the caller asked for it. */
export interface Request {
  readonly op: Mutation['op']
  readonly id?: unknown
  readonly input?: unknown
  readonly options: DecodeOptions | undefined
}

function perform(session: Session, model: Model, { op, id, input, options }: Request): Promise<object> {
  requireKnown('op', [op], ['create', 'update', 'delete'])
  if (op === 'create') return operations.create(session, model, input, options)
  if (op === 'update') return operations.update(session, model, id, input, options)
  return operations.remove(session, model, id, options)
}

/** The operations on single rows, which are all that a hook gets. */
export const rowStore = (session: Session, model: Model): object => ({
  create: (input: unknown, options?: DecodeOptions) =>
    task(() => mutate(session, model, { op: 'create', input, options })),
  update: (id: unknown, input: unknown, options?: DecodeOptions) =>
    task(() => mutate(session, model, { op: 'update', id, input, options })),
  delete: (id: unknown, options?: DecodeOptions) =>
    task(() => mutate(session, model, { op: 'delete', id, options })),
  get: (id: unknown) => task(() => operations.get(session, model, id)),
})

function throughHooks(session: Session, model: Model, request: Request): TaskEither<unknown, object> {
  const storeOf = (name: string): object => {
    requireKnown('entity', [name], [...model.all.keys()])
    return rowStore(session, model.all.get(name)!)
  }
  const chain = model.hooks.reduceRight(
    (next, hook) => (mutation) => hook(mutation, next as never),
    (mutation: Mutation) => task(() => perform(session, model, mutation)),
  )
  return chain({ ...request, entity: model.entity.name, storeOf } as Mutation)
}

/** Makes a write, in one transaction with its entity's hooks. */
export async function mutate(session: Session, model: Model, request: Request): Promise<object> {
  const { op, id, input } = request
  // Input that is no object only gets its issue.
  if (model.hooks.length === 0 || (op !== 'delete' && !isObject(input))) {
    return perform(session, model, request)
  }
  if (op !== 'create') checkId(model, id)
  return transacting(session, 'rules', (inner) => throughHooks(inner, model, request)).catch(
    (error: unknown) => {
      const left = error instanceof Abort ? (error.left as StoreError | undefined) : undefined
      // `create` promises no NotFound, and it is some other row that a hook has missed.
      if (op === 'create' && left?._tag === 'NotFound')
        abortWith([{ path: [], ...notFoundFault(left.entity) }])
      throw error
    },
  )
}
