import { attempt, causeOf, Failure } from './failure.js'
import { type BuildContext, isBuiltByHeader, isBuiltByName } from './build-constraints.js'
import { addFile, emptyPackage } from '../syntax/file.js'
import type { FileSystem, FolderEntry } from './file-system.js'
import { folderOfImport, type GoModule, moduleFinder } from './modules.js'
import { COMMENT } from '../syntax/outline.js'
import { basename, dirname, join, within } from './paths.js'
import { type GoFile, type GoPackage, type Place, structsIn, type TypeSyntax } from '../syntax/syntax.js'
import { readText, shown, SourceText, withLineFeeds } from './text.js'

/** A file or folder that a run goes on without. */
export interface Skipped {
  readonly place: Place
  readonly message: string
  readonly mend: string
}

const IGNORED_FOLDER = /^(?:[._]|(?:vendor|testdata|node_modules)$)/

const asPattern = (folder: string): string => `${shown(folder) === folder ? '' : './'}${shown(folder)}/...`

/** The comments before the package clause, and the package's name. */
function headOf(text: string): { header: string; name: string | undefined } {
  const filler = new RegExp(`\\s+|${COMMENT.source}`, 'y')
  let end = 0
  while (filler.test(text)) end = filler.lastIndex
  return { header: text.slice(0, end), name: /^package\s+([\p{L}\p{N}_]+)/u.exec(text.slice(end))?.[1] }
}

/** The Go source at hand. A package is read when it is first needed. */
export class Workspace {
  readonly moduleOf: (folder: string) => GoModule | undefined
  /** By path. It grows as packages are read, so it is reported last. */
  readonly skipped = new Map<string, Skipped>()
  /** The words in the params of every tag read so far: a field that is not among them is read by no rule. */
  readonly mentioned = new Set<string>()
  private readonly folders = new Map<string, GoPackage[]>()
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
  select(patterns: readonly string[]): GoFile[] {
    const targets = patterns.map((pattern) => {
      const given = pattern.replace(/(^|[/\\])\.\.\.$/, '$1')
      const path = attempt(`cannot read ${pattern}`, () => this.files.realPath(given || '.'))
      const isFile = this.files.kindOf(path) !== 'folder'
      if (isFile && !path.endsWith('.go')) throw new Failure(`${pattern} is not a .go file or a folder`)
      if (isFile) this.forced.add(path)
      attempt(`cannot read ${pattern}`, () => this.files.list(isFile ? dirname(path) : path))
      return { pattern, path, isFile, isDeep: given !== pattern }
    })
    const filesIn = (folder: string): GoFile[] => this.packagesIn(folder).flatMap(({ files }) => files)
    const selected = targets.flatMap(({ pattern, path, isFile, isDeep }) => {
      if (isFile) return filesIn(dirname(path)).filter(({ source }) => source.path === path)
      const files = (isDeep ? this.foldersUnder(path) : [path]).flatMap(filesIn)
      if (files.length === 0)
        throw new Failure(`${pattern} holds no Go files to build${this.hintFor(pattern, path, isDeep)}`)
      if (isDeep && !this.moduleOf(path))
        for (const folder of this.tree(path).modules)
          this.skip(folder, `${pattern} leaves out the Go module in this folder`, `pass ${asPattern(folder)}`)
      return files
    })
    const key = ({ package: { path }, source }: GoFile): string => `${path}\0${basename(source.path)}`
    return [...new Set(selected)].sort((a, b) => (key(a) < key(b) ? -1 : 1))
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

  /** The package that a file imports, if its source is at hand. */
  imported(from: GoFile, importPath: string): GoPackage | undefined {
    const module = from.package.folder === undefined ? undefined : this.moduleOf(from.package.folder)
    const folder = module && folderOfImport(module, importPath)
    if (folder === undefined || this.files.kindOf(folder) !== 'folder') return undefined
    return this.packagesIn(this.files.realPath(folder)).find(({ name }) => name !== 'main')
  }

  noteMentions(type: TypeSyntax): void {
    for (const { tag } of structsIn(type).flatMap(({ fields }) => fields))
      for (const param of tag.match(/[=(][^,"]*/g) ?? [])
        for (const word of param.split(/[^\p{L}\p{N}_]+/u)) this.mentioned.add(word)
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

  packagesIn(folder: string): GoPackage[] {
    if (!this.folders.has(folder)) this.folders.set(folder, this.read(folder))
    return this.folders.get(folder)!
  }

  private read(folder: string): GoPackage[] {
    const module = this.moduleOf(folder)
    const importPath = module
      ? [module.path, within(module.folder, folder)].filter(Boolean).join('/')
      : basename(folder)
    const packages = new Map<string, GoPackage>()
    for (const path of this.goFilesIn(folder)) {
      const text = readText(this.files, path)
      const { header, name } = headOf(text)
      if (!this.forced.has(path) && !isBuiltByHeader(header, this.isSet, shown(path))) continue
      if (name === undefined)
        throw new Failure(`${shown(path)} is not Go source: it does not start with a package clause`)
      if (!packages.has(name)) packages.set(name, emptyPackage(name, importPath, folder))
      const { types } = addFile(packages.get(name)!, new SourceText(path, text))
      for (const { type } of types) this.noteMentions(type)
    }
    return [...packages.values()]
  }
}
