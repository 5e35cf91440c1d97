import { cached } from '../../workspace/cached.js'
import * as ts from '../../../typescript/build.js'
import { PLACEHOLDER, stdCall } from './code.js'
import type { Declarations } from './declarations.js'
import { bitsOf, type Field, isBytes, isNullable, type Shape, type Type, wrappedBy } from './types.js'

/** The fields that the object of a struct has as keys. */
const keptFields = ({ fields, isDecoded, read }: Shape): Field[] =>
  fields.filter(
    (field) => !field.marker && (isDecoded ? read.has(field) : !field.missing && isHeld(field.type())),
  )

/** Whether values of a type exist when the code runs. */
export const isHeld = (type: Type): boolean =>
  type.kind === 'opaque'
    ? type.showsNil === true
    : type.kind === 'pointer' ||
      (!['func', 'tuple'].includes(type.kind) && (!('elem' in type) || type.elem.kind !== 'func'))

const orNull = (type: ts.Type): ts.Type =>
  ts.membersOf(type).some((member) => [ts.NULL, ts.UNDEFINED, ts.UNKNOWN].includes(member))
    ? type
    : ts.union(type, ts.NULL)

const ZEROS: Readonly<Record<string, ts.Primitive>> = { bool: false, string: '', int: 0, float: 0 }

/** The TypeScript types and the zero values for the types of Go. */
export class Output {
  private readonly shapeNames = new Map<Shape, string>()
  private readonly zeroNames = new Map<Shape, string>()

  constructor(private readonly declarations: Declarations) {}

  typeOf(type: Type): ts.Type {
    if (type.reader?.name === '??') return orNull(this.typeOf({ ...type, reader: undefined }))
    switch (type.kind) {
      case 'bool':
        return ts.BOOLEAN
      case 'string':
        return ts.STRING
      case 'int':
        return bitsOf(type) === 64 ? ts.named('std.Int') : ts.NUMBER
      case 'float':
        return ts.NUMBER
      case 'error':
        return orNull(ts.named('std.GoError'))
      case 'pointer':
        return type.isAddress ? this.typeOf(type.elem) : orNull(this.typeOf(type.elem))
      case 'option':
        return ts.union(orNull(this.typeOf(type.elem)), ts.UNDEFINED)
      case 'slice': {
        const list: ts.Type = isBytes(type)
          ? ts.named('globalThis.Uint8Array')
          : { kind: 'list', item: this.typeOf(type.elem) }
        return isNullable(type) ? orNull(list) : list
      }
      case 'map':
        return orNull(ts.record([{ kind: 'field', type: this.typeOf(type.elem) }]))
      case 'struct':
        return this.typeOfShape(type.shape)
      case 'library':
        return type.held
      case 'reflected':
      case 'level':
        return this.typeOf(type.of)
      default:
        return ts.UNKNOWN
    }
  }

  /** The code of a type's zero value, if it has one here. */
  zeroOf(type: Type): ts.Expression | undefined {
    if (type.kind === 'struct') return this.zeroObject(type.shape)
    if (type.kind === 'library') return type.zero
    if (type.kind === 'opaque') return undefined
    if (type.kind === 'slice' && type.length !== undefined) {
      const zero = this.zeroOf(type.elem)
      return zero && stdCall('make', [ts.literal(type.length), zero])
    }
    return isNullable(type) ? ts.NULL : type.kind in ZEROS ? ts.literal(ZEROS[type.kind]) : undefined
  }

  /** An object for a struct that Go code makes. */
  objectOf(shape: Shape, given?: (field: Field) => ts.Expression | undefined): ts.Expression {
    const properties = keptFields(shape).map((field): ts.Property => {
      const value = given?.(field) ?? this.zeroOf(field.type()) ?? PLACEHOLDER
      return field.key === undefined ? { kind: 'spread', value } : ts.property(field.key, value)
    })
    return ts.object(properties)
  }

  private zeroObject(shape: Shape): ts.Expression {
    if (!shape.isDecoded) return this.objectOf(shape)
    if (wrappedBy(shape)) return ts.NULL
    // Which keys it needs is known only when all code is translated.
    const make = (name: string): ts.Statement => {
      const result = this.typeOfShape(shape)
      return { kind: 'function', name, params: [], result, body: [ts.returns(this.objectOf(shape))] }
    }
    const name = cached(this.zeroNames, shape, () => this.declarations.claim(`${shape.label}$zero`, make))
    return { ...ts.call(ts.topLevel(name), []), isTotal: true }
  }

  private typeOfShape(shape: Shape): ts.Type {
    if (shape.fields.length === 0) return ts.record([])
    const wrapped = wrappedBy(shape)
    if (wrapped) return this.typeOf(wrapped)
    const make = (name: string): ts.Statement => {
      const fields = keptFields(shape)
      const own = fields.flatMap(({ key, type }) =>
        key === undefined ? [] : ts.field(key, this.typeOf(type())),
      )
      const parts = fields.flatMap(({ key, type }) => (key === undefined ? this.typeOf(type()) : []))
      if (own.length > 0 || parts.length === 0) parts.push(ts.record(own))
      return ts.alias(name, ts.intersection(parts))
    }
    const label = `${shape.label}$${shape.isDecoded ? 'Fields' : 'Struct'}`
    return ts.named(cached(this.shapeNames, shape, () => this.declarations.claim(label, make)))
  }
}
