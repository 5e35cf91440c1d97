/* eslint no-control-regex: off -- file signatures are made of control bytes */

/** How much of a file's start is judged. */
export const HEAD_BYTES = 4096

type Signature = readonly [type: string, mark: { test(head: string): boolean }]

/** A PNG is animated when an acTL chunk comes before its image data. */
function isAnimatedPng(head: string): boolean {
  if (!head.startsWith('\x89PNG\r\n\x1a\n')) return false
  const bytes = Buffer.from(head, 'latin1')
  for (
    let at = 8;
    at + 8 <= bytes.length && !head.startsWith('IDAT', at + 4);
    at += bytes.readUInt32BE(at) + 12
  ) {
    if (head.startsWith('acTL', at + 4)) return true
  }
  return false
}

function isSvg(head: string): boolean {
  const start = head.replace(/^\s+/, '')
  if (/^<\?xml[^>]*\sversion/.test(start)) return start.includes('<svg')
  return /^<svg[^>]*\sxmlns\s*=\s*["']http:\/\/www\.w3\.org\/2000\/svg["']/.test(
    start.replace(/<!--[^]*?-->/gy, ''),
  )
}

/** An object or an array. Of a long file only the start is at hand, so there the tokens alone are judged. */
function isJson(head: string): boolean {
  if (!/^\s*[[{]/.test(head)) return false
  if (head.length === HEAD_BYTES) {
    const rest = head.replace(/[\s[\]{}:,]|"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*|true|false|null/gy, '')
    return rest.startsWith('"') || rest.length < 'false'.length
  }
  try {
    JSON.parse(head)
    return true
  } catch {
    return false
  }
}

/** Two or more lines with the same number, above one, of fields. */
function isTable(head: string, separator: string): boolean {
  const lines = head.replace(/"[^"]*"/g, '_').split(/\r?\n/)
  if (head.length === HEAD_BYTES) lines.pop()
  const widths = lines
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => line.split(separator).length)
  return widths.length > 1 && widths.every((width) => width > 1 && width === widths[0])
}

// The first match wins, so a special form stands before its container. Names are those of Go's mimetype library.
function binarySignatures(): Signature[] {
  const brand = (names: string): RegExp => new RegExp(`^\\0[^]{3}ftyp(?:${names})`)
  const office = (folder: string): RegExp => new RegExp(`^(?=PK\\x03\\x04)[^]*?PK\\x03\\x04[^]{26}${folder}/`)
  const officeType = 'application/vnd.openxmlformats-officedocument'
  return [
    ['image/x-xpixmap', /^\/\* XPM \*\//],
    [`${officeType}.wordprocessingml.document`, office('word')],
    [`${officeType}.presentationml.presentation`, office('ppt')],
    [`${officeType}.spreadsheetml.sheet`, office('xl')],
    ['application/epub+zip', /^PK[^]{28}mimetypeapplication\/epub\+zip/],
    ['application/zip', /^PK[\x03\x05\x07][\x04\x06\x08]/],
    ['application/x-7z-compressed', /^7z\xbc\xaf'\x1c/],
    ['application/pdf', /^[^]{0,1019}%PDF-/],
    ['image/vnd.adobe.photoshop', /^8BPS/],
    ['audio/ogg', /^OggS\0[^]{23}(?:\x01vorbis|OpusHead|\x7fFLAC|Speex {3})/],
    ['video/ogg', /^OggS\0[^]{23}(?:\x80theora|fishead\0)/],
    ['image/apng', { test: isAnimatedPng }],
    ['image/png', /^\x89PNG\r\n\x1a\n/],
    ['image/jpeg', /^\xff\xd8\xff/],
    ['image/jxl', /^(?:\xff\n|\0{3}\fJXL \r\n\x87\n)/],
    ['image/jp2', /^[^]{4}jP[ 2] [^]{12}jp2 /],
    ['image/jpx', /^[^]{4}jP[ 2] [^]{12}jpx /],
    ['image/jpm', /^[^]{4}jP[ 2] [^]{12}jpm /],
    ['image/gif', /^GIF8[79]a/],
    ['image/webp', /^RIFF[^]{4}WEBP/],
    ['application/x-tar', /^[^]{257}ustar[^]{250}/],
    ['application/x-bzip2', /^BZh/],
    ['image/tiff', /^(?:II\*\0|MM\0\*)/],
    ['image/bmp', /^BM[^]{12}[\x10\x18\x28\x30\x34\x38\x40\x6c\x7c]\0{3}/],
    ['image/x-icon', /^\0\0[\x01\x02]\0/],
    ['audio/flac', /^fLaC\0{3}"/],
    ['audio/wav', /^RIFF[^]{4}WAVE/],
    ['video/quicktime', brand('qt  |moov')],
    ['image/avif', brand('avi[fs]')],
    ['image/heic', brand('hei[cx]')],
    ['image/heif', brand('mif1|hei[ms]|avic')],
    ['audio/x-m4a', brand('M4A ')],
    ['video/x-m4v', brand('M4V[ HP]')],
    ['audio/mp4', brand('M4[BP] |F4[AB] ')],
    ['video/mp4', brand('[^]{4}')],
    ['video/webm', /^\x1aE\xdf\xa3[^]*?B\x82[^]{1,8}webm/],
    ['video/matroska', /^\x1aE\xdf\xa3[^]*?B\x82[^]{1,8}matroska/],
    ['video/x-msvideo', /^RIFF[^]{4}AVI LIST[^]/],
    ['application/gzip', /^\x1f\x8b/],
    ['font/woff', /^wOFF/],
    ['font/woff2', /^wOF2/],
    ['application/wasm', /^\0asm/],
    ['application/vnd.rar', /^Rar!\x1a\x07\x01?\0/],
    ['application/vnd.sqlite3', /^SQLite format 3\0/],
    ['application/zstd', /^[\x22-\x28]\xb5\/\xfd/],
    ['application/x-xz', /^\xfd7zXZ\0/],
    ['audio/mpeg', /^(?:ID3[\x02-\x04]\0|\xff[\xe2\xe3\xf2-\xf5\xfa-\xfd][^])/],
  ]
}

function textSignatures(): Signature[] {
  const netpbm = (kinds: string): RegExp =>
    new RegExp(`^P[${kinds}]\\n(?:#.*\\n|[ \\t\\r]*\\n)*[ \\t]*0*[1-9]\\d*[ \\t]+0*[1-9]\\d*(?:\\s|$)`)
  return [
    ['image/svg+xml', { test: isSvg }],
    [
      'text/html',
      /^(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html|head|body|title|script|style|iframe|table|div|font|h1|br?|[ap]|!--)[ >]/i,
    ],
    ['text/xml', /^(?:\xef\xbb\xbf)?\s*<\?xml[ >]/i],
    ['application/json', { test: isJson }],
    ['text/rtf', /^\{\\rtf/],
    ['text/csv', { test: (head) => isTable(head, ',') }],
    ['text/tab-separated-values', { test: (head) => isTable(head, '\t') }],
    ['image/x-portable-bitmap', netpbm('14')],
    ['image/x-portable-graymap', netpbm('25')],
    ['image/x-portable-pixmap', netpbm('36')],
    ['text/plain', /^/],
  ]
}

const UNKNOWN = 'application/octet-stream'

/** Every type that {@link mediaTypeOf} can give. */
export function knownMediaTypes(): string[] {
  return [...binarySignatures(), ...textSignatures()].map(([type]) => type).concat(UNKNOWN)
}

/** The media type that the first bytes of a file announce, given as Latin-1 text. */
export function mediaTypeOf(head: string): string {
  // The byte order marks and the "binary data bytes" of the WHATWG MIME Sniffing standard.
  const isText =
    /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(head) || !/[\0-\x08\x0b\x0e-\x1a\x1c-\x1f]/.test(head)
  const signatures = isText ? [...binarySignatures(), ...textSignatures()] : binarySignatures()
  return signatures.find(([, mark]) => mark.test(head))?.[0] ?? UNKNOWN
}
