import { Collector, type FoundRecord, type Framer } from './frame.js'

/** JSON Lines. */
export class LineFramer implements Framer {
  private readonly record: Collector
  private line = 1

  constructor(limit: number) {
    this.record = new Collector(limit)
  }

  push(chunk: string): FoundRecord[] {
    const frames: FoundRecord[] = []
    let from = 0
    for (let end = chunk.indexOf('\n'); end >= 0; end = chunk.indexOf('\n', (from = end + 1))) {
      const line = this.line++
      const text = this.record.finish(chunk.slice(from, end), { line, index: undefined }, frames)
      if (text && (text[0] === '{' || /[^ \t\r\ufeff]/.test(text)))
        frames.push({ line, index: undefined, text })
    }
    this.record.add(chunk.slice(from), { line: this.line, index: undefined }, frames)
    return frames
  }

  end = (): FoundRecord[] => this.push('\n')
}
