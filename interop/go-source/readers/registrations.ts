import type { Call } from '../analysis/calls.js'
import { type Code, codeOf } from '../analysis/environment.js'
import type { Evaluator } from '../analysis/evaluator.js'
import { type Argument, is, plain, possible, textOf, typeOf, type Value } from '../analysis/values.js'
import { libraryAt } from '../libraries/index.js'
import { syntaxOf } from '../syntax/parse.js'
import { nodesIn } from '../syntax/walk.js'
import type { SyntaxNode, TypeDeclaration } from '../syntax/tree.js'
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

/** A function of `RegisterCustomTypeFunc`. */
export interface CustomType {
  readonly place: Place
  /** Absent where it is not known, or where there are several. */
  readonly code?: Code | undefined
  /** It gives what the type's `Value` method does, as for a `driver.Valuer`. */
  readonly callsValue?: boolean
}

/** What the Go program tells some of its validators. */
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
  readonly customTypes: Map<string, CustomType>
  /** The arguments of `SetTagName`. */
  readonly tagNames: Map<string, Place>
  /** The registrations of a rule whose name cannot be worked out. */
  readonly unnamed: Place[]
  /** Those of a struct-level function for a type that cannot be worked out. */
  readonly untyped: Place[]
  /** The rules and the structs for which these validators differ, or that only another validator knows. */
  readonly disputed: Set<string | TypeDeclaration>
  requiredStruct?: Place
}

/** Adds what one call says. */
export type Update = (found: Registrations) => void

export const isValidator = (path: string): boolean => libraryAt(path).isValidator === true

const identityOf = ({ file: { source }, node: { from, to }, bindings = new Map() }: Code): string =>
  `${source.path}:${from}:${source.text.slice(from, to)}(${[...bindings.values()].map(identityOf).join()})`

export function register<Key>(table: Map<Key, Registration[]>, key: Key, registration: Registration): void {
  const others = table.get(key) ?? []
  const isSame = ({ code, onNil }: Registration): boolean =>
    onNil === registration.onNil && identityOf(code) === identityOf(registration.code)
  if (!others.some(isSame)) table.set(key, [...others, registration])
}

/** Where `validator.Func` is not described, a conversion to it looks like a call. */
export function functionIn(argument: Argument): Code | undefined {
  const { value } = argument
  const link = is(value, 'outside') && isValidator(value.path) ? value.links[0] : undefined
  return codeOf(link?.args?.[0] ?? { ...argument, value: plain(value)! })
}

/** Names a function literal after its rule. */
export const labelled = (code: Code, name: string): Code => ({
  ...code,
  label: `${name.replace(/\W/g, '_').replace(/^\d/, '_$&')}$rule`,
})

function readRule({ place, args: [tag, test, onNil] }: Call): Update | undefined {
  if (!tag || (!test && !is(tag.value, 'unknown'))) return undefined
  const [name, code] = [textOf(tag.value), test && functionIn(test)]
  if (name === undefined || !code) return ({ unnamed }) => unnamed.push(place)
  return ({ rules }) =>
    register(rules, name, { place, code: labelled(code, name), onNil: plain(onNil?.value) === true })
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

/** Whether a function does nothing but ask its argument for `Value()`, and give that or nil. */
function callsValue({ value }: Argument, text: string): boolean {
  const fn = plain(value)
  const body =
    is(fn, 'func') &&
    ('literal' in fn ? fn.literal.body : 'declaration' in fn && syntaxOf(fn.declaration)?.body)
  const nodes = nodesIn(body || [])
  const calls = nodes.flatMap((node) =>
    node.kind !== 'call' ? [] : node.callee.kind === 'select' ? node.callee.name : '?',
  )
  const isPlain = (node: SyntaxNode): boolean =>
    node.kind === 'assert'
      ? node.type?.kind === 'name' && (node.type.name === 'Valuer' || text.endsWith(`.${node.type.name}`))
      : node.kind === 'binary'
        ? node.right.kind === 'name' && node.right.name === 'nil'
        : node.kind === 'return'
          ? node.values[0]?.kind === 'name'
          : ['name', 'select', 'call', 'if', 'assign', 'unary'].includes(node.kind)
  return calls.sort().join() === 'Interface,Value' && nodes.every(isPlain)
}

/** The validator looks behind a pointer first, so a function for a pointer type never runs. */
const readCustomType = forTypes((first, { texts }, place) => {
  const own = { place, code: functionIn(first), callsValue: callsValue(first, texts[0]!) }
  return ({ customTypes }) => {
    for (const text of texts) {
      const other = customTypes.get(text) ?? own
      const isSame = own.code && other.code && identityOf(own.code) === identityOf(other.code)
      customTypes.set(text, isSame ? own : { place, callsValue: own.callsValue && other.callsValue === true })
    }
  }
})

function readTagName({ place, args: [key] }: Call): Update {
  const name = textOf(key?.value)
  return ({ tagNames }) => name && tagNames.set(name, place)
}

export const REQUIRED_STRUCT = 'WithRequiredStructEnabled'

const READERS: Readonly<Record<string, (call: Call) => Update | undefined>> = {
  RegisterValidation: readRule,
  RegisterValidationCtx: readRule,
  RegisterAlias: readAlias,
  RegisterStructValidation: readStructLevel,
  RegisterStructValidationCtx: readStructLevel,
  RegisterStructValidationMapRules: readFieldRules,
  RegisterCustomTypeFunc: (call) =>
    readCustomType({
      ...call,
      args: call.args.filter(({ value }) => !is(value, 'struct') || !value.isPointer),
    }),
  SetTagName: readTagName,
  [REQUIRED_STRUCT]:
    ({ place }) =>
    (found) =>
      (found.requiredStruct ??= place),
}

/** What some calls say together. */
export function registrationsOf(updates: readonly Update[]): Registrations {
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
    disputed: new Set(),
  }
  for (const update of updates) update(found)
  return found
}

/** Searches whole modules, since a validator is seldom set up beside the structs. */
export const findUpdates = (evaluator: Evaluator): { receiver: Value | undefined; update: Update }[] =>
  evaluator
    .calls(
      {
        names: Object.keys(READERS),
        needs: ({ receiver = null, args }) => [
          is(receiver, 'unknown') && receiver.holder ? null : receiver,
          ...args.map(({ value }) => value),
        ],
      },
      (call) => ({ receiver: call.receiver, update: READERS[call.name]!(call) }),
    )
    .flatMap(({ receiver, update }) => (update ? { receiver, update } : []))
