import { Failure } from '../../go-source/workspace/failure.js'
import type { FoundRecord, Framer } from './frame.js'
import { LineFramer } from './line-framer.js'
import { ValueFramer } from './value-framer.js'

/** How a data file is laid out. */
export type Layout = 'json' | 'jsonl'

export interface Reading {
  readonly name: string
  readonly layout: Layout | 'auto'
  readonly maxRecordSize: number
  /** False for a type that is a list itself. */
  readonly opensArrays: boolean
}

/** How far to look for the start of a second line. */
const SNIFF_LIMIT = 65_536

function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/**
 * Tells JSON Lines from a value that spans lines, by the first two lines. Either may be malformed, which is no
 * reason to misread the rest. Gives `undefined` while it needs more.
 */
function sniffed(start: string, isAll: boolean): Layout | undefined {
  // A title or a comment above the data says nothing about it.
  const from = start.search(/^[ \t\ufeff]*[[{]/m)
  if (from < 0) return isAll ? 'jsonl' : undefined
  const text = start.slice(from).trimStart()
  if (text.startsWith('[')) return 'json'
  const [first = '', second = ''] = text.split(/\n\s*/, 2).map((line) => line.trimEnd())
  if (second === '') return isAll ? 'json' : undefined
  if (!second.startsWith('{')) return !second.startsWith('[') && isJson(first) ? 'jsonl' : 'json'
  return /[[:]$/.test(first) || (first.endsWith(',') && /\[[^\]]*$/.test(first)) ? 'json' : 'jsonl'
}

/** A file that is named as JSON Lines, and plainly is not, would get a finding for each line and no verdict. */
function confirmed(start: string, isAll: boolean, { name, opensArrays }: Reading): Layout | undefined {
  const text = start.trimStart()
  const isArray = opensArrays && /^\[\s*\{/.test(text)
  if (isArray || /^(?:\[|\{|\[\{)[ \t\r]*\n[ \t]+["{[]/.test(text))
    throw new Failure(
      `${name} is named as JSON Lines, but ${isArray ? 'holds an array' : 'its first value spans lines'}: pass --input json`,
    )
  return isAll || /[^\s[{]/.test(text) ? 'jsonl' : undefined
}

/** The records of a file, a chunk's worth at a time. */
export async function* recordsOf(
  chunks: AsyncIterable<string>,
  reading: Reading,
): AsyncGenerator<FoundRecord[]> {
  const { name, layout, maxRecordSize, opensArrays } = reading
  const isNamedAsLines = /\.(?:jsonl|ndjson)$/i.test(name)
  const framerFor = (start: string, isAll: boolean): Framer | undefined => {
    const found = layout !== 'auto' ? layout : (isNamedAsLines ? confirmed : sniffed)(start, isAll, reading)
    return (
      found &&
      (found === 'jsonl' ? new LineFramer(maxRecordSize) : new ValueFramer(maxRecordSize, opensArrays))
    )
  }
  let framer: Framer | undefined
  let [start, isBlank] = ['', true]
  for await (const chunk of chunks) {
    isBlank &&= !/[^\s\0]/.test(chunk)
    if (framer) yield framer.push(chunk)
    else if ((framer = framerFor((start += chunk), start.length > SNIFF_LIMIT))) yield framer.push(start)
  }
  // A download that failed must not pass for valid data.
  if (isBlank && (layout === 'auto' ? !isNamedAsLines : layout === 'json'))
    throw new Failure(`${name} is empty`)
  if (!framer) yield (framer = framerFor(start, true)!).push(start)
  yield framer.end()
}
