import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import type { FileSystem } from '../go-source/workspace/file-system.js'
import { withSlashes } from '../go-source/workspace/paths.js'

/** The files on this machine. */
export const nodeFiles: FileSystem = {
  realPath: (path) => withSlashes(realpathSync(path)),
  kindOf(path) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false })
      return stats && (stats.isDirectory() ? 'folder' : 'file')
    } catch {
      return undefined
    }
  },
  list: (folder) =>
    readdirSync(folder, { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      isFolder: entry.isDirectory(),
    })),
  read: (file) => readFileSync(file),
}
