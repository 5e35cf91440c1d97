import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import type * as Core from 'tagpipe'
import type * as Entities from 'tagpipe/entity'
import type * as Stores from 'tagpipe/kysely'
import { folderWith, root } from '../../cli/harness.js'

export type Commit = '7f5fbde' | 'eb74cef'

export interface Library {
  readonly v: typeof Core
  readonly e: typeof Entities
  readonly kysely: typeof Stores
}

/** Loads a module that is bundled with a release's own source, from the git history. */
export async function inRelease<T>(commit: Commit, contents: string): Promise<T> {
  const folder = folderWith({})
  const input = execFileSync('git', ['archive', commit, 'src', 'interop', 'entries.config.mjs'], {
    cwd: root,
    maxBuffer: 1e8,
  })
  execFileSync('tar', ['-x'], { cwd: folder, input })
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'))
  const { entries, specifierOf } = await import(join(folder, 'entries.config.mjs'))
  const alias = Object.fromEntries(
    Object.keys(entries).map((name) => [specifierOf(name), join(folder, entries[name])]),
  )
  const outfile = join(folder, 'bundle.mjs')
  await build({
    stdin: { contents, resolveDir: folder, loader: 'ts' },
    alias,
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  })
  return import(outfile)
}

export const libraryOf = (commit: Commit): Promise<Library> =>
  inRelease(
    commit,
    "export * as v from 'tagpipe'; export * as e from 'tagpipe/entity'; export * as kysely from 'tagpipe/kysely'",
  )
