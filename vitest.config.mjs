import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { entries, specifierOf } from './entries.config.mjs'

export default defineConfig({
  resolve: {
    alias: Object.entries(entries).map(([name, source]) => ({
      find: new RegExp(`^${specifierOf(name)}$`),
      replacement: fileURLToPath(new URL(source, import.meta.url)),
    })),
  },
  test: {
    include: ['test/**/*.test.ts'],
    // A guard against hangs only: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    typecheck: { include: ['test/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
  },
})
