// The package path, and path/filepath as it is on Unix.
import type { Slice } from './values.js'

export const pathIsAbs = (path: string): boolean => path.startsWith('/')

export function pathClean(path: string): string {
  const parts: string[] = []
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop()
    else if (part === '..' ? !pathIsAbs(path) : part !== '' && part !== '.') parts.push(part)
  }
  return (pathIsAbs(path) ? '/' : '') + parts.join('/') || '.'
}

export function pathJoin(parts: Slice<string>): string {
  const path = (parts ?? []).filter(Boolean).join('/')
  return path && pathClean(path)
}

export const pathBase = (path: string): string => path.split('/').findLast(Boolean) ?? (path ? '/' : '.')

export const pathDir = (path: string): string => pathClean(path.slice(0, path.lastIndexOf('/') + 1))

export const pathExt = (path: string): string =>
  path.lastIndexOf('.') > path.lastIndexOf('/') ? path.slice(path.lastIndexOf('.')) : ''

export const filepathIsLocal = (path: string): boolean =>
  path !== '' && !/^(?:\/|\.\.(?:\/|$))/.test(pathClean(path))
