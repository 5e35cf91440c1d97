/** Where a record starts: its line, and its index if it is an item of the array at the top. */
export interface Start {
  readonly line: number
  readonly index: number | undefined
}

/** One JSON value of a file, or why there is none at that place. */
export type FoundRecord = Start &
  ({ readonly text: string } | { readonly problem: 'syntax' | 'size'; readonly message: string })

/** Cuts a stream of text into records, and holds no more than one of them. */
export interface Framer {
  push(chunk: string): FoundRecord[]
  end(): FoundRecord[]
}

/** The text of the record that is being read. Past the limit it is refused at once, and the rest is let go. */
export class Collector {
  private text = ''
  private size = 0

  constructor(private readonly limit: number) {}

  add(part: string, { line, index }: Start, frames: FoundRecord[]): void {
    if (this.size > this.limit) return
    this.size += Buffer.byteLength(part)
    this.text = this.size > this.limit ? '' : this.text + part
    if (this.size <= this.limit) return
    const message = `the record is larger than ${this.limit.toLocaleString('en-US')} bytes; --max-record-size raises the limit`
    frames.push({ line, index, problem: 'size', message })
  }

  /** Adds the last part, and gives the whole; or nothing, for a record that was refused. */
  finish(part: string, start: Start, frames: FoundRecord[]): string | undefined {
    // Most records lie in one chunk, and are too short to need measuring.
    if (this.size === 0 && part.length * 3 <= this.limit) return part
    this.add(part, start, frames)
    const text = this.size > this.limit ? undefined : this.text
    this.text = ''
    this.size = 0
    return text
  }
}
