import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { loadEntryPoints } from '../go-source/readers/entry-points.js'
import { attempt, causeOf, Failure } from '../go-source/workspace/failure.js'
import { Project, type Purpose, type SourceFlags } from '../go-source/readers/project.js'
import { type RulesFile, rulesFileOf } from '../go-source/readers/rules-file.js'
import { moduleCache } from './module-cache.js'
import { nodeFiles } from './node-files.js'

/** Runs a TypeScript or JavaScript module. Its imports of tagpipe get the command's own copy. */
async function loadRulesFile(path: string): Promise<RulesFile> {
  if (attempt(`cannot read ${path}`, () => statSync(path)).isDirectory())
    throw new Failure(`--rules takes a file, and ${path} is a folder`)
  const { createJiti } = await import('jiti')
  const entryPoints = [
    ...(await loadEntryPoints()),
    { specifier: 'tagpipe/node', exports: await import('../node/index.js') },
  ]
  const jiti = createJiti(resolve(path), {
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
    virtualModules: Object.fromEntries(entryPoints.map(({ specifier, exports }) => [specifier, exports])),
  })
  const module = await jiti.import<Record<string, unknown>>(resolve(path)).catch((error: unknown) => {
    throw new Failure(
      `cannot load ${path}: ${causeOf(error)
        .split('\nRequire stack')[0]!
        .replace(/\s*\n\s*/g, ' ')}`,
    )
  })
  return rulesFileOf(module, path)
}

/** Opens Go source on the disk, with the file of `--rules`. */
export async function openProject(
  patterns: readonly string[],
  flags: SourceFlags,
  purpose?: Purpose,
  files = nodeFiles,
): Promise<Project> {
  const custom = flags.rules === undefined ? {} : await loadRulesFile(flags.rules)
  const cache = flags.modules ? moduleCache() : undefined
  return Project.open(patterns, flags, { files, custom, moduleCache: cache }, purpose)
}
