// The constants, variables and functions of packages.

import { nodesIn as goNodesIn } from '../syntax/walk.js'
import type { GoSymbol } from '../types/symbols.js'
import { isLocal, isUntyped } from '../types/type.js'
import { constantAs } from './expressions/constants.js'
import { limitIn } from './model/ported-packages.js'
import { nodesIn } from '../../typescript/walk.js'
import { kindNamed } from './calls/reflection.js'
import { assigned, isErrorType } from './expressions/conversions.js'
import { functionOf, outside } from './expressions/members.js'
import { FunctionState, type Program } from './model/function-state.js'
import { BOOL, ERROR, FUNC, STRING } from './model/types.js'
import type { ConstDeclaration, VarDeclaration } from '../syntax/tree.js'
import { constant, flawOf, unknown, type Value } from './model/values.js'
import { stdName } from '../libraries/std-declarations.js'
import type { Writes } from '../analysis/writes.js'
import * as ts from '../../typescript/build.js'
import { lazily, stdMember } from './model/code.js'

export class Globals {
  private readonly values = new Map<VarDeclaration, Value>()

  constructor(
    private readonly program: Program,
    private readonly writes: Writes,
  ) {}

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
        this.foreign(state, symbol.path, symbol.name)
      )
    if (symbol.kind !== 'var') return unknown(`${symbol.name} is known only when the program runs`)
    const value = this.remembered(symbol, () => this.variable(symbol))
    return value.type.kind === 'error' ? { ...value, pending: state.blame } : value
  }

  /** By convention, a variable such as `io.ErrUnexpectedEOF` holds an error. */
  private foreign(state: FunctionState, path: string, name: string): Value {
    const value = outside(path, name)
    if (!/^Err[A-Z]/.test(name)) return value
    const words = [
      name
        .slice(3)
        .replace(/(?<=[a-z])[A-Z]/g, ' $&')
        .toLowerCase(),
    ]
    return { ...assigned(state, { ...value, words, isFailure: true }, ERROR), callee: value.callee }
  }

  private remembered(declaration: VarDeclaration, evaluate: () => Value): Value {
    if (this.values.has(declaration)) return this.values.get(declaration)!
    this.values.set(declaration, unknown(`${declaration.name} is defined by itself`))
    try {
      this.values.set(declaration, evaluate())
    } catch (error) {
      this.values.delete(declaration)
      throw error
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

    const [write, another] = this.writes.to(declaration)
    const written = spec.values.length === spec.names.length ? spec.values[index] : undefined
    const isSetOnce = spec.values.length === 0 && write?.initial && !another
    if (isSetOnce) state.file = write.file
    const source = isSetOnce ? write.initial : write ? undefined : written
    if (!source) return unknown(`the variable ${name} is set when the program runs`, type)
    const given = state.expression(source, type)
    const value = type ? assigned(state, given, type) : { ...given, isUntyped: false }
    if (value.callee?.kind === 'source') return { ...value, callee: { ...value.callee, owner: undefined } }
    // An empty collection, or a pointer to a struct, is there to be filled, perhaps under another name.
    const isHolder =
      value.items?.length === 0 ||
      (value.type.kind === 'pointer' &&
        value.type.elem.kind === 'struct' &&
        !value.isFailure &&
        !isErrorType(value.type))
    if (isHolder || value.approximation || (!value.unknown && !value.isGlobal && !value.isFailure))
      return unknown(`the variable ${name} is set when the program starts`, value.type)
    return flawOf(value) ||
      value.constant !== undefined ||
      value.pattern !== undefined ||
      value.isFailure ||
      value.type.kind === 'error' ||
      isErrorType(value.type)
      ? { ...value, isFresh: false }
      : this.declared(`${file.package.name}$${name}`, value)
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
