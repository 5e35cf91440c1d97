import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import usual from '../../vitest.config.mjs'

const project = (name, mode) => ({ extends: true, test: { name, env: { TAGPIPE_COMPILE: mode } } })

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  resolve: usual.resolve,
  test: {
    ...usual.test,
    reporters: 'dot',
    include: ['test/{core,combinators,fp,http}/*.test.ts', 'test/runtimes/*.runtime.ts'],
    // These test TypeScript's compiler and Express.
    exclude: ['test/core/editor.test.ts', 'test/http/express.test.ts'],
    projects: [project('interpreted', 'off'), project('compiled', 'eager')],
  },
})
