// One call of a Go function on a decoded value, as a function that a recipe can name.

import { once } from '../../../src/core/on-first-use.js'
import { call, type Recipe, Thunk } from '../../go/recipe.js'
import { referencesIn } from '../../typescript/walk.js'
import { Snippet } from './recipe-parts.js'
import type { Place } from '../workspace/text.js'
import { assigned } from './expressions/conversions.js'
import { placed } from './expressions/messages.js'
import { NO_CODE, stdCall, stdCallee } from './model/code.js'
import { omissionsIn } from './model/flow.js'
import { FunctionState, type Program } from './model/function-state.js'
import { ERROR, isErrorList, type Type } from './model/types.js'
import { flawOf, loaded, type Omission, PARTLY, resultsOf, unknown, type Value } from './model/values.js'
import { type FieldCheck, fieldChecksOf } from './field-steps.js'
import type { GoExpression } from './free-variables.js'
import * as std from '../../../src/go/std/index.js'
import * as ts from '../../typescript/build.js'

export interface Translation {
  /** Absent where nothing is checked. */
  readonly recipe: Recipe | undefined
  readonly omissions: readonly Omission[]
  /** The Go code may write to the value, and the recipe does not. */
  readonly changesValue: boolean
  /** The Go names of the fields that it may write to. Absent where that may be any. */
  readonly changedFields?: readonly string[] | undefined
  /**
   * Absent unless the code hands the value to the validator. `first`: it cannot succeed unless the tags pass, so the
   * schema runs them. `inside`: the recipe runs them, as far as it runs at all, and the schema must not.
   */
  readonly runsTags?: 'first' | 'inside' | undefined
  /** What the code gives. */
  readonly result?: Value
}

/** The name of a translated function in a recipe. */
export class Translated extends Snippet {}

export const leftOut = (place: Place, reason: string): Translation => ({
  recipe: undefined,
  omissions: [{ place, reason }],
  changesValue: false,
})

export const placeOf = ({ file, node: { from } }: GoExpression): Place => ({
  source: file.source,
  offset: from,
})

export interface Entry {
  readonly span: GoExpression
  readonly type: Type
  /** The kind of what the function returns. A tuple is nothing. */
  readonly gives: 'bool' | 'error' | 'tuple' | 'any'
  /** False where the arguments of a variadic function are given one by one. */
  readonly spreads?: boolean
  /** The function and its arguments. */
  readonly callOn: (state: FunctionState, value: Value) => [target: Value, args: Value[]]
  /** `calls` are those of the library, by the function and all that it calls. */
  readonly recipeOf: (fn: Recipe, calls: readonly ts.Call[]) => Recipe
  /** The step for one field's part of the function, where it may be taken apart. */
  readonly stepOf?: ((fn: Recipe, check: FieldCheck) => Recipe) | undefined
}

function verdictOf(state: FunctionState, whole: Value, gives: Entry['gives']): Value {
  if (gives !== 'error') return whole
  const last = resultsOf(whole)?.at(-1)
  const given = last ? { ...last, code: ts.member(whole.code, whole.items!.length - 1) } : whole
  return placed(
    isErrorList(given.type)
      ? { ...given, type: ERROR, code: stdCall('errorsJoin', [given.code]) }
      : assigned(state, given, given.type.kind === 'error' ? given.type : ERROR),
  )
}

const VALUE = ts.name('value')

/** The name of a function that takes the value and gives what `code` does. */
function functionFor(
  { output, declarations }: Program,
  type: Type,
  code: ts.Expression,
  label: string,
): string {
  if (code.kind === 'call' && code.callee.kind === 'name' && code.args.length === 1 && code.args[0] === VALUE)
    return code.callee.name
  const params = referencesIn(code).has(VALUE.name) ? [ts.parameter(VALUE.name, output.typeOf(type))] : []
  return declarations.constant(`${label}$entry`, ts.arrow(params, code)).name
}

function translatedFunction({ declarations }: Program, name: string): Translated {
  const load = once(() => declarations.load(name) as (value: unknown) => unknown)
  return new Translated(name, (value) => load()(value))
}

function recipeFor(
  program: Program,
  { type, recipeOf, stepOf }: Entry,
  code: ts.Expression,
  label: string,
): Recipe {
  const name = functionFor(program, type, code, label)
  const fn = translatedFunction(program, name)
  const all = program.declarations.stdCallsOf([name])
  const keys = all.flatMap((node) =>
    /^(?:tag|var)Errors$/.test(stdCallee(node)!) ? (node.args[0] as ts.Literal).value : [],
  )
  const schemas = [...program.schemas].filter(([key]) => keys.includes(key))
  const checks =
    stepOf &&
    schemas.length === 0 &&
    all.some((node) => stdCallee(node) === 'errorUnder') &&
    fieldChecksOf(program.declarations, name)
  if (checks)
    return call(std.inTurn, ...checks.map((check) => stepOf(translatedFunction(program, check.name), check)))
  const table = Object.fromEntries(schemas.map(([key, { schema }]) => [key, new Thunk(schema)]))
  return recipeOf(schemas.length > 0 ? call(std.usingTags, table, fn) : fn, all)
}

export function translateEntry(program: Program, entry: Entry): Translation {
  const { span, type, gives } = entry
  const state = new FunctionState(program, span.file)
  const { node } = span
  state.names.add(VALUE.name)
  state.isEntry = true
  const value = type.kind === 'opaque' ? unknown(type.reason, type) : { type, code: VALUE, isStable: true }
  const [target, args] = entry.callOn(state, loaded({ ...value, path: [] }))
  const { callee } = target
  if (!callee) return leftOut(placeOf(span), flawOf(target) ?? PARTLY)
  const result = verdictOf(
    state,
    program.call(state, callee, { args, spreads: entry.spreads ?? true, node }, target.unknown),
    gives,
  )
  const flaw =
    result.unknown ??
    (result.type.kind === gives || gives === 'any'
      ? undefined
      : 'the function has results that are not expected')

  const [place, label] = callee.kind === 'source' ? [callee.place, callee.label] : [placeOf(span), 'go$call']
  const noted = omissionsIn(state.effects.notes)
  const all = flaw && noted.length === 0 ? [{ place, reason: flaw }] : noted
  const byPlace = new Map(all.map((each) => [`${each.place.source.path} ${each.place.offset}`, each]))
  const changedFields = [...new Set([...state.writes, ...state.changed])]
  const changesValue = state.mutates || changedFields.length > 0
  return {
    recipe:
      flaw || result.code === NO_CODE || result.isNil
        ? undefined
        : recipeFor(program, entry, result.code, label),
    omissions: [...byPlace.values()],
    changesValue,
    changedFields: state.mutates ? undefined : changedFields,
    result,
  }
}
