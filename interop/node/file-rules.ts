import { format } from '../../src/define/rule.js'
import type { Rule } from '../../src/core/types.js'
import { headOf, mediaTypeAt, mediaTypeMatcher } from './file-system.js'
import { mediaTypeOf } from './media-type.js'
import { dir, dirPath, file, filePath, IMAGE_WORDS, mimeTypeWords, unixSocket } from './rules.js'

// Go's list is older than AVIF, HEIC, JPEG XL and animated PNG.
const GO_IMAGE = /^image\/(?:bmp|gif|jp(?:eg|[2mx])|png|svg\+xml|tiff|webp|x-icon|x-portable-\w+|x-xpixmap)$/

const goImage = (): Rule<string> =>
  format({ ...IMAGE_WORDS, test: (path) => GO_IMAGE.test(mediaTypeAt(path) ?? '') })

function goMimeType(param: string): Rule<string> {
  const matches = mediaTypeMatcher(param.trim())
  return format({
    ...mimeTypeWords(param.trim()),
    test(path) {
      const head = headOf(path)
      if (head === undefined) return false
      const type = mediaTypeOf(head)
      // Go compares these with their charset attached, so only text/* matches them.
      return matches(head !== '' && /^text\/(?:plain|html|xml)$/.test(type) ? `${type}; charset` : type)
    },
  })
}

/**
 * The file-system tags of go-playground/validator, for `create({ rules: fileRules })`. They apply to strings. As in Go,
 * `image` refuses AVIF, HEIC and animated PNG, and `mimetype=text/plain` fails where `mimetype=text/*` passes.
 */
export const fileRules: Readonly<
  Record<
    'file' | 'dir' | 'filepath' | 'dirpath' | 'image' | 'mimetype' | 'uds_exists',
    { readonly step: (param: string) => Rule<string> }
  >
> = {
  file: { step: file },
  dir: { step: dir },
  filepath: { step: filePath },
  dirpath: { step: dirPath },
  image: { step: goImage },
  mimetype: { step: goMimeType },
  uds_exists: { step: unixSocket },
}
