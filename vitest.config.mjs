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

// These spend their time in TypeScript's compiler, which gives the same answers in either mode.
const onceOnly = [
  'test/docs/**',
  'test/package/**',
  'test/soundness/**',
  'test/go-std/**',
  'test/playground/**',
  'test/core/editor.test.ts',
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
    // A guard against hangs only: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The suite runs twice: in the interpreter, and with every schema compiled at its first call.
    projects: [
      project('interpreted', 'off', { typecheck }),
      project('compiled', 'eager', { exclude: [...defaultExclude, ...onceOnly] }),
    ],
  },
})
