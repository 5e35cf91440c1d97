import type { Readable, Writable } from 'node:stream'
import { printable } from '../../src/messages/reporters/report.js'
import { causeOf, Failure } from '../go-source/workspace/failure.js'
import { type Diagnostic, diagnosticLine, type Severity } from '../go-source/readers/diagnostics.js'

type Output = Writable & { readonly isTTY?: boolean; readonly columns?: number }

/** What a run reads and writes. `process` is one. */
export interface Streams {
  readonly stdin: Readable
  readonly stdout: Output
  readonly stderr: Output
  readonly env: Readonly<Record<string, string | undefined>>
  /** Ends `--watch`. */
  readonly signal?: AbortSignal
}

type Channel = 'stdout' | 'stderr'

const COLORS = { error: 31, warning: 33 } as const

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`

/** Results go to stdout; diagnostics, progress and summaries to stderr. */
export class Terminal {
  /** Why stdout takes no more. `EPIPE` only means that its reader has seen enough. */
  outputError: NodeJS.ErrnoException | undefined
  private showsProgress = false

  constructor(readonly streams: Streams) {
    streams.stdout.on('error', (error) => (this.outputError ??= error))
    streams.stderr.on('error', () => undefined)
  }

  hasColors(channel: Channel): boolean {
    const { NO_COLOR, FORCE_COLOR, TERM } = this.streams.env
    if (NO_COLOR) return false
    return FORCE_COLOR ? FORCE_COLOR !== '0' : this.streams[channel].isTTY === true && TERM !== 'dumb'
  }

  label = (severity: Severity, channel: Channel): string =>
    this.hasColors(channel) ? `\x1b[${COLORS[severity]}m${severity}\x1b[39m` : severity

  lineOf = (diagnostic: Diagnostic, severity: Severity, channel: Channel): string =>
    diagnosticLine(diagnostic, this.label(severity, channel))

  /** Waits for a slow reader, so that output never piles up in memory. */
  async print(text: string): Promise<void> {
    const { stdout } = this.streams
    if (text === '' || this.outputError) return
    this.progress('')
    const error = await new Promise<Error | null | undefined>((resolve) => stdout.write(text, resolve))
    this.outputError ??= error ?? undefined
  }

  tell(text: string): void {
    this.progress('')
    this.streams.stderr.write(text)
  }

  tellError(error: unknown): void {
    const message = error instanceof Failure ? error.message : `tagpipe itself failed: ${causeOf(error)}`
    this.tell(`${this.label('error', 'stderr')}: ${printable(message)}\n`)
  }

  /** One line that the next replaces, on a terminal only. */
  progress(text: string): void {
    const { stderr, env } = this.streams
    if (!stderr.isTTY || env.TERM === 'dumb' || (text === '' && !this.showsProgress)) return
    stderr.write(`\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}`)
    this.showsProgress = text !== ''
  }
}
