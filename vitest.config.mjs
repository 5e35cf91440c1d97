import { fileURLToPath } from 'node:url'
import { defaultExclude, defineConfig } from 'vitest/config'
import { entries, specifierOf } from './entries.config.mjs'

const project = (name, mode, settings) => ({
  extends: true,
  test: { name, include: ['test/**/*.test.ts'], env: { TAGPIPE_COMPILE: mode }, ...settings },
})

const typecheck = {
  // The flag does not reach a project by itself.
  enabled: process.argv.includes('--typecheck'),
  include: ['test/**/*.test-d.ts'],
  tsconfig: 'test/tsconfig.json',
}

// The mode makes no difference to these: they spend their time in TypeScript's compiler, or choose the engine themselves.
const onceOnly = [
  'test/docs/**',
  'test/package/**',
  'test/soundness/**',
  'test/go-std/**',
  'test/playground/**',
  'test/core/editor.test.ts',
  'test/compiler/differential.test.ts',
]

// Long runs on random or very large inputs, which only `npm run test:long` makes.
const long = [
  'test/cli/same-as-struct.test.ts',
  'test/dialects/narrowing.test.ts',
  'test/formats/hostile.test.ts',
  'test/go-playground/random-types.test.ts',
  'test/go-source/mutations.test.ts',
  'test/json-schema/agreement.test.ts',
]

// `npm test` runs these in the interpreter, and leaves their compiled run to `npm run test:long`.
const slow = [
  'test/{cli,ent,go-source,huma,kysely,lint,translate,validators,versions}/**/*.test.ts',
  'test/binding/generated.test.ts',
  'test/endpoints/recorded.test.ts',
  'test/core/{async,depth,growth}.test.ts',
  'test/go-playground/definitions.test.ts',
  'test/locales/english.test.ts',
]

export default defineConfig({
  resolve: {
    alias: Object.entries(entries).map(([name, source]) => ({
      find: new RegExp(`^${specifierOf(name)}$`),
      replacement: fileURLToPath(new URL(source, import.meta.url)),
    })),
  },
  test: {
    maxWorkers: '100%',
    // Files share what a worker has loaded. So a helper that several import must not register hooks while it loads.
    isolate: false,
    setupFiles: 'test/each-file.ts',
    globalSetup: 'test/scratch.ts',
    // A guard against hangs only: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The suite runs twice: in the interpreter, and with every schema compiled at its first call.
    projects: [
      project('interpreted', 'off', { typecheck, exclude: [...defaultExclude, ...long] }),
      project('compiled', 'eager', { exclude: [...defaultExclude, ...onceOnly, ...long, ...slow] }),
      project('long-interpreted', 'off', { include: long }),
      project('long-compiled', 'eager', { include: [...long, ...slow] }),
    ],
  },
})
