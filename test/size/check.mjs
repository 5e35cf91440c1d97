// Checks the built package as applications get it. Run `npm run build` first.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { bundle, formSizes, sizesOf, structs } from './bundle.mjs'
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

const [sizes, structSizes] = [await formSizes(), await sizesOf(structs)]
console.table(sizes)
console.table(structSizes)

function assertAtMost(what, bytes, limit) {
  assert.ok(bytes <= limit, `${what}: ${bytes} bytes, which is ${bytes - limit} too many`)
}

/** The aim is zod/mini's sum, which the signup form's cross-field rules keep out of reach. This stops it from growing. */
const MOST_TOGETHER = 25_500

assertAtMost('the login form, against zod/mini', sizes.login.tagpipe, sizes.login['zod/mini'])
assertAtMost('the three forms', sizes.together.tagpipe, MOST_TOGETHER)
assertAtMost('the mini struct', structSizes['tagpipe/go-playground/mini'], 35_000)
const excess = sizes.together.tagpipe - sizes.together['zod/mini']
if (excess > 0) console.log(`The three forms together are ${excess} bytes larger than zod/mini's.`)
