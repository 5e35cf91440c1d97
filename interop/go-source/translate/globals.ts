// The constants, variables and functions of packages.

import { limitIn } from './model/packages.js'
import { nodesIn } from '../../typescript/walk.js'
import { kindNamed } from './calls/reflection.js'
import { assigned, isErrorType } from './expressions/conversions.js'
import { functionOf, outside } from './expressions/members.js'
import { FunctionState, type Program } from './model/function-state.js'
import { ERROR, FUNC } from './model/types.js'
import type { ConstDeclaration, VarDeclaration } from '../syntax/tree.js'
import { flawOf, unknown, type Value } from './model/values.js'
import { stdName } from '../libraries/std-declarations.js'
import { constantOf } from './statements/statement.js'
import type { Writes } from '../analysis/writes.js'
import * as ts from '../../typescript/build.js'
import { lazily, stdMember } from './model/code.js'

export class Globals {
  private readonly values = new Map<ConstDeclaration | VarDeclaration, Value>()

  constructor(
    private readonly program: Program,
    private readonly writes: Writes,
  ) {}

  /** `undefined` where the package is at hand and has no such name. */
  member(frame: FunctionState, qualifier: string | undefined, name: string): Value | undefined {
    const { packages, types } = this.program
    const origin = packages.originOf(frame.file, qualifier, name)
    if (!origin) return undefined
    const owner = origin.package
    const [type, constant, variable, func] = [
      owner?.types.get(name),
      owner?.constants.get(name),
      owner?.variables.get(name),
      owner?.functions.get(name),
    ]
    if (type)
      return {
        ...unknown('a type is used as a value', FUNC),
        callee: { kind: 'conversion', type: types.declared(type) },
      }
    if (func) return functionOf(frame, func)
    if (constant) return this.remembered(constant, () => this.constant(constant))
    if (!variable)
      return (
        (origin.path === 'reflect' && /^[A-Z]/.test(name) && kindNamed(name)) ||
        this.foreign(frame, origin.path, name)
      )
    const value = this.remembered(variable, () => this.variable(variable))
    return value.type.kind === 'error' ? { ...value, pending: frame.blame } : value
  }

  /** By convention, a variable such as `io.ErrUnexpectedEOF` holds an error. */
  private foreign(frame: FunctionState, path: string, name: string): Value {
    const value = outside(path, name)
    if (!/^Err[A-Z]/.test(name)) return value
    const words = [
      name
        .slice(3)
        .replace(/(?<=[a-z])[A-Z]/g, ' $&')
        .toLowerCase(),
    ]
    return { ...assigned(frame, { ...value, words, isFailure: true }, ERROR), callee: value.callee }
  }

  private remembered(declaration: ConstDeclaration | VarDeclaration, evaluate: () => Value): Value {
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
    const { name, file, spec, index } = declaration
    const error = declaration.error ?? limitIn(declaration)
    if (error) return unknown(`${name} cannot be read: ${error.message}`)
    return constantOf(new FunctionState(this.program, file), spec, index, spec.iota)
  }

  private variable(declaration: VarDeclaration): Value {
    const { name, file, spec, index } = declaration
    const { packages } = this.program
    const error = declaration.error ?? limitIn(declaration)
    if (error) return unknown(`${name} cannot be read: ${error.message}`)
    const frame = Object.assign(new FunctionState(this.program, file), { label: name })
    const type = spec.type && frame.type(spec.type)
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
    if (isSetOnce) frame.file = write.file
    const source = isSetOnce ? write.initial : write ? undefined : written
    if (!source) return unknown(`the variable ${name} is set when the program runs`, type)
    const given = frame.expression(source, type)
    const value = type ? assigned(frame, given, type) : { ...given, isUntyped: false }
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
