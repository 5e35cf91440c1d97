import * as std from '../../../../src/go/std/index.js'
import { keyText, literalKey } from '../../../typescript/text.js'
import { asJavaScript, asTypeScript, bracketed, typeOnly } from './lines.js'
import { bitsOf, type Field, isBytes, isNullable, type Shape, type Type, wrappedBy } from './types.js'
import { withoutStrings } from './values.js'

/** Stands for a declaration's own name in its text. */
export const SELF = '\x03'

const GLOBAL = /[\p{ID_Continue}]+\$[\p{ID_Continue}$]*/gu

/** The fields that the object of a struct has as keys. */
export const keptFields = ({ fields, isDecoded, read }: Shape): Field[] =>
  fields.filter((field) => (isDecoded ? read.has(field) : !field.missing && isHeld(field.type())))

/** Whether values of a type exist when the code runs. */
export const isHeld = (type: Type): boolean =>
  type.kind === 'opaque'
    ? type.showsNil === true
    : type.kind === 'pointer' ||
      (!['func', 'tuple'].includes(type.kind) && (!('elem' in type) || type.elem.kind !== 'func'))

/** The top-level declarations of translated code. Each name has a `$`, which no name from Go has. */
export class Output {
  private readonly texts = new Map<string, () => string>()
  private readonly namesByText = new Map<string, string>()
  private readonly shapeNames = new Map<Shape, string>()

  /** A name that is free. Its text may follow later. */
  claim(label: string, text = (): string => ''): string {
    const base = label.replace(/[^\p{ID_Continue}$]+/gu, '_').replace(/^(?!\p{ID_Start})/u, '_')
    let name = base
    for (let count = 2; this.texts.has(name); count++) name = `${base}$${count}`
    this.texts.set(name, text)
    return name
  }

  define(name: string, text: string): void {
    this.texts.set(name, () => text.replaceAll(SELF, () => name))
  }

  /** Gives the name of a declaration. The same text is declared once. */
  declare(label: string, text: string): string {
    const key = label + text
    if (!this.namesByText.has(key)) {
      this.namesByText.set(key, this.claim(label))
      this.define(this.namesByText.get(key)!, text)
    }
    return this.namesByText.get(key)!
  }

  /** The declarations that some code needs, each after those that it needs itself. */
  needs(code: string, form = asTypeScript): Map<string, string> {
    const [found, seen] = [new Map<string, string>(), new Set<string>()]
    const visit = (text: string): void => {
      for (const name of withoutStrings(text).match(GLOBAL) ?? []) {
        if (seen.has(name) || !this.texts.has(name)) continue
        seen.add(name)
        const own = form(this.texts.get(name)!())
        visit(own)
        found.set(name, own)
      }
    }
    visit(form(code))
    return found
  }

  /** Runs the code that is printed, less its types. */
  load(code: string): unknown {
    const declarations = [...this.needs(code, asJavaScript).values()].join('\n')
    return new Function('std', `'use strict'\n${declarations}\nreturn ${asJavaScript(code)}`)({ ...std })
  }

  typeText(type: Type): string {
    const orNull = (inner: string): string =>
      /\| null$|\| undefined$|^unknown$/.test(inner) ? inner : `${inner} | null`
    if (type.reader?.startsWith('??')) return orNull(this.typeText({ ...type, reader: undefined }))
    switch (type.kind) {
      case 'bool':
        return 'boolean'
      case 'string':
        return 'string'
      case 'int':
        return bitsOf(type) === 64 ? 'std.Int' : 'number'
      case 'float':
        return 'number'
      case 'error':
        return 'std.GoError | null'
      case 'pointer':
        return type.isAddress ? this.typeText(type.elem) : orNull(this.typeText(type.elem))
      case 'option':
        return `${orNull(this.typeText(type.elem))} | undefined`
      case 'slice': {
        const list = isBytes(type)
          ? 'globalThis.Uint8Array'
          : `${this.typeText(type.elem).replace(/^.* .*$/, '($&)')}[]`
        return isNullable(type) ? orNull(list) : list
      }
      case 'map':
        return `{ [key: string]: ${this.typeText(type.elem)} } | null`
      case 'struct':
        return this.shapeName(type.shape)
      case 'library':
        return type.held
      case 'reflected':
      case 'level':
        return this.typeText(type.of)
      default:
        return 'unknown'
    }
  }

  annotation = (type: Type): string => typeOnly(`: ${this.typeText(type)}`)

  /** The code of a type's zero value, if it has one here. */
  zeroOf(type: Type): string | undefined {
    if (type.kind === 'struct') return this.zeroObject(type.shape)
    if (type.kind === 'library') return type.zero
    if (type.kind === 'opaque') return undefined
    if (type.kind === 'slice' && type.length !== undefined) {
      const zero = this.zeroOf(type.elem)
      return zero && `std.make(${type.length}, ${zero})`
    }
    return isNullable(type)
      ? 'null'
      : { bool: 'false', string: "''", int: '0', float: '0' }[type.kind as string]
  }

  /** An object for a struct that Go code makes. */
  objectOf(shape: Shape, given: (field: Field) => string | undefined = () => undefined): string {
    const entries = keptFields(shape).flatMap((field) => {
      if (field.marker) return []
      const code = given(field) ?? this.zeroOf(field.type()) ?? `null${typeOnly(' as never')}`
      return field.key === undefined ? `...${code}` : `${literalKey(field.key)}: ${code}`
    })
    return bracketed('{', entries, '}')
  }

  private zeroObject(shape: Shape): string {
    if (!shape.isDecoded) return this.objectOf(shape)
    if (wrappedBy(shape)) return 'null'
    // Which keys it needs is known only when all code is translated.
    const key = `zero ${shape.id}`
    if (!this.namesByText.has(key)) {
      const name = this.claim(
        `${shape.label}$zero`,
        () =>
          `function ${name}()${typeOnly(`: ${this.shapeName(shape)}`)} {\n  return ${this.objectOf(shape).replaceAll('\n', '\n  ')}\n}`,
      )
      this.namesByText.set(key, name)
    }
    return `${this.namesByText.get(key)}()`
  }

  private shapeName(shape: Shape): string {
    if (shape.fields.length === 0) return '{}'
    const wrapped = wrappedBy(shape)
    if (wrapped) return this.typeText(wrapped)
    if (!this.shapeNames.has(shape)) {
      const name = this.claim(`${shape.label}$${shape.isDecoded ? 'Fields' : 'Struct'}`, () => {
        const fields = keptFields(shape).filter(({ marker }) => !marker)
        const own = fields.flatMap(({ key, type }) =>
          key === undefined ? [] : `${keyText(key)}: ${this.typeText(type())}`,
        )
        const embedded = fields.flatMap(({ key, type }) => (key === undefined ? this.typeText(type()) : []))
        return typeOnly(
          `type ${name} = ${[...embedded, ...(own.length > 0 || embedded.length === 0 ? [bracketed('{', own, '}').replace(/,$/gm, '')] : [])].join(' & ')}`,
        )
      })
      this.shapeNames.set(shape, name)
    }
    return this.shapeNames.get(shape)!
  }
}
