// The functions that make errors and look into them.
import { is, isPrimitive, plain, textOf, type Value, zeroOf } from '../../../analysis/values.js'
import { intrinsicOf } from '../../../libraries/index.js'
import { lacksMember } from '../../../types/members.js'
import { typeKey } from '../../../types/type-text.js'
import { pointee, type Type, underlying, UNKNOWN } from '../../../types/type.js'
import type { Site } from './builtins.js'
import { standInTypeArg } from './callees.js'
import { FALSE, type Formula } from './formulas.js'
import { Inputs } from './inputs.js'
import { typeOfValue } from './spelling.js'
import { ERROR, having, IO, type Option, symbolicOf } from './symbolic.js'

/** The packages whose errors only I/O gives. */
const STORES = ['context', 'database/sql', 'os', 'io/fs']

export abstract class Errors extends Inputs {
  /** Nothing for any other function. */
  protected errorCall(path: string, name: string, args: readonly Value[], site?: Site): Value | undefined {
    const [first = null, second = null] = args
    if (name === 'As' && intrinsicOf(path, 'Is'))
      return this.isOfType(first, pointee(typeOfValue(second) ?? UNKNOWN), (error) =>
        this.storeThrough(second, error),
      )
    if (name === 'AsType' && path === 'errors' && site) {
      const type = site.environment.instantiated(standInTypeArg(site.node, site.environment))
      const found: Option[] = []
      const holds = this.isOfType(first, type, (error) => found.push([this.here, error]))
      found.push([this.logic.not(this.truth(holds)), zeroOf(type)])
      return { kind: 'tuple', items: [this.choice(found), holds] }
    }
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
  private isOfType(given: Value, type: Type, keep: (error: Value) => void): Value {
    const wanted = typeKey(this.standInFor(pointee(type)) ?? pointee(type))
    const found = (error: Value): true => (keep(error), true)
    return this.each(given, (error) => {
      if (plain(error) === null) return false
      if (is(error, 'struct') && typeKey(error.type) === wanted) return found(error)
      if (is(error, 'struct') && underlying(type).kind !== 'interface' && lacksMember(error.type, 'As')) {
        if (lacksMember(error.type, 'Unwrap')) return false
        const cause = this.invoke(this.member(error, 'Unwrap', this.at), [])
        if (!is(cause, 'list')) return this.isOfType(cause, type, keep)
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
    const { identity: wanted, named } = symbolicOf(target)
    const [, path = '', name] =
      /^(.*)\.(\w+)$/.exec(typeof wanted === 'string' ? wanted : `${named?.path}.${named?.name}`) ?? []
    // The client has gone then, and sees no answer.
    if (path === 'context' && name === 'Canceled') return FALSE
    const needsIo = STORES.includes(path)
    const holds = this.each(given, (error) => {
      const { identity, from = [] } = symbolicOf(error)
      if (isPrimitive(plain(error))) return false
      if (identity && identity === wanted) return true
      if (needsIo && !(this.taintOf([error]) & IO)) return false
      const causes = from.filter((cause) => !isPrimitive(plain(cause)) && !symbolicOf(cause).term?.isPath)
      if (identity && wanted && (causes.length === 0 || textOf(from[0])?.includes('%w')))
        return this.boolean(logic.any(causes.map((cause) => this.wraps(cause, target))))
      const doubt = this.derived('errors.Is is not followed', [error])
      return this.boolean(logic.without(this.truth(doubt), this.isNil(error)))
    })
    return this.truth(holds)
  }
}
