// A rule of ozzo-validation exists only while translating: as the call that made it, with the methods called on that.

import { referencesIn } from '../../../typescript/walk.js'
import { libraryAt } from '../../libraries/index.js'
import type { Place } from '../../workspace/text.js'
import { assigned } from '../expressions/conversions.js'
import type { Call, FunctionState } from '../model/function-state.js'
import type { Type } from '../model/types.js'
import { aboutOf, type Callee, type OutsideCallee, unknown, type Value } from '../model/values.js'

export const CONTEXT = unknown('the context is known only when the program runs')

export const isInvopop = (path: string): boolean => libraryAt(path).ozzo === 'invopop'

/** Where ozzo has no context, invopop makes one, and so prefers a value's `ValidateWithContext`. */
export const ownContext = (path: string): Value | undefined => (isInvopop(path) ? CONTEXT : undefined)

/** Translates the arguments of a call, which may be one that runs the rules among them. */
export function amongRules<T>(state: FunctionState, callee: Callee | undefined, translate: () => T): T {
  const name = callee?.kind === 'outside' && libraryAt(callee.path).ozzo ? callee.name : ''
  const { runsRules, ruleContext } = state
  state.runsRules ||= name === 'Field' || name.startsWith('Validate')
  if (name.startsWith('ValidateStruct')) state.ruleContext = name === 'ValidateStruct' ? undefined : CONTEXT
  const result = translate()
  Object.assign(state, { runsRules, ruleContext })
  return result
}

export interface Rule {
  readonly name: string
  readonly args: readonly Value[]
  /** Its one argument is a list of them, whose items are not known. */
  readonly isList: boolean | undefined
  readonly path: string
  /** Where the service makes it. */
  readonly place: Place | undefined
  /** The methods that were called on it, in order. */
  readonly options: readonly { readonly name: string; readonly args: readonly Value[] }[]
}

export function ruleOf({ callee }: Value): Rule | undefined {
  if (callee?.kind !== 'outside' || !libraryAt(callee.path).ozzo) return undefined
  const { name, path, receiver, applied } = callee
  const args = applied?.args ?? []
  if (!receiver) return { name, args, path, place: applied?.place, isList: applied?.isList, options: [] }
  const rule = ruleOf(receiver)
  return rule && { ...rule, options: [...rule.options, { name, args }] }
}

/** Whether the service has at least version 4.`minor`. Where go.mod does not say, it has 4.3. */
export const isSince = ({ program }: FunctionState, path: string, minor: number): boolean =>
  Number(/^v4\.(\d+)/.exec(program.versionOf(path) ?? '')?.[1] ?? 3) >= minor

const KNOWN_OPTIONS =
  /^(?:(?:Range)?Error(?:Object)?|When|Else|Exclusive|ValidateEmpty|Min|Max|Optional|AllowExtraKeys)$/

/** A method of the rule that is not translated. */
export const oddOption = ({ options }: Rule): string | undefined =>
  options.find(({ name }) => !KNOWN_OPTIONS.test(name))?.name

/** The arguments of the last call of a method. */
export const optionOf = ({ options }: Rule, name: string): readonly Value[] | undefined =>
  options.findLast((option) => option.name === name)?.args

const isNamed = ({ naming }: Type, name: string): boolean =>
  naming?.declaration.name === name && libraryAt(naming.declaration.file.package.path).ozzo !== undefined

export const isRuleType = (type: Type): boolean =>
  'elem' in type ? isRuleType(type.elem) : isNamed(type, 'Rule')

export const isRuleFunction = (type: Type): boolean => isNamed(type, 'RuleFunc')

export const isErrorMap = (type: Type): boolean => isNamed(type, 'Errors')

/** Whether the code of a value still gives the same where a rule that holds it runs. */
export function lasts(state: FunctionState, { code, items = [] }: Value): boolean {
  if (state.runsRules) return true
  const names = referencesIn(code)
  return (
    [...state.flow.values.keys()].every(({ name, mayChange }) => !mayChange || !names.has(name)) &&
    items.every((item) => lasts(state, item))
  )
}

/** The arguments of a call one by one. A list whose items are not known is one argument that is not known. */
export function spread({ args, spreads }: Call): readonly Value[] {
  const list = args.at(-1)
  if (!spreads || !list) return args
  const items = list.items ?? (list.isNil ? [] : [unknown('a list is put together while the program runs')])
  return [...args.slice(0, -1), ...items]
}

/** The functions whose calls by rules have been translated. */
export const FOLLOWED = new WeakSet<Callee>()

/** A function of a rule that is left out may still write to what it can reach. */
export function releaseUnfollowed(state: FunctionState, value: Value): void {
  const rule = ruleOf(value)
  if (!rule && value.callee && !FOLLOWED.has(value.callee)) state.release(value)
  for (const { args } of rule ? [rule, ...rule.options] : [])
    for (const arg of args) releaseUnfollowed(state, arg)
}

/** Where `In` is generic, its constants take the type of the others. */
function ofOneType(
  state: FunctionState,
  { typeArgs }: OutsideCallee,
  args: readonly Value[],
): readonly Value[] {
  const model = args.find(({ isUntyped }) => !isUntyped) ?? args.find(({ type }) => type.kind === 'float')
  const type = typeArgs?.[0] ?? (model && !model.isBoxed && model.type)
  return type ? args.map((arg) => assigned(state, arg, type)) : args
}

export function madeRule(state: FunctionState, callee: OutsideCallee, call: Call): Value {
  const last = call.args.at(-1)
  const isIn = /^(?:Not)?In$/.test(callee.name)
  const isList = call.spreads && isIn && !last?.items && !last?.isNil
  const given =
    isIn && !call.spreads && isInvopop(callee.path) ? ofOneType(state, callee, call.args) : spread(call)
  const args = (isList ? call.args : given).map((arg) =>
    lasts(state, arg) ? arg : unknown('a rule is made of a variable that changes', arg.type),
  )
  if (!state.runsRules) for (const arg of args) state.release(arg)
  const parts = [...args, ...(callee.receiver ? [callee.receiver] : [])]
  const place = state.file.package.folder === undefined ? undefined : state.placeOf(call.node)
  return {
    ...unknown('a rule is used as a value'),
    callee: { ...callee, applied: { args, place, isList } },
    about: aboutOf(parts),
    isGlobal: parts.every((part) => part.isGlobal || (part.unknown && !part.callee)),
    isStable: true,
  }
}
