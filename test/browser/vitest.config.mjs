import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

// These tests need Chromium, so their names keep them out of `npm test`.
export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: { include: ['test/browser/*.browser.ts'], testTimeout: 60_000, hookTimeout: 120_000 },
})
