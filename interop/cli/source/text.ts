import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { isAbsolute, relative } from 'node:path'
import { encodingOf, NOT_UTF8 } from '../encoding.js'
import { attempt, Failure } from '../failure.js'

/** A path as messages show it: from the working folder, where it lies inside that. */
export function shown(path: string): string {
  const near = isAbsolute(path) ? relative(process.cwd(), path) : path
  return near.startsWith('..') ? path : near || '.'
}

/** A file's text, with no byte-order mark and with `\n` as its only line break. */
export function readText(path: string): string {
  const name = shown(path)
  const bytes = attempt(`cannot read ${name}`, () => readFileSync(path))
  const encoding = encodingOf(bytes, name)
  if (encoding === 'utf-8' && !isUtf8(bytes)) {
    const lines = bytes.toString('latin1').split('\n')
    const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1
    throw new Failure(`${name}:${line}: this line ${NOT_UTF8}`)
  }
  const decoder = new TextDecoder(encoding, { fatal: true })
  const text = attempt(`${name} is damaged UTF-16`, () => decoder.decode(bytes))
  // Go drops a carriage return, even from a raw string.
  return text.replace(/\r+/g, text.includes('\n') ? '' : '\n')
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
