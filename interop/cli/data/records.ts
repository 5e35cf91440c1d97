import { type Frame, type Framer, LineFramer, ValueFramer } from './framing.js'

/** How a data file is laid out. */
export type Layout = 'json' | 'jsonl'

export interface Reading {
  readonly layout: Layout | undefined
  readonly maxRecordSize: number
  /** False for a type that is a list itself. */
  readonly opensArrays: boolean
}

/** How far to look for the start of a second line. */
const SNIFF_LIMIT = 65_536

/**
 * Tells JSON Lines from a value that spans lines, by the first two lines. It must not ask whether the first is
 * valid: one malformed line is no reason to misread the rest. Gives `undefined` while it needs more.
 */
function layoutOf(start: string, isAll: boolean): Layout | undefined {
  // A title or a comment above the data says nothing about it.
  const from = start.search(/^[ \t]*[[{]/m)
  if (from < 0) return isAll ? 'jsonl' : undefined
  const text = start.slice(from).trimStart()
  if (text.startsWith('[')) return 'json'
  const [first = '', second = ''] = text.split(/\n\s*/, 2).map((line) => line.trimEnd())
  if (second === '' && !isAll) return undefined
  const isOpen = /[[:]$/.test(first) || (first.endsWith(',') && /\[[^\]]*$/.test(first))
  return second.startsWith('{') && !isOpen ? 'jsonl' : 'json'
}

/** The records of a file, a chunk's worth at a time. */
export async function* recordsOf(chunks: AsyncIterable<Buffer>, reading: Reading): AsyncGenerator<Frame[]> {
  const framerFor = (layout: Layout | undefined): Framer | undefined =>
    layout &&
    (layout === 'jsonl'
      ? new LineFramer(reading.maxRecordSize)
      : new ValueFramer(reading.maxRecordSize, reading.opensArrays))
  let framer = framerFor(reading.layout)
  let start: Buffer = Buffer.alloc(0)
  for await (const chunk of chunks) {
    if (framer) {
      yield framer.push(chunk)
      continue
    }
    start = Buffer.concat([start, chunk])
    framer = framerFor(layoutOf(start.toString('latin1'), start.length > SNIFF_LIMIT))
    if (framer) yield framer.push(start)
  }
  if (!framer) {
    framer = framerFor(layoutOf(start.toString('latin1'), true))!
    yield framer.push(start)
  }
  yield framer.end()
}
