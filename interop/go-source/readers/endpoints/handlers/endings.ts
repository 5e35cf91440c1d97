// How a request ends where the handler does not write the answer itself.
import { NEXT, type Outcome } from '../../../analysis/statements.js'
import { is, type Lost, plain, type Value } from '../../../analysis/values.js'
import type { Place } from '../../../workspace/text.js'
import { FALSE } from './formulas.js'
import { Primitives } from './primitives.js'
import { ERROR, IO, REQUEST, symbolicOf } from './symbolic.js'
import { isErrorStatus } from './unknown-calls.js'

/** How many statements and expressions one route may take. */
const MAX_STEPS = 60_000

export const TOO_MANY = 'it has too many paths to follow'

export abstract class Endings extends Primitives {
  /** It takes a request for accepted at its first I/O, since a brief run had too many paths too. */
  endsAtStop = false
  protected override limit = MAX_STEPS
  /** The paths on which no function of the handler's name got the means to answer. */
  protected unseen = FALSE

  protected override branch(test: Value, place: Place, yes: () => Outcome, no?: () => Outcome): Outcome {
    const isStop =
      this.endsAtStop && this.depthInHandler > 0 && (this.taintOf([test]) & ~ERROR) === (IO | REQUEST)
    if (!isStop) return super.branch(test, place, yes, no)
    this.finish(undefined, this.opaque(TOO_MANY, 0), false, { reader: { place, reason: TOO_MANY } })
    return NEXT
  }

  protected serveUnknown(): Value {
    const doubt = { place: this.at, reason: 'the function that answers is not known' }
    // A handler that ends in a proxy has been read as far as it goes.
    if (this.depthInHandler === 0) this.miss(doubt)
    return this.finish(undefined, this.opaque(doubt.reason, 0), false, { reader: doubt })
  }

  /** A handler that returns an error leaves it to the framework to say so. */
  protected refuseOn(result: Value): void {
    if (is(result, 'tuple') || this.here === FALSE) return
    this.either(
      this.isNil(result),
      () => null,
      () => this.each(result, (error) => this.finish(this.statusIn(error), error, true)),
    )
  }

  private statusIn(error: Value): number | undefined {
    const { status = null, from = [] } = symbolicOf(error)
    const found = [status, ...from, ...(is(error, 'struct') ? error.fields.values() : [])]
      .map((each) => this.settled(each))
      .find(isErrorStatus)
    return found === undefined ? undefined : Number(plain(found))
  }

  protected giveUp({ unknown: { place, reason } }: Lost): void {
    const miss = { place, reason: `the rest is not read: ${reason}` }
    if (!this.stop) this.miss(miss)
    this.finish(undefined, this.opaque(miss.reason, 0), false)
  }

  /** Ends the paths on which nothing has been written. */
  protected end(): void {
    const status = this.member(this.writer, 'status', this.at)
    for (const handover of this.handovers.splice(0).reverse()) {
      const { when, isRefusal, args, reason, verdict } = handover
      const sides = [...(verdict?.facts ?? [])].flatMap(([question, holds]) =>
        question === 'read' ? [] : [holds, this.logic.not(holds)],
      )
      const [side, other] = sides
        .map((each) => this.logic.and(when, each))
        .filter((each) => this.logic.implies(each, this.here))
      if (side && !other)
        this.either(
          side,
          () => this.finish(undefined, null, true, { doubt: handover }),
          () => null,
        )
      const isSilent = this.logic.and(
        this.truth(this.operate('<', status, 400n)),
        this.isNil(this.member(this.writer, 'body', this.at)),
      )
      const body: Value = isRefusal ? { kind: 'list', items: [...args] } : this.opaque(reason, 0)
      this.either(
        this.logic.and(when, isSilent),
        () =>
          this.finish(undefined, body, isRefusal, {
            doubt: handover,
            reader: handover.mayRead ? handover : undefined,
          }),
        () => null,
      )
    }
    this.limit = Infinity
    const isAnswered = this.logic.or(
      this.truth(this.member(this.writer, 'isSet', this.at)),
      this.truth(this.operate('!=', status, 0n)),
    )
    // Its wrappers must have given the handler some way to answer that is not followed.
    this.either(
      this.logic.without(this.unseen, isAnswered),
      () => this.serveUnknown(),
      () => null,
    )
    if (this.here !== FALSE) this.invoke(this.member(this.writer, 'end', this.at), [])
    this.limit = MAX_STEPS
  }
}
