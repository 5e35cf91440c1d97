// Paths of source files have `/` between their parts on every system, and may start with a drive: `C:/src`.

const ROOT = /^(?:[A-Za-z]:\/|\/\/(?=[^/])|\/)/

export const isAbsolute = (path: string): boolean => ROOT.test(path)

/** A path of this system, with `/` between its parts. */
export const withSlashes = (path: string): string =>
  globalThis.process?.platform === 'win32' ? path.replaceAll('\\', '/') : path

/** Where `path` leads from the absolute `folder`. */
export function resolve(folder: string, path: string): string {
  const whole = isAbsolute(path) ? path : join(folder, path)
  const root = ROOT.exec(whole)?.[0] ?? ''
  const parts: string[] = []
  for (const part of whole.slice(root.length).split('/')) {
    if (part === '..') parts.pop()
    else if (part !== '' && part !== '.') parts.push(part)
  }
  return root + parts.join('/')
}

export const join = (folder: string, name: string): string =>
  folder.endsWith('/') ? folder + name : `${folder}/${name}`

export const dirname = (path: string): string => resolve(path, '..')

export const basename = (path: string): string => path.slice(path.lastIndexOf('/') + 1)

/** The rest of a path that lies in `folder`, which is empty for the folder itself. */
export function within(folder: string, path: string): string | undefined {
  const start = join(folder, '')
  return path === folder ? '' : path.startsWith(start) ? path.slice(start.length) : undefined
}
