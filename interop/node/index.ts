/**
 * The rules that touch the file system.
 *
 * @module tagpipe/node
 */
export { fileRules } from './file-rules.js'
export { dir, dirPath, file, filePath, image, mimeType, unixSocket } from './rules.js'
