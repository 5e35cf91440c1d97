import type { Call } from '../analysis/calls.js'
import { type Code, codeOf } from '../analysis/environment.js'
import type { Evaluator } from '../analysis/evaluator.js'
import { type Argument, is, plain, possible, textOf, typeOf, type Value } from '../analysis/values.js'
import { libraryAt } from '../libraries/index.js'
import type { TypeDeclaration } from '../syntax/tree.js'
import { likelyName } from '../types/type-text.js'
import { nameOf, pointee } from '../types/type.js'
import type { Place } from '../workspace/text.js'

export type { Code }

/** A function that the program hands to its validator. */
export interface Registration {
  readonly place: Place
  readonly code: Code
  /** Go's `callValidationEvenIfNull`. */
  readonly onNil: boolean
}

/** What the Go program tells its validators. */
export interface Registrations {
  /** Which of several functions for one name runs depends on the validator, and on the order of the calls. */
  readonly rules: Map<string, Registration[]>
  /** An alias that is registered with two meanings, or with one that cannot be worked out, has none. */
  readonly aliases: Map<string, string | undefined>
  readonly aliasPlaces: Map<string, Place>
  readonly structs: Map<TypeDeclaration, Registration[]>
  /** The rules of `RegisterStructValidationMapRules`, which replace the tags of these fields. */
  readonly fieldRules: Map<TypeDeclaration, Map<string, string>>
  /** The types that a function turns into another value for the rules, as `package.Name`. */
  readonly customTypes: Map<string, Place>
  /** The arguments of `SetTagName`. */
  readonly tagNames: Map<string, Place>
  /** The registrations of a rule whose name cannot be worked out. */
  readonly unnamed: Place[]
  /** Those of a struct-level function for a type that cannot be worked out. */
  readonly untyped: Place[]
  /** The calls of `validator.New`. */
  readonly validators: { readonly place: Place; readonly requiresStructs: boolean }[]
  requiredStruct?: Place
}

/** Adds what one call says. */
type Update = (found: Registrations) => void

const isValidator = (path: string): boolean => libraryAt(path).isValidator === true

const identityOf = ({ file: { source }, node: { from, to }, bindings = new Map() }: Code): string =>
  `${source.path}:${from}:${source.text.slice(from, to)}(${[...bindings.values()].map(identityOf).join()})`

function register<Key>(table: Map<Key, Registration[]>, key: Key, registration: Registration): void {
  const others = table.get(key) ?? []
  const isSame = ({ code, onNil }: Registration): boolean =>
    onNil === registration.onNil && identityOf(code) === identityOf(registration.code)
  if (!others.some(isSame)) table.set(key, [...others, registration])
}

/** Where `validator.Func` is not described, a conversion to it looks like a call. */
function functionIn(argument: Argument): Code | undefined {
  const { value } = argument
  const link = is(value, 'outside') && isValidator(value.path) ? value.links[0] : undefined
  return codeOf(link?.args?.[0] ?? { ...argument, value: plain(value)! })
}

function readRule({ place, args: [tag, test, onNil] }: Call): Update | undefined {
  if (!tag || (!test && !is(tag.value, 'unknown'))) return undefined
  const [name, code] = [textOf(tag.value), test && functionIn(test)]
  if (name === undefined || !code) return ({ unnamed }) => unnamed.push(place)
  const label = `${name.replace(/\W/g, '_').replace(/^\d/, '_$&')}$rule`
  return ({ rules }) =>
    register(rules, name, { place, code: { ...code, label }, onNil: plain(onNil?.value) === true })
}

function readAlias({ place, args: [tag, rules] }: Call): Update | undefined {
  if (!tag || !rules) return undefined
  const [name, meaning] = [textOf(tag.value), textOf(rules.value)]
  return ({ aliases, aliasPlaces, unnamed }) => {
    if (name === undefined) return void unnamed.push(place)
    aliases.set(name, !aliases.has(name) || aliases.get(name) === meaning ? meaning : undefined)
    aliasPlaces.set(name, place)
  }
}

interface Sampled {
  /** Absent if its source is not at hand. */
  readonly declaration: TypeDeclaration | undefined
  /** As `package.Name`, also by the name that the file gives the package. */
  readonly texts: readonly string[]
}

function sampled(sample: Value): Sampled | undefined {
  // A variable of another package says nothing of its type.
  const given = is(sample, 'outside') && !sample.links[0]!.args ? undefined : typeOf(sample)
  const type = given && pointee(given)
  const named = type && nameOf(type)
  if (!type || !named?.path) return undefined
  const owner = type.kind === 'named' ? type.declaration.file.package : undefined
  const imports = typeof sample === 'object' ? sample?.source?.environment.file.imports : undefined
  const alias = owner?.folder === undefined && imports?.find(({ path }) => path === named.path)?.alias
  return {
    declaration: type.kind === 'named' && owner?.folder !== undefined ? type.declaration : undefined,
    texts: [owner?.name ?? likelyName(named.path), ...(alias ? [alias] : [])].map(
      (each) => `${each}.${named.name}`,
    ),
  }
}

/** For the calls that take something and then values of the types that it is for. */
const forTypes =
  (read: (first: Argument, type: Sampled, place: Place) => Update) =>
  ({ args: [first, ...samples], place }: Call): Update => {
    const updates = samples.map(({ value }): Update => {
      const type = sampled(possible(value))
      return type
        ? read(first!, type, place)
        : ({ untyped }) => untyped.includes(place) || untyped.push(place)
    })
    return (found) => updates.forEach((update) => update(found))
  }

const readStructLevel = forTypes((first, { declaration }, place) => {
  const code = functionIn(first)
  return ({ structs, untyped }) =>
    code ? declaration && register(structs, declaration, { place, code, onNil: false }) : untyped.push(place)
})

const readFieldRules = forTypes(({ value }, { declaration }, place) => {
  const rules = plain(value)
  const pairs = is(rules, 'map')
    ? [...rules.entries].map((pair) => pair.map((each) => textOf(possible(each))))
    : [[undefined]]
  if (pairs.flat().includes(undefined)) return ({ untyped }) => untyped.push(place)
  return ({ fieldRules }) => declaration && fieldRules.set(declaration, new Map(pairs as [string, string][]))
})

function readTagName({ place, args: [key] }: Call): Update {
  const name = textOf(key?.value)
  return ({ tagNames }) => name && tagNames.set(name, place)
}

const REQUIRED_STRUCT = 'WithRequiredStructEnabled'

const READERS: Readonly<Record<string, (call: Call) => Update | undefined>> = {
  RegisterValidation: readRule,
  RegisterValidationCtx: readRule,
  RegisterAlias: readAlias,
  RegisterStructValidation: readStructLevel,
  RegisterStructValidationCtx: readStructLevel,
  RegisterStructValidationMapRules: readFieldRules,
  RegisterCustomTypeFunc: forTypes(
    (_, { texts }, place) =>
      ({ customTypes }) =>
        texts.forEach((text) => customTypes.set(text, place)),
  ),
  SetTagName: readTagName,
  [REQUIRED_STRUCT]:
    ({ place }) =>
    (found) =>
      (found.requiredStruct ??= place),
}

/** An option that is given only under a condition is unknown, and does not count. */
const readValidator = ({ place, args }: Call): Registrations['validators'][number] => ({
  place,
  requiresStructs: args.some(({ value }) => is(value, 'outside') && value.links[0]!.name === REQUIRED_STRUCT),
})

/** Searches whole modules, since a validator is seldom set up beside the structs. */
export function findRegistrations(evaluator: Evaluator): Registrations {
  const found: Registrations = {
    rules: new Map(),
    aliases: new Map(),
    aliasPlaces: new Map(),
    structs: new Map(),
    fieldRules: new Map(),
    customTypes: new Map(),
    tagNames: new Map(),
    unnamed: [],
    untyped: [],
    validators: evaluator.calls(
      { names: ['New'], from: { word: 'go-playground/validator', isIt: isValidator } },
      readValidator,
    ),
  }
  for (const update of evaluator.calls({ names: Object.keys(READERS) }, (call) => READERS[call.name]!(call)))
    update?.(found)
  return found
}
