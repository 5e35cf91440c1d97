import * as go from '../../../../src/go/index.js'
import type { RuleParams, StructNames } from '../../../../src/go/object.js'
import { SchemaError } from '../../../../src/index.js'
import { goNamesOf, layoutOf } from '../../../go/layout.js'
import type { FieldModel, StructModel } from '../../../go/model.js'
import { Call, Piped, type Recipe } from '../../../go/recipe.js'
import type { Playground } from '../../../go-playground/dialect.js'
import { type Item, splitKeys } from '../../../go-playground/parse.js'
import type { Planner } from '../structs/planner.js'

type Entry = [string, RuleParams[string]]

/** What a tag's name does not say of its rules. A reporter asks only about the first rule of a name. */
function paramsOf(items: readonly Item[], way = ''): Entry[] {
  const dive = items.findIndex(({ kind }) => kind === 'dive')
  const own = (dive < 0 ? items : items.slice(0, dive))
    .filter(({ kind }) => kind === 'rule')
    .map(({ reported }) => reported)
    .filter(({ tag }, i, all) => all.findIndex((other) => other.tag === tag) === i)
    .flatMap(({ tag, actualTag, param }): Entry[] =>
      actualTag !== tag ? [[way + tag, [actualTag, param]]] : param === '' ? [] : [[way + tag, param]],
    )
  if (dive < 0) return own
  const { keys, values } = splitKeys(items.slice(dive + 1))
  return [...own, ...paramsOf(keys, `${way}dive,keys,`), ...paramsOf(values, `${way}dive,`)]
}

function ruleParams(field: FieldModel, planner: Planner): RuleParams {
  const { itemsOf } = planner.dialects.json as Partial<Playground>
  const entries = planner.keysOf(field).flatMap((key) => {
    try {
      return paramsOf(
        planner.quietly(() =>
          itemsOf?.({ ...field, tag: new Map([['validate', field.tag.get(key) ?? '']]) }),
        ) ?? [],
      )
    } catch (error) {
      // The planner has reported the tag.
      if (error instanceof SchemaError) return []
      throw error
    }
  })
  return Object.fromEntries(
    entries.filter(([name], i) => entries.findIndex(([other]) => other === name) === i),
  )
}

/** A struct's recipe with the option `struct`, by which `fieldErrors` and `structPartial` know its Go names. */
export function withStructNames(
  recipe: Recipe,
  struct: StructModel,
  keyTag: string,
  planner: Planner,
): Recipe {
  if (recipe instanceof Piped)
    return new Piped(withStructNames(recipe.schema, struct, keyTag, planner), recipe.steps)
  const { combinator, args } = recipe as Call
  const fields = layoutOf(struct, keyTag).slots.flatMap((slot) => {
    if (!Object.hasOwn(args[0] as object, slot.key)) return []
    const [goPath, params] = [goNamesOf(slot).join('.'), ruleParams(slot.field, planner)]
    if (Object.keys(params).length > 0) return [[slot.key, [goPath, params]]]
    return goPath === slot.key ? [] : [[slot.key, goPath]]
  })
  // A struct that is written in place has no name in Go.
  const name = struct.name.includes('$') ? '' : struct.name
  const names: StructNames = { name, fields: Object.fromEntries(fields) }
  const at = combinator === go.ginForm ? 2 : 1
  return new Call(combinator, [...args.slice(0, at), { ...(args[at] as object | undefined), struct: names }])
}
