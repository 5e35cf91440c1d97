import type {
  CompiledQuery,
  ConnectionProvider,
  Kysely,
  KyselyPlugin,
  QueryExecutor,
  RootOperationNode,
} from 'kysely'

// A plugin of Kysely sees no error, cannot choose the connection, and cannot tell a statement from a subquery. The
// executor can do all three, so a store wraps the methods of one that it has to itself.

/** A database whose tables are known at run time only. */
export type Db = Kysely<Record<string, Record<string, unknown>>>

/** A Kysely instance or a transaction, of any database type. */
export type AnyKysely = Pick<Kysely<unknown>, 'isTransaction' | 'executeQuery' | 'introspection'>

export interface Interceptor {
  compile(node: RootOperationNode, next: (node: RootOperationNode) => CompiledQuery): CompiledQuery
  /** `next` runs the statement, on the handle's own connection unless it is given another. */
  execute?<T>(statement: string, next: (on?: ConnectionProvider) => Promise<T>): Promise<T>
}

const interceptors = /* @__PURE__ */ new WeakMap<QueryExecutor, Interceptor>()

export const interceptorOf = (db: Db): Interceptor | undefined => interceptors.get(db.getExecutor())

function wrap(executor: QueryExecutor, interceptor: Interceptor): QueryExecutor {
  const plain: QueryExecutor = Object.getPrototypeOf(executor)
  const { compile, execute } = interceptor
  const derived = (name: 'withPlugin' | 'withPlugins' | 'withPluginAtFront' | 'withoutPlugins') => ({
    [name]: (...args: unknown[]) => wrap(Reflect.apply(plain[name], executor, args), interceptor),
  })
  const on = (provider: ConnectionProvider): QueryExecutor =>
    plain.withConnectionProvider.call(executor, provider)
  interceptors.set(executor, interceptor)
  return Object.assign(executor, {
    ...derived('withPlugin'),
    ...derived('withPlugins'),
    ...derived('withPluginAtFront'),
    ...derived('withoutPlugins'),
    // A transaction that the caller starts has its own connection, and stays on it.
    withConnectionProvider: (provider: ConnectionProvider) => wrap(on(provider), { compile }),
    compileQuery: (root: RootOperationNode, ...rest: unknown[]) =>
      compile(root, (node) => Reflect.apply(plain.compileQuery, executor, [node, ...rest])),
    executeQuery(query: CompiledQuery, ...rest: unknown[]) {
      const next = (provider?: ConnectionProvider): Promise<unknown> =>
        Reflect.apply(plain.executeQuery, provider ? on(provider) : executor, [query, ...rest])
      return execute ? execute(query.sql, next) : next()
    },
  })
}

const IDLE: KyselyPlugin = {
  transformQuery: ({ node }) => node,
  transformResult: async ({ result }) => result,
}

/** Another handle on the database, whose statements pass this interceptor and no earlier one. */
export function intercepted(db: Db, interceptor: Interceptor): Db {
  const handle = db.withPlugin(IDLE)
  wrap(handle.getExecutor(), interceptor)
  return handle
}
