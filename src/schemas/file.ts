import type { Schema } from '../core/types.js'
import { base } from '../define/schema.js'
import { leaf } from './leaf.js'

/** Holds across realms too, as for a file from an iframe or from a test's DOM. Bun tags a File as a Blob. */
export function claimsToBeFile(value: unknown): value is File {
  const tag = Object.prototype.toString.call(value)
  return (
    tag === '[object File]' ||
    (tag === '[object Blob]' && typeof File === 'function' && value instanceof File)
  )
}

export function isFile(value: unknown): value is File {
  if (!claimsToBeFile(value)) return false
  try {
    const { name, size, type } = value
    return typeof name === 'string' && typeof size === 'number' && typeof type === 'string'
  } catch {
    // The getters throw for an object that has only the prototype.
    return false
  }
}

/**
 * A `File`, as a file input or a `FormData` gives it, passed on as it is. For a path on disk, see `file` in
 * `tagpipe/node`.
 */
export const file = (): Schema<File, File> => base(leaf('file', 'unknown', 'a file', isFile))
