import { libraryAt } from '../libraries/index.js'
import type { Expr, ExprOf, GoFile, TypeDeclaration } from '../syntax/tree.js'
import { nodesIn } from '../syntax/walk.js'
import type { ModuleSearch } from '../types/module-search.js'
import type { Place } from '../workspace/text.js'
import { Lexer } from '../syntax/lexer.js'
import { parseSnippet } from '../syntax/parse.js'
import { likelyName } from '../types/type-text.js'
import type { Effect, Tracer } from '../analysis/tracer.js'
import { type Frame, textOf, type Value, type Values } from '../analysis/values.js'

/** A Go expression, with what the parameters and loop variables in it stand for. */
export interface Code {
  readonly node: Expr
  readonly file: GoFile
  readonly bindings?: ReadonlyMap<string, Code>
  /** A name for it, if it is a function literal. */
  readonly label?: string
}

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

type Deed = (found: Registrations) => void

interface Use {
  readonly call: ExprOf<'call'>
  readonly frame: Frame
  readonly place: Place
  readonly args: readonly Value[]
  readonly values: Values
}

const MAX_BINDING_DEPTH = 8

/** The arguments of a variadic helper stand in no expression, so one is written for them if they are all text. */
function listOf(list: Value, values: Values): Code | undefined {
  const { entries, isPartial } = values.entries(list)
  const texts = entries.map(({ key, value }) => (key ? undefined : values.string(value)))
  if (isPartial || texts.includes(undefined)) return undefined
  const code = parseSnippet(list.frame.file, `[]string{${texts.map((text) => JSON.stringify(text)).join()}}`)
  return 'node' in code ? code : undefined
}

function codeOf(given: Value, values: Values, depth = 0): Code {
  const { node, frame } = values.resolve(given, false)
  const bindings = [...frame.locals].flatMap(([name, { value, isArgument }]) => {
    if (!isArgument || !value || depth >= MAX_BINDING_DEPTH) return []
    const code = values.resolve(value, false).added ? listOf(value, values) : codeOf(value, values, depth + 1)
    return code ? [[name, code] as const] : []
  })
  return { file: frame.file, node, bindings: new Map(bindings) }
}

const identityOf = ({ file: { source }, node: { from, to }, bindings = new Map() }: Code): string =>
  `${source.path}:${from}:${source.text.slice(from, to)}(${[...bindings.values()].map(identityOf).join()})`

function register<Key>(table: Map<Key, Registration[]>, key: Key, registration: Registration): void {
  const others = table.get(key) ?? []
  const isSame = ({ code, onNil }: Registration): boolean =>
    onNil === registration.onNil && identityOf(code) === identityOf(registration.code)
  if (!others.some(isSame)) table.set(key, [...others, registration])
}

/** Whether a function is, or is made from, a parameter that has no value yet. */
function dependsOnCaller(given: Value, values: Values): boolean {
  const { node, frame } = values.resolve(given, false)
  const head = node.kind === 'call' ? node.args : node.kind === 'func' ? node.body : node
  return nodesIn(head).some(
    (each) => each.kind === 'name' && frame.locals.has(each.name) && !frame.locals.get(each.name)!.value,
  )
}

function readRule({ place, args: [tag, test, onNil], values }: Use): Effect<Deed> | undefined {
  if (!tag || !test) return undefined
  const name = values.string(tag)
  if (name === undefined) return { found: [({ unnamed }) => unnamed.push(place)], isOpen: true }
  const isOnNil = onNil !== undefined && textOf(firstOf(onNil, values)) === 'true'
  const registration = {
    place,
    code: { ...codeOf(test, values), label: `${name.replace(/\W/g, '_').replace(/^\d/, '_$&')}$rule` },
    onNil: isOnNil,
  }
  return {
    found: [({ rules }) => register(rules, name, registration)],
    isOpen: dependsOnCaller(test, values),
  }
}

/** A value, or the first of the list that a variadic helper hands on. */
function firstOf(given: Value, values: Values): Value {
  const value = values.resolve(given)
  return value.added?.[0] ? values.resolve(value.added[0].value) : value
}

function readAlias({ place, args: [tag, rules], values }: Use): Effect<Deed> | undefined {
  if (!tag || !rules) return undefined
  const [name, meaning] = [values.string(tag), values.string(rules)]
  const deed: Deed = ({ aliases, aliasPlaces, unnamed }) => {
    if (name === undefined) return void unnamed.push(place)
    aliases.set(name, !aliases.has(name) || aliases.get(name) === meaning ? meaning : undefined)
    aliasPlaces.set(name, place)
  }
  return { found: [deed], isOpen: name === undefined || meaning === undefined }
}

/** For the calls that take something and then values of the types that it is for. */
const forTypes =
  (deedOf: (use: Use, type: TypeDeclaration | undefined, text: string) => Deed) =>
  (use: Use): Effect<Deed> => {
    const { call, frame, place, values } = use
    const { entries, isPartial } = values.argumentsOf(call, frame, 1)
    const types = entries.map(({ value }) => {
      const type = values.typeOf(value) ?? values.typeOf(values.resolve(value))
      const syntax = type?.syntax.kind === 'pointer' ? type.syntax.elem : type?.syntax
      if (syntax?.kind !== 'name') return undefined
      const declaration = values.declarationOf(type)
      const owner = declaration?.file.package.name ?? syntax.qualifier
      return owner === undefined ? undefined : { declaration, text: `${owner}.${syntax.name}` }
    })
    const isOpen = isPartial || types.includes(undefined)
    const deeds = types.flatMap((type) => (type ? deedOf(use, type.declaration, type.text) : []))
    return { found: isOpen ? [...deeds, ({ untyped }) => untyped.push(place)] : deeds, isOpen }
  }

const readStructLevel = forTypes(({ place, args, values }, type) => ({ structs }) => {
  if (type) register(structs, type, { place, code: codeOf(args[0]!, values), onNil: false })
})

const readFieldRules = forTypes(({ place, args, values }, type) => ({ fieldRules, untyped }) => {
  const { entries, isPartial } = values.entries(args[0]!)
  const pairs = entries.map(({ key, value }) => [key && values.string(key), values.string(value)])
  if (isPartial || pairs.flat().includes(undefined)) untyped.push(place)
  else if (type) fieldRules.set(type, new Map(pairs as [string, string][]))
})

function readTagName({ place, args: [key], values }: Use): Effect<Deed> {
  const name = key && values.string(key)
  return { found: name ? [({ tagNames }) => tagNames.set(name, place)] : [], isOpen: name === undefined }
}

const READERS: Readonly<Record<string, (use: Use) => Effect<Deed> | undefined>> = {
  RegisterValidation: readRule,
  RegisterValidationCtx: readRule,
  RegisterAlias: readAlias,
  RegisterStructValidation: readStructLevel,
  RegisterStructValidationCtx: readStructLevel,
  RegisterStructValidationMapRules: readFieldRules,
  RegisterCustomTypeFunc: forTypes(
    ({ place }, _, text) =>
      ({ customTypes }) =>
        customTypes.set(text, place),
  ),
  SetTagName: readTagName,
}

/** Every name above starts with one of these. */
const WORDS = [
  'RegisterValidation',
  'RegisterAlias',
  'RegisterStructValidation',
  'RegisterCustomTypeFunc',
  'SetTagName',
]

/** Where a file has this text outside its comments and literals. */
function placesOf({ source }: GoFile, code: string): Place[] {
  const [lexer, pattern, found] = [new Lexer(source.text), new RegExp(code, 'y'), [] as Place[]]
  for (let token = lexer.at(0); token.kind !== 'end'; token = lexer.after(token)) {
    pattern.lastIndex = token.from
    if (token.kind === 'name' && pattern.test(source.text)) found.push({ source, offset: token.from })
  }
  return found
}

function validatorsIn(file: GoFile): Registrations['validators'] {
  return file.imports
    .filter(({ path }) => libraryAt(path).isValidator)
    .flatMap(({ alias, path }) =>
      placesOf(file, `${alias === '.' ? '' : `${alias ?? likelyName(path)}\\.`}New\\(`),
    )
    .map((place) => ({
      place,
      requiresStructs: /^[^\n]*(?:[(,]\n[^\n]*)?WithRequiredStruct/.test(
        place.source.text.slice(place.offset, place.offset + 300),
      ),
    }))
}

/** Searches whole modules, since a validator is seldom set up beside the structs. */
export function findRegistrations(search: ModuleSearch, tracer: Tracer): Registrations {
  const [requiredStruct] = search
    .filesWith('WithRequiredStructEnabled')
    .flatMap((file) => placesOf(file, 'WithRequiredStructEnabled\\('))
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
    validators: search.filesWith('go-playground/validator').flatMap(validatorsIn),
    ...(requiredStruct && { requiredStruct }),
  }
  const { values } = tracer
  const effects = WORDS.flatMap((word) =>
    tracer.effects<Deed>(word, (call, frame) => {
      if (call.kind !== 'call') return undefined
      // `add := v.RegisterValidation` makes a function of the method.
      const isLocal = call.callee.kind === 'name' && frame.locals.has(call.callee.name)
      const callee = isLocal ? values.resolve({ node: call.callee, frame }, false).node : call.callee
      if (callee.kind !== 'select' || !callee.name.startsWith(word) || !Object.hasOwn(READERS, callee.name))
        return undefined
      // A function of the module may have the same name, and is then a helper.
      if (values.member({ node: callee, frame }, 'functions')) return undefined
      const offset = isLocal ? call.from : callee.to - callee.name.length
      const args = call.args.map((node) => ({ node, frame }))
      return READERS[callee.name]!({
        call,
        frame,
        place: { source: frame.file.source, offset },
        args,
        values,
      })
    }),
  )
  for (const deed of effects.flatMap((effect) => effect.found)) deed(found)
  return found
}
