import * as ts from '../../../typescript/build.js'
import { withoutDeadVariables } from '../../../typescript/liveness.js'
import { valueOfLocal } from '../expressions/expression.js'
import { forPanic, lazily } from '../model/code.js'
import type { FunctionState } from '../model/function-state.js'
import { type Scope, type SourceCallee, unknown, type Value } from '../model/values.js'
import { inlined } from '../expressions/inline.js'
import type { Type } from '../model/types.js'
import { isRuleFunction, isRuleType, lasts } from '../ozzo/rules.js'
import { declare } from '../statements/variables.js'
import { fixedPoint, openFunction, parametersOf } from './bodies.js'

/** A rule or a rule's function that one `return` makes. Made in its caller, it may use what the request holds. */
export function madeInPlace(
  state: FunctionState,
  callee: SourceCallee,
  args: readonly Value[],
  type: Type,
): Value | undefined {
  const { receiver, body } = callee.syntax
  const isAssigned = parametersOf(callee).some(({ name = '_', from }) => {
    const symbol = state.program.checker.symbolAt(callee.file, from, name)
    return symbol?.kind === 'local' && symbol.mayChange
  })
  if (!(isRuleType(type) || isRuleFunction(type) || state.runsRules) || isAssigned || body?.length !== 1)
    return undefined
  if (!args.every((arg) => lasts(state, arg))) return undefined
  return inlined(state, { ...callee, receiver: receiver && args[0] }, args.slice(receiver ? 1 : 0))
}

/** A function that returns a function: the literal, with each variable that it keeps as a constant of the file. */
export function factory(state: FunctionState, callee: SourceCallee, args: readonly Value[]): Value {
  const { program } = state
  const body = callee.syntax.body ?? []
  const last = body.at(-1)
  const refusal = unknown(`${callee.syntax.name} chooses a function in a way that is not translated`)
  if (last?.kind !== 'return' || last.values.length !== 1) return refusal
  return fixedPoint((representations) => {
    const inner = openFunction(program, callee, args, representations)
    const statements: ts.Statement[] = parametersOf(callee).flatMap((param, i) => {
      const [arg, binding] = [args[i]!, inner.bindingOf(param)]
      const value = arg.isGlobal
        ? arg
        : unknown(arg.unknown ?? `${binding.name} is known only when the program runs`, arg.type)
      if (inner.assignments.has(binding)) return declare(inner, binding, value, `param ${i}`)
      return (inner.scope.locals.set(binding, value), [])
    })
    statements.push(...program.block(inner, body.slice(0, -1)))
    const made = inner.expression(last.values[0]!)
    if (inner.isStale) return undefined
    if (isRuleType(inner.resultTypes[0]!))
      return made.isGlobal && inner.returned.length === 0 && !inner.effects.stops
        ? made
        : unknown(`${callee.syntax.name} chooses its rules in a way that is not translated`)
    if (inner.returned.length > 0 || inner.effects.stops || !made.callee) return made.callee ? refusal : made
    if (made.callee.kind !== 'source' || made.callee.owner !== inner) return made
    inner.release(made)
    const locals: Scope['locals'] = new Map()
    for (const [binding, local] of made.callee.scope!.locals) {
      const value = valueOfLocal(inner, local)
      if (value.isGlobal || value.unknown) {
        locals.set(binding, value)
        continue
      }
      const { body } = withoutDeadVariables([...statements, ts.returns(value.code)], forPanic)
      const getter = program.declarations.constant(
        `${callee.label}$${binding.name}`,
        lazily(body, program.output.typeOf(value.type)),
      )
      locals.set(binding, {
        type: value.type,
        code: ts.call(getter, []),
        approximation: value.approximation,
        pattern: value.pattern && { ...value.pattern, label: getter.name },
        isFixed: true,
        isGlobal: true,
      })
    }
    return {
      ...made,
      callee: { ...made.callee, owner: undefined, home: undefined, scope: { ...made.callee.scope!, locals } },
    }
  })
}
