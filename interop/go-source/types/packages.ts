import { addFile, emptyPackage, headOf } from '../syntax/parse.js'
import type { GoFile, GoPackage } from '../syntax/tree.js'
import type { Dependencies } from '../workspace/dependencies.js'
import { Failure } from '../workspace/failure.js'
import { folderOfImport, type GoModule } from '../workspace/modules.js'
import { basename, dirname, within } from '../workspace/paths.js'
import { readText, shown, SourceText } from '../workspace/text.js'
import type { Workspace } from '../workspace/workspace.js'
import type { Importer } from './scope.js'

/** The Go source at hand. A package is read when it is first needed. */
export class Packages {
  /** Every file that is read so far. */
  readonly files: GoFile[] = []
  private readonly folders = new Map<string, GoPackage[]>()
  private readonly imports = new Map<string, GoPackage | undefined>()
  /** The modules of the selected files, whose go.mod chooses the versions of the others. */
  private mains: readonly GoModule[] = []
  /** For the folder of each package of another module, the main module that it was reached from. */
  private readonly builders = new Map<string, GoModule>()

  constructor(
    readonly workspace: Workspace,
    /** Gives what tagpipe knows of a package whose source is not at hand. */
    private readonly described: (importPath: string) => GoPackage | undefined,
    private readonly dependencies?: Dependencies,
  ) {}

  /** The files that the arguments name: files, folders, and `folder/...`. */
  select(patterns: readonly string[]): GoFile[] {
    const selected = this.workspace.select(patterns, (folder) => this.filesIn(folder))
    this.mains = [...new Set(selected.flatMap((file) => this.workspace.moduleOf(file.package.folder!) ?? []))]
    const key = ({ package: { path }, source }: GoFile): string => `${path}\0${basename(source.path)}`
    return [...new Set(selected)].sort((a, b) => (key(a) < key(b) ? -1 : 1))
  }

  filesIn(folder: string): GoFile[] {
    return this.packagesIn(folder).flatMap(({ files }) => files)
  }

  imported: Importer = ({ package: { folder } }, importPath) => {
    const { files, moduleOf } = this.workspace
    const module = folder === undefined ? undefined : (this.builders.get(folder) ?? moduleOf(folder))
    const key = `${module?.folder}\0${importPath}`
    if (!this.imports.has(key)) {
      const home = module && folderOfImport(module, importPath)
      const packages =
        home !== undefined && files.kindOf(home) === 'folder' ? this.packagesIn(files.realPath(home)) : []
      const found = packages.length > 0 || !module ? packages : this.ofDependency(module, importPath)
      this.imports.set(key, found.find(({ name }) => name !== 'main') ?? this.described(importPath))
    }
    return this.imports.get(key)
  }

  /** The package of another module that a file lies in. */
  dependencyAt = (path: string): GoPackage | undefined =>
    this.folders.get(dirname(path))?.find(({ isDependency }) => isDependency)

  private ofDependency(importer: GoModule, importPath: string): GoPackage[] {
    const { files, moduleOf } = this.workspace
    const user = this.mains.find(({ reachable }) => reachable.has(importer.path))
    const main = this.mains.includes(importer) ? importer : (user ?? importer)
    const members = main.work?.used.flatMap((folder) => moduleOf(folder) ?? []) ?? [main]
    const folder = this.dependencies?.folderOf(members, importPath)
    if (folder === undefined || files.kindOf(folder) !== 'folder') return []
    if (!this.folders.has(folder)) {
      this.builders.set(folder, main)
      try {
        this.folders.set(folder, this.read(folder, importPath))
      } catch (error) {
        // The user cannot mend it, and what needs the package says that it is not at hand.
        if (!(error instanceof Failure)) throw error
        this.folders.set(folder, [])
      }
    }
    return this.folders.get(folder)!
  }

  private packagesIn(folder: string): GoPackage[] {
    if (!this.folders.has(folder)) this.folders.set(folder, this.read(folder))
    return this.folders.get(folder)!
  }

  private read(folder: string, dependency?: string): GoPackage[] {
    const { workspace } = this
    const module = workspace.moduleOf(folder)
    const importPath =
      dependency ??
      (module
        ? [module.path, within(module.folder, folder)].filter(Boolean).join('/')
        : basename(folder) || 'root')
    const packages = new Map<string, GoPackage>()
    for (const path of workspace.goFilesIn(folder)) {
      const text = readText(workspace.files, path)
      const { header, name } = headOf(text)
      if (!workspace.isBuilt(path, header)) continue
      if (name === undefined)
        throw new Failure(`${shown(path)} is not Go source: it does not start with a package clause`)
      if (!packages.has(name))
        packages.set(name, {
          ...emptyPackage(name, importPath, folder),
          ...(dependency && { isDependency: true }),
        })
      this.files.push(addFile(packages.get(name)!, new SourceText(path, text)))
    }
    return [...packages.values()]
  }
}
