import { contextOf } from '../core/decoder.js'
import type { Def, Run } from '../core/description.js'
import type { Expressions, Inline } from '../core/inline.js'
import { isLarge } from '../core/measure.js'
import type { DecodeOptions } from '../core/types.js'
import type { Field, Site, Value } from './site.js'

/** Any function that generated code may call. */
export type Callable = ((...args: never[]) => unknown) & { readonly inline?: Inline | false | undefined }

/** Thrown for what has no compiled form. The nearest schema that reads nothing outside itself is interpreted. */
export class Unsupported extends Error {}

/** The ways back to the top of the compiler, for the schemas inside the one that is being written. */
export interface Compiler {
  /** Writes the code that decodes the expression `input`. `field` learns which of its steps is being written. */
  writeValue(def: Def, input: string, site: Site, field?: Field): [code: string, value: Value]
  /** A compiled stand-in for the interpreter's runner, for a schema that reads nothing outside itself. */
  runnerOf(def: Def): Run
}

/** One generated function while it is being written. */
export class Unit implements Expressions {
  /** How many schemas and steps have been written out. */
  weight = 0
  private names = 0
  private readonly constants = new Map<unknown, string>()

  constructor(
    readonly compiler: Compiler,
    readonly root: Def,
    /** The options of a call that passes none. */
    readonly defaultOptions?: DecodeOptions,
  ) {}

  /** A fresh variable or label. No name comes from a definition. */
  name(prefix: string): string {
    return prefix + this.names++
  }

  /** Text becomes an escaped literal, and anything else that is not trivial is passed in by reference. */
  constant(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value)
    if (value == null || typeof value === 'boolean') return String(value)
    if (Number.isFinite(value)) return Object.is(value, -0) ? '(-0)' : `(${value as number})`
    if (!this.constants.has(value)) this.constants.set(value, this.name('constant'))
    return this.constants.get(value)!
  }

  call(target: Callable, ...args: string[]): string {
    return target.inline ? `(${target.inline(this, ...args)})` : this.callPlain(target, ...args)
  }

  callPlain(target: Callable, ...args: string[]): string {
    return `${this.constant(target)}(${args.join(', ')})`
  }

  contextFor(value: string, takesLong = isLarge): string {
    return `(${this.call(takesLong, value)} ? (ctx ??= ${this.call(contextOf, this.constant(this.defaultOptions))}) : undefined)`
  }

  build<F>(name: string, parameters: string, body: string): F {
    // V8 shares the optimised code of equal sources, and then no longer treats their constants as constant.
    const source = `'use strict'; // ${Math.random()}\nreturn function ${name}(${parameters}) {\n${body}\n}`
    return new Function(...this.constants.values(), source)(...this.constants.keys()) as F
  }
}

export const lines = (...parts: readonly (string | false | undefined)[]): string =>
  parts.filter(Boolean).join('\n')

/** Runs `body` when all of the conditions that are given hold. */
export function onlyIf(conditions: readonly (string | false)[], body: string): string {
  const test = conditions.filter(Boolean).join(' && ')
  return body && `${test && `if (${test}) `}{\n${body}\n}`
}
