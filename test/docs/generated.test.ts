import { expect, test } from 'vitest'
import { root, tagpipe } from '../cli/harness.js'

test('the generated file that the manual imports is up to date', async () => {
  const { code, stderr } = await tagpipe(
    root,
    'generate docs/examples/go --requests --exact --out docs/examples/api.ts --check',
  )
  expect(code, stderr).toBe(0)
})
