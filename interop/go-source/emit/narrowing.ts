import { inTurn } from '../../../src/go/std/index.js'
import { defOf, make } from '../../../src/define/schema.js'
import { Call, call, evaluate, Piped, type Recipe } from '../../go/recipe.js'
import type { Built } from '../readers/structs/builder.js'
import { type Definition, mapReferences, Reference } from '../readers/structs/definition.js'
import { isPlainObject } from '../translate/recipe-parts.js'
import * as go from '../../../src/go/index.js'
import * as v from '../../../src/index.js'

/** What the steps of a tag make sure of, for a value that passes them. */
export interface Narrowing {
  /** It is one of these, or nil. */
  values?: unknown[]
  refusesNil?: boolean
  /** The rules inside its struct have run. */
  runsRules?: boolean
  /** A zero value may have skipped some steps. */
  mayBeZero?: boolean
  readonly itemSteps: Recipe[]
}

const ZEROS: Readonly<Record<string, unknown>> = { string: '', number: 0, bigint: 0n }

export function narrowingOf(steps: readonly Recipe[]): Narrowing {
  const found: Narrowing = { itemSteps: [] }
  let mayBeNil = false
  const visit = (step: unknown): void => {
    if (!(step instanceof Call)) return
    const { combinator, args } = step
    if (combinator === v.omitEmpty) {
      mayBeNil = true
      found.mayBeZero ||= (args[0] as v.EmptyOptions | undefined)?.empty !== 'nil'
    }
    if ((combinator === v.required || combinator === go.failOnNil) && !mayBeNil) found.refusesNil = true
    if (combinator === go.tagged || combinator === go.failOnNil) args.forEach(visit)
    if (combinator === v.each) found.itemSteps.push(...(args as Recipe[]))
    if (combinator === go.rulesOf && args.length === 1 && !found.mayBeZero) found.runsRules = true
    if (combinator === v.oneOf && args.length > 0 && args.every((arg) => (typeof arg) in ZEROS))
      found.values ??= found.mayBeZero ? [...args, ZEROS[typeof args[0]]] : [...args]
  }
  steps.forEach(visit)
  return found
}

const isNullable = (base: unknown): boolean =>
  base instanceof Call &&
  (base.combinator === v.nullable || (base.combinator === go.orZero && isNullable(base.args[0])))

const plainStructs = new WeakMap<Definition, boolean>()

/** Whether a field fails when it is absent, whatever the other fields hold. */
export function zeroFails(field: Recipe): boolean {
  const inner = field instanceof Call && field.combinator === go.orZero ? field.args[0] : undefined
  if (!(inner instanceof Reference)) return failsWhenAbsent(field)
  if (!plainStructs.has(inner.definition)) plainStructs.set(inner.definition, failsWhenAbsent(field))
  return plainStructs.get(inner.definition)!
}

function failsWhenAbsent(field: Recipe): boolean {
  const mayBeNil = isNullable(field instanceof Piped ? field.schema : field)
  if (mayBeNil && !(field instanceof Piped)) return false
  // Nothing is behind a nil value, and the first use of a schema looks at all that it reaches.
  const light = mayBeNil
    ? mapReferences(field, (each) => ('struct' in each.definition.content ? call(go.goObject, {}) : each))
    : field
  const [base, steps] = light instanceof Piped ? [light.schema, light.steps] : [light, []]
  try {
    const schema = evaluate<((schema: v.Schema) => v.Schema)[]>(steps).reduce<v.Schema>((before, step) => {
      const after = step(before)
      const added = defOf(after).steps.slice(defOf(before).steps.length)
      return added.some(({ link }) => link) ? before : after
    }, evaluate(base))
    return schema.decode(undefined)._tag === 'Left'
  } catch {
    // A rule of the user's may throw, or a schema may need the object around it.
    return false
  }
}

/** The keys of an object that a translated method refuses to do without. */
export function keysDue(recipe: Piped): string[] {
  if (!recipe.steps.some((step) => step instanceof Call && step.combinator === inTurn)) return []
  const { steps, keys = [], children } = defOf(evaluate(recipe))
  return steps.flatMap((step) => {
    const field = step.op === 'objectRule' ? step.soleField : undefined
    const child = field && children[keys.indexOf(field.key)]
    const absent = child && make<v.Schema>(child).decode(undefined)
    return absent?._tag === 'Right' && absent.right !== undefined && field!.refuses(absent.right)
      ? field!.key
      : []
  })
}

const mentionsNull = (part: unknown): boolean =>
  part instanceof Call && (part.combinator === v.nullable || part.args.some(mentionsNull))

function mayNarrow(part: unknown): boolean {
  if (part instanceof Piped) {
    const { values, refusesNil, itemSteps } = narrowingOf(part.steps)
    if (values || (refusesNil && mentionsNull(part.schema))) return true
    return itemSteps.length > 0 ? mayNarrow(new Piped(part.schema, itemSteps)) : mayNarrow(part.schema)
  }
  if (part instanceof Call) return part.args.some(mayNarrow)
  return isPlainObject(part) && Object.values(part).some(mayNarrow)
}

/** The definitions whose output may be of a narrower type when their rules have run than when they have not. */
export function narrowedAmong(all: readonly Built[]): Set<Definition> {
  const users = new Map<Definition, Definition[]>(all.map(({ definition }) => [definition, []]))
  for (const { definition, recipe } of all)
    mapReferences(recipe, (reference) => (users.get(reference.definition)!.push(definition), reference))
  const narrowed = new Set(all.filter(({ recipe }) => mayNarrow(recipe)).map(({ definition }) => definition))
  for (const definition of narrowed) for (const user of users.get(definition)!) narrowed.add(user)
  return narrowed
}
