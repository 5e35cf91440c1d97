import type { Schema } from '../core/types.js'
import { typeFault } from '../core/wrong-type.js'
import { reader } from '../schemas/reader.js'
import { claimsToBeFile } from '../schemas/file.js'

/** `File`, spelt so that a program without the DOM's types or Node's still compiles. */
export type UploadedFile = typeof globalThis extends { File: { prototype: infer Known } }
  ? Known
  : { readonly name: string; readonly size: number; readonly type: string }

export const isFile = claimsToBeFile

/** Go's `multipart.FileHeader`: a `File` of a form. */
export const goFile = (): Schema<UploadedFile, UploadedFile> =>
  reader({
    kind: 'goFile',
    reads: 'unknown',
    fault: typeFault('file', 'a file'),
    read: (input) => (isFile(input) ? input : undefined),
    write: (file) => file,
  })
