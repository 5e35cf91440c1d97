import {
  CamelCasePlugin,
  FunctionNode,
  type KyselyPlugin,
  OperationNodeTransformer,
  ParseJSONResultsPlugin,
  type PrimitiveValueListNode,
  QueryNode,
  SelectQueryNode,
  sql,
  type UnknownRow,
  type ValueNode,
} from 'kysely'
import { expect, it } from 'vitest'
import * as v from 'tagpipe'
import { entity, graph } from 'tagpipe/entity'
import { createStore, createTables } from 'tagpipe/kysely'
import { type Engine, useDatabase } from '../engines.js'
import { failure, ok } from '../helpers.js'

const model = graph(entity('Note', { fields: { text: v.string(), data: v.unknown(), count: v.bigint() } }))
const note = { text: '[1]', data: { a: '[2]', big: 2n ** 62n + 1n }, count: 5n }

const onRows = (change: (rows: UnknownRow[]) => UnknownRow[]): KyselyPlugin => ({
  transformQuery: ({ node }) => node,
  transformResult: async ({ result }) => ({ ...result, rows: change(result.rows) }),
})

const onQuery = (transformQuery: KyselyPlugin['transformQuery']): KyselyPlugin => ({
  transformQuery,
  transformResult: async ({ result }) => result,
})

const blanked = (row: UnknownRow): UnknownRow => Object.fromEntries(Object.keys(row).map((key) => [key, '9']))

class Shouting extends OperationNodeTransformer {
  protected override transformPrimitiveValueList(node: PrimitiveValueListNode): PrimitiveValueListNode {
    return { ...node, values: node.values.map((value) => (value === '[1]' ? 'ONE' : value)) }
  }
}

class Wrapping extends OperationNodeTransformer {
  protected override transformValue(node: ValueNode): ValueNode {
    return (node.value === 'b' ? FunctionNode.create('upper', [node]) : node) as ValueNode
  }
}

export function pluginsSuite(engine: Engine): void {
  const { db, storeOf } = useDatabase(engine)
  const { dialect } = engine
  const storeWith = (plugin: KyselyPlugin) => createStore(db().withPlugin(plugin), model, dialect)

  it.each([
    ['parses JSON in place', new ParseJSONResultsPlugin()],
    ['parses JSON into new rows', new ParseJSONResultsPlugin({ objectStrategy: 'create' })],
    ['replaces every value', onRows((rows) => rows.map(blanked))],
  ])('keeps its values from a plugin that %s', async (_, plugin) => {
    const plain = await storeOf(model)
    const [store, row] = [storeWith(plugin), { id: 1, ...note }]
    expect(await ok(store.Note.create(note))).toEqual(row)
    const { data } = await ok(store.Note.get(1))
    expect(await ok(store.transaction((inner) => inner.Note.update(1, { data })))).toEqual(row)
    expect(await ok(plain.Note.get(1))).toEqual(row)
    for (const { db } of [store, createStore(store.db, model, dialect)])
      expect(await db.selectFrom('notes').selectAll().execute()).toEqual([row])
  })

  it('leaves the other parts of a query to the plugins', async () => {
    await ok((await storeOf(model)).Note.createMany([note, { ...note, text: '[3]' }]))
    const query = (plugin: KyselyPlugin) =>
      storeWith(plugin)
        .db.selectFrom('notes')
        .select(['text', sql`'[4]'`.as('other')])
        .orderBy('id')
        .execute()
    expect((await query(new ParseJSONResultsPlugin()))[0]).toEqual({ text: '[1]', other: [4] })
    expect(await query(onRows((rows) => rows.slice(1)))).toEqual([{ text: '[3]', other: '[4]' }])
    await expect(query(onRows((rows) => rows.slice(1).map(blanked)))).rejects.toThrow('a plugin has replaced')
  })

  it('keeps the condition that a plugin adds', async () => {
    await ok((await storeOf(model)).Note.createMany([note, { ...note, text: 'hidden' }]))
    const visible = sql`text <> ${'hidden'}`.toOperationNode()
    const store = storeWith(
      onQuery(({ node }) => (SelectQueryNode.is(node) ? QueryNode.cloneWithWhere(node, visible) : node)),
    )
    expect([await failure(store.Note.get(1)), await failure(store.Note.get(2))]).toEqual([
      'Right',
      'NotFound',
    ])
  })

  it('refuses a plugin that changes what is written', async () => {
    const plain = await storeOf(model)
    await ok(plain.Note.create(note))
    const by = (transformer: OperationNodeTransformer) =>
      storeWith(onQuery(({ node }) => transformer.transformNode(node)))
    await expect(by(new Shouting()).Note.create(note)()).rejects.toThrow('a plugin changes the values')
    await expect(by(new Wrapping()).Note.update(1, { text: 'b' })()).rejects.toThrow(v.SchemaError)
    expect(await plain.db.selectFrom('notes').select('text').execute()).toEqual([{ text: '[1]' }])
  })

  it('refuses a plugin that renames', async () => {
    const camel = db().withPlugin(new CamelCasePlugin())
    expect(() => createStore(camel, model, dialect)).toThrow(/CamelCasePlugin.*storageKey/)
    await expect(createTables(camel, model, dialect)).rejects.toThrow(v.SchemaError)
  })
}
