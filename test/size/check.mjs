// Checks the built package as applications get it. Run `npm run build` first.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { bundle, generatedSizes, sizesOf, structs } from './bundle.mjs'
import { forms } from './forms.mjs'

const GENERATES_CODE = /\bFunction\(|\beval\(/
const EVERYTHING = "export * from 'tagpipe'; export * as go from 'tagpipe/go'"

const withoutCompiler = [
  { platform: 'browser' },
  { platform: 'neutral' },
  // Some of these platforms claim the condition `node` too.
  ...['browser', 'worker', 'workerd', 'edge-light', 'deno'].map((name) => ({
    platform: 'node',
    conditions: [name],
  })),
]
for (const settings of withoutCompiler) {
  assert.doesNotMatch(
    await bundle(EVERYTHING, settings),
    GENERATES_CODE,
    `the compiler is in ${JSON.stringify(settings)}`,
  )
}
const forNode = await bundle(forms.login.tagpipe, { platform: 'node' })
assert.match(forNode, GENERATES_CODE)

const importing = "import * as v from 'tagpipe'; import { compile } from 'tagpipe/compile';"
const requiring = "const v = require('tagpipe'), { compile } = require('tagpipe/compile');"
const probe = (wrap) => `
  let stack
  const schema = ${wrap}(v.int().pipe(v.check((n) => ((stack = new Error().stack), n > 0))))
  for (let i = 1; i < 1000; i++) schema.decode(i)
  console.log(schema.decode(0).left[0].code, stack.includes('compiledDecode') ? 'compiled' : 'interpreted')`

function outputOf(type, source, flags = []) {
  const settings = { input: source, encoding: 'utf8', cwd: fileURLToPath(new URL('.', import.meta.url)) }
  const env = { ...process.env, TAGPIPE_COMPILE: '' }
  return execFileSync(process.execPath, [`--input-type=${type}`, ...flags], { ...settings, env }).trim()
}

for (const [type, header] of [
  ['module', importing],
  ['commonjs', requiring],
]) {
  assert.equal(outputOf(type, header + probe('')), 'check compiled')
  for (const wrap of ['', 'compile']) {
    assert.equal(
      outputOf(type, header + probe(wrap), ['--disallow-code-generation-from-strings']),
      'check interpreted',
    )
  }
}
assert.equal(outputOf('module', await bundle(importing + probe(''))), 'check interpreted')
assert.equal(outputOf('module', await bundle(importing + probe('compile'))), 'check compiled')
assert.equal(outputOf('module', await bundle(importing + probe(''), { platform: 'node' })), 'check compiled')
console.log('Only Node, and whoever imports tagpipe/compile, gets the compiler.')

/** The most bytes that each bundle may have, minified and gzipped. */
const BUDGETS = {
  login: 5_110,
  signup: 12_590,
  response: 8_680,
  'tagpipe/go-playground/mini': 47_000,
  'tagpipe/go-playground': 84_300,
  Comment: 7_700,
  SignUp: 8_950,
  Booking: 10_900,
  Search_query: 13_850,
  ListOrders_request: 15_650,
  Report_query: 19_000,
}

const written = Object.fromEntries(Object.entries(forms).map(([name, { tagpipe }]) => [name, tagpipe]))
const sizes = { ...(await sizesOf({ ...written, ...structs })), ...(await generatedSizes()) }
console.table(
  Object.fromEntries(Object.entries(sizes).map(([name, bytes]) => [name, { bytes, budget: BUDGETS[name] }])),
)
assert.deepEqual(Object.keys(sizes), Object.keys(BUDGETS), 'each bundle has one budget')
const over = Object.keys(sizes).filter((name) => sizes[name] > BUDGETS[name])
assert.ok(over.length === 0, `over budget: ${over.join(', ')}`)
