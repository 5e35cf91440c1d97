import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'

const PNG = '\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x06\0\0\0\x1f\x15\xc4\x89'
const box = (brand: string): string => `\0\0\0\x18ftyp${brand}\0\0\0\0${brand}isom`
const ogg = (codec: string): string => `OggS\0\x02${'\0'.repeat(22)}${codec}\0\0\0\0`
const zipEntry = (name: string): string =>
  `PK\x03\x04\x14${'\0'.repeat(21)}${String.fromCharCode(name.length)}\0\0\0${name}`
const office = (part: string): string => zipEntry('[Content_Types].xml') + zipEntry(part)
const jpeg2000 = (brand: string): string => `\0\0\0\fjP  \r\n\x87\n\0\0\0\x14ftyp${brand}\0\0\0\0`

function tar(): string {
  const header = `${'a'.padEnd(148, '\0')}        0`.padEnd(257, '\0').concat('ustar').padEnd(512, '\0')
  const sum = [...header].reduce((total, byte) => total + byte.charCodeAt(0), 0)
  return header.replace('        ', `${sum.toString(8).padStart(6, '0')}\0 `)
}

/** The first bytes of files of many kinds, as Latin-1. */
const HEADS: Record<string, string> = {
  png: `${PNG}\0\0\0\0IDAT`,
  apng: `${PNG}\0\0\0\x08acTL\0\0\0\x01\0\0\0\0`,
  jpg: '\xff\xd8\xff\xe0\0\x10JFIF',
  gif: 'GIF89a\x01\0',
  webp: 'RIFF\x20\0\0\0WEBPVP8 ',
  tiff: 'II*\0\x08\0\0\0',
  bmp: `BM${'\0'.repeat(12)}\x28\0\0\0`,
  ico: '\0\0\x01\0\x01\0',
  jp2: jpeg2000('jp2 '),
  jpx: jpeg2000('jpx '),
  jpm: jpeg2000('jpm '),
  jxl: '\xff\n\0',
  psd: '8BPS\0\x01',
  xpm: '/* XPM */\n',
  avif: box('avif'),
  heic: box('heic'),
  heif: box('mif1'),
  mp4: box('mp42'),
  mov: box('qt  '),
  m4a: box('M4A '),
  m4b: box('M4B '),
  m4v: box('M4V '),
  pbm: 'P1\n# dot\n1 1\n0\n',
  pgm: 'P2\n1 1\n9\n0\n',
  ppm: 'P3\n1 1\n9\n0 0 0\n',
  notPbm: 'P1\nis a priority\n',
  svg: '<svg xmlns="http://www.w3.org/2000/svg"/>',
  declaredSvg: '<?xml version="1.0"?>\n<svg/>',
  bareSvg: '<svg/>',
  pdf: '%PDF-1.7\n',
  zip: zipEntry('a.txt'),
  docx: office('word/document.xml'),
  xlsx: office('xl/workbook.xml'),
  pptx: office('ppt/presentation.xml'),
  epub: `${zipEntry('mimetype')}application/epub+zip`,
  tar: tar(),
  gz: gzipSync('a').toString('latin1'),
  bz2: 'BZh9\0',
  xz: '\xfd7zXZ\0\0',
  zst: '\x28\xb5\x2f\xfd\0',
  sevenZ: "7z\xbc\xaf'\x1c\0",
  rar: 'Rar!\x1a\x07\0',
  oga: ogg('\x01vorbis'),
  ogv: ogg('\x80theora'),
  flac: 'fLaC\0\0\0"',
  wav: 'RIFF\x20\0\0\0WAVEfmt ',
  mp3: '\xff\xfb\x90\0',
  avi: 'RIFF\x20\0\0\0AVI LIST\0\0',
  webm: '\x1aE\xdf\xa3\x87B\x82\x84webm',
  mkv: '\x1aE\xdf\xa3\x8bB\x82\x88matroska',
  woff: 'wOFF\0',
  woff2: 'wOF2\0',
  wasm: '\0asm\x01\0\0\0',
  sqlite: 'SQLite format 3\0',
  binary: '\x01\x02\x03\x04',
  empty: '',
  txt: 'Some words.\n',
  html: '<!DOCTYPE html><p>a',
  xml: '<?xml version="1.0"?><a/>',
  rtf: '{\\rtf1 a}',
  json: '{"a": [1]}',
  longJson: JSON.stringify(Array(2000).fill({ a: true })),
  notJson: '[section]\n',
  csv: 'a,b\n1,"2,3"\n',
  tsv: 'a\tb\n1\t2\n',
}

/** Fills a directory, and returns the paths to judge, relative to it. */
export function makeFiles(directory: string): string[] {
  for (const [name, head] of Object.entries(HEADS)) writeFileSync(join(directory, name), head, 'latin1')
  mkdirSync(join(directory, 'folder'))
  symlinkSync('png', join(directory, 'link'))
  symlinkSync('absent', join(directory, 'dangling'))
  const others = [
    'folder',
    'folder/',
    'link',
    'dangling',
    'absent',
    'absent/',
    'txt/',
    'txt/a',
    'a\0',
    'a\0/',
    'a'.repeat(300),
  ]
  return [...Object.keys(HEADS), ...others]
}
