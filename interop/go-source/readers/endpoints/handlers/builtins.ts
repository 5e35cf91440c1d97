// Conversions, and Go's own functions.
import type { Environment } from '../../../analysis/environment.js'
import { converted } from '../../../analysis/interpreter.js'
import { is, itemsOf, plain, type Value, zeroOf } from '../../../analysis/values.js'
import type { ExprOf } from '../../../syntax/tree.js'
import { pointee, type Type, underlying } from '../../../types/type.js'
import { FALSE } from './formulas.js'
import { OPEN } from './memory.js'
import { Operations } from './operations.js'
import { ABSENT } from './paths.js'
import { having, isStandIn, isSymbolic, REQUEST, symbolicOf } from './symbolic.js'
import { go, listed } from './terms.js'

/** Where a call is written. A call that the reader makes itself has none. */
export interface Site {
  readonly node: ExprOf<'call'>
  readonly environment: Environment
  /** Its last argument is a list whose items are not known, before `...`. */
  readonly isSpread: boolean
}

export abstract class Builtins extends Operations {
  /** What `panic` was given. */
  protected readonly panics = new Map<unknown, Value>([['value', null]])

  protected conversion(given: Value, type: Type): Value {
    if (['interface', 'parameter'].includes(underlying(type).kind)) return given
    return this.each(given, (value) => {
      const inner = plain(value)!
      if (is(inner, 'struct')) return isStandIn(inner.type) ? inner : { ...inner, type: pointee(type) }
      if (is(inner, 'list') || is(inner, 'map')) return { ...inner, type }
      if (!isSymbolic(inner)) return converted(value, type, this.at)
      if (!inner.term) return having(inner, { type })
      return this.applied([value], ([term]) => go`${this.typeTerm(type)}(${term!})`, type)
    })
  }

  protected builtin(name: string, args: readonly Value[], { node, environment, isSpread }: Site): Value {
    const [first = null, ...rest] = args
    const type = environment.instantiated(environment.checker.typeOf(node, environment.file))
    const asTerm = (given: readonly Value[]): Value =>
      this.applied(given, (terms) => go`${name}(${listed(terms)}${isSpread ? '...' : ''})`, type)
    switch (name) {
      case 'new': {
        const made = is(first, 'struct') ? first : zeroOf(pointee(type))
        if (is(made, 'struct')) return { ...made, isPointer: true }
        return this.opaque('what new makes is not followed', this.taintOf(args), { type, isSet: true })
      }
      case 'make': {
        const made = this.allocate(
          name,
          [{ value: { kind: 'type', type } }, { value: rest[0] ?? null }],
          this.at,
        )
        return is(made, 'unknown')
          ? this.derived('its length is not known', rest, { type, isSet: true })
          : made
      }
      case 'len':
        return this.each(first, (value) => this.lengthOf(plain(value)!) ?? asTerm([value]))
      case 'append': {
        // Each append under a condition would double the options.
        const isMany = this.optionsOf(first).length > 3
        return this.each(isMany && !isSpread ? null : first, (list) => {
          const items = isMany || isSpread ? undefined : itemsOf(list)
          if (items) return { kind: 'list', type, items: [...items, ...rest] }
          if (symbolicOf(list).term && !isMany) return asTerm([list, ...rest])
          const known = {
            type,
            isFilled: !isSpread && rest.length > 0,
            ...this.grown(first, isSpread ? undefined : rest),
          }
          return this.derived('this list is not followed', args, known)
        })
      }
      case 'panic':
        this.journal.set(this.panics, 'value', isSymbolic(first) ? having(first, { isBoxed: true }) : first)
        this.panicking = this.logic.or(this.panicking, this.here)
        this.here = FALSE
        return null
      case 'recover': {
        const recovered = this.logic.and(this.panicking, this.here)
        this.panicking = this.logic.without(this.panicking, recovered)
        return this.either(
          recovered,
          () => this.panics.get('value')!,
          () => null,
        )
      }
      case 'delete':
      case 'clear':
      case 'copy': {
        const result = this.derived(`${name} is not followed`, args)
        this.handOver(first, result)
        return result
      }
      default:
        return asTerm(args)
    }
  }

  /** Nothing where only a term could say it. */
  private lengthOf(value: Value): Value | undefined {
    if (isSymbolic(value)) return value.isFilled ? this.derived('', [value], { isFilled: true }) : undefined
    if (is(value, 'struct')) return this.opaque('the length of a body is not followed', REQUEST)
    const entries = is(value, 'map') ? [...value.entries] : []
    if (entries.every(([key, item]) => key !== OPEN && !symbolicOf(item).choices))
      return this.call({ kind: 'func', native: 'len' }, [{ value }], this.at)
    // A map that collects problems is only asked whether it has any.
    const size = this.derived('the size of this map is not followed', [value])
    const has = entries.map(([key, item]) =>
      this.truth(
        this.each(
          item,
          (option) => option !== ABSENT && (key !== OPEN || symbolicOf(option).isFilled === true),
        ),
      ),
    )
    const open = entries.find(([key]) => key === OPEN)?.[1] ?? ABSENT
    return this.either(
      this.logic.any(has),
      () => having(size, { isFilled: true }),
      () => this.each(open, (option) => (option === ABSENT ? 0n : size)),
    )
  }
}
