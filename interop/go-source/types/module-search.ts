import { Failure } from '../workspace/failure.js'
import type { GoFile } from '../syntax/tree.js'
import type { Packages } from './packages.js'

/** Finds text in the modules of some files, and in the local modules that those use. */
export class ModuleSearch {
  private readonly found = new Map<string, GoFile[]>()
  private readonly texts: readonly { folder: string; path: string; text: string }[]

  constructor(
    private readonly packages: Packages,
    files: readonly GoFile[],
  ) {
    const { workspace } = packages
    const own = new Set(files.map((file) => file.package.folder!))
    const modules = new Set([...own].flatMap((folder) => workspace.moduleOf(folder) ?? []))
    const roots = [...modules].flatMap(({ folder, reachable, requires }) => [
      folder,
      ...[...reachable].flatMap(([path, root]) =>
        requires.has(path) && workspace.files.kindOf(root) === 'folder' ? workspace.files.realPath(root) : [],
      ),
    ])
    const folders = new Set([...[...new Set(roots)].flatMap((root) => workspace.foldersUnder(root)), ...own])
    this.texts = [...folders].flatMap((folder) =>
      own.has(folder)
        ? this.filesIn(folder).map(({ source: { path, text } }) => ({ folder, path, text }))
        : workspace.goFilesIn(folder).map((path) => ({ folder, path, text: workspace.searchText(path) })),
    )
  }

  has = (word: string): boolean => this.texts.some(({ text }) => text.includes(word))

  /** Only the packages of these files are read. */
  filesWith(word: string): readonly GoFile[] {
    if (!this.found.has(word)) {
      const hits = this.texts.filter(({ text }) => text.includes(word))
      this.found.set(
        word,
        hits.flatMap(({ folder, path }) => this.filesIn(folder).filter(({ source }) => source.path === path)),
      )
    }
    return this.found.get(word)!
  }

  private filesIn(folder: string): GoFile[] {
    try {
      return this.packages.filesIn(folder)
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      this.packages.workspace.skip(
        folder,
        `skipped: ${error.message}`,
        'any rules that it registers are left out',
      )
      return []
    }
  }
}
