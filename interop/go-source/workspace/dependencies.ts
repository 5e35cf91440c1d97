import type { FileSystem } from './file-system.js'
import type { GoModule, Requirement } from './modules.js'
import { isAbsolute, join } from './paths.js'

/** The cache marks capitals, since a file system may not tell them from small letters. */
const escaped = (text: string): string => text.replace(/[A-Z]/g, (capital) => `!${capital.toLowerCase()}`)

/** The highest first. A release comes before its pre-releases, and so gets one that sorts after them all. */
const byVersion = ({ version: a }: Requirement, { version: b }: Requirement): number =>
  b.replace(/^[^-]*$/, '$&-z').localeCompare(a.replace(/^[^-]*$/, '$&-z'), 'en', { numeric: true })

/** Finds the packages of the modules that a build requires: in its vendor folder, or else in Go's module cache. */
export class Dependencies {
  /** The requirements that the cache was asked for and lacks, as `path@version`. */
  readonly missing = new Map<string, { readonly module: GoModule; readonly path: string }>()

  constructor(
    private readonly files: FileSystem,
    /** Whether a package or a module is known in another way, so that its source is not read. */
    private readonly isDescribed: (path: string) => boolean,
    private readonly cache?: string,
  ) {}

  /** `members` are the modules of the build, of whose versions Go takes the highest. */
  folderOf(members: readonly GoModule[], importPath: string): string | undefined {
    const [owner] = members
      .flatMap((module) => [...module.requires].map(([path, requirement]) => ({ module, path, requirement })))
      .filter(({ path }) => `${importPath}/`.startsWith(`${path}/`))
      .sort((a, b) => b.path.length - a.path.length || byVersion(a.requirement, b.requirement))
    if (!owner || this.isDescribed(owner.path) || this.isDescribed(importPath)) return undefined
    const { module, path, requirement } = owner
    const vendor = join(module.work?.folder ?? module.folder, 'vendor')
    // Without this list, Go does not build from the folder.
    if (this.files.kindOf(join(vendor, 'modules.txt'))) return join(vendor, importPath)
    const { replacedBy = path, version } = requirement
    if (this.cache === undefined || isAbsolute(replacedBy)) return undefined
    const root = join(this.cache, escaped(`${replacedBy}@${version}`))
    if (!this.files.kindOf(root)) this.missing.set(`${replacedBy}@${version}`, { module, path })
    return root + importPath.slice(path.length)
  }
}
