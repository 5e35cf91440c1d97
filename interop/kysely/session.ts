import type { KyselyPlugin } from 'kysely'
import { surrounded, surroundingOf } from './ambient.js'
import { isTransient } from './errors.js'
import { type Db, intercepted, type Interceptor, interceptorOf } from './executor.js'
import { pluginsOf, withShieldedPlugins } from './foreign-plugins.js'
import type { Layout } from './layout.js'
import { compilerFor, queryCompilerFor, valuesPlugin } from './plugin.js'
import { completing, nearestOpen, type Scope, scopeOn, sendIn, underSavepoint } from './transaction.js'

/** Where a statement runs. */
export interface Session {
  /** For the store's own statements. */
  readonly db: Db
  readonly layout: Layout
  /** Those of the database that the caller gave. */
  readonly plugins: readonly KyselyPlugin[]
  /** The row that an upsert is about to create, as others may be. */
  readonly upserting?: { readonly table: string; readonly key: string }
  readonly scope: Scope | undefined
}

/** All the handles that come from one `new Kysely` share it. */
const databaseOf = ({ db }: Session): object => db.getExecutor().adapter

const isInside = (inner: Scope | undefined, outer: Scope): boolean =>
  inner !== undefined && (inner === outer || isInside(inner.parent, outer))

/** The transaction or savepoint that a statement made here and now belongs to. */
function scopeFor(session: Session, isRead: boolean): Scope | undefined {
  const surrounding = surroundingOf(databaseOf(session))
  const around = nearestOpen(surrounding?.scope)
  if (session.scope) {
    const own = nearestOpen(session.scope)
    if (!own) throw new Error('the transaction is over: its store cannot be used after it')
    return isInside(around, own) ? around : own
  }
  if (!around || surrounding!.joins) return around
  // Waiting for SQLite's one connection would never end.
  if (session.layout.dialect !== 'sqlite') return undefined
  if (isRead) return around
  throw new Error('SQLite cannot write beside a transaction: use the store that transaction gives')
}

const READS = /^\s*(?:select|pragma|with(?!.*\b(?:insert|update|delete)\s))\b/is

interface Scoped extends Interceptor {
  readonly scope?: Scope | undefined
}

function sessionIn(scope: Scope | undefined, db: Db, shared: Omit<Session, 'db' | 'scope'>): Session {
  const interceptor: Scoped = {
    scope,
    compile: compilerFor(shared.layout),
    async execute(statement, next) {
      const current = scopeFor(session, READS.test(statement))
      return current ? sendIn(current, statement, next) : next()
    },
  }
  const session: Session = { ...shared, db: intercepted(db, interceptor), scope }
  return session
}

/** The handle for the caller's own queries, which run where the session's statements do. */
export const queryingIn = ({ db, layout, plugins }: Session): Db =>
  intercepted(db.withoutPlugins().withPlugin(valuesPlugin(layout, plugins)), {
    ...interceptorOf(db),
    compile: queryCompilerFor(layout),
  })

const foreignScopes = /* @__PURE__ */ new WeakMap<Db, Scope>()

/** The session of a new store. Stores that are made on one transaction share its scope. */
export function sessionOn(db: Db, layout: Layout): Session {
  let scope = (interceptorOf(db) as Scoped | undefined)?.scope ?? foreignScopes.get(db)
  if (!scope && db.isTransaction)
    foreignScopes.set(db, (scope = scopeOn(db.getExecutor(), layout.dialect, true)))
  return sessionIn(scope, withShieldedPlugins(db), { layout, plugins: pluginsOf(db) })
}

/** Runs the work in a transaction, or under a savepoint when there is one already. A throw undoes it. */
export async function atomically<T>(session: Session, work: (inner: Session) => Promise<T>): Promise<T> {
  const { db, layout } = session
  const parent = scopeFor(session, false)
  if (parent) return underSavepoint(parent, (scope) => work(sessionIn(scope, db, session)))
  return db.transaction().execute((trx) => {
    const scope = scopeOn(trx.getExecutor(), layout.dialect, false)
    return completing(scope, () => work(sessionIn(scope, trx, session)))
  })
}

const MAX_ATTEMPTS = 5

/** The same for work that may run again, after a deadlock that has undone nothing else. */
export async function atomicallyRetrying<T>(
  session: Session,
  work: (inner: Session) => Promise<T>,
): Promise<T> {
  const isAlone = !scopeFor(session, false)
  for (let attempt = 1; ; attempt++) {
    try {
      return await atomically(session, work)
    } catch (error) {
      if (!isAlone || attempt === MAX_ATTEMPTS || !isTransient(error)) throw error
      await new Promise((resolve) => setTimeout(resolve, Math.random() * 10 * 2 ** attempt))
    }
  }
}

/** Runs the caller's code inside the session's transaction, if it has one. Rules and hooks join it. */
export function calling<T>(session: Session, code: 'rules' | 'transaction', work: () => T): T {
  if (!nearestOpen(session.scope)) return work()
  const database = databaseOf(session)
  const joins = code === 'rules' || surroundingOf(database)?.joins === true
  return surrounded(database, { scope: scopeFor(session, true)!, joins }, work)
}
