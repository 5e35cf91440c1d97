import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { TestProject } from 'vitest/node'

/** Gives the run a temporary folder of its own, which `tmpdir()` then names, and removes it at the end. */
export default function setup(project: TestProject): (() => void) | undefined {
  // Each project inherits this file.
  if (!project.isRootProject()) return undefined
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tagpipe-tests-')))
  process.env.TMPDIR = process.env.TEMP = folder
  return () => rmSync(folder, { recursive: true, force: true })
}
