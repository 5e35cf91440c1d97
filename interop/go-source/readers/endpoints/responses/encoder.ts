import * as go from '../../../../../src/go/index.js'
import * as v from '../../../../../src/index.js'
import { call, type Recipe } from '../../../../go/recipe.js'
import { builtInTypes } from '../../../../go/type-parser.js'
import { declarationAt } from '../../../syntax/parse.js'
import type { TypeDeclaration } from '../../../syntax/tree.js'
import { lacksMember } from '../../../types/members.js'
import { basicName, isLocal, type Type, type TypeOf, underlying } from '../../../types/type.js'
import { typeKey, typeText } from '../../../types/type-text.js'
import { cached } from '../../../workspace/cached.js'
import type { Project } from '../../project.js'
import { type Definition, Reference } from '../../structs/definition.js'
import { spelling } from '../../structs/instances.js'
import { isRaw, type Sent } from '../model.js'
import { type WrittenField, writtenFieldsOf } from './keys.js'
import { isJsonNumber, libraryFormOf } from './library-types.js'
import { type Marshaler, marshalerOf } from './marshalers.js'
import {
  type Key,
  Keys,
  NO_ITEMS,
  NO_KEYS,
  NULL,
  optionsOf,
  orNull,
  TEXT,
  unionOf,
  Unknown,
  withoutNull,
} from './recipes.js'

/** Go refuses a generic type that expands without end, but nothing here has compiled the source. */
const MAX_INSTANCE_NAME = 400

type Fields = ReadonlyMap<string, Sent>

/** What is known of a value beyond its type. */
interface Known {
  readonly isSet?: boolean | undefined
  readonly fields?: Fields | undefined
  /** Whether Go can take its address. Absent where that depends on what holds it. */
  readonly hasAddress?: boolean
}

/** Makes the recipes of what encoding/json writes. */
export class Encoder {
  private readonly named = new Map<TypeDeclaration, Map<string, Recipe>>()
  /** The types that are being read, and whether each has turned out to hold itself. */
  private readonly open = new Map<Recipe, boolean>()

  constructor(private readonly project: Project) {}

  ofSent(sent: Sent): Recipe {
    switch (sent.kind) {
      case 'unknown':
        return new Unknown(sent.reason)
      case 'nil':
        return NULL
      case 'typed':
        return this.ofType(sent.type, sent)
      case 'list':
        return sent.item.kind === 'oneOf' && sent.item.options.length === 0
          ? NO_ITEMS
          : call(v.array, this.ofSent(sent.item))
      case 'oneOf':
        return unionOf(sent.options.map((option) => this.ofSent(option)))
      case 'map': {
        if (sent.entries.size === 0)
          return sent.isOpen ? call(v.record, new Unknown('the keys of a map are not known')) : NO_KEYS
        const keys = [...sent.entries].map(
          ([key, { value, isOptional }]) => [key, { recipe: this.ofSent(value), isOptional }] as const,
        )
        return new Keys(new Map(keys))
      }
    }
  }

  private ofType = (given: Type, known: Known = {}): Recipe => {
    const type = this.seen(given)
    const form = underlying(type)
    if (form.kind === 'pointer') {
      const target = this.ofType(form.elem, { fields: known.fields, hasAddress: true })
      return known.isSet ? target : orNull(target)
    }
    const marshaler = marshalerOf(type, this.project)
    const hasAddress = marshaler?.needsAddress ? known.hasAddress : true
    const options: Recipe[] = []
    if (marshaler && hasAddress !== false) options.push(this.ofMarshaler(type, marshaler))
    if (!marshaler || !hasAddress) options.push(this.ofPlain(type, known.fields, marshaler !== undefined))
    // Go calls the method of a nil slice or map too.
    const canBeNil = marshaler && hasAddress ? ['interface'] : ['slice', 'map']
    return unionOf([...options, ...(canBeNil.includes(form.kind) && !known.isSet ? [NULL] : [])])
  }

  /** The type that JSON takes one for. */
  private seen = (type: Type): Type => {
    const library = libraryFormOf(type, this.project)
    return library && 'like' in library ? this.seen(library.like) : type
  }

  private ofMarshaler(type: Type, marshaler: Marshaler): Recipe {
    if ('own' in marshaler) return marshaler.own(this.ofType)
    const make = (): Recipe => this.ofSent(marshaler.sends())
    if (type.kind !== 'named') return make()
    // Its constants are most likely the very text that its JSON holds.
    if (basicName(type) === 'string') this.noteConstants(type)
    return this.declared(type, 'own', make)
  }

  /** A type that is not nil, as Go writes it without any method. */
  private ofPlain(type: Type, fields: Fields | undefined, hasMethod: boolean): Recipe {
    const form = underlying(type)
    const make = (said?: Fields): Recipe => this.ofForm(form, type, said)
    if (type.kind !== 'named') return make(fields)
    if (type.declaration.error) return new Unknown(`the type ${type.declaration.name} has a syntax error`)
    if (form.kind === 'basic') this.noteConstants(type)
    // A struct keeps its name unless more is known of a part that its type leaves open.
    if (fields && (isLocal(type.declaration) || this.opens(type, fields))) return make(fields)
    // `type B A` is another name for the same fields.
    const base = this.project.checker.definedAs(type.declaration)
    const isSame =
      form.kind === 'struct' && base.kind === 'named' && type.args.length === 0 && !isLocal(type.declaration)
    const isAlias = isSame && !libraryFormOf(base, this.project) && !marshalerOf(base, this.project)
    return this.declared(type, hasMethod ? 'fields' : 'plain', isAlias ? () => this.ofType(base) : make)
  }

  private ofForm(form: Type, type: Type, fields: Fields | undefined): Recipe {
    switch (form.kind) {
      case 'basic':
        return this.ofBasic(form.name)
      case 'slice': {
        const isBytes = basicName(form.elem) === 'uint8' && !marshalerOf(form.elem, this.project)
        return isBytes ? call(go.goBytes) : call(v.array, this.ofType(form.elem, { hasAddress: true }))
      }
      case 'array':
        return call(v.array, this.ofType(form.elem))
      case 'map':
        return call(v.record, this.ofType(form.elem, { hasAddress: false }))
      case 'struct': {
        if (form.fields.some(({ syntax, file }) => syntax.name === '_' && file.package.folder === undefined))
          return new Unknown(`the fields of ${typeText(type)} are not known`)
        const written = writtenFieldsOf(form, this.seen)
        return new Keys(new Map(written.map((each) => [each.key, this.keyOf(each, fields)])))
      }
      case 'interface':
      case 'parameter':
        return new Unknown(`${typeText(type)} may hold any value`)
      default:
        return new Unknown(`${typeText(type)} has no known form in JSON`)
    }
  }

  private ofBasic(name: string): Recipe {
    const type = builtInTypes().get(name)
    if (type?.kind === 'string') return TEXT
    if (type?.kind === 'bool') return call(v.boolean)
    // Go writes a float32 with the fewest digits that tell it, and those are kept.
    if (type?.kind !== 'int') return type ? call(go.goFloat) : new Unknown(`${name} has no form in JSON`)
    const { integer } = type
    const { int = 'exact', int64 = 'exact' } = this.project.options
    const mode = integer.endsWith('64') ? int64 : /\d/.test(integer) ? 'number' : int
    return mode === 'number' ? call(go.goInt, integer) : call(go.goInt, integer, mode)
  }

  private keyOf({ field, within, options }: WrittenField, outer: Fields | undefined): Key {
    let [fields, mayLackOwner] = [outer, false]
    for (const embedding of within) {
      const owner = fields?.get(embedding.syntax.name)
      const typed = owner?.kind === 'typed' ? owner : undefined
      mayLackOwner ||= embedding.type().kind === 'pointer' && !typed?.isSet
      fields = typed?.fields
    }
    const type = field.type()
    const form = underlying(this.seen(type))
    const said = fields?.get(field.syntax.name)
    const isNeverEmpty = form.kind === 'struct' || (form.kind === 'array' && Number(form.length) > 0)
    // An interface that holds a value is not empty, even if that value is.
    const holds = form.kind === 'interface' && said !== undefined && holdsValue(said)
    const omitsEmpty = options.includes('omitempty') && !isNeverEmpty && !holds
    const omitsZero = options.includes('omitzero')
    const omitsNil = omitsEmpty || (omitsZero && (form.kind === 'pointer' || lacksMember(type, 'IsZero')))
    const known = said?.kind === 'typed' ? said : undefined
    const isSet = omitsNil || known?.isSet === true
    const recipe =
      said && this.isOpen(type) && (said.kind !== 'unknown' || form.kind === 'interface')
        ? this.ofSent(said)
        : (options.includes('string') && this.quoted(type, isSet)) ||
          this.ofType(type, { isSet, fields: known?.fields })
    return { recipe, isOptional: mayLackOwner || omitsEmpty || omitsZero, doc: field.syntax.doc }
  }

  /** The option `string` applies to a plain scalar, through one pointer. */
  private quoted(type: Type, isSet: boolean): Recipe | undefined {
    const target = type.kind === 'pointer' ? type.elem : type
    const name = basicName(this.seen(target))
    const marshaler = marshalerOf(this.seen(target), this.project)
    const plain = isJsonNumber(target) ? TEXT : name && call(go.goQuoted, this.ofBasic(name))
    if (!plain || (name && !builtInTypes().has(name))) return undefined
    if (marshaler && !isJsonNumber(target))
      return marshaler.needsAddress && type === target ? unionOf([this.ofType(type), plain]) : undefined
    return type === target || isSet ? plain : orNull(plain)
  }

  /** Whether a type is raw JSON or an interface, or a pointer to an interface or a collection of them. */
  private isOpen(type: Type, depth = 0): boolean {
    const form = underlying(this.seen(type))
    if (form.kind === 'interface' || form.kind === 'parameter' || (depth === 0 && isRaw(type))) return true
    return (
      'elem' in form &&
      depth < 4 &&
      !marshalerOf(this.seen(type), this.project) &&
      this.isOpen(form.elem, depth + 1)
    )
  }

  /** Whether what is said of the fields of a struct tells what an interface in it holds. */
  private opens(type: Type, fields: Fields): boolean {
    const form = underlying(this.seen(type))
    if (form.kind === 'pointer') return this.opens(form.elem, fields)
    const tells = (said: Sent | undefined, of: Type): boolean => {
      if (said?.kind === 'oneOf') {
        const options = said.options.filter((option) => !isEmpty(option))
        return options.length > 0 ? options.every((option) => tells(option, of)) : tells(said.options[0], of)
      }
      if (!said || said.kind === 'unknown') return false
      if (isEmpty(said)) return underlying(of).kind === 'interface'
      if (said.kind !== 'typed') return this.isOpen(of)
      return this.isOpen(of)
        ? !this.isOpen(said.type)
        : said.fields !== undefined && this.opens(of, said.fields)
    }
    return (
      form.kind === 'struct' && form.fields.some(({ syntax, type }) => tells(fields.get(syntax.name), type()))
    )
  }

  private noteConstants(type: TypeOf<'named'>): void {
    const base = builtInTypes().get(basicName(type)!)
    const { declaration } = type
    if (base && declaration.file.package.folder !== undefined && !this.project.enums.found.has(declaration))
      this.project.enums.add(declaration, base)
  }

  /**
   * One recipe for all uses of a declared type. It has a name if it is an object or holds itself, and is written
   * in place otherwise. A type whose method needs an address may be written by that, or as its `fields`.
   */
  private declared(type: TypeOf<'named'>, way: 'plain' | 'own' | 'fields', make: () => Recipe): Recipe {
    const { declaration, args } = type
    const { file, place, doc } = declaration
    const isInner = isLocal(declaration)
    const made = cached(this.named, declaration, () => new Map<string, Recipe>())
    // A local type may use the type parameters of its function.
    const key = `${way} ${typeKey(isInner ? underlying(type) : type)}`
    const earlier = made.get(key)
    if (earlier && this.open.has(earlier)) this.open.set(earlier, true)
    if (earlier) return earlier

    const own = [declaration.name, ...args.map((arg) => spelling({ text: typeText(arg) }))].join('_')
    if (own.length > MAX_INSTANCE_NAME) return new Unknown(`${declaration.name} expands without end`)
    const isExported = file.package.folder !== undefined && !file.package.isDependency && !isInner
    const scope = isInner ? declarationAt(file, place.offset)?.name : file.package.name
    let content: Recipe | undefined
    const definition: Definition = {
      name: (isExported ? own : `${scope}$${own}`) + (way === 'fields' ? '$Fields' : ''),
      ...{ doc, place, caveats: [], isInstance: args.length > 0, isResponse: true },
      owner: isExported && way !== 'fields' ? file.package : undefined,
      get content() {
        const recipe = read()
        return { recipe, keys: recipe instanceof Keys ? recipe.notes : undefined }
      },
    }
    const reference = new Reference(definition)
    function read(): Recipe {
      if (content) return content
      // A union inside it may look at it before it is known.
      content = NULL
      // `json.Marshal(*t)` in a method of `*T` does not call that method again.
      return (content = unionOf(optionsOf(make()).filter((option) => option !== reference)))
    }
    made.set(key, reference)
    // Structs may form a chain of any length, so their fields wait until the builder asks.
    if (way !== 'own' && !isInner && underlying(type).kind === 'struct') return reference

    this.open.set(reference, false)
    const recipe = read()
    const holdsItself = this.open.get(reference)
    this.open.delete(reference)
    if (holdsItself) return reference
    content = withoutNull(recipe)
    const isNamed = !isInner && content instanceof Keys
    return made.set(key, !isNamed ? recipe : content === recipe ? reference : orNull(reference)).get(key)!
  }
}

const isEmpty = (sent: Sent): boolean =>
  sent.kind === 'nil' || (sent.kind === 'map' && sent.entries.size === 0)

const holdsValue = (sent: Sent): boolean =>
  sent.kind === 'oneOf'
    ? sent.options.every(holdsValue)
    : sent.kind === 'typed'
      ? !['interface', 'parameter', 'unknown'].includes(underlying(sent.type).kind)
      : sent.kind === 'map' || sent.kind === 'list'
