import { afterAll, describe } from 'vitest'
import { engines } from './engines.js'
import { edgeOptionsSuite } from './suites/edge-options.js'
import { examplesSuite } from './suites/examples.js'
import { fieldsSuite } from './suites/fields.js'
import { hooksSuite } from './suites/hooks.js'
import { importedSuite } from './suites/imported.js'
import { manyRowsSuite } from './suites/many-rows.js'
import { pluginsSuite } from './suites/plugins.js'
import { queriesSuite } from './suites/queries.js'
import { releasedSuite } from './suites/released.js'
import { roundTripsSuite } from './suites/round-trips.js'
import { tablesSuite } from './suites/tables.js'
import { transactionsSuite } from './suites/transactions.js'
import { valuesSuite } from './suites/values.js'
import { writesSuite } from './suites/writes.js'

// No date may depend on it.
process.env.TZ = 'America/New_York'

// One file, so that each engine starts once.
describe.each(engines)('$name', (engine) => {
  afterAll(() => engine.stop?.())
  describe("ent's examples", () => examplesSuite(engine))
  describe('edge options', () => edgeOptionsSuite(engine))
  describe('fields', () => fieldsSuite(engine))
  describe('writes', () => writesSuite(engine))
  describe("Kysely's queries", () => queriesSuite(engine))
  describe('plugins', () => pluginsSuite(engine))
  describe('many rows', () => manyRowsSuite(engine))
  describe('hooks', () => hooksSuite(engine))
  describe('transactions', () => transactionsSuite(engine))
  describe('values', () => valuesSuite(engine))
  describe('round trips', () => roundTripsSuite(engine))
  describe('what the first release stored', () => releasedSuite(engine))
  describe('what the second release imported', () => importedSuite(engine))
  describe('tables', () => tablesSuite(engine))
})
