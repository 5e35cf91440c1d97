import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

// The build rewrites the code that Node imports, so the tests of the core run on that file too.
export default defineConfig({
  root: fromRoot(''),
  resolve: {
    alias: [{ find: /^(tagpipe|.*\/src\/index\.js)$/, replacement: fromRoot('dist/compact/index.mjs') }],
  },
  test: {
    testTimeout: 120_000,
    server: { deps: { external: [/\/dist\/compact\//] } },
    projects: ['off', 'eager'].map((mode) => ({
      extends: true,
      test: {
        name: mode,
        include: ['test/{core,http}/*.test.ts'],
        exclude: ['test/core/editor.test.ts'],
        env: { TAGPIPE_COMPILE: mode },
      },
    })),
  },
})
