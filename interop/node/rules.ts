import type { Fault } from '../../src/core/description.js'
import { format } from '../../src/define/rule.js'
import type { Message, Rule } from '../../src/core/types.js'
import {
  isDir,
  isDirPath,
  isFile,
  isFilePath,
  isUnixSocket,
  mediaTypeAt,
  mediaTypeMatcher,
} from './file-system.js'

/**
 * The path of something that exists and is not a directory. Symbolic links are followed. For an uploaded `File`, see
 * `file` in `tagpipe`.
 */
export function file(message?: Message): Rule<string> {
  return format({ code: 'file', message: 'must be an existing file', test: isFile, custom: message })
}

/** The path of a directory that exists. Symbolic links are followed. */
export function dir(message?: Message): Rule<string> {
  return format({ code: 'dir', message: 'must be an existing directory', test: isDir, custom: message })
}

/** A path that a file has or could have: not blank, not a directory, and without a final separator. */
export function filePath(message?: Message): Rule<string> {
  return format({ code: 'filePath', message: 'must be a valid file path', test: isFilePath, custom: message })
}

/** The path of a directory that exists, or any path that ends in a separator. */
export function dirPath(message?: Message): Rule<string> {
  return format({
    code: 'dirPath',
    message: 'must be a valid directory path',
    test: isDirPath,
    custom: message,
  })
}

/** The path of a Unix domain socket that exists, or on Linux the `@name` of an abstract one. */
export function unixSocket(message?: Message): Rule<string> {
  return format({
    code: 'unixSocket',
    message: 'must be an existing Unix socket',
    test: isUnixSocket,
    custom: message,
  })
}

export const IMAGE_WORDS = { code: 'image', message: 'must be an image file' }

export const mimeTypeWords = (type: string): Fault => ({
  code: 'mimeType',
  message: `must be a file of type ${type}`,
  params: { type },
})

/** The path of a file whose first bytes are those of an image, SVG included. The image is not decoded. */
export function image(message?: Message): Rule<string> {
  const isImage = mediaTypeMatcher('image/*')
  return format({
    ...IMAGE_WORDS,
    test: (path) => isImage(mediaTypeAt(path)),
    custom: message,
  })
}

/**
 * The path of a file whose first bytes are those of a media type, such as `application/pdf` or `audio/*`. A rare type
 * counts as its container (a JAR as ZIP) or as `application/octet-stream`. Pipes and devices fail unread.
 */
export function mimeType(type: string, message?: Message): Rule<string> {
  const matches = mediaTypeMatcher(type)
  return format({
    ...mimeTypeWords(type),
    test: (path) => matches(mediaTypeAt(path)),
    custom: message,
  })
}
