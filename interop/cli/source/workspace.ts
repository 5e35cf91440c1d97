import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, posix, relative, sep } from 'node:path'
import { attempt, Failure } from '../failure.js'
import { type BuildContext, isBuiltByHeader, isBuiltByName } from './build-constraints.js'
import { addFile, emptyPackage } from './file.js'
import { folderOfImport, moduleFinder } from './modules.js'
import { COMMENT } from './outline.js'
import { type GoFile, type GoPackage, structsIn, type TypeSyntax } from './syntax.js'
import { readText, shown, SourceText } from './text.js'

const list = (folder: string) =>
  attempt(`cannot read ${shown(folder)}`, () => readdirSync(folder, { withFileTypes: true })).sort((a, b) =>
    a.name < b.name ? -1 : 1,
  )

/** A folder and those below it that `./...` matches. */
export function foldersUnder(root: string): string[] {
  const isSkipped = (name: string): boolean =>
    /^(?:[._]|(?:vendor|testdata|node_modules)$)/.test(name) || existsSync(join(root, name, 'go.mod'))
  const inner = list(root).filter((entry) => entry.isDirectory() && !isSkipped(entry.name))
  return [root, ...inner.flatMap(({ name }) => foldersUnder(join(root, name)))]
}

/** The comments before the package clause, and the package's name. */
function headOf(text: string): { header: string; name: string | undefined } {
  const filler = new RegExp(`\\s+|${COMMENT.source}`, 'y')
  let end = 0
  while (filler.test(text)) end = filler.lastIndex
  return { header: text.slice(0, end), name: /^package\s+([\p{L}\p{N}_]+)/u.exec(text.slice(end))?.[1] }
}

/** The Go source at hand. A package is read when it is first needed. */
export class Workspace {
  readonly moduleOf = moduleFinder()
  /** The words in the params of every tag read so far: a field that is not among them is read by no rule. */
  readonly mentioned = new Set<string>()
  private readonly folders = new Map<string, GoPackage[]>()
  /** Files that the command line names are read whatever their constraints say, as in Go. */
  private readonly forced = new Set<string>()

  constructor(private readonly isSet: BuildContext) {}

  /** The files that the arguments name: files, folders, and `folder/...`. */
  select(patterns: readonly string[]): GoFile[] {
    const targets = patterns.map((pattern) => {
      const given = pattern.replace(/(^|[/\\])\.\.\.$/, '$1')
      const path = attempt(`cannot read ${pattern}`, () => realpathSync(given || '.'))
      const isFile = !statSync(path).isDirectory()
      if (isFile && !path.endsWith('.go')) throw new Failure(`${pattern} is not a .go file or a folder`)
      if (isFile) this.forced.add(path)
      return { pattern, path, isFile, isDeep: given !== pattern }
    })
    const filesIn = (folder: string): GoFile[] => this.packagesIn(folder).flatMap(({ files }) => files)
    const selected = targets.flatMap(({ pattern, path, isFile, isDeep }) => {
      if (isFile) return filesIn(dirname(path)).filter(({ source }) => source.path === path)
      const files = (isDeep ? foldersUnder(path) : [path]).flatMap(filesIn)
      const hint = isDeep ? '' : `; ${pattern.replace(/[/\\]$/, '')}/... includes the folders below it`
      if (files.length === 0) throw new Failure(`${pattern} holds no Go files to build${hint}`)
      return files
    })
    const key = ({ package: { path }, source }: GoFile): string => `${path}\0${basename(source.path)}`
    return [...new Set(selected)].sort((a, b) => (key(a) < key(b) ? -1 : 1))
  }

  /** The paths of the files in a folder that their names do not rule out. */
  goFilesIn(folder: string): string[] {
    return list(folder)
      .filter((entry) => !entry.isDirectory())
      .filter(({ name }) => isBuiltByName(name, this.isSet) || this.forced.has(join(folder, name)))
      .map(({ name }) => join(folder, name))
  }

  /** The package that a file imports, if its source is at hand. */
  imported(from: GoFile, importPath: string): GoPackage | undefined {
    const module = from.package.folder === undefined ? undefined : this.moduleOf(from.package.folder)
    const folder = module && folderOfImport(module, importPath)
    if (folder === undefined || !existsSync(folder)) return undefined
    return this.packagesIn(realpathSync(folder)).find(({ name }) => name !== 'main')
  }

  noteMentions(type: TypeSyntax): void {
    for (const { tag } of structsIn(type).flatMap(({ fields }) => fields))
      for (const param of tag.match(/[=(][^,"]*/g) ?? [])
        for (const word of param.split(/[^\p{L}\p{N}_]+/u)) this.mentioned.add(word)
  }

  private packagesIn(folder: string): GoPackage[] {
    if (!this.folders.has(folder)) this.folders.set(folder, this.read(folder))
    return this.folders.get(folder)!
  }

  private read(folder: string): GoPackage[] {
    const module = this.moduleOf(folder)
    const importPath = module
      ? posix.join(module.path, ...relative(module.folder, folder).split(sep))
      : basename(folder)
    const packages = new Map<string, GoPackage>()
    for (const path of this.goFilesIn(folder)) {
      const text = readText(path)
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
