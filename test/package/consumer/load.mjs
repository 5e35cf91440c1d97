// Runs in a project that has installed tagpipe. Loads the given entry points, and prints their exports as JSON.
import assert from 'node:assert/strict'
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)
const exported = {}

for (const specifier of process.argv.slice(2)) {
  assert.match(require.resolve(specifier), /\.cjs$/)
  exported[specifier] = Object.keys(await import(specifier))
  assert.ok(exported[specifier].length > 0, `${specifier} exports nothing`)
  assert.deepEqual(Object.keys(require(specifier)).sort(), exported[specifier], specifier)
}

const E = require('fp-ts/lib/Either.js')
const [esm, cjs] = [await import('tagpipe'), require('tagpipe')]
assert.notEqual(esm.object, cjs.object)

// Whichever file an entry is in, it shares one core with the others.
for (const [main, go] of [
  [esm, await import('tagpipe/go')],
  [cjs, require('tagpipe/go')],
]) {
  assert.throws(() => go.goInt('float'), main.SchemaError)
}

// An error of one build is an instance of the other's class.
for (const [thrower, catcher] of [
  [esm, cjs],
  [cjs, esm],
]) {
  assert.throws(() => thrower.decodeOrThrow(thrower.int())('x'), catcher.DecodeError)
  assert.throws(() => thrower.literal(), catcher.SchemaError)
  assert.ok(!(new thrower.SchemaError() instanceof catcher.DecodeError))
}

for (const [specifier, name, args] of [
  ['tagpipe/json-schema', 'UnsupportedError', [[]]],
  ['tagpipe/go-playground', 'TagError', ['unknown rule', { text: 'x', column: 1 }]],
  ['tagpipe/go/std', 'GoPanic', ['nil map']],
  ['tagpipe/kysely', 'DatabaseError', ['down']],
].filter(([specifier]) => specifier in exported)) {
  const [One, Other] = [(await import(specifier))[name], require(specifier)[name]]
  assert.ok(new One(...args) instanceof Other && new Other(...args) instanceof One, name)
  assert.ok(!(new esm.SchemaError() instanceof Other), name)
}

// An application may get one build from its own code and the other from a dependency.
for (const [outer, inner] of [
  [esm, esm],
  [cjs, cjs],
  [cjs, esm],
  [esm, cjs],
]) {
  const Signup = outer.object({
    confirm: inner.string().pipe(inner.eqField('password')),
    hint: outer.string().pipe(outer.neField('tags.0')),
    password: inner.string().pipe(outer.trim()),
    tags: inner.array(outer.lazy(() => inner.string())),
  })
  const good = { confirm: 'a', hint: 'b', password: ' a', tags: ['c'] }
  const bad = { confirm: 'x', hint: 'c', password: 'a', tags: ['c', 1] }
  const report = 'confirm: must equal password\nhint: must differ from tags.0\ntags[1]: must be a string'
  assert.deepEqual(Signup.decode(good), E.right({ ...good, password: 'a' }))
  assert.deepEqual(E.mapLeft(inner.report)(Signup.decode(bad)), E.left(report))

  const Checked = outer.extend(Signup, { password: inner.string().pipe(inner.checkAsync(async () => true)) })
  assert.deepEqual(E.mapLeft(inner.report)(await outer.decodeAsync(Checked)(bad)()), E.left(report))
}

console.log(JSON.stringify(exported))
