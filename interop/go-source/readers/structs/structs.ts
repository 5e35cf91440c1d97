import * as go from '../../../../src/go/index.js'
import { type GoType, pointee, type StructModel } from '../../../go/model.js'
import { call } from '../../../go/recipe.js'
import type { Field, Type } from '../../types/type.js'
import type { ResolverContext, Site } from './context.js'
import { type Definition, definitionOf, type Nameable, Reference, type SourceStruct } from './definition.js'
import { unenforced } from './enums.js'
import { fieldsOf } from './fields.js'
import { tagsOf } from './key-source.js'
import { validValue } from './known-types.js'
import { closedStruct, decodesItself, isUnreadable } from './unreadable.js'
import { heldType, isHeld } from './wire-types.js'

type FieldRules = ReadonlyMap<string, string>

/** Makes the types of structs. Their fields are read only when asked for, which lets a struct hold itself. */
export class Structs {
  constructor(
    private readonly context: ResolverContext,
    private readonly resolve: (type: Type, site: Site) => GoType,
  ) {}

  /** `rules` replace those in the tags of some fields. */
  written(
    struct: readonly Field[],
    site: Site,
    text: string,
    nameable: Nameable,
    rules?: FieldRules,
  ): GoType {
    return this.typeOf(this.reader(struct, site, rules), text, nameable, site)
  }

  reader(struct: readonly Field[], site: Site, rules?: FieldRules): () => SourceStruct {
    return () => {
      const parts = struct.flatMap(({ syntax: field, file, type }) => {
        const inner = { ...site, file, place: field.place, label: `${site.label}$${field.name}` }
        const replaced = rules?.get(field.name)
        // Of two pairs with one key, the first counts.
        const tag =
          replaced === undefined
            ? field.tag
            : `${this.context.ruleTags[0]}:${JSON.stringify(replaced)} ${field.tag}`
        return fieldsOf({ ...field, tag }, site.keySource, () => this.resolve(type(), inner), this.context)
      })
      const fields = parts.filter((part) => 'syntax' in part)
      const blank = struct.find(({ syntax }) => syntax.name === '_')
      return {
        name: site.label,
        fields,
        blankTag: blank && tagsOf(blank.syntax),
        omissions: parts.filter((part) => 'code' in part),
      }
    }
  }

  typeOf(read: () => StructModel, text: string, nameable: Nameable, { place, keySource }: Site): GoType {
    let known: StructModel | undefined
    const struct = (): StructModel => (known ??= { ...read(), definition } as SourceStruct)
    const { manner } = this.context
    const definition: Definition = { ...nameable, place, content: { struct, keySource }, manner, caveats: [] }
    return { kind: 'struct', text, schema: new Reference(definition), model: struct }
  }

  /** A struct that embeds one type with its own `UnmarshalJSON` gets that method, and is read as that type. */
  promoted(
    struct: readonly Field[],
    site: Site,
    text: string,
    unreadable: (reason: string, why: 'decodesItself', isStruct: true) => GoType,
  ): GoType | undefined {
    const [decoder, rival] = this.decodersIn(struct, site)
    if (!decoder || rival) return undefined
    if (
      isUnreadable(decoder) ||
      struct.length > 1 ||
      (isHeld(decoder) ? decoder.heldAs : decoder).kind === 'struct'
    )
      return unreadable(`is decoded by the embedded ${decoder.text}`, 'decodesItself', true)
    const schema = this.context.shape(decoder)
    if (decoder.kind === 'time') return heldType(text, schema, decoder, closedStruct(text))
    return { kind: 'custom', text, schema, judged: closedStruct(text), mayBeNil: false }
  }

  embedsDecoder = (struct: readonly Field[], site: Site): boolean => this.decodersIn(struct, site).length > 0

  private decodersIn(struct: readonly Field[], site: Site): GoType[] {
    return struct
      .filter(({ syntax }) => syntax.embedded)
      .map(({ type, file, syntax: { place } }) =>
        unenforced(pointee(this.resolve(type(), { ...site, file, place }))),
      )
      .filter(decodesItself)
  }

  /** With `RegisterCustomTypeFunc`, rules judge the value inside a `sql.Null*`. */
  asRegistered(type: GoType, qualified: string): GoType {
    const registered = this.context.registrations.customTypes.get(qualified)?.callsValue
    if (!registered || type.kind !== 'struct') return type
    const definition = definitionOf(type)!
    if (definition.owner || !qualified.startsWith('sql.')) return type
    const { name, type: valueType } = type.model()!.fields[0]!
    const content = { ...definition.content, steps: [validValue(name)] }
    const schema = call(go.sealed, call(go.orZero, new Reference({ ...definition, content })))
    return {
      kind: 'custom',
      text: type.text,
      schema,
      judged: 'projection',
      projects: valueType(),
      mayBeNil: false,
    }
  }
}
