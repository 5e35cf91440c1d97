import * as model from '../../../go/model.js'
import type { GoType } from '../../../go/model.js'
import { renamed } from '../../../go/named-types.js'
import { builtInTypes } from '../../../go/type-parser.js'
import type { Diagnostic } from '../diagnostics.js'
import { noteTextTraits, textKey } from '../requests/text-traits.js'
import { MAX_CHAIN, tooDeep } from '../../workspace/limits.js'
import type { FuncDeclaration, NameSyntax, TypeDeclaration, TypeSyntax } from '../../syntax/tree.js'
import type { ResolverContext, Site } from './context.js'
import { Decoders } from './decoders.js'
import { definitionOf, type Nameable } from './definition.js'
import { encoderNotes } from './encoder-notes.js'
import { unenforced } from './enums.js'
import { Instances, spelling } from './instances.js'
import type { KeySource } from './key-source.js'
import { OutsideTypes } from './outside-types.js'
import { Structs } from './structs.js'
import { isOpaque, type Unreadable, unreadableCaveat, unreadableType } from './unreadable.js'

/** Each item of an absent array is made, so its length is bounded. */
const MAX_ARRAY_ITEMS = 65_536

/** Go refuses a generic type that expands without end, but nothing here has compiled the source. */
const MAX_INSTANCE_NAME = 400

const whyOpaque = ({ kind }: TypeSyntax): string =>
  kind === 'interface' ? 'is an interface' : 'has no form in JSON'

const syntaxError = ({ name, error }: TypeDeclaration): Diagnostic => ({
  code: 'syntax',
  place: error!.place,
  message: `syntax error in the type ${name}`,
  mend: 'gofmt says what Go expects here',
})

/** Turns types as Go source writes them into the types that the dialects take. */
export class Resolver {
  private readonly instances = new Instances()
  private readonly outside: OutsideTypes
  private readonly structs: Structs
  private readonly decoders: Decoders
  private readonly fromText = new Map<FuncDeclaration, GoType | undefined>()
  private depth = 0

  constructor(private readonly context: ResolverContext) {
    this.outside = new OutsideTypes(context)
    this.structs = new Structs(context, (syntax, site) => this.resolve(syntax, site))
    this.decoders = new Decoders(context, this.structs, (syntax, site) => this.resolve(syntax, site))
  }

  resolve(syntax: TypeSyntax, site: Site): GoType {
    switch (syntax.kind) {
      case 'name':
        return this.named(syntax, site)
      case 'pointer':
        return model.pointerTo(this.resolve(syntax.elem, site))
      case 'slice':
        return model.sliceOf(this.resolve(syntax.elem, site))
      case 'array': {
        const length = Number(syntax.length && this.context.checker.constantOf(syntax.length, site.file))
        const elem = this.resolve(syntax.elem, site)
        if (length >= 0 && length <= MAX_ARRAY_ITEMS)
          return { kind: 'array', text: `[${length}]${elem.text}`, length, elem }
        return this.unreadable(
          `[...]${elem.text}`,
          `has a length that is not known, or above ${MAX_ARRAY_ITEMS}`,
          site,
        )
      }
      case 'map': {
        const [key, elem] = [unenforced(this.resolve(syntax.key, site)), this.resolve(syntax.elem, site)]
        if (key.kind === 'string' || key.kind === 'int') return model.mapOf(key, elem)
        // An `any` here is a type parameter without an argument.
        if (key.kind === 'custom' || key.kind === 'time' || (key.kind === 'any' && site.args.size > 0))
          return model.mapOf(textKey(key, site.place), elem)
        return this.unreadable(model.mapOf(key, elem).text, 'has keys that JSON cannot hold', site)
      }
      case 'struct':
        if (syntax.fields.length === 0) return builtInTypes().get('struct{}')!
        return this.instances.once(syntax, [...site.args.values()], site.keySource, () =>
          this.structs.written(syntax, site, `struct ${site.label}`, { name: site.label, doc: '' }),
        )
      default:
        return isOpaque(syntax)
          ? this.unreadable(
              site.file.source.text.slice(syntax.from, syntax.to).replace(/\s+/g, ' '),
              whyOpaque(syntax),
              site,
            )
          : model.ANY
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
    const natural = this.context.keySourceOf(declaration.type, declaration.file)
    return (
      (within ?? natural) === 'form' && (natural === 'form' || this.decoders.hasTwin(declaration, method))
    )
  }

  private decoderOf({ name, file }: TypeDeclaration): FuncDeclaration | undefined {
    return this.context.opaqueMethods.flatMap(
      (each) => file.package.functions.get(`${name}.${each}`) ?? [],
    )[0]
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
    const natural = this.context.keySourceOf(declaration.type, file)
    const keySource = within ?? natural
    const site: Site = {
      file,
      place,
      keySource,
      label: name,
      args: new Map(declaration.params.map((param, i) => [param.name, args[i]!])),
    }
    const isOwn = file.package.folder !== undefined
    const nameable: Nameable = isOwn
      ? { name, doc, owner: file.package, isInstance: !isBare }
      : { name: `${file.package.name}$${name}`, doc }
    // Inside a struct that is filled in the other way, it needs a schema of its own.
    const asStruct: Nameable =
      keySource === natural ? nameable : { name: `${nameable.name}$${keySource}`, doc }
    const unreadable = (reason: string, why: Unreadable['unreadable'], isStruct = false): Unreadable =>
      unreadableType({ ...nameable, text, why, isStruct, caveat: unreadableCaveat(qualified, reason, place) })

    const declaring = (type: GoType): GoType => {
      if (isOwn) definitionOf(type)!.declared = { declaration, type }
      if (!isPlain) definitionOf(type)!.caveats.push(...encoderNotes(declaration))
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
      if (method && declaration.type.kind === 'name' && declaration.type.name === 'string')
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
      if (declaration.type.kind === 'struct') {
        const rules = this.context.registrations.fieldRules.get(declaration)
        const struct = settle(declaring(this.structs.written(declaration.type, site, text, asStruct, rules)))
        return (
          this.structs.promoted(declaration.type, site, text, unreadable) ??
          this.structs.asRegistered(struct, qualified)
        )
      }
      if (isOpaque(declaration.type)) return unreadable(whyOpaque(declaration.type), 'other')
      settle(this.unreadable(qualified, 'holds itself without a struct in between', site))
      const base = declaration.isAlias
        ? this.resolve(declaration.type, site)
        : this.withoutMethods(declaration.type, site)
      if (declaration.isAlias) return base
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
    const method = file.package.functions.get(`${declaration.name}.${name}`)
    if (!method || !this.context.translator || params.length > 0) return undefined
    const label = `${declaration.name}$${name.replace('Unmarshal', '')}`
    const site: Site = { file, place, keySource: 'json', label, args: new Map() }
    if (!this.fromText.has(method))
      this.fromText.set(
        method,
        this.decoders.typeOf({ declaration, text, nameable: { name: label, doc }, site }, method),
      )
    return this.fromText.get(method)
  }

  /** A struct as a binder fills it, without its `UnmarshalJSON`. */
  fieldsOnly = (declaration: TypeDeclaration): GoType => this.instance(declaration, [], 'json', true)

  /** What a new type is made from. */
  private withoutMethods(syntax: TypeSyntax, site: Site): GoType {
    if (syntax.kind !== 'name' || site.args.has(syntax.name)) return this.resolve(syntax, site)
    const { qualifier, name, args } = syntax
    const old = this.context.scopes
      .originOf(site.file, qualifier, ({ types }) => types.has(name))
      ?.package?.types.get(name)
    if (!old || !this.decoderOf(old)) return this.resolve(syntax, site)
    return this.instance(
      old,
      args.map((arg) => this.resolve(arg, site)),
      site.keySource,
      true,
    )
  }

  private named({ qualifier, name, args }: NameSyntax, site: Site): GoType {
    const argument = qualifier === undefined ? site.args.get(name) : undefined
    if (argument) return argument
    const origin = this.context.scopes.originOf(site.file, qualifier, ({ types }) => types.has(name))
    const declaration = origin?.package?.types.get(name)
    if (declaration) {
      const type = this.declared(
        declaration,
        args.map((arg) => this.resolve(arg, site)),
        site.keySource,
      )
      const { file } = declaration
      return this.outside.supplied(file.package.path, file.package.name, name)
        ? type
        : noteTextTraits(
            type,
            declaration,
            () => this.resolve(declaration.type, { ...site, file }),
            (method) => this.readBy(declaration, type.text, method),
          )
    }
    if (qualifier !== undefined)
      return this.outside.typeOf(origin?.path ?? qualifier, qualifier, name, site.place, () =>
        args.map((arg) => this.resolve(arg, site)),
      )
    const reason = /^(?:error|complex\d+)$/.test(name)
      ? 'has no form in JSON'
      : 'is not declared in the files that are built'
    const { path, name: packageName } = site.file.package
    return (
      builtInTypes().get(name) ??
      this.outside.supplied(path, packageName, name) ??
      this.unreadable(name, reason, site)
    )
  }

  private unreadable(text: string, reason: string, { label, place }: Site): GoType {
    const caveat = unreadableCaveat(text, reason, place)
    return unreadableType({ name: `${label}$Unknown`, doc: '', text, why: 'other', caveat })
  }
}
