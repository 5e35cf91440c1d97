import type { Schema } from '../core/types.js'
import { base } from '../define/schema.js'
import { leaf } from './leaf.js'

/** Holds across realms too, as for a file from an iframe or from a test's DOM. */
export function isFile(value: unknown): value is File {
  if (Object.prototype.toString.call(value) !== '[object File]') return false
  try {
    const { name, size, type } = value as File
    return typeof name === 'string' && typeof size === 'number' && typeof type === 'string'
  } catch {
    // The getters throw for an object that has only the prototype.
    return false
  }
}

/** A `File`, as a file input or a `FormData` gives it, passed on as it is. */
export const file = (): Schema<File, File> => base(leaf('file', 'unknown', 'a file', isFile))
