import { join, resolve, within } from './paths.js'

export interface FolderEntry {
  readonly name: string
  /** False for a link to a folder, which Go does not follow either. */
  readonly isFolder: boolean
}

/** All that the command needs to read Go source. What fails throws an error with a `code`, as in Node. */
export interface FileSystem {
  /** The absolute path, with its links followed. */
  realPath(path: string): string
  /** Follows links, and never throws. */
  kindOf(path: string): 'file' | 'folder' | undefined
  list(folder: string): FolderEntry[]
  read(file: string): Uint8Array
}

/** Files that exist only as text, by their paths. The working folder is `/`. */
export function memoryFiles(texts: Readonly<Record<string, string>>): FileSystem {
  const files = new Map(Object.entries(texts).map(([path, text]) => [resolve('/', path), text]))
  const below = (folder: string): string[] => [...files.keys()].flatMap((path) => within(folder, path) || [])
  const kindOf: FileSystem['kindOf'] = (given) => {
    const path = resolve('/', given)
    return files.has(path) ? 'file' : path === '/' || below(path).length > 0 ? 'folder' : undefined
  }
  const realPath = (path: string): string => {
    if (!kindOf(path)) throw Object.assign(new Error(`${path} does not exist`), { code: 'ENOENT' })
    return resolve('/', path)
  }
  return {
    realPath,
    kindOf,
    list(folder) {
      const names = new Set(below(realPath(folder)).map((path) => path.split('/')[0]!))
      return [...names].map((name) => ({ name, isFolder: kindOf(join(folder, name)) === 'folder' }))
    },
    read(file) {
      const text = files.get(realPath(file))
      if (text === undefined) throw Object.assign(new Error(`${file} is a folder`), { code: 'EISDIR' })
      return new TextEncoder().encode(text)
    },
  }
}
