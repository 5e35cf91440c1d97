import type { DecoderOptions } from '../../go/json-shape.js'
import type { Checker } from '../types/checker.js'
import type { Origins } from '../types/origins.js'
import type { Expr, GoFile } from '../syntax/tree.js'
import { callExpression, callOf } from './calls/call.js'
import { MAX_CALL_DEPTH } from './calls/bodies.js'
import { Functions } from './calls/functions.js'
import { expression } from './expressions/expression.js'
import { Globals } from './globals.js'
import { DeclaredTypes } from './model/declared-types.js'
import { DecodedTypes } from './model/decoded-types.js'
import { type Frame, type Program, TooLarge } from './model/frame.js'
import { Output } from './model/output.js'
import { Packages } from './model/packages.js'
import type { Type } from './model/types.js'
import type { Value } from './model/values.js'
import { block } from './statements/statement.js'

/** How many expressions one rule or method may take to translate, with all that it calls. */
export const MAX_WORK = 500_000

/** How long the code of one expression may get. */
const MAX_CODE = 1_000_000

export interface TranslatorOptions extends DecoderOptions {
  readonly scopes: Origins
  readonly checker: Checker
  /** The files that are read so far, where writes to package variables are looked for. */
  readonly files: () => Iterable<GoFile>
}

/** Joins the parts of the translation. */
export class GoProgram implements Program {
  readonly output = new Output()
  readonly schemas: Program['schemas'] = new Map()
  readonly packages: Packages
  readonly types: DeclaredTypes
  readonly decoded: DecodedTypes
  work = 0
  private depth = 0
  private readonly functions = new Functions(this)
  private readonly globals: Globals

  constructor(options: TranslatorOptions) {
    this.packages = new Packages(options.scopes)
    this.types = new DeclaredTypes(this.packages, (length, file) =>
      Number(options.checker.constantOf(length, file)),
    )
    this.decoded = new DecodedTypes(this.types, options, (type) => this.output.zeroOf(type))
    this.globals = new Globals(this, options.files)
  }

  block = block
  call = callOf
  instance: Program['instance'] = (...args) => this.functions.instance(...args)
  member: Program['member'] = (...args) => this.globals.member(...args)

  expression(frame: Frame, node: Expr, hint?: Type): Value {
    const value = node.kind === 'call' ? callExpression(frame, node) : expression(frame, node, hint)
    if (++this.work > MAX_WORK || value.code.length > MAX_CODE) throw new TooLarge()
    return value
  }

  nested<T>(translate: () => T): T | undefined {
    try {
      return ++this.depth > MAX_CALL_DEPTH ? undefined : translate()
    } finally {
      this.depth--
    }
  }
}
