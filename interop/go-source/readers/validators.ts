// Which validator judges a struct, and what that one has been told.

import type { Call } from '../analysis/calls.js'
import type { Evaluator } from '../analysis/evaluator.js'
import { is, plain, possible, type Value } from '../analysis/values.js'
import { libraryAt } from '../libraries/index.js'
import type { Expr, GoFile, TypeDeclaration } from '../syntax/tree.js'
import { embeddedIn } from '../types/members.js'
import { fieldsOf, pointee, type Type, underlying } from '../types/type.js'
import { cached } from '../workspace/cached.js'
import {
  findUpdates,
  isValidator,
  type Registrations,
  registrationsOf,
  REQUIRED_STRUCT,
  type Update,
} from './registrations.js'
import { tagsOf } from './structs/key-source.js'

export const DISPUTED = 'it is registered on one validator, and another may judge this struct'

const STRUCT_METHODS = ['', 'Except', 'Partial', 'Filtered'].flatMap((part) => [
  `Struct${part}`,
  `Struct${part}Ctx`,
])

interface Validator {
  /** The place of its `validator.New`, `gin`, or where another module gives it. */
  readonly origin: string
  /** One function may make the validators of several package variables. */
  readonly variable?: object | undefined
  readonly options?: readonly Value[] | undefined
  /** The package that builds it, if its source is not at hand. */
  readonly builder?: string
}

const GIN: Validator = { origin: 'gin' }

/** Who runs the tags of a struct that a handler binds: gin's own validator, one of go-playground that the service calls, or govalidator. */
export type Runner = 'binder' | 'validator' | 'govalidator'

/** What the validators that may judge a struct have in common. */
export interface Judges {
  readonly registrations: Registrations
  /** The keys of a struct tag that they read, where the source shows that the struct is handed to them. */
  readonly ruleTags: readonly string[] | undefined
  /** Each has `WithRequiredStructEnabled`. */
  readonly requiresStructs: boolean
  /** The package that builds one of them, if its source is not at hand. */
  readonly builder: string | undefined
  /** Why no rules are run, though one of them judges the struct. */
  readonly doubt?: string
}

function validatorIn(given: Value | undefined): Validator | undefined {
  const value = given === undefined ? given : plain(possible(given))
  if (!is(value, 'outside')) return undefined
  const { path, links, variable } = value
  const { name, args, place } = links[0]!
  if (libraryAt(path.replace(/\/binding$/, '')).binder === 'gin') return GIN
  if (!isValidator(path)) return { origin: `${path}.${name}`, builder: path }
  const origin = `${place.source.path}:${place.source.position(place.offset).line}`
  return name === 'New' ? { origin, variable, options: args?.map((arg) => arg.value) } : undefined
}

const mayBe = (a: Validator, b: Validator): boolean =>
  a.origin === b.origin && (!a.variable || !b.variable || a.variable === b.variable)

function typeHandedTo({ name, args }: Call): Type | undefined {
  const { value, source } = args[Number(name.endsWith('Ctx'))] ?? {}
  const written = source && pointee(source.environment.checker.typeOf(source.node, source.environment.file))
  return written && underlying(written).kind === 'struct'
    ? written
    : is(value, 'struct')
      ? value.type
      : undefined
}

/** The declared types that a value of a type is, or holds without another declared type between. */
export function declaredIn(type: Type): TypeDeclaration[] {
  if (type.kind === 'named') return [type.declaration, ...type.args.flatMap(declaredIn)]
  return 'elem' in type ? declaredIn(type.elem) : fieldsOf(type).flatMap((field) => declaredIn(field.type()))
}

export class Validators {
  /** What all of them have been told. */
  readonly all: Registrations
  /** Whether the source calls `validator.New`. */
  readonly areBuilt: boolean
  private readonly updates: { owner: Validator | undefined; update: Update }[]
  private readonly made: Validator[]
  private known: Validator[] = []
  /** Those that the source hands each struct to, and those that it may reach unseen. */
  private readonly handed = new Map<TypeDeclaration, Set<Validator>>()
  private readonly reached = new Map<TypeDeclaration, Set<Validator>>()
  private readonly judges = new Map<string, Judges>()

  constructor(private readonly evaluator: Evaluator) {
    this.updates = findUpdates(evaluator).map(({ receiver, update }) => ({
      owner: validatorIn(receiver),
      update,
    }))
    this.all = registrationsOf(this.updates.map(({ update }) => update))
    this.made = evaluator.calls(
      { names: ['New'], from: { word: 'go-playground/validator', isIt: isValidator } },
      ({ path = '', name, args, place }) =>
        validatorIn({ kind: 'outside', path, links: [{ name, args, place }] })!,
    )
    this.areBuilt = this.made.length > 0
  }

  /** Finds out where the structs of these files go. Without any, each is judged by all the validators as one. */
  trace(files: readonly GoFile[] | undefined, hasGin: boolean): void {
    if (!files) return
    const uses = this.evaluator
      .calls(
        // Running every handler that reaches a helper would cost too much. Such a call may be given any struct.
        { names: STRUCT_METHODS, needs: () => [] },
        (call) =>
          call.receiver === undefined
            ? []
            : [{ owner: validatorIn(call.receiver), type: typeHandedTo(call) }],
      )
      .flat()
    const named = [...this.updates, ...uses].flatMap(({ owner }) => owner ?? [])
    for (const each of [
      ...named.filter(({ variable }) => variable),
      ...this.made,
      ...named,
      ...(hasGin ? [GIN] : []),
    ])
      if (!this.known.some((other) => mayBe(each, other))) this.known.push(each)
    if (this.known.length < 2) return
    for (const { owner, type } of uses)
      if (type) this.spread(this.handed, declaredIn(type), this.matching(owner))
    // One that is given only structs of known types judges no other.
    const open = this.known.filter((each) => {
      const own = uses.filter(({ owner }) => !owner || mayBe(owner, each))
      return each === GIN || own.length === 0 || own.some(({ type }) => !type)
    })
    const others = files.flatMap(({ types }) => types).filter((each) => !this.handed.has(each))
    this.spread(this.reached, others, open)
  }

  /** Without a declaration, for a struct of which nothing is known. A handler may show who runs its tags. */
  of(declaration: TypeDeclaration | undefined, manner?: { readonly runners: readonly Runner[] }): Judges {
    if (manner)
      return this.running(
        declaration,
        manner.runners.filter((runner) => runner !== 'govalidator'),
      )
    const isHanded = declaration !== undefined && this.known.length > 1 && this.handed.has(declaration)
    return this.among(this.candidates(declaration), isHanded)
  }

  private running(declaration: TypeDeclaration | undefined, runners: readonly Runner[]): Judges {
    const isGin = ({ origin }: Validator): boolean => origin === GIN.origin
    const choices = [this.candidates(declaration), this.known].map((each) =>
      each.filter((one) => !isGin(one)),
    )
    const services = choices.find((each) => each.length > 0) ?? []
    // A name that is set on a validator that cannot be told is that of the service's own, if it has one.
    const named = [...this.toldTo([], true).tagNames.keys()]
    const ginKeys = services.length === 0 && named.length > 0 ? named : this.keysOf(GIN)
    const unbuilt = this.known.length > 0 ? ginKeys : ['validate']
    const read =
      named.length > 0 ? named : services.length > 0 ? services.flatMap((each) => this.keysOf(each)) : unbuilt
    const own = [...new Set(runners.includes('validator') ? read : [])]
    const rivals = own.filter((key) => !declaration || this.hasKey(declaration, key))
    const doubt =
      rivals.length > 1
        ? `it is not known which of the keys ${rivals.join(' and ')} this validator reads`
        : undefined
    const ruleTags = [...new Set([...(runners.includes('binder') ? ginKeys : []), ...(doubt ? [] : own)])]
    const validators = [
      ...(runners.includes('binder') ? this.known.filter(isGin) : []),
      ...(runners.includes('validator') ? (services.length > 0 ? services : this.known) : []),
    ]
    const shared = this.among([...new Set(validators)], false)
    const key = JSON.stringify([validators.map((each) => this.known.indexOf(each)), runners, ruleTags, doubt])
    const registrations = runners.length > 0 ? shared.registrations : registrationsOf([])
    return cached(this.judges, key, () => ({ ...shared, registrations, ruleTags, ...(doubt && { doubt }) }))
  }

  private hasKey = (declaration: TypeDeclaration, key: string): boolean =>
    [...embeddedIn(this.evaluator.checker.declaredType(declaration))]
      .flat()
      .some(({ type }) => fieldsOf(type).some(({ syntax }) => tagsOf(syntax).has(key)))

  /** Those that may judge a struct. */
  private candidates(declaration: TypeDeclaration | undefined): Validator[] {
    if (!declaration || this.known.length < 2) return this.known
    const hasSay = (each: Validator): boolean => {
      const { structs, fieldRules } = this.toldTo([each], true)
      return (
        structs.has(declaration) ||
        fieldRules.has(declaration) ||
        this.keysOf(each).some((key) => this.hasKey(declaration, key))
      )
    }
    const [handed, reached] = [this.handed.get(declaration), this.reached.get(declaration)]
    const sure = this.known.filter((each) => handed?.has(each))
    // Any handler may hand a struct to gin.
    const unsure = this.known.filter(
      (each) => !sure.includes(each) && (each === GIN || reached?.has(each)) && hasSay(each),
    )
    const all = [...sure, ...unsure]
    const readers = all.length > 0 ? all : this.known.filter(hasSay)
    return readers.length > 0 ? readers : this.known
  }

  /** Those that an expression may be. */
  at(node: Expr, file: GoFile): Judges {
    return this.among(this.matching(validatorIn(this.evaluator.evaluate(node, file))), false)
  }

  private matching = (owner: Validator | undefined): Validator[] =>
    this.known.filter((each) => !owner || mayBe(owner, each))

  private spread(
    table: Validators['handed'],
    roots: readonly TypeDeclaration[],
    validators: readonly Validator[],
  ): void {
    const found = new Set(roots)
    for (const each of found) {
      table.set(each, new Set([...(table.get(each) ?? []), ...validators]))
      for (const part of declaredIn(this.evaluator.checker.definedAs(each))) found.add(part)
    }
  }

  /** `isTrusting` takes in the calls whose receiver is not known. */
  private toldTo(validators: readonly Validator[], isTrusting: boolean): Registrations {
    const own = this.updates.filter(({ owner }) =>
      owner ? validators.some((each) => mayBe(owner, each)) : isTrusting,
    )
    return registrationsOf(own.map(({ update }) => update))
  }

  private keysOf(validator: Validator): string[] {
    const named = [...this.toldTo([validator], false).tagNames.keys()]
    return named.length > 0 ? named : [validator === GIN ? 'binding' : 'validate']
  }

  private among(validators: readonly Validator[], isHanded: boolean): Judges {
    const key = `${validators.map((each) => this.known.indexOf(each)).sort()} ${isHanded}`
    if (!this.judges.has(key)) {
      const keys = new Set(validators.flatMap((each) => this.keysOf(each)))
      const hasOption = ({ options = [] }: Validator): boolean =>
        options.some((value) => is(value, 'outside') && value.links[0]!.name === REQUIRED_STRUCT)
      const isNamingKnown = this.toldTo([], true).tagNames.size === 0
      this.judges.set(key, {
        registrations: this.known.length < 2 ? this.all : this.sharedBy(validators),
        ruleTags: isHanded && isNamingKnown ? [...keys] : undefined,
        requiresStructs: validators.length > 0 && validators.every(hasOption),
        builder: validators.find(({ builder }) => builder)?.builder,
      })
    }
    return this.judges.get(key)!
  }

  private sharedBy(validators: readonly Validator[]): Registrations {
    const shared = this.toldTo(validators, true)
    const { rules, aliases, structs, fieldRules, customTypes, disputed } = shared
    for (const own of validators.map((each) => this.toldTo([each], false))) {
      for (const name of [...rules.keys(), ...aliases.keys()])
        if (!own.rules.has(name) && !own.aliases.has(name)) disputed.add(name)
      for (const type of structs.keys()) if (!own.structs.has(type)) disputed.add(type)
      for (const [type, fields] of fieldRules) {
        if (own.fieldRules.has(type)) continue
        disputed.add(type)
        fieldRules.set(type, new Map([...fields.keys()].map((name) => [name, '-'])))
      }
      for (const [text, { place }] of customTypes)
        if (!own.customTypes.has(text)) customTypes.set(text, { place })
    }
    if (!validators.some(({ options, builder }) => builder || options?.length)) delete shared.requiredStruct
    return shared
  }
}
