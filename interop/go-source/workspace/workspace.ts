import { attempt, causeOf, Failure } from './failure.js'
import { type BuildContext, isBuiltByHeader, isBuiltByName } from './build-constraints.js'
import type { FileSystem, FolderEntry } from './file-system.js'
import { type GoModule, moduleFinder } from './modules.js'
import { dirname, join } from './paths.js'
import { type Place, shown, SourceText, withLineFeeds } from './text.js'

/** A file or folder that a run goes on without. */
export interface Skipped {
  readonly place: Place
  readonly message: string
  readonly mend: string
}

const IGNORED_FOLDER = /^(?:[._]|(?:vendor|testdata|node_modules)$)/

const asPattern = (folder: string): string => `${shown(folder) === folder ? '' : './'}${shown(folder)}/...`

/** The folders and files of the Go source at hand. */
export class Workspace {
  readonly moduleOf: (folder: string) => GoModule | undefined
  /** By path. It grows as packages are read, so it is reported last. */
  readonly skipped = new Map<string, Skipped>()
  /** Files that the command line names are read whatever their constraints say, as in Go. */
  private readonly forced = new Set<string>()
  private readonly listings = new Map<string, FolderEntry[]>()

  constructor(
    private readonly isSet: BuildContext,
    readonly files: FileSystem,
  ) {
    this.moduleOf = moduleFinder(files)
  }

  /** The files that the arguments name: files, folders, and `folder/...`. */
  select<File extends { readonly source: SourceText }>(
    patterns: readonly string[],
    filesIn: (folder: string) => File[],
  ): File[] {
    const targets = patterns.map((pattern) => {
      const given = pattern.replace(/(^|[/\\])\.\.\.$/, '$1')
      const path = attempt(`cannot read ${pattern}`, () => this.files.realPath(given || '.'))
      const isFile = this.files.kindOf(path) !== 'folder'
      if (isFile && !path.endsWith('.go')) throw new Failure(`${pattern} is not a .go file or a folder`)
      if (isFile) this.forced.add(path)
      attempt(`cannot read ${pattern}`, () => this.files.list(isFile ? dirname(path) : path))
      return { pattern, path, isFile, isDeep: given !== pattern }
    })
    return targets.flatMap(({ pattern, path, isFile, isDeep }) => {
      if (isFile) return filesIn(dirname(path)).filter(({ source }) => source.path === path)
      const files = (isDeep ? this.foldersUnder(path) : [path]).flatMap(filesIn)
      if (files.length === 0)
        throw new Failure(`${pattern} holds no Go files to build${this.hintFor(pattern, path, isDeep)}`)
      if (isDeep && !this.moduleOf(path))
        for (const folder of this.tree(path).modules)
          this.skip(folder, `${pattern} leaves out the Go module in this folder`, `pass ${asPattern(folder)}`)
      return files
    })
  }

  /** A folder and those below it that `./...` matches. */
  foldersUnder(root: string): string[] {
    return this.tree(root).folders
  }

  /** The text of a file that is only searched, whatever its encoding. It is empty if the file is skipped. */
  searchText(path: string): string {
    return withLineFeeds(new TextDecoder().decode(this.unlessUnreadable(path, () => this.files.read(path))))
  }

  /** The paths of the files in a folder that their names do not rule out. */
  goFilesIn(folder: string): string[] {
    return this.list(folder)
      .filter(({ isFolder }) => !isFolder)
      .filter(({ name }) => isBuiltByName(name, this.isSet) || this.forced.has(join(folder, name)))
      .map(({ name }) => join(folder, name))
      .filter((path) => {
        const kind = this.files.kindOf(path)
        // A link that leads nowhere has no kind, and `realPath` says why.
        return kind ? kind === 'file' : this.unlessUnreadable(path, () => this.files.realPath(path))
      })
  }

  /** Whether the comments before a file's package clause let it be built. */
  isBuilt(path: string, header: string): boolean {
    return this.forced.has(path) || isBuiltByHeader(header, this.isSet, shown(path))
  }

  skip(path: string, message: string, mend: string): void {
    this.skipped.set(path, { place: { source: new SourceText(path, ''), offset: 0 }, message, mend })
  }

  private unlessUnreadable<T>(path: string, read: () => T): T | undefined {
    try {
      return read()
    } catch (error) {
      this.skip(
        path,
        `skipped, as it cannot be read: ${causeOf(error)}`,
        'any types and rules in it are left out',
      )
      return undefined
    }
  }

  private list(folder: string): FolderEntry[] {
    if (!this.listings.has(folder)) {
      const entries = this.unlessUnreadable(folder, () => this.files.list(folder)) ?? []
      this.listings.set(
        folder,
        entries.sort((a, b) => (a.name < b.name ? -1 : 1)),
      )
    }
    return this.listings.get(folder)!
  }

  /** The folders that `./...` matches, and those at which it stops because another module starts. */
  private tree(root: string): { folders: string[]; modules: string[] } {
    const [folders, modules]: [string[], string[]] = [[], []]
    const visit = (folder: string): void => {
      folders.push(folder)
      for (const { name, isFolder } of this.list(folder)) {
        if (!isFolder || IGNORED_FOLDER.test(name)) continue
        const inner = join(folder, name)
        if (this.files.kindOf(join(inner, 'go.mod'))) modules.push(inner)
        else visit(inner)
      }
    }
    visit(root)
    return { folders, modules }
  }

  /** Where the Go files may be, when a pattern matches none. */
  private hintFor(pattern: string, path: string, isDeep: boolean): string {
    const modules = isDeep || !this.moduleOf(path) ? this.tree(path).modules : []
    if (modules.length > 0) {
      const subject = modules.length === 1 ? 'the Go module is' : 'the Go modules are'
      return `; ${subject} in ${modules.map(shown).join(', ')}: pass ${modules.map(asPattern).join(' ')}`
    }
    if (!isDeep) return `; ${pattern.replace(/[/\\]$/, '')}/... includes the folders below it`
    return [...this.skipped].map(([skipped, { message }]) => `; ${shown(skipped)} is ${message}`).join('')
  }
}
