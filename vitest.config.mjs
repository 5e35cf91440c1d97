import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { entries, specifierOf } from './entries.config.mjs'

const project = (name, mode, typecheck) => ({
  extends: true,
  test: { name, include: ['test/**/*.test.ts'], env: { TAGPIPE_COMPILE: mode }, typecheck },
})

export default defineConfig({
  resolve: {
    alias: Object.entries(entries).map(([name, source]) => ({
      find: new RegExp(`^${specifierOf(name)}$`),
      replacement: fileURLToPath(new URL(source, import.meta.url)),
    })),
  },
  test: {
    // A guard against hangs only: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The whole suite runs twice: in the interpreter, and with every schema compiled at its first call.
    projects: [
      project('interpreted', 'off', { include: ['test/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' }),
      project('compiled', 'eager', { include: [] }),
    ],
  },
})
