/** One JSON value of a file, or why there is none at that place. */
export type Frame = { readonly line: number; readonly index?: number | undefined } & (
  { readonly bytes: Buffer } | { readonly problem: 'syntax' | 'size'; readonly message: string }
)

/** Cuts a stream of bytes into records, and holds no more than one of them. */
export interface Framer {
  push(chunk: Buffer): Frame[]
  end(): Frame[]
}

const byteOf = (character: string): number => character.charCodeAt(0)

const [LF, QUOTE, BACKSLASH, COMMA] = [byteOf('\n'), byteOf('"'), byteOf('\\'), byteOf(',')]
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [
  byteOf('['),
  byteOf(']'),
  byteOf('{'),
  byteOf('}'),
]

const isSpace = (byte: number): boolean => byte === 0x20 || byte === LF || byte === 0x0d || byte === 0x09

/** The bytes of the record that is being read. Past the limit it is refused at once, and the rest is let go. */
class Collector {
  private parts: Buffer[] = []
  private size = 0

  constructor(private readonly limit: number) {}

  add(part: Buffer, place: Pick<Frame, 'line' | 'index'>, frames: Frame[]): void {
    const wasWithin = this.size <= this.limit
    this.size += part.length
    if (this.size <= this.limit) {
      this.parts.push(part)
    } else if (wasWithin) {
      this.parts = []
      const message = `the record is larger than ${this.limit.toLocaleString('en-US')} bytes; --max-record-size raises the limit`
      frames.push({ ...place, problem: 'size', message })
    }
  }

  /** Gives nothing for a record that was refused. */
  take(): Buffer | undefined {
    const bytes =
      this.size > this.limit ? undefined : this.parts.length === 1 ? this.parts[0] : Buffer.concat(this.parts)
    this.parts = []
    this.size = 0
    return bytes
  }
}

/** JSON Lines. */
export class LineFramer implements Framer {
  private readonly record: Collector
  private line = 1

  constructor(limit: number) {
    this.record = new Collector(limit)
  }

  push(chunk: Buffer): Frame[] {
    const frames: Frame[] = []
    for (let from = 0; from < chunk.length;) {
      const end = chunk.indexOf(LF, from)
      this.record.add(chunk.subarray(from, end < 0 ? chunk.length : end), { line: this.line }, frames)
      if (end < 0) break
      frames.push(...this.end())
      from = end + 1
    }
    return frames
  }

  end(): Frame[] {
    const [bytes, line] = [this.record.take(), this.line++]
    return bytes && !bytes.every(isSpace) ? [{ line, bytes }] : []
  }
}

/** JSON values one after another, where an array at the top stands for its items. */
export class ValueFramer implements Framer {
  private readonly record: Collector
  private line = 1
  /** Where the record that is being read starts. */
  private start: Pick<Frame, 'line' | 'index'> | undefined
  private depth = 0
  private isInString = false
  private isEscaped = false
  /** Inside the array at the top: how many items it had so far, and what came last. */
  private array: { count: number; last: 'start' | 'item' | 'comma' } | undefined

  constructor(
    limit: number,
    /** False for a type that is a list itself. */
    private readonly opensArrays: boolean,
  ) {
    this.record = new Collector(limit)
  }

  push(chunk: Buffer): Frame[] {
    const frames: Frame[] = []
    for (let at = 0; at < chunk.length;) {
      if (!this.start && !this.begins(chunk[at]!, frames)) {
        at++
        continue
      }
      const end = this.endOfValue(chunk, at)
      this.record.add(chunk.subarray(at, end ?? chunk.length), this.start!, frames)
      if (end === undefined) break
      this.finish(frames)
      at = end
    }
    return frames
  }

  end(): Frame[] {
    const frames: Frame[] = []
    const isCutShort = this.start !== undefined && (this.depth > 0 || this.isInString)
    if (this.start) this.finish(frames)
    if (this.array && !isCutShort) frames.push(this.mistake('the file ends before its array is closed'))
    return frames
  }

  private mistake = (message: string): Frame => ({
    line: this.line,
    problem: 'syntax',
    message: `not valid JSON: ${message}`,
  })

  private finish(frames: Frame[]): void {
    const bytes = this.record.take()
    if (bytes) frames.push({ ...this.start!, bytes })
    this.start = undefined
  }

  /** Takes a byte between records, and says whether it is the first of one. */
  private begins(byte: number, frames: Frame[]): boolean {
    const { array } = this
    if (isSpace(byte)) {
      if (byte === LF) this.line++
    } else if (byte === OPEN_LIST && !array && this.opensArrays) {
      this.array = { count: 0, last: 'start' }
    } else if (byte === COMMA && array) {
      if (array.last !== 'item') frames.push(this.mistake('a comma has no item before it'))
      array.last = 'comma'
    } else if (byte === CLOSE_LIST && array) {
      if (array.last === 'comma') frames.push(this.mistake('a comma has no item after it'))
      this.array = undefined
    } else if (byte === COMMA || byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      frames.push(this.mistake(`unexpected ${String.fromCharCode(byte)}`))
    } else {
      if (array?.last === 'item') frames.push(this.mistake('a comma is missing before this item'))
      this.start = { line: this.line, index: array && array.count++ }
      if (array) array.last = 'item'
      return true
    }
    return false
  }

  /** The offset after the record's last byte, if that is in this chunk. */
  private endOfValue(chunk: Buffer, from: number): number | undefined {
    for (let at = from; at < chunk.length; at++) {
      const byte = chunk[at]!
      if (this.isInString && byte !== LF) {
        if (this.isEscaped) this.isEscaped = false
        else if (byte === BACKSLASH) this.isEscaped = true
        else if (byte === QUOTE) this.isInString = false
        if (!this.isInString && this.depth === 0) return at + 1
      } else if (byte === QUOTE) {
        this.isInString = true
      } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
        this.depth++
      } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
        if (this.depth === 0) return at
        if (--this.depth === 0) return at + 1
      } else {
        // No string holds a line break, so a quote that was left open spoils one line only.
        if (byte === LF) this.isInString = this.isEscaped = false
        if (this.depth === 0 && (byte === COMMA || isSpace(byte))) return at
        if (byte === LF) this.line++
      }
    }
    return undefined
  }
}
