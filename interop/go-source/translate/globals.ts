// The constants, variables and functions of packages.

import { nodesIn as goNodesIn } from '../syntax/walk.js'
import type { GoSymbol } from '../types/symbols.js'
import { isLocal, isUntyped } from '../types/type.js'
import { constantAs } from './expressions/constants.js'
import { limitIn } from './model/ported-packages.js'
import { nodesIn } from '../../typescript/walk.js'
import { kindNamed } from './calls/reflection.js'
import { assigned, isErrorType, zeroValue } from './expressions/conversions.js'
import { functionOf, outside } from './expressions/members.js'
import { FunctionState, type Program } from './model/function-state.js'
import { BOOL, FUNC, STRING } from './model/types.js'
import type { ConstDeclaration, VarDeclaration } from '../syntax/tree.js'
import { constant, flawOf, unknown, type Value } from './model/values.js'
import { stdName } from '../libraries/std-declarations.js'
import { filledByInit, usesTheClock } from './initialisers.js'
import * as ts from '../../typescript/build.js'
import { lazily, stdMember } from './model/code.js'

export class Globals {
  private readonly values = new Map<VarDeclaration, Value>()

  /** The variables that an `init` changes. Other initialisers may see them before or after. */
  private readonly filled = new Set<VarDeclaration>()
  private depth = 0

  constructor(private readonly program: Program) {}

  member(state: FunctionState, given: GoSymbol): Value {
    // A library's constants are the checker's too.
    const symbol = given.kind === 'const' ? given : this.program.packages.ported(given)!
    if (symbol.kind === 'type')
      return {
        ...unknown('a type is used as a value', FUNC),
        callee: {
          kind: 'conversion',
          type: this.program.types.declared(symbol, [], isLocal(symbol) ? state.scope.types : undefined),
        },
      }
    if (symbol.kind === 'func') return functionOf(state, symbol)
    if (symbol.kind === 'const') return this.constant(symbol)
    if (symbol.kind === 'outside')
      return (
        (symbol.path === 'reflect' && /^[A-Z]/.test(symbol.name) && kindNamed(symbol.name)) ||
        outside(symbol.path, symbol.name)
      )
    if (symbol.kind !== 'var') return unknown(`${symbol.name} is known only when the program runs`)
    const value = this.remembered(symbol, () => this.variable(symbol))
    if (this.depth > 0 && this.filled.has(symbol))
      return unknown(`the variable ${symbol.name} is set when the program starts`, value.type)
    return value.type.kind === 'error' ? { ...value, pending: state.blame } : value
  }

  private remembered(declaration: VarDeclaration, evaluate: () => Value): Value {
    if (this.values.has(declaration)) return this.values.get(declaration)!
    this.values.set(declaration, unknown(`${declaration.name} is defined by itself`))
    this.depth++
    try {
      this.values.set(declaration, evaluate())
    } catch (error) {
      this.values.delete(declaration)
      throw error
    } finally {
      this.depth--
    }
    return this.values.get(declaration)!
  }

  private constant(declaration: ConstDeclaration): Value {
    const { name, file, spec, index, error } = declaration
    const { checker, types } = this.program
    const [value, type] = [checker.valueOfConstant(declaration), checker.typeOfSymbol(declaration)]
    const held = types.lower(type)
    if (value !== undefined)
      return (
        (isUntyped(type) ? undefined : constantAs(value, held)) ??
        constant(value, held.kind !== 'opaque' ? held : typeof value === 'string' ? STRING : BOOL, true)
      )
    if (error) return unknown(`${name} cannot be read: ${error.message}`)
    const [foreign] = goNodesIn(spec.values[index]).flatMap((node) => {
      const symbol = node.kind === 'select' ? checker.symbolOf(node, file) : undefined
      return symbol?.kind === 'outside' ? symbol : []
    })
    return unknown(
      foreign
        ? `${foreign.name} comes from ${foreign.path}`
        : 'a constant is too large, or cannot be worked out',
      held,
    )
  }

  private variable(declaration: VarDeclaration): Value {
    const { name, file, spec, index } = declaration
    const { packages } = this.program
    const error = declaration.error ?? limitIn(declaration)
    if (error) return unknown(`${name} cannot be read: ${error.message}`)
    const state = Object.assign(new FunctionState(this.program, file), { label: name })
    const type = spec.type && state.type(spec.type)
    if (packages.isLibrary(file.package))
      return {
        type: type!,
        code: stdMember(stdName(file.package.path, name)!),
        isFixed: true,
        isGlobal: true,
        isStable: true,
        isFailure: type!.kind === 'error',
      }

    const writers = this.program.summaries.writersOf(declaration)
    const written = spec.values.length === spec.names.length ? spec.values[index] : undefined
    const later = unknown(`the variable ${name} is set when the program runs`, type)
    if (!written && (spec.values.length > 0 || writers.length === 0)) return later
    const given = written ? state.expression(written, type) : zeroValue(state, type!)
    const start = type ? assigned(state, given, type) : { ...given, isUntyped: false }
    if (writers.length > 0) this.filled.add(declaration)
    const value = writers.length > 0 ? filledByInit(this.program, declaration, start, writers) : start
    if (!value)
      return { ...later, type: start.type, words: isErrorType(start.type) ? start.words : undefined }
    if (value.callee?.kind === 'source') return { ...value, callee: { ...value.callee, owner: undefined } }
    if (value.approximation || usesTheClock(this.program, value.code))
      return unknown(`the variable ${name} is set when the program starts`, value.type)
    if (value.hasChain && value.isFailure && value.code.kind === 'call')
      return this.sentinel(`${file.package.name}$${name}`, value, value.code)
    return flawOf(value) ||
      value.constant !== undefined ||
      value.pattern !== undefined ||
      value.isFailure ||
      value.type.kind === 'error' ||
      isErrorType(value.type)
      ? { ...value, isFresh: false }
      : this.declared(`${file.package.name}$${name}`, value)
  }

  /** `errors.Is` knows an error by its identity, so it is made once, and shared with no other variable. */
  private sentinel(label: string, value: Value, code: ts.Call): Value {
    const { declarations } = this.program
    const make = (name: string): ts.Statement => ts.constant(name, { ...code, isPure: true })
    return {
      ...value,
      code: ts.topLevel(declarations.define(declarations.claim(label), make)),
      isGlobal: true,
    }
  }

  /** Code that calls something runs at its first use. */
  private declared(label: string, value: Value): Value {
    const { output, declarations } = this.program
    const held = output.typeOf(value.type)
    const code = nodesIn(value.code).some(({ kind }) => kind === 'call' || kind === 'spread')
      ? ts.call(declarations.constant(label, lazily(value.code, held)), [])
      : declarations.constant(label, value.code, held)
    const { type, items, keys, isBoxed, fields } = value
    return {
      type,
      code,
      items,
      keys,
      fields,
      isBoxed,
      isFixed: true,
      isGlobal: true,
      isStable: true,
    }
  }
}
