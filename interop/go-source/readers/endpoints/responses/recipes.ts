// The parts that the recipe of a response is made of.
import * as go from '../../../../../src/go/index.js'
import * as v from '../../../../../src/index.js'
import { Call, call, type Recipe } from '../../../../go/recipe.js'
import { type KeyNotes, Reference } from '../../structs/definition.js'

/** Any value, where the source does not tell which. */
export class Unknown extends Call {
  constructor(readonly reason: string) {
    super(v.unknown, [])
  }
}

export interface Key {
  readonly recipe: Recipe
  readonly isOptional: boolean
  readonly doc?: string
}

/** An object that keeps the keys that it does not know. */
export class Keys extends Call {
  readonly notes: ReadonlyMap<string, KeyNotes>

  constructor(readonly keys: ReadonlyMap<string, Key>) {
    const entries = [...keys]
    const fieldOf = ({ recipe, isOptional }: Key): Recipe =>
      isOptional && !(recipe instanceof Unknown) ? call(v.optional, recipe) : recipe
    super(v.looseObject, [Object.fromEntries(entries.map(([name, key]) => [name, fieldOf(key)]))])
    this.notes = new Map(
      entries.map(([name, { recipe, doc = '' }]) => {
        const reason = unknownIn(recipe, false)
        return [name, { doc, marks: reason ? [`${reason}, so it is unknown`] : [] }]
      }),
    )
  }
}

export const NULL = call(v.literal, null)
export const NO_BODY = call(v.literal, undefined)
export const NO_ITEMS = call(v.array, call(v.unknown))
export const NO_KEYS = new Keys(new Map())
export const TEXT = call(v.string)
/** `parseJson` gives a bigint for an integer that a number would round. */
export const ANY_NUMBER = call(v.union, call(v.number), call(v.bigint))

export const isCallOf = (recipe: Recipe, ...combinators: unknown[]): recipe is Call =>
  recipe instanceof Call && combinators.includes(recipe.combinator)

export const contentOf = (recipe: Recipe): Recipe =>
  recipe instanceof Reference ? contentOf((recipe.definition.content as { recipe: Recipe }).recipe) : recipe

export function optionsOf(recipe: Recipe): Recipe[] {
  if (isCallOf(recipe, v.nullable)) return [...optionsOf(recipe.args[0] as Recipe), NULL]
  return isCallOf(recipe, v.union) ? (recipe.args as Recipe[]).flatMap(optionsOf) : [recipe]
}

/** The same for two recipes that make the same schema. */
const identityOf = (recipe: Recipe): string =>
  JSON.stringify(recipe, (_, part: unknown) => {
    if (part instanceof Reference) return serialOf(part.definition)
    if (part === undefined) return 'undefined'
    return part instanceof Call ? [serialOf(part.combinator), part.args] : part
  })

const serials = new WeakMap<object, number>()
let count = 0

function serialOf(item: object): number {
  if (!serials.has(item)) serials.set(item, count++)
  return serials.get(item)!
}

const CONVERTERS: unknown[] = [go.goTime, go.goBytes, go.goQuoted, go.goFloat]

/** Whether it may give another value than it is given, which another option of a union may have meant as it is. */
function converts(recipe: Recipe, seen = new Set<Recipe>()): boolean {
  const content = contentOf(recipe)
  if (seen.has(content) || !(content instanceof Call)) return false
  seen.add(content)
  if (CONVERTERS.includes(content.combinator)) return true
  const parts = content instanceof Keys ? Object.values(content.args[0]!) : content.args
  return parts.some((part) => (part instanceof Call || part instanceof Reference) && converts(part, seen))
}

/** A union takes the first option that fits, and an object fits what has more keys. So the one with most is first. */
function inOrder(options: readonly Recipe[]): Recipe[] {
  if (options.length < 2) return [...options]
  const sizeOf = (recipe: Recipe): number => {
    const content = contentOf(isCallOf(recipe, v.array) ? (recipe.args[0] as Recipe) : recipe)
    return content instanceof Keys ? content.keys.size : 0
  }
  return options.toSorted((a, b) => sizeOf(b) - sizeOf(a) || Number(converts(a)) - Number(converts(b)))
}

/** Objects that differ under one key alone are one object, as the answers of an envelope are. */
function merged(options: readonly Recipe[]): Recipe[] {
  const kept: Recipe[] = []
  for (const option of options) {
    const joints = kept.map((other) => jointOf(other, option))
    const at = joints.findIndex(Boolean)
    if (at < 0) kept.push(option)
    else kept[at] = joints[at]!
  }
  return kept
}

function jointOf(a: Recipe, b: Recipe): Recipe | undefined {
  if (identityOf(a) === identityOf(b)) return a
  if (!(a instanceof Keys && b instanceof Keys) || a.keys.size !== b.keys.size) return undefined
  if (![...a.keys.keys()].every((name) => b.keys.has(name))) return undefined
  const spelt = ({ recipe, isOptional }: Key): string => `${isOptional} ${identityOf(recipe)}`
  const [first, ...others] = [...a.keys].filter(([name, key]) => spelt(key) !== spelt(b.keys.get(name)!))
  if (!first || others.length > 0) return first ? undefined : a
  const [name, own] = first
  const { recipe, isOptional } = b.keys.get(name)!
  const joint = { ...own, recipe: unionOf([own.recipe, recipe]), isOptional: own.isOptional || isOptional }
  return new Keys(new Map([...a.keys, [name, joint]]))
}

export function unionOf(recipes: readonly Recipe[]): Recipe {
  const all = recipes.flatMap(optionsOf)
  const unknown = all.find((option) => option instanceof Unknown)
  if (unknown) return unknown
  // An empty list is a list of anything, and so is an empty map.
  const isCovered = (option: Recipe): boolean =>
    (option === NO_ITEMS || option === NO_KEYS) &&
    all.some((other) => other !== option && isCallOf(other, option === NO_ITEMS ? v.array : v.record))
  const others = all.filter((option) => option !== NULL && !isCovered(option))
  const options = inOrder(merged(others))
  if (options.length === 0) return NULL
  const union = options.length === 1 ? options[0]! : call(v.union, ...options)
  return all.includes(NULL) ? call(v.nullable, union) : union
}

export const orNull = (recipe: Recipe): Recipe => unionOf([recipe, NULL])

export function withoutNull(recipe: Recipe): Recipe {
  return isCallOf(recipe, v.nullable) ? (recipe.args[0] as Recipe) : recipe
}

/** Why a value is unknown, or its items are. */
export function unknownIn(recipe: Recipe, throughMaps = true): string | undefined {
  if (recipe instanceof Unknown) return recipe.reason
  const holders = [v.nullable, v.union, v.array, ...(throughMaps ? [v.record] : [])]
  if (!isCallOf(recipe, ...holders)) return undefined
  return (recipe.args as Recipe[]).map((part) => unknownIn(part, throughMaps)).find(Boolean)
}
