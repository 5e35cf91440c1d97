import { encodingOf, NOT_UTF8 } from './encoding.js'
import { attempt, Failure } from './failure.js'
import type { FileSystem } from './file-system.js'
import { withSlashes, within } from './paths.js'

/** A path as messages show it: from the working folder, where it lies inside that. */
export function shown(path: string): string {
  const near = within(withSlashes(globalThis.process?.cwd() ?? '/'), withSlashes(path))
  return near === undefined ? path : near || '.'
}

/** Go drops a carriage return, even from a raw string. But where one alone ends the first line, it ends them all. */
export function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text
  return /^[^\r\n]*\r*\n/.test(text) ? text.replaceAll('\r', '') : text.replace(/\r\n?/g, '\n')
}

/** The first line that is not UTF-8. */
function damagedLine(bytes: Uint8Array): number {
  const decoder = new TextDecoder('utf-8', { fatal: true })
  const lineEnd = bytes.includes(0x0a) ? 0x0a : 0x0d
  for (let line = 1, from = 0; ; line++) {
    const end = bytes.indexOf(lineEnd, from)
    if (end < 0) return line
    try {
      decoder.decode(bytes.subarray(from, end))
    } catch {
      return line
    }
    from = end + 1
  }
}

/** A file's text, with no byte-order mark and with `\n` as its only line break. */
export function readText(files: FileSystem, path: string): string {
  const name = shown(path)
  const bytes = attempt(`cannot read ${name}`, () => files.read(path))
  const encoding = encodingOf(bytes, name)
  let text: string
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new Failure(
      encoding === 'utf-8'
        ? `${name}:${damagedLine(bytes)}: this line ${NOT_UTF8}`
        : `${name} is damaged UTF-16`,
    )
  }
  return withLineFeeds(text)
}

/** A stretch of a file. */
export interface Span {
  readonly from: number
  readonly to: number
}

/** A position in Go source. */
export interface Place {
  readonly source: SourceText
  readonly offset: number
}

/** The text of one file, which can say where an offset is. */
export class SourceText {
  private lineStarts: number[] | undefined

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** Both count from 1. */
  position(offset: number): { line: number; column: number } {
    const starts = (this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (m) => m.index + 1)])
    let [low, high] = [0, starts.length - 1]
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if (starts[middle]! <= offset) low = middle
      else high = middle - 1
    }
    return { line: low + 1, column: offset - starts[low]! + 1 }
  }
}
