import * as v from '../../src/index.js'
import { LIMIT_SECONDS, NO_OUTPUTS, type Report, type State, TOO_SLOW, withoutVerdict } from './messages.js'

/** The document of the frame, with its policy, and the bundled typescript.ts that runs in it. */
declare const SANDBOX: { readonly page: string; readonly worker: string }

const text = v.string()
const offset = v.int().pipe(v.min(0))
const marks = v.array(
  v
    .object({ from: offset, to: offset, severity: v.literal('error'), subject: text, message: text })
    .pipe(v.check(({ from, to }) => from <= to)),
)

/** The user's code can answer in the worker's place, so an answer is checked like any other input. */
const Answer = v.object({
  types: v.array(text),
  type: text,
  findings: marks,
  typeScript: text,
  jsonSchema: text,
  starter: text,
  verdict: v.union(
    v.object({ kind: v.literal('valid', 'invalid', 'malformed'), issues: marks }),
    v.object({ kind: v.literal('none'), reason: text }),
  ),
})

function reportIn(answer: unknown): Report {
  if (typeof answer === 'string') return withoutVerdict(answer)
  const result = Answer.decode(answer)
  return result._tag === 'Right'
    ? { ...NO_OUTPUTS, ...result.right }
    : withoutVerdict('The code sent a message of its own, so it was stopped.')
}

/**
 * Runs the TypeScript of a state, and gives a function that stops it. Each run has a new frame, whose origin is
 * opaque and whose policy allows no request.
 */
export function runInSandbox(state: State, onReport: (report: Report) => void): () => void {
  const frame = Object.assign(document.createElement('iframe'), { hidden: true, srcdoc: SANDBOX.page })
  frame.sandbox.add('allow-scripts')
  const { port1: answers, port2 } = new MessageChannel()
  const stop = (): void => {
    clearTimeout(timer)
    answers.close()
    frame.remove()
  }
  const finish = (answer: unknown): void => {
    stop()
    onReport(reportIn(answer))
  }
  const timer = setTimeout(() => finish(TOO_SLOW), LIMIT_SECONDS * 1000)
  answers.onmessage = ({ data }) => finish(data)
  frame.onload = () => frame.contentWindow!.postMessage({ source: SANDBOX.worker, state }, '*', [port2])
  document.body.append(frame)
  return stop
}
