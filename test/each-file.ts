import { afterAll, vi } from 'vitest'

// Test files share a process, so each must leave it as it was found.
const { TZ } = process.env

afterAll(() => {
  vi.unstubAllEnvs()
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
  if (TZ === undefined) delete process.env.TZ
  else process.env.TZ = TZ
})
