import { afterAll, describe } from 'vitest'
import { engines } from './engines.js'
import { edgeOptionsSuite } from './suites/edge-options.js'
import { examplesSuite } from './suites/examples.js'
import { fieldsSuite } from './suites/fields.js'
import { queriesSuite } from './suites/queries.js'
import { tablesSuite } from './suites/tables.js'
import { writesSuite } from './suites/writes.js'

// One file, so that each engine starts once.
describe.each(engines)('$name', (engine) => {
  afterAll(() => engine.stop?.())
  describe("ent's examples", () => examplesSuite(engine))
  describe('edge options', () => edgeOptionsSuite(engine))
  describe('fields', () => fieldsSuite(engine))
  describe('writes', () => writesSuite(engine))
  describe("Kysely's queries", () => queriesSuite(engine))
  describe('tables', () => tablesSuite(engine))
})
