import { expect, test } from 'vitest'
import { root, tagpipe } from '../cli/harness.js'

test.each([
  'docs/examples/go --requests --exact --out docs/examples/api.ts',
  'docs/examples/shelves --endpoints --exact --out docs/examples/shelves/api.ts',
])('the manual imports what `generate %s` writes', async (line) => {
  const { code, stderr } = await tagpipe(root, `generate ${line} --check`)
  expect(code, stderr).toBe(0)
})
