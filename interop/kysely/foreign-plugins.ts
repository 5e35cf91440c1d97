import type { KyselyPlugin, PluginTransformResultArgs, QueryResult, UnknownRow } from 'kysely'
import { SchemaError } from '../../src/core/schema-error.js'
import type { Db } from './executor.js'

// The caller's plugins may name a schema, add a condition or watch. They may not change a value that is stored or read.

export const pluginsOf = (db: Db): readonly KyselyPlugin[] => db.getExecutor().plugins

/** How often each value is bound in a statement, by the sort of node that holds it. */
function boundValues(root: object): Map<string, Map<unknown, number>> {
  const counts = new Map<string, Map<unknown, number>>()
  const count = (holder: string, value: unknown): void => {
    const values = counts.get(holder) ?? counts.set(holder, new Map()).get(holder)!
    values.set(value, (values.get(value) ?? 0) + 1)
  }
  const visit = (part: unknown, holder: string): void => {
    if (typeof part !== 'object' || part === null) return
    const { kind = holder, value, values } = part as { kind?: string; value?: unknown; values?: unknown[] }
    if (kind === 'ValueNode') count(holder, value)
    else if (kind === 'PrimitiveValueListNode') for (const item of values!) count('ValueListNode', item)
    else for (const child of Object.values(part)) visit(child, kind)
  }
  visit(root, '')
  return counts
}

function requireValuesKept(plugin: KyselyPlugin, before: object, after: object): void {
  if (before === after) return
  const kept = boundValues(after)
  for (const [holder, values] of boundValues(before)) {
    if ([...values].every(([value, times]) => (kept.get(holder)?.get(value) ?? 0) >= times)) continue
    const name = plugin.constructor === Object ? 'a plugin' : `the plugin ${plugin.constructor?.name}`
    throw new SchemaError(`${name} changes the values of the store's statements: pass db.withoutPlugins()`)
  }
}

/** Passes a result through the plugins. They may change its rows in place. */
export async function transformedBy(
  plugins: readonly KyselyPlugin[],
  { result, queryId }: PluginTransformResultArgs,
): Promise<QueryResult<UnknownRow>> {
  for (const plugin of plugins) result = await plugin.transformResult({ result, queryId })
  return result
}

/** For the store's own statements: the plugins see each result, but what they make of it is dropped. */
export const shielded = (plugins: readonly KyselyPlugin[]): KyselyPlugin => ({
  transformQuery: ({ node, queryId }) =>
    plugins.reduce((before, plugin) => {
      const after = plugin.transformQuery({ node: before, queryId })
      requireValuesKept(plugin, before, after)
      return after
    }, node),
  async transformResult({ result, queryId }) {
    if (plugins.length === 0) return result
    await transformedBy(plugins, {
      result: { ...result, rows: result.rows.map((row) => ({ ...row })) },
      queryId,
    })
    return result
  },
})

export const withShieldedPlugins = (db: Db): Db => db.withoutPlugins().withPlugin(shielded(pluginsOf(db)))
