import {
  headOf,
  isDir,
  isDirPath,
  isFile,
  isFilePath,
  isUnixSocket,
  mediaTypeAt,
  mediaTypeMatcher,
} from './file-system.js'
import { mediaTypeOf } from './media-type.js'

// Go's list is older than AVIF, HEIC, JPEG XL and animated PNG.
const GO_IMAGE = /^image\/(?:bmp|gif|jp(?:eg|[2mx])|png|svg\+xml|tiff|webp|x-icon|x-portable-\w+|x-xpixmap)$/

function hasGoMimeType(path: unknown, param: string): boolean {
  const matches = mediaTypeMatcher(param.trim())
  const head = typeof path === 'string' ? headOf(path) : undefined
  if (head === undefined) return false
  const type = mediaTypeOf(head)
  // Go compares these with their charset attached, so only text/* matches them.
  return matches(head !== '' && /^text\/(?:plain|html|xml)$/.test(type) ? `${type}; charset` : type)
}

/** The file-system tags of go-playground/validator, for `create({ rules: fileRules })`. Only strings can pass. */
export const fileRules: Readonly<
  Record<
    'file' | 'dir' | 'filepath' | 'dirpath' | 'image' | 'mimetype' | 'uds_exists',
    (value: unknown, param: string) => boolean
  >
> = {
  file: (path) => typeof path === 'string' && isFile(path),
  dir: (path) => typeof path === 'string' && isDir(path),
  filepath: (path) => typeof path === 'string' && isFilePath(path),
  dirpath: (path) => typeof path === 'string' && isDirPath(path),
  image: (path) => typeof path === 'string' && GO_IMAGE.test(mediaTypeAt(path) ?? ''),
  mimetype: hasGoMimeType,
  uds_exists: (path) => typeof path === 'string' && isUnixSocket(path),
}
