import { copyOf } from '../../src/core/copy.js'
import { contextOf } from '../../src/core/decoder.js'
import { equalValues } from '../../src/core/equality.js'
import { isDictionary } from '../../src/core/value-type.js'
import type { Question } from '../../src/steps/logic/async.js'

interface Answer extends Pick<Question, 'callback' | 'value' | 'options'> {
  readonly result: Promise<unknown>
  /** The last validation that had this question. */
  round: number
}

/** A component makes its context anew each time that it renders. */
const isSameContext = (a: unknown, b: unknown): boolean =>
  a === b ||
  (isDictionary(a) &&
    isDictionary(b) &&
    a.constructor === Object &&
    Object.keys({ ...a, ...b }).every((key) => a[key] === b[key]))

const isAnswerTo = ({ callback, value, options }: Question, answer: Answer): boolean =>
  answer.callback === callback &&
  answer.options.trigger === options.trigger &&
  isSameContext(answer.options.context, options.context) &&
  equalValues(answer.value, value, contextOf())

/** What one form's async steps have said of its present values. */
export class Answers {
  #known: Answer[] = []
  #round = 0

  /** Starts a validation, and gives the function that ends it. That forgets the answers about older values. */
  open(): () => void {
    const round = ++this.#round
    return () => void (this.#known = this.#known.filter((answer) => answer.round >= round))
  }

  recall(question: Question): Promise<unknown> | undefined {
    const answer = this.#known.find((known) => isAnswerTo(question, known))
    if (answer) answer.round = this.#round
    return answer?.result
  }

  ask(question: Question): Promise<unknown> {
    const known = this.recall(question)
    if (known) return known
    const { callback, value, options, start } = question
    const answer = {
      callback,
      value: copyOf(value),
      options,
      result: Promise.resolve(start()),
      round: this.#round,
    }
    this.#known.push(answer)
    // A request that has failed is no answer.
    answer.result.catch(() => (this.#known = this.#known.filter((other) => other !== answer)))
    return answer.result
  }
}
