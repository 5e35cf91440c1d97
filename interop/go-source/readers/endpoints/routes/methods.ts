// Which methods a handler takes that is registered for any.
import type { Environment } from '../../../analysis/environment.js'
import { Interpreter } from '../../../analysis/interpreter.js'
import { is, unknownAt, type Value } from '../../../analysis/values.js'
import type { Expr } from '../../../syntax/tree.js'
import type { Checker } from '../../../types/checker.js'
import { UNKNOWN } from '../../../types/type.js'
import type { Place } from '../../../workspace/text.js'
import { constantOf } from './sites.js'

/** What a registration for any method stands for. */
export const USUAL_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']

const MAX_STEPS = 300

/** Runs the start of a handler, and notes if it is sure to come to the status 405. */
class Probe extends Interpreter {
  refuses = false

  override evaluate(node: Expr, environment: Environment): Value {
    const given = super.evaluate(node, environment)
    const value = constantOf(given) ?? given
    this.refuses ||= value === 405n && !this.condition
    return value
  }
}

/** Before Go 1.22, a handler of net/http had to look at `r.Method` itself. */
export function methodsOf(layers: readonly Value[], checker: Checker, place: Place): string[] {
  const doubt = unknownAt(place, 'it is known only when the program runs')
  const refuses = (layer: Value, method: string): boolean => {
    const probe = new Probe({ checker, isStrict: false, maxSteps: MAX_STEPS, depth: 0, heldBy: () => doubt })
    const request: Value = {
      kind: 'struct',
      type: UNKNOWN,
      fields: new Map([['Method', method]]),
      isPointer: true,
    }
    const handler = is(layer, 'struct') ? probe.member(layer, 'ServeHTTP', place) : layer
    probe.call(handler, [{ value: doubt }, { value: request }], place)
    return probe.refuses
  }
  const taken = USUAL_METHODS.filter((method) => !layers.some((layer) => refuses(layer, method)))
  return taken.length > 0 ? taken : USUAL_METHODS
}
