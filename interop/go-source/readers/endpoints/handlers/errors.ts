// The functions that make errors and look into them.
import { is, isPrimitive, plain, textOf, type Value } from '../../../analysis/values.js'
import { intrinsicOf } from '../../../libraries/index.js'
import { lacksMember } from '../../../types/members.js'
import { typeKey } from '../../../types/type-text.js'
import { pointee, underlying, UNKNOWN } from '../../../types/type.js'
import type { Formula } from './formulas.js'
import { Inputs } from './inputs.js'
import { typeOfValue } from './spelling.js'
import { ERROR, having, symbolicOf } from './symbolic.js'

export abstract class Errors extends Inputs {
  /** Nothing for any other function. */
  protected errorCall(path: string, name: string, args: readonly Value[]): Value | undefined {
    const [first = null, second = null] = args
    if (name === 'As' && intrinsicOf(path, 'Is')) return this.isOfType(first, second)
    switch (intrinsicOf(path, name)) {
      case 'newError':
      case 'formatError':
        return this.error(args)
      case 'joinErrors':
        return this.either(
          args.map((arg) => this.isNil(arg)).reduce(this.logic.and, this.here),
          () => null,
          () => this.error(args),
        )
      case 'isError':
        return this.boolean(this.wraps(first, second))
      default:
        return undefined
    }
  }

  /** `errors.As`. */
  private isOfType(given: Value, target: Value): Value {
    const type = pointee(typeOfValue(target) ?? UNKNOWN)
    const wanted = typeKey(this.standInFor(pointee(type)) ?? pointee(type))
    const found = (error: Value): true => (this.storeThrough(target, error), true)
    return this.each(given, (error) => {
      if (plain(error) === null) return false
      if (is(error, 'struct') && typeKey(error.type) === wanted) return found(error)
      if (is(error, 'struct') && underlying(type).kind !== 'interface' && lacksMember(error.type, 'As')) {
        if (lacksMember(error.type, 'Unwrap')) return false
        const cause = this.invoke(this.member(error, 'Unwrap', this.at), [])
        if (!is(cause, 'list')) return this.isOfType(cause, target)
      }
      const { identity, from = [], isFromValidator = false } = symbolicOf(error)
      const doubt = this.opaque('errors.As is not followed', this.taintOf([error]) | ERROR)
      const wrapsNone = identity && from.every(isPrimitive)
      return this.either(
        wrapsNone ? this.hasType(error, type) : this.logic.without(this.truth(doubt), this.isNil(error)),
        () => found(having(doubt, { type, isSet: true, isFilled: isFromValidator, from: [error] })),
        () => false,
      )
    })
  }

  /** `errors.Is`. */
  private wraps(given: Value, target: Value): Formula {
    const { logic } = this
    const wanted = symbolicOf(target).identity
    const holds = this.each(given, (error) => {
      const { identity, from = [] } = symbolicOf(error)
      if (isPrimitive(plain(error))) return false
      if (identity && identity === wanted) return true
      const causes = from.filter((cause) => !isPrimitive(plain(cause)) && !symbolicOf(cause).term?.isPath)
      if (identity && wanted && (causes.length === 0 || textOf(from[0])?.includes('%w')))
        return this.boolean(logic.any(causes.map((cause) => this.wraps(cause, target))))
      const doubt = this.derived('errors.Is is not followed', [error])
      return this.boolean(logic.without(this.truth(doubt), this.isNil(error)))
    })
    return this.truth(holds)
  }
}
