import * as model from '../../../go/model.js'
import type { GoType } from '../../../go/model.js'
import { renamed } from '../../../go/named-types.js'
import { builtInTypes } from '../../../go/type-parser.js'
import type { Diagnostic } from '../diagnostics.js'
import { noteTextTraits, textKey } from '../requests/text-traits.js'
import { cached } from '../../workspace/cached.js'
import { MAX_CHAIN, tooDeep } from '../../workspace/limits.js'
import { libraryType, standInPackage } from '../../libraries/index.js'
import type { FuncDeclaration, TypeDeclaration } from '../../syntax/tree.js'
import { ownMethod } from '../../types/members.js'
import { type Instance, instanceOf, isLocal, type OutsideName, type Type } from '../../types/type.js'
import { likelyName, qualifierIn, typeKey, typeText } from '../../types/type-text.js'
import type { ResolverContext, Site } from './context.js'
import { Decoders } from './decoders.js'
import { definitionOf, type Nameable } from './definition.js'
import { encoderNotes } from './encoder-notes.js'
import { unenforced } from './enums.js'
import { Instances, spelling } from './instances.js'
import type { KeySource } from './key-source.js'
import { OutsideTypes, unsearched } from './outside-types.js'
import { Structs } from './structs.js'
import { closedStruct, isOpaque, type Unreadable, unreadableCaveat, unreadableType } from './unreadable.js'

/** Each item of an absent array is made, so its length is bounded. */
const MAX_ARRAY_ITEMS = 65_536

/** Go refuses a generic type that expands without end, but nothing here has compiled the source. */
const MAX_INSTANCE_NAME = 400

const whyOpaque = ({ kind }: Type): string =>
  kind === 'interface' ? 'is an interface' : 'has no form in JSON'

const syntaxError = ({ name, error }: TypeDeclaration): Diagnostic => ({
  code: 'syntax',
  place: error!.place,
  message: `syntax error in the type ${name}`,
  mend: 'gofmt says what Go expects here',
})

/** Turns the checker's types into the types that the dialects take. */
export class Resolver {
  /** The types that are made from another module's. Each is an export without that source, and stays one with it. */
  readonly derived = new Set<TypeDeclaration>()
  private readonly instances = new Instances()
  private readonly outside: OutsideTypes
  private readonly structs: Structs
  private readonly decoders: Decoders
  private readonly fromText = new Map<FuncDeclaration, GoType | undefined>()
  private readonly unreadables = new Map<string, GoType>()
  private depth = 0

  constructor(private readonly context: ResolverContext) {
    this.outside = new OutsideTypes(context)
    this.structs = new Structs(context, (type, site) => this.resolve(type, site))
    this.decoders = new Decoders(context, this.structs, (type, site) => this.resolve(type, site))
  }

  resolve(type: Type, site: Site): GoType {
    if (type.alias) return this.named(type, type.alias, site)
    switch (type.kind) {
      case 'named':
        return this.named(type, type, site)
      case 'basic':
        return builtInTypes().get(type.name) ?? this.undeclared(type.name, 'has no form in JSON', site)
      case 'parameter':
        return site.args.get(type.declaration) ?? model.ANY
      case 'unknown': {
        if (type.outside) return this.ofLibrary(type, type.outside, site)
        const name = type.written?.kind === 'name' ? type.written.name : typeText(type)
        return this.undeclared(name, 'is not declared in the files that are built', site)
      }
      case 'pointer':
        return model.pointerTo(this.resolve(type.elem, site))
      case 'slice':
        return model.sliceOf(this.resolve(type.elem, site))
      case 'array': {
        const [{ length = NaN }, elem] = [type, this.resolve(type.elem, site)]
        if (length >= 0 && length <= MAX_ARRAY_ITEMS)
          return { kind: 'array', text: `[${length}]${elem.text}`, length, elem }
        return this.unreadable(
          `[...]${elem.text}`,
          `has a length that is not known, or above ${MAX_ARRAY_ITEMS}`,
          site,
        )
      }
      case 'map': {
        const [key, elem] = [unenforced(this.resolve(type.key, site)), this.resolve(type.elem, site)]
        if (key.kind === 'string' || key.kind === 'int') return model.mapOf(key, elem)
        // An `any` here is a type parameter without an argument.
        if (key.kind === 'custom' || key.kind === 'time' || (key.kind === 'any' && site.args.size > 0))
          return model.mapOf(textKey(key, site.place), elem)
        return this.unreadable(model.mapOf(key, elem).text, 'has keys that JSON cannot hold', site)
      }
      case 'struct': {
        if (type.fields.length === 0) return builtInTypes().get('struct{}')!
        // In a generic function, one struct that is written has the fields of each call.
        const fields = this.context.manner ? [{ ...model.ANY, text: typeKey(type) }] : []
        return this.instances.once(type.syntax, [...site.args.values(), ...fields], site.keySource, () =>
          this.structs.written(type.fields, site, `struct ${site.label}`, { name: site.label, doc: '' }),
        )
      }
      default: {
        if (!isOpaque(type)) return model.ANY
        const text = type.written
          ? site.file.source.text.slice(type.written.from, type.written.to)
          : typeText(type)
        return this.unreadable(text.replace(/\s+/g, ' '), whyOpaque(type), site)
      }
    }
  }

  /** A declared type. A type parameter without an argument is `any`. */
  declared(declaration: TypeDeclaration, given: readonly GoType[] = [], within?: KeySource): GoType {
    if (this.depth >= MAX_CHAIN)
      throw tooDeep(
        declaration.place,
        `more than ${MAX_CHAIN} types embed, or are made from, one another in a row`,
      )
    this.depth++
    try {
      return this.instance(declaration, given, within, this.isFilledPlainly(declaration, within))
    } finally {
      this.depth--
    }
  }

  /** A binder fills the fields of a form's struct itself, without the struct's `UnmarshalJSON`. */
  private isFilledPlainly(declaration: TypeDeclaration, within?: KeySource): boolean {
    const method = declaration.type.kind === 'struct' && this.decoderOf(declaration)
    if (!method || method.name !== 'UnmarshalJSON') return false
    const natural = this.context.keySourceOf(this.context.checker.definedAs(declaration))
    return (
      (within ?? natural) === 'form' && (natural === 'form' || this.decoders.hasTwin(declaration, method))
    )
  }

  private decoderOf(declaration: TypeDeclaration): FuncDeclaration | undefined {
    const { opaqueMethods, checker } = this.context
    const type = checker.declaredType(declaration)
    return declaration.isAlias ? undefined : opaqueMethods.flatMap((name) => ownMethod(type, name) ?? [])[0]
  }

  /** With `isPlain`, the type is read as if it had no methods. */
  private instance(
    declaration: TypeDeclaration,
    given: readonly GoType[],
    within?: KeySource,
    isPlain = false,
  ): GoType {
    const args = declaration.params.map((_, i) => given[i] ?? model.ANY)
    const isBare = args.every((arg) => arg === model.ANY)
    const { file, place, doc } = declaration
    const name = [declaration.name, ...(isBare ? [] : args.map(spelling))].join('_')
    const qualified = `${file.package.name}.${declaration.name}`
    const text = args.length > 0 ? `${qualified}[${args.map((arg) => arg.text).join(',')}]` : qualified
    const defined = this.context.checker.definedAs(declaration)
    const natural = this.context.keySourceOf(defined)
    const keySource = within ?? natural
    const site: Site = {
      file,
      place,
      keySource,
      label: name,
      args: new Map(declaration.params.map((param, i) => [param, args[i]!])),
    }
    const isOwn = file.package.folder !== undefined
    const { manner } = this.context
    const nameable: Nameable =
      !isOwn || file.package.isDependency
        ? { name: `${file.package.name}$${name}`, doc }
        : manner
          ? { name, doc }
          : { name, doc, owner: file.package, isInstance: !isBare }
    // Inside a struct that is filled in the other way, it needs a schema of its own.
    const asStruct: Nameable =
      keySource === natural || manner ? nameable : { name: `${nameable.name}$${keySource}`, doc }
    const unreadable = (reason: string, why: Unreadable['unreadable'], isStruct = false): Unreadable =>
      unreadableType({ ...nameable, text, why, isStruct, caveat: unreadableCaveat(qualified, reason, place) })

    const declaring = (type: GoType): GoType => {
      if (isOwn) definitionOf(type)!.declared = { declaration, type }
      if (!isPlain) definitionOf(type)!.caveats.push(...encoderNotes(declaration))
      definitionOf(type)!.caveats.push(...unsearched(file.package))
      return type
    }

    const method = isPlain ? undefined : this.decoderOf(declaration)
    return this.instances.once(isPlain ? declaration.type : declaration, args, keySource, (settle) => {
      const supplied = this.outside.supplied(file.package.path, file.package.name, declaration.name)
      if (supplied) return supplied
      if (declaration.error)
        return unreadableType({ ...nameable, text, why: 'outside', caveat: syntaxError(declaration) })
      if (name.length > MAX_INSTANCE_NAME) return this.unreadable(qualified, 'expands without end', site)
      // Its constants are most likely the very text that its JSON holds.
      if (method && defined.kind === 'basic' && defined.name === 'string')
        this.context.enums.add(declaration, model.STRING)
      if (method) {
        const unknown = settle(
          unreadable(`has its own ${method.name}`, 'decodesItself', declaration.type.kind === 'struct'),
        )
        const isFollowed = this.context.translator && method.name !== 'ValidatorValue'
        return (
          (isFollowed &&
            this.decoders.typeOf(
              {
                declaration,
                text,
                nameable: natural === 'form' ? asStruct : nameable,
                site: { ...site, keySource: 'json' },
              },
              method,
            )) ||
          unknown
        )
      }
      if (defined.kind === 'struct' && !defined.alias) {
        const rules = this.context.validators
          .of(declaration, manner)
          .registrations.fieldRules.get(declaration)
        const struct = settle(declaring(this.structs.written(defined.fields, site, text, asStruct, rules)))
        return (
          this.structs.promoted(defined.fields, site, text, unreadable) ??
          this.structs.asRegistered(struct, qualified)
        )
      }
      if (isOpaque(defined) && !defined.alias) return unreadable(whyOpaque(defined), 'other')
      settle(this.unreadable(qualified, 'holds itself without a struct in between', site))
      if (declaration.isAlias) return this.resolve(defined, site)
      const base = this.withoutMethods(defined, site)
      // A new type has the fields of the old, and none of its methods.
      if (base.kind === 'struct')
        return declaring(this.structs.typeOf(() => ({ ...base.model()!, name }), text, asStruct, site))
      const plain = unenforced(base)
      if (plain.kind === 'time' || plain.kind === 'custom')
        return unreadable(`is made from ${base.text}, without its methods`, 'other', plain.kind === 'time')
      const underlying =
        plain.kind === 'rawMessage' ? model.BYTES : plain.kind === 'jsonNumber' ? model.STRING : plain
      return this.context.enums.add(declaration, {
        ...renamed(underlying, text),
        ...(isOwn && { declaration }),
      })
    })
  }

  /** A type as a binder makes it from text, by one of its methods. Absent if that cannot be followed. */
  private readBy(declaration: TypeDeclaration, text: string, name: string): GoType | undefined {
    const { file, place, doc, params } = declaration
    const method = ownMethod(this.context.checker.declaredType(declaration), name)
    if (!method || !this.context.translator || params.length > 0) return undefined
    const label = `${declaration.name}$${name.replace('Unmarshal', '')}`
    const site: Site = { file, place, keySource: 'json', label, args: new Map() }
    return cached(this.fromText, method, () =>
      this.decoders.typeOf({ declaration, text, nameable: { name: label, doc }, site }, method),
    )
  }

  /** A struct as a binder fills it, without its `UnmarshalJSON`. */
  fieldsOnly = (declaration: TypeDeclaration): GoType => this.instance(declaration, [], 'json', true)

  /** What a new type is made from. */
  withoutMethods(type: Type, site: Site): GoType {
    const old = instanceOf(type)
    if (!old || !this.decoderOf(old.declaration)) return this.resolve(type, site)
    return this.instance(old.declaration, this.all(old.args, site), site.keySource, true)
  }

  private all = (types: readonly Type[], site: Site): GoType[] =>
    types.map((type) => this.resolve(type, site))

  private named(type: Type, { declaration, args }: Instance, site: Site): GoType {
    const { name, file } = declaration
    const { path, folder } = file.package
    if (path === '') return name === 'any' ? model.ANY : this.undeclared(name, 'has no form in JSON', site)
    if (folder === undefined) return this.ofLibrary(type, { path, name, args }, site)
    // A struct that is declared in a function has no methods, and no name that could be exported.
    if (isLocal(declaration) && declaration.type.kind === 'struct')
      return this.resolve(this.context.checker.definedAs(declaration), site)
    return this.ofSource(declaration, args, site)
  }

  private ofSource(declaration: TypeDeclaration, args: readonly Type[], site: Site): GoType {
    const { name, file } = declaration
    const { checker } = this.context
    const type = this.declared(declaration, this.all(args, site), site.keySource)
    if (declaration.isAlias || this.outside.supplied(file.package.path, file.package.name, name)) return type
    const base = instanceOf(checker.definedAs(declaration))?.declaration
    const isDerived = base && (base.file.package.isDependency || this.derived.has(base))
    if (isDerived && !file.package.isDependency && args.length === 0 && !definitionOf(type)?.owner)
      this.derived.add(declaration)
    return noteTextTraits(
      type,
      checker.declaredType(declaration),
      () => this.resolve(checker.definedAs(declaration), { ...site, file }),
      (method) => this.readBy(declaration, type.text, method),
    )
  }

  private ofLibrary(type: Type, { path, name, args }: OutsideName, site: Site): GoType {
    const standIn = standInPackage(path)?.types.get(name)
    const json = libraryType({ path, name })?.json
    if (standIn && typeof json === 'object' && 'isStruct' in json) {
      const text = `${likelyName(path)}.${name}`
      const form = {
        judged: closedStruct(text),
        mayBeNil: false,
        textTraits: { underlying: 'json' },
      } as const
      const schema = this.context.shape(this.ofSource(standIn, args, site))
      return { kind: 'custom', text, schema, zeroIs: 'nil', ...form }
    }
    if (standIn) return this.ofSource(standIn, args, site)
    const qualifier = qualifierIn(site.file, type) ?? likelyName(path)
    return this.outside.typeOf(path, qualifier, name, site.place, () => this.all(args, site))
  }

  private undeclared(name: string, reason: string, site: Site): GoType {
    const { path, name: packageName } = site.file.package
    return this.outside.supplied(path, packageName, name) ?? this.unreadable(name, reason, site)
  }

  /** One for each place, or a generic type that gives it to itself as an argument would be made for ever. */
  private unreadable(text: string, reason: string, { label, place }: Site): GoType {
    return cached(this.unreadables, [place.source.path, place.offset, text, reason].join(), () => {
      const caveat = unreadableCaveat(text, reason, place)
      return unreadableType({ name: `${label}$Unknown`, doc: '', text, why: 'other', caveat })
    })
  }
}
