import { parseGoFloat, parseGoInteger } from '../../../src/go/text.js'
import { MAX_CHAIN } from '../workspace/limits.js'
import type { Scopes } from './scope.js'
import type { ConstDeclaration, Expression, GoFile, TypeDeclaration } from '../syntax/syntax.js'
import { stringValue } from '../syntax/fragment.js'

/** An integer is a bigint, and any other number a number. */
export type ConstValue = bigint | number | string | boolean

export interface Constant {
  /** Absent where it takes more than arithmetic to find. */
  readonly value?: ConstValue | undefined
  readonly type?: TypeDeclaration | undefined
}

const MAX_SHIFT = 512n

const ON_INTEGERS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '<<': (a, b) => (b < 0n || b > MAX_SHIFT ? undefined : a << b),
  '>>': (a, b) => (b < 0n ? undefined : a >> b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&^': (a, b) => a & ~b,
}

export function combine(operator: string, a?: ConstValue, b?: ConstValue): ConstValue | undefined {
  if (typeof a === 'bigint' && typeof b === 'bigint') return ON_INTEGERS[operator]?.(a, b)
  if (typeof a === 'string' && typeof b === 'string') return operator === '+' ? a + b : undefined
  if (![a, b].every((side) => typeof side === 'number' || typeof side === 'bigint')) return undefined
  const [x, y] = [Number(a), Number(b)]
  return { '+': x + y, '-': x - y, '*': x * y, '/': x / y }[operator]
}

function negate(operator: string, value?: ConstValue): ConstValue | undefined {
  if (operator === '+') return value
  if (operator === '!') return typeof value === 'boolean' ? !value : undefined
  if (operator === '^') return typeof value === 'bigint' ? ~value : undefined
  return operator === '-' ? combine('-', 0n, value) : undefined
}

export function runeValue(literal: string): bigint {
  const byte = /^'\\(?:x(..)|([0-7]{3}))'$/.exec(literal)
  if (byte) return BigInt(byte[1] ? `0x${byte[1]}` : `0o${byte[2]}`)
  return BigInt((literal === "'\\''" ? "'" : stringValue(literal)).codePointAt(0) ?? 0)
}

function converted(value: ConstValue | undefined, basic: string | undefined): ConstValue | undefined {
  if (typeof value === 'bigint' && basic?.startsWith('float')) return Number(value)
  if (typeof value === 'bigint' && basic === 'string')
    return value >= 0n && value < 0x110000n ? String.fromCodePoint(Number(value)) : '\ufffd'
  if (typeof value === 'bigint' && value < 0n && /^(?:uint|byte)/.test(basic ?? ''))
    return BigInt.asUintN(basic === 'byte' ? 8 : Number(/\d+/.exec(basic!)?.[0] ?? 64), value)
  return Number.isInteger(value) && /^(?:u?int|byte|rune)/.test(basic ?? '') ? BigInt(value!) : value
}

const BASIC = /^(?:u?int\d*|float\d+|string|byte|rune|bool)$/

/** Works out constant expressions, as far as enums and array lengths need. */
export class Constants {
  private readonly known = new Map<ConstDeclaration, Constant>()

  private depth = 0

  constructor(private readonly scopes: Scopes) {}

  of(declaration: ConstDeclaration): Constant {
    if (!this.known.has(declaration)) {
      if (this.depth >= MAX_CHAIN) return {}
      // A constant that is defined by itself has no value.
      this.known.set(declaration, {})
      const { file, type, iota } = declaration
      this.depth++
      const found = this.evaluate(declaration.value, file, iota)
      this.depth--
      this.known.set(declaration, type?.kind === 'name' ? this.convert(found, type, file) : found)
    }
    return this.known.get(declaration)!
  }

  evaluate(expression: Expression, file: GoFile, iota = 0): Constant {
    const inner = (part: Expression): Constant => this.evaluate(part, file, iota)
    switch (expression.kind) {
      case 'number':
        return { value: parseGoInteger(expression.text) ?? parseGoFloat(expression.text.replaceAll('_', '')) }
      case 'string':
        return { value: stringValue(expression.text) }
      case 'rune':
        return { value: runeValue(expression.text) }
      case 'bool':
        return { value: expression.text === 'true' }
      case 'name': {
        const { qualifier, name } = expression
        const origin = this.scopes.originOf(file, qualifier, ({ constants }) => constants.has(name))
        const declaration = origin?.package?.constants.get(name)
        return declaration ? this.of(declaration) : { value: name === 'iota' ? BigInt(iota) : undefined }
      }
      case 'unary': {
        const { value, type } = inner(expression.operand)
        return { value: converted(negate(expression.operator, value), this.basicOf(type)), type }
      }
      case 'binary': {
        const [left, right] = [inner(expression.left), inner(expression.right)]
        const isShift = expression.operator === '<<' || expression.operator === '>>'
        const value = combine(expression.operator, left.value, right.value)
        return { value, type: left.type ?? (isShift ? undefined : right.type) }
      }
      case 'call':
        return expression.callee.kind === 'name'
          ? this.convert(inner(expression.argument), expression.callee, file)
          : {}
      default:
        return {}
    }
  }

  private convert(
    { value }: Constant,
    to: { qualifier?: string | undefined; name: string },
    file: GoFile,
  ): Constant {
    const type = this.typeNamed(to, file)
    if (type) return { type, value: converted(value, this.basicOf(type)) }
    if (to.name === 'len')
      return { value: typeof value === 'string' ? BigInt(new TextEncoder().encode(value).length) : undefined }
    return { value: BASIC.test(to.name) || to.name === 'Duration' ? converted(value, to.name) : undefined }
  }

  private typeNamed(
    { qualifier, name }: { qualifier?: string | undefined; name: string },
    file: GoFile,
  ): TypeDeclaration | undefined {
    return this.scopes.originOf(file, qualifier, ({ types }) => types.has(name))?.package?.types.get(name)
  }

  /** The predeclared type that a named type comes down to. */
  private basicOf(start: TypeDeclaration | undefined): string | undefined {
    const chain = new Set(start ? [start] : [])
    for (const { type, file } of chain) {
      if (type.kind !== 'name') return undefined
      const next = this.typeNamed(type, file)
      if (!next) return type.name
      chain.add(next)
    }
    return undefined
  }
}
