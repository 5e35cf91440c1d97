import { type Choices, LIMIT_SECONDS, type Report, type State, TOO_SLOW, withoutVerdict } from './messages.js'

/** The bundled worker.ts. A page that is opened as a file may start a worker only from text. */
declare const WORKER_SOURCE: string

interface Listener {
  onChoices(choices: Choices): void
  onReport(report: Report, state: State): void
}

/** Runs one job at a time in a worker, which it stops if that takes too long. Only the latest job is reported. */
export class Runner {
  private readonly url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }))
  private worker: Worker | undefined
  private isReady = false
  private waiting: State | undefined
  private running: { readonly state: State; readonly timer: ReturnType<typeof setTimeout> } | undefined

  constructor(private readonly listener: Listener) {
    this.worker = this.start()
  }

  run(state: State): void {
    this.waiting = state
    this.next()
  }

  private next(): void {
    const state = this.waiting
    if (!state || this.running) return
    this.worker ??= this.start()
    if (!this.isReady) return
    this.running = { state, timer: setTimeout(() => this.stop(TOO_SLOW), LIMIT_SECONDS * 1000) }
    this.waiting = undefined
    this.worker.postMessage(state)
  }

  private start(): Worker {
    const worker = new Worker(this.url)
    worker.onerror = ({ message }) => this.stop(`The worker failed: ${message ?? 'it could not start'}`)
    worker.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (this.isReady) return this.finish(data as Report)
      this.isReady = true
      this.listener.onChoices(data as Choices)
      this.next()
    }
    return worker
  }

  private stop(reason: string): void {
    this.worker?.terminate()
    this.worker = undefined
    this.isReady = false
    this.finish(withoutVerdict(reason))
  }

  private finish(report: Report): void {
    const state = this.running?.state ?? this.waiting
    clearTimeout(this.running?.timer)
    // A worker that cannot start is not started again for the same job.
    if (!this.running) this.waiting = undefined
    this.running = undefined
    if (this.waiting) this.next()
    else if (state) this.listener.onReport(report, state)
  }
}
