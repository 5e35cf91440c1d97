import { Collector, type FoundRecord, type Framer, type Start } from './frame.js'

const [TAB, LF, CR, SPACE, QUOTE, COMMA, COLON, BACKSLASH, MARK] = [9, 10, 13, 32, 34, 44, 58, 92, 0xfeff]
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125]

/** How deep the kind of each open bracket is kept. */
const KNOWN_DEPTH = 64

/** JSON values one after another, where an array at the top stands for its items. */
export class ValueFramer implements Framer {
  private readonly record: Collector
  private line = 1
  /** The white space at the start of this line. */
  private indent = 0
  private isLineStart = true
  /** The record that is being read. */
  private start: (Start & { readonly indent: number }) | undefined
  private depth = 0
  private readonly brackets = new Uint8Array(KNOWN_DEPTH)
  /** The record's last character that is neither white space nor inside a string. */
  private last = 0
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

  push(chunk: string): FoundRecord[] {
    const frames: FoundRecord[] = []
    for (let at = 0; at < chunk.length;) {
      if (!this.start && !this.begins(chunk.charCodeAt(at), frames)) {
        at++
        continue
      }
      const end = this.endOfValue(chunk, at)
      if (end < 0) this.record.add(chunk.slice(at), this.start!, frames)
      else this.finish(chunk.slice(at, end), frames)
      at = end < 0 ? chunk.length : end
    }
    return frames
  }

  end(): FoundRecord[] {
    const frames: FoundRecord[] = []
    const isCutShort = this.depth > 0 || this.isInString
    if (this.start) this.finish('', frames)
    if (this.array && !isCutShort) frames.push(this.mistake('the file ends before its array is closed'))
    return frames
  }

  private mistake = (
    message: string,
    { line, index }: Start = { line: this.line, index: undefined },
  ): FoundRecord => ({
    line,
    index,
    problem: 'syntax',
    message: `not valid JSON: ${message}`,
  })

  private finish(rest: string, frames: FoundRecord[]): void {
    const start = this.start!
    const text = this.record.finish(rest, start, frames)
    const isOpen = this.depth > 0
    if (text !== undefined)
      frames.push({ line: start.line, index: start.index, text: isOpen ? text.trimEnd() : text })
    else if (isOpen)
      frames.push(
        this.mistake(
          `the record is never closed, so nothing from here to line ${this.line} is judged`,
          start,
        ),
      )
    if (isOpen && this.array) this.array.last = 'comma'
    this.start = undefined
    this.depth = 0
  }

  /** Counts a character if it is white space, and says so. */
  private takesSpace(code: number): boolean {
    if (code === LF) {
      this.line++
      this.indent = 0
      this.isLineStart = true
    } else if (code === SPACE || code === TAB) {
      if (this.isLineStart) this.indent++
    } else if (code !== CR) {
      return false
    }
    return true
  }

  /** Takes a character between records, and says whether it is the first of one. */
  private begins(code: number, frames: FoundRecord[]): boolean {
    const { array } = this
    // Files that were joined end to end have a byte-order mark in the middle.
    if (code === MARK || this.takesSpace(code)) return false
    this.isLineStart = false
    if (code === OPEN_LIST && !array && this.opensArrays) {
      this.array = { count: 0, last: 'start' }
    } else if (code === COMMA && array) {
      if (array.last !== 'item') frames.push(this.mistake('a comma has no item before it'))
      array.last = 'comma'
    } else if (code === CLOSE_LIST && array) {
      if (array.last === 'comma') frames.push(this.mistake('a comma has no item after it'))
      this.array = undefined
    } else if (code === COMMA || code === CLOSE_LIST || code === CLOSE_OBJECT) {
      frames.push(this.mistake(`unexpected ${String.fromCharCode(code)}`))
    } else {
      if (array?.last === 'item') frames.push(this.mistake('a comma is missing before this item'))
      this.start = { line: this.line, index: array && array.count++, indent: this.indent }
      if (array) array.last = 'item'
      return true
    }
    return false
  }

  /**
   * Whether a bracket at the start of a line starts the next record, this one having been cut short: it stands as
   * far out as this one does, and no value could stand there.
   */
  private startsAnew(): boolean {
    const isInList = this.depth > KNOWN_DEPTH || this.brackets[this.depth - 1] === OPEN_LIST
    const mayBeValue = this.last === COLON || this.last === OPEN_LIST || (this.last === COMMA && isInList)
    return !mayBeValue && this.indent <= this.start!.indent
  }

  /** The offset of the quote or line feed that ends a string, or the chunk's length. */
  private endOfString(chunk: string, from: number): number {
    let at = from
    if (this.isEscaped && chunk.charCodeAt(at) !== LF) at++
    for (; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at)
      // No string holds a line break, so a quote that was left open spoils one line only.
      if (code === QUOTE || code === LF) break
      if (code === BACKSLASH && chunk.charCodeAt(at + 1) !== LF) at++
    }
    this.isEscaped = at > chunk.length
    this.isInString = at >= chunk.length
    return at
  }

  /** The offset after the record's last character, or -1 if that is not in this chunk. */
  private endOfValue(chunk: string, from: number): number {
    for (let at = from; at < chunk.length; at++) {
      let code = chunk.charCodeAt(at)
      if (this.isInString || code === QUOTE) {
        this.isLineStart = false
        this.last = QUOTE
        at = this.endOfString(chunk, this.isInString ? at : at + 1)
        if (this.isInString) break
        code = chunk.charCodeAt(at)
        if (this.depth === 0 && code === QUOTE) return at + 1
      }
      if (code <= SPACE) {
        if (this.depth === 0 && (code === SPACE || code === LF || code === TAB || code === CR)) return at
        if (this.takesSpace(code)) continue
      } else if (code === OPEN_OBJECT || code === OPEN_LIST) {
        if (this.isLineStart && this.startsAnew()) return at
        this.brackets[this.depth++] = code
      } else if (code === CLOSE_OBJECT || code === CLOSE_LIST) {
        if (this.depth === 0) return at
        if (--this.depth === 0) {
          this.isLineStart = false
          return at + 1
        }
      } else if (code === COMMA && this.depth === 0) {
        return at
      }
      this.isLineStart = false
      this.last = code
    }
    return -1
  }
}
