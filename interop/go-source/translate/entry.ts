// One call of a Go function on a decoded value, as a function that a recipe can name.

import { once } from '../../../src/core/on-first-use.js'
import { call, type Recipe, Thunk } from '../../go/recipe.js'
import { Snippet } from '../readers/structs/definition.js'
import type { Place } from '../workspace/text.js'
import { assigned } from './expressions/conversions.js'
import { placed } from './expressions/messages.js'
import { omissionsIn } from './model/flow.js'
import { Frame, type Program } from './model/frame.js'
import { DECLARED } from './model/lines.js'
import { SELF } from './model/output.js'
import { ERROR, isErrorList, type Type } from './model/types.js'
import { flawOf, loaded, type Omission, PARTLY, unknown, type Value } from './model/values.js'
import type { GoExpression } from './spans.js'
import * as std from '../../../src/go/std/index.js'

export interface Translation {
  /** Absent where nothing is checked. */
  readonly recipe: Recipe | undefined
  readonly omissions: readonly Omission[]
  /** The Go code may write to the value, and the recipe does not. */
  readonly changesValue: boolean
  /** The Go names of the fields that it may write to. Absent where that may be any. */
  readonly changedFields?: readonly string[] | undefined
  /** It hands the value itself to the validator. */
  readonly runsTags: boolean
}

/** The name of a translated function in a recipe. */
export class Translated extends Snippet {}

export const leftOut = (place: Place, reason: string): Translation => ({
  recipe: undefined,
  omissions: [{ place, reason }],
  changesValue: false,
  runsTags: false,
})

export const placeOf = ({ file, node: { from } }: GoExpression): Place => ({
  source: file.source,
  offset: from,
})

export interface Entry {
  readonly span: GoExpression
  readonly type: Type
  /** The kind of what the function returns. A tuple is nothing. */
  readonly gives: 'bool' | 'error' | 'tuple'
  /** The function and its arguments. */
  readonly callOn: (frame: Frame, value: Value) => [target: Value, args: Value[]]
  /** `code` is that of the function and of all that it calls. */
  readonly recipeOf: (fn: Recipe, code: string) => Recipe
}

function verdictOf(frame: Frame, whole: Value, gives: Entry['gives']): Value {
  if (gives !== 'error') return whole
  const last = whole.type.kind === 'tuple' ? whole.items!.at(-1) : undefined
  const given = last ? { ...last, code: `${whole.code}[${whole.items!.length - 1}]` } : whole
  return placed(
    isErrorList(given.type)
      ? { ...given, type: ERROR, code: `std.errorsJoin(${given.code})` }
      : assigned(frame, given, ERROR),
  )
}

function recipeFor(program: Program, { type, recipeOf }: Entry, code: string, label: string): Recipe {
  const { output } = program
  const param = /\bvalue\b/.test(code) ? `value${output.annotation(type)}` : ''
  const name =
    /^([\p{ID_Continue}$]+)\(value\)$/u.exec(code)?.[1] ??
    output.declare(`${label}$entry`, `const ${SELF} = (${param}) => ${code.replaceAll(DECLARED, '')}`)
  const load = once(() => output.load(name) as (value: unknown) => unknown)
  const fn = new Translated(name, (value) => load()(value))
  const all = [...output.needs(name).values()].join('\n')
  const schemas = [...program.schemas].filter(([key]) => all.includes(`std.tagErrors('${key}'`))
  const table = Object.fromEntries(schemas.map(([key, schema]) => [key, new Thunk(schema)]))
  return recipeOf(schemas.length > 0 ? call(std.usingTags, table, fn) : fn, all)
}

export function translateEntry(program: Program, entry: Entry): Translation {
  const { span, type, gives } = entry
  const frame = new Frame(program, span.file)
  const { node } = span
  frame.names.add('value')
  frame.isEntry = true
  const value = type.kind === 'opaque' ? unknown(type.reason, type) : { type, code: 'value', isStable: true }
  const [target, args] = entry.callOn(frame, loaded({ ...value, path: [] }))
  const { callee } = target
  if (!callee) return leftOut(placeOf(span), flawOf(target) ?? PARTLY)
  const result = verdictOf(
    frame,
    program.call(frame, callee, { args, spreads: true, node }, target.unknown),
    gives,
  )
  const flaw =
    result.unknown ??
    (result.type.kind === gives ? undefined : 'the function has results that are not expected')

  const [place, label] = callee.kind === 'source' ? [callee.place, callee.label] : [placeOf(span), 'go$call']
  const noted = omissionsIn(frame.effects.notes)
  const all = flaw && noted.length === 0 ? [{ place, reason: flaw }] : noted
  const byPlace = new Map(all.map((each) => [`${each.place.source.path} ${each.place.offset}`, each]))
  const changedFields = [...new Set([...frame.writes, ...frame.changed])]
  const changesValue = frame.mutates || changedFields.length > 0
  return {
    recipe:
      flaw || result.code === '' || result.isNil ? undefined : recipeFor(program, entry, result.code, label),
    omissions: [...byPlace.values()],
    changesValue,
    changedFields: frame.mutates ? undefined : changedFields,
    runsTags: frame.tagged.some((path) => path.length === 0 || changesValue),
  }
}
