import type { FileSystem } from './file-system.js'
import { dirname, join, resolve, withSlashes } from './paths.js'
import { readText } from './text.js'

/** A module that go.mod requires. */
export interface Requirement {
  /** As in `v10.22.1`. Where another version replaces it, that one. */
  readonly version: string
  /** Marked `// indirect`: no package of this module imports it. */
  readonly isIndirect: boolean
  /** The module path or the folder that stands in for it, unless only the version is replaced. */
  readonly replacedBy?: string
}

export interface GoModule {
  readonly path: string
  readonly folder: string
  /** The `go` directive, as in `1.22.0`. */
  readonly goVersion: string | undefined
  /** By module path. */
  readonly requires: ReadonlyMap<string, Requirement>
  /** The folders of the modules whose source is at hand, by path: itself, local replacements and its workspace. */
  readonly reachable: ReadonlyMap<string, string>
  /** The folder of the go.work file that uses it, and those of all the modules there. */
  readonly work: { readonly folder: string; readonly used: readonly string[] } | undefined
}

interface Directive {
  readonly verb: string
  readonly words: readonly string[]
  readonly comment: string
}

/** A go.mod or go.work file. */
interface Manifest {
  readonly folder: string
  readonly directives: readonly Directive[]
}

interface Replacement {
  readonly path: string
  /** Without one, every version is replaced. */
  readonly version: string | undefined
  readonly target: string
  /** A folder has none. */
  readonly targetVersion: string | undefined
}

function findUpwards(files: FileSystem, folder: string, name: string): string | undefined {
  if (files.kindOf(join(folder, name)) === 'file') return folder
  return dirname(folder) === folder ? undefined : findUpwards(files, dirname(folder), name)
}

function readManifest(files: FileSystem, folder: string, name: string): Manifest {
  let block: string | undefined
  const lines = readText(files, join(folder, name)).split('\n')
  const directives = lines.flatMap((line): Directive[] => {
    const tokens: string[] = line.match(/\/\/.*|"[^"]*"|`[^`]*`|[()]|(?:(?!\/\/)[^\s()])+/g) ?? []
    const comment = tokens.at(-1)?.startsWith('//') ? tokens.pop()! : ''
    const words = tokens.map((word) => word.replace(/^["`]|["`]$/g, ''))
    if (words.length === 0) return []
    if (words[1] === '(' || words[0] === ')') {
      block = words[1] === '(' && words[2] !== ')' ? words[0] : undefined
      return []
    }
    return [{ verb: block ?? words.shift()!, words, comment }]
  })
  return { folder, directives }
}

const all = ({ directives }: Manifest, verb: string): Directive[] =>
  directives.filter((directive) => directive.verb === verb)

const valueOf = (manifest: Manifest, verb: string): string | undefined => all(manifest, verb)[0]?.words[0]

const replacementsIn = (manifest: Manifest): Replacement[] =>
  all(manifest, 'replace').flatMap(({ words }) => {
    const arrow = words.indexOf('=>')
    const [target, targetVersion] = words.slice(arrow + 1)
    if (arrow < 1 || target === undefined) return []
    return {
      path: words[0]!,
      version: arrow > 1 ? words[1] : undefined,
      target: targetVersion ? target : resolve(manifest.folder, withSlashes(target)),
      targetVersion,
    }
  })

/** The go.work file that uses a module, and the folders of all its modules. */
function workspaceOf(files: FileSystem, folder: string): { work: Manifest; used: string[] } | undefined {
  const root = findUpwards(files, folder, 'go.work')
  if (root === undefined) return undefined
  const work = readManifest(files, root, 'go.work')
  const used = all(work, 'use')
    .map(({ words: [path = ''] }) => resolve(root, withSlashes(path)))
    .filter((each) => files.kindOf(join(each, 'go.mod')) === 'file')
  return used.includes(folder) ? { work, used } : undefined
}

/** `layers`: the replacements of go.work, which win, and those of go.mod. */
function requirementOf(
  { words: [path, version = ''], comment }: Directive,
  layers: Replacement[][],
): Requirement {
  const own = layers.map((layer) => layer.filter((each) => each.path === path))
  const replacement = own
    .flatMap((layer) => [version, undefined].map((wanted) => layer.find((each) => each.version === wanted)))
    .find(Boolean)
  return {
    version: replacement?.targetVersion ?? version,
    isIndirect: /^\/\/\s*indirect\s*(?:;|$)/.test(comment),
    ...(replacement && replacement.target !== path && { replacedBy: replacement.target }),
  }
}

function readModule(files: FileSystem, folder: string): GoModule {
  const manifest = readManifest(files, folder, 'go.mod')
  const path = valueOf(manifest, 'module') ?? ''
  const workspace = workspaceOf(files, folder)
  const layers = [workspace ? replacementsIn(workspace.work) : [], replacementsIn(manifest)]
  const local = layers.toReversed().flatMap((layer) => layer.filter(({ targetVersion }) => !targetVersion))
  const pathIn = (used: string): string => valueOf(readManifest(files, used, 'go.mod'), 'module') ?? ''
  return {
    path,
    folder,
    work: workspace && { folder: workspace.work.folder, used: workspace.used },
    goVersion: valueOf(manifest, 'go'),
    requires: new Map(all(manifest, 'require').map((each) => [each.words[0]!, requirementOf(each, layers)])),
    reachable: new Map([
      ...local.map((each) => [each.path, each.target] as const),
      ...(workspace?.used ?? []).map((used) => [pathIn(used), used] as const),
      [path, folder],
    ]),
  }
}

/** Gives the module that a folder is part of. */
export function moduleFinder(files: FileSystem): (folder: string) => GoModule | undefined {
  const modules = new Map<string, GoModule | undefined>()
  const moduleOf = (inner: string): GoModule | undefined => {
    if (!modules.has(inner)) {
      const folder = findUpwards(files, inner, 'go.mod')
      modules.set(
        inner,
        folder === undefined ? undefined : folder === inner ? readModule(files, folder) : moduleOf(folder),
      )
    }
    return modules.get(inner)
  }
  return moduleOf
}

/** Where an imported package lies, if its module is at hand. The longest module path wins, as in Go. */
export function folderOfImport({ reachable }: GoModule, importPath: string): string | undefined {
  const [owner] = [...reachable.keys()]
    .filter((path) => importPath === path || importPath.startsWith(`${path}/`))
    .sort((a, b) => b.length - a.length)
  return owner === undefined
    ? undefined
    : resolve(reachable.get(owner)!, `.${importPath.slice(owner.length)}`)
}
