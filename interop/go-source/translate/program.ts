import type { DecoderOptions } from '../../go/json-shape.js'
import { sizeOf } from '../../typescript/walk.js'
import type { Expr, SyntaxNode } from '../syntax/tree.js'
import type { Summaries } from '../analysis/summaries.js'
import type { Failures } from '../analysis/failures.js'
import type { Checker } from '../types/checker.js'
import type { Place } from '../workspace/text.js'
import { MAX_CALL_DEPTH } from './calls/bodies.js'
import { callExpression, callOf } from './calls/call.js'
import { Functions } from './calls/functions.js'
import { expression } from './expressions/expression.js'
import { Globals } from './globals.js'
import { Declarations } from './model/declarations.js'
import { DeclaredTypes } from './model/declared-types.js'
import { DecodedTypes } from './model/decoded-types.js'
import { type FunctionState, type Program, TooLarge } from './model/function-state.js'
import { Output } from './model/output.js'
import { PortedPackages } from './model/ported-packages.js'
import { NO_TAGS, type TagReader, type TagRuns } from './model/tag-runs.js'
import type { Type } from './model/types.js'
import type { Value } from './model/values.js'
import { block } from './statements/statement.js'

/** How many expressions one rule or method may take to translate, with all that it calls. */
export const MAX_WORK = 500_000

/** How long the code of one expression may get. */
const MAX_CODE = 1_000_000

export interface TranslatorOptions extends DecoderOptions {
  readonly failures: Failures
  readonly checker: Checker
  readonly tagReader?: TagReader
  readonly versionOf?: Program['versionOf']
  readonly summaries: Summaries
}

/** Joins the parts of the translation. */
export class GoProgram implements Program {
  readonly declarations = new Declarations()
  readonly output = new Output(this.declarations)
  readonly schemas: Program['schemas'] = new Map()
  readonly packages = new PortedPackages()
  readonly checker: Checker
  readonly summaries: Summaries
  readonly types: DeclaredTypes
  readonly failures: Failures
  readonly decoded: DecodedTypes
  readonly tagReader: TagReader
  readonly versionOf: Program['versionOf']
  tagRuns: TagRuns | undefined
  work = 0
  /** Where in Go the translation is. */
  place: Place | undefined
  private depth = 0
  private readonly functions = new Functions(this)
  private readonly globals: Globals

  constructor(options: TranslatorOptions) {
    this.checker = options.checker
    this.tagReader = options.tagReader ?? NO_TAGS
    this.versionOf = options.versionOf ?? (() => undefined)
    this.summaries = options.summaries
    this.failures = options.failures
    this.types = new DeclaredTypes(this.packages, this.checker)
    this.decoded = new DecodedTypes(this.types, options, (type) => this.output.zeroOf(type))
    this.globals = new Globals(this)
  }

  block = block
  call = callOf
  instance: Program['instance'] = (...args) => this.functions.instance(...args)
  member: Program['member'] = (...args) => this.globals.member(...args)

  visit(state: FunctionState, node: SyntaxNode): void {
    this.place = state.placeOf(node)
  }

  expression(state: FunctionState, node: Expr, hint?: Type): Value {
    const { place } = this
    this.visit(state, node)
    const value = node.kind === 'call' ? callExpression(state, node) : expression(state, node, hint)
    if (++this.work > MAX_WORK || sizeOf(value.code) > MAX_CODE) throw new TooLarge()
    this.place = place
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
