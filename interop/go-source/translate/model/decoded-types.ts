import type { TypeDeclaration } from '../../syntax/tree.js'
import { once } from '../../../../src/core/on-first-use.js'
import type { DecoderOptions } from '../../../go/json-shape.js'
import { type Embedding, isSlot, layoutOf, type Slot } from '../../../go/layout.js'
import { type FieldModel, type GoType, pointee as modelPointee, type StructModel } from '../../../go/model.js'
import { TagError } from '../../../go/tag-error.js'
import { isFilled } from '../../../go/request-fields.js'
import type { DeclaredTypes } from './declared-types.js'
import {
  ANY,
  BOOL,
  type Field,
  FLOAT,
  FLOAT32,
  integer,
  mapOf,
  opaque,
  pointerTo,
  type Shape,
  sliceOf,
  STRING,
  type Type,
  type TypeOf,
} from './types.js'
import * as ts from '../../../typescript/build.js'

/** A struct that was read from Go source knows its declaration. */
type FromSource = { readonly definition?: { readonly declared?: { readonly declaration: TypeDeclaration } } }

/** A custom type may say that its decoded value is the Go value, and of which type. */
type Custom = GoType & {
  readonly kind: 'custom'
  readonly enumOf?: GoType
  readonly heldAs?: GoType
  readonly optionOf?: GoType
  /** The library type whose methods translated code calls on it. */
  readonly heldBy?: [path: string, name: string]
}

const spelling = (member: Slot | Embedding): string =>
  JSON.stringify(isSlot(member) ? [member.key, member.hidden] : [member.marker])

/** The types of the values that schemas give. */
export class DecodedTypes {
  constructor(
    private readonly declared: DeclaredTypes,
    private readonly options: DecoderOptions,
    private readonly zeroOf: (type: Type) => ts.Expression | undefined,
  ) {}

  /** `written` is the same type as the source has it, which knows the methods. */
  of(model: GoType, keyTag: string, written?: Type): Type {
    const held = this.held(model, keyTag, written)
    return written?.naming ? { ...held, text: written.text, naming: written.naming } : held
  }

  private held(model: GoType, keyTag: string, written: Type | undefined): Type {
    const { text } = model
    const elemOf = (elem: GoType): Type =>
      this.of(elem, keyTag, written && 'elem' in written ? written.elem : undefined)
    switch (model.kind) {
      case 'string':
        return { ...STRING, text }
      case 'bool':
        return { ...BOOL, text }
      case 'float64':
        return { ...FLOAT, text }
      case 'float32':
        return { ...FLOAT32, text, reader: { name: 'float32' } }
      case 'int': {
        const mode = model.integer.endsWith('64')
          ? this.options.int64
          : /\d/.test(model.integer)
            ? ''
            : this.options.int
        const type = model.isDuration ? this.declared.library('time', 'Duration') : integer(model.integer)
        return { ...type, text, reader: mode === 'bigint' ? { name: model.integer } : undefined }
      }
      case 'time':
        return this.declared.library('time', 'Time')
      case 'any':
        return ANY
      case 'jsonNumber':
      case 'rawMessage':
        return { ...opaque(text, 'is JSON text, which a decoded value no longer has'), text }
      case 'pointer':
        return pointerTo(elemOf(model.elem))
      case 'slice':
        return { ...sliceOf(elemOf(model.elem)), text }
      case 'array':
        return { kind: 'slice', text, elem: elemOf(model.elem), length: model.length }
      case 'map': {
        const key = this.of(model.key, keyTag, written?.kind === 'map' ? written.key : undefined)
        const isText = written?.kind !== 'map' || written.key.kind === key.kind
        return isText
          ? { ...mapOf(key, elemOf(model.elem)), text }
          : opaque(text, 'has keys that decode themselves')
      }
      case 'struct': {
        const struct = model.model()
        if (!struct) return opaque(text, 'is described by the rules file')
        const declaration = (struct as FromSource).definition?.declared?.declaration
        const own =
          written ?? (declaration?.params.length === 0 ? this.declared.declared(declaration) : undefined)
        const shape = this.shapeOf(struct, keyTag, own)
        shape.schema ??= model.schema
        return { kind: 'struct', text, shape, naming: own?.naming }
      }
      case 'custom':
        return this.custom(model, keyTag, written)
    }
  }

  private custom(model: Custom, keyTag: string, written: Type | undefined): Type {
    if (model.enumOf) return this.held(model.enumOf, keyTag, written)
    if (model.heldAs) {
      const held = this.wrapped(model.heldAs, keyTag, written)
      // It has the form of the other type, and neither its name nor its methods.
      return { ...held, text: model.text, naming: undefined }
    }
    if (model.optionOf) {
      const elem = this.of(model.optionOf, keyTag, written?.args?.[0])
      // Whether `null` is a nil value or no value depends on the version of samber/mo.
      if (elem.kind !== 'pointer' && elem.kind !== 'any') return { kind: 'option', text: model.text, elem }
    }
    // Empty text is a nil address.
    if (model.heldBy?.[0] === 'net')
      return { ...this.declared.library(...model.heldBy), reader: { name: '||', zero: ts.NULL } }
    if (model.heldBy) return this.declared.library(...model.heldBy)
    if (written?.kind === 'opaque' || written?.kind === 'func') {
      // JSON can put nothing but nil into an interface or a function.
      const reason = written.kind === 'opaque' ? written.reason : 'a function in a field is called'
      return { kind: 'opaque', text: model.text, reason, showsNil: !reason.includes(' comes from ') }
    }
    return opaque(model.text, 'decodes itself in a way that is not translated')
  }

  /** A type with its own `UnmarshalJSON`, whose value is decoded as another type. */
  private wrapped(heldAs: GoType, keyTag: string, written: Type | undefined): Type {
    const [only, second] = written?.kind === 'struct' && heldAs.kind !== 'struct' ? written.shape.fields : []
    const inner = this.held(heldAs, keyTag, only ? only.type() : written)
    const zero = this.zeroOf(inner)
    const reader = zero && zero !== ts.NULL && inner.kind !== 'struct' ? { name: '??', zero } : inner.reader
    if (!only)
      return !written || written.kind === inner.kind
        ? { ...inner, reader }
        : opaque(written.text, 'decodes itself')
    if (second || only.type().text !== heldAs.text) return opaque(written!.text, 'decodes itself')
    // The struct is held as its one field.
    const field: Field = {
      ...only,
      key: undefined,
      type: () => ({ ...inner, naming: only.type().naming, reader }),
    }
    const make = () => ({ label: only.name, isDecoded: true, fields: [field] })
    return { kind: 'struct', text: written!.text, shape: this.declared.shape(only, 'wrapper', make) }
  }

  private shapeOf(
    struct: StructModel,
    keyTag: string,
    written?: Type,
    outer?: { struct: StructModel; embedding: Embedding },
  ): Shape {
    const source = written?.kind === 'struct' ? written.shape : undefined
    const members = layoutOf(outer?.struct ?? struct, keyTag).members
    const fieldOf = (model: FieldModel): Field => {
      const { name, embedded, tag } = model
      const member = members.find(
        ({ field, within }) => field === model && within.at(-1) === outer?.embedding,
      )
      const own = (): Type | undefined => source?.fields.find((field) => field.name === name)?.type()
      if (member && !isSlot(member)) {
        const type = once(() => this.embedded(outer?.struct ?? struct, member, keyTag, own()))
        return { name, embedded, tag, type, key: undefined, marker: member.marker }
      }
      if (member && isFilled(member))
        return {
          name,
          embedded,
          tag,
          key: member.key,
          type: once(() => this.fieldType(model, keyTag, own())),
        }
      const missing = `the field ${name} is not filled from the request`
      return {
        name,
        embedded,
        key: name,
        missing,
        type: () => own() ?? opaque(name, 'is not filled from the request'),
      }
    }
    const unread = (source?.fields ?? []).filter(
      ({ name }) => !struct.fields.some((field) => field.name === name),
    )
    return this.declared.shape(outer?.embedding ?? struct.fields, `${keyTag} ${source?.id}`, () => ({
      label: struct.name,
      isDecoded: true,
      fields: [
        ...struct.fields.map(fieldOf),
        ...unread.map((field) => ({ ...field, missing: `the fields of ${field.name} are not known` })),
      ],
    }))
  }

  private fieldType(field: FieldModel, keyTag: string, written: Type | undefined): Type {
    try {
      return this.of(field.type(), keyTag, written)
    } catch (error) {
      if (error instanceof TagError) return opaque(field.name, 'has a type that is not known')
      throw error
    }
  }

  /** It has the shape that it has alone, unless the struct around it takes some of its keys. */
  private embedded(
    struct: StructModel,
    embedding: Embedding,
    keyTag: string,
    written: Type | undefined,
  ): Type {
    const here = layoutOf(struct, keyTag).members.filter(({ within }) => within.includes(embedding))
    const isAlike =
      here.map(spelling).join() === layoutOf(embedding.struct, keyTag).members.map(spelling).join()
    const own = written?.kind === 'pointer' ? written.elem : written
    const shape = this.shapeOf(embedding.struct, keyTag, own, isAlike ? undefined : { struct, embedding })
    // Alone, its schema may refuse the keys of the struct around it.
    const model = modelPointee(embedding.field.type())
    if (isAlike && model.kind === 'struct' && !this.options.disallowUnknownFields)
      shape.schema ??= model.schema
    const type: TypeOf<'struct'> = {
      kind: 'struct',
      text: own?.text ?? embedding.field.name,
      naming: own?.naming,
      shape,
    }
    return embedding.marker ? pointerTo(type) : type
  }
}
