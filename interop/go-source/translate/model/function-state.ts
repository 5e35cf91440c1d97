import type { Failures } from '../../analysis/failures.js'
import type { Checker } from '../../types/checker.js'
import type { GoSymbol } from '../../types/symbols.js'
import type { Recipe } from '../../../go/recipe.js'
import type * as ts from '../../../typescript/build.js'
import type { Block, Expr, ExprOf, GoFile, Name, SyntaxNode, TypeSyntax } from '../../syntax/tree.js'
import { nodesIn, type Part } from '../../syntax/walk.js'
import type { Place } from '../../workspace/text.js'
import { assignmentsIn } from './assigned-variables.js'
import type { Declarations } from './declarations.js'
import { type DeclaredTypes, newScope } from './declared-types.js'
import {
  copyOf,
  type Effects,
  type Flow,
  forgotten,
  losing,
  noEffects,
  type Noted,
  type Target,
} from './flow.js'
import type { Output } from './output.js'
import type { PortedPackages } from './ported-packages.js'
import type { TagReader, TagRuns } from './tag-runs.js'
import { holdsPointers, holdsReferences, pointee, type Type } from './types.js'
import type { Binding, Callee, Path, Scope, SourceCallee, Value, Variable } from './values.js'
import { libraryFunction, type Summaries } from '../../analysis/summaries.js'

/** What callers need to know of a translated function. */
export interface Summary extends Noted {
  /** Their code means nothing. */
  readonly results: readonly Value[]
  readonly acts: boolean
  readonly refuses: boolean
  readonly mayPanic: boolean
  /** The fields of its subject that it assigns to, even in a copy. */
  readonly changed: ReadonlySet<string>
  /** The fields of its subject that it may write. */
  readonly writes: ReadonlySet<string>
  /** It may write anything that its arguments lead to. */
  readonly mutates: boolean
  /** It may make two parts of what its arguments lead to share memory. */
  readonly isTangled?: boolean
  /** How many calls one call of it makes, where no loop turns twice. */
  readonly calls?: number | undefined
  /** It always fails, but a part of its message is left out. */
  readonly isVague?: boolean
}

/** A function, translated for the types of one call. */
export interface Instance extends Summary {
  readonly code: ts.Expression
}

export interface Call {
  readonly args: readonly Value[]
  /** The last argument is the whole list of a variadic parameter. */
  readonly spreads: boolean
  readonly node: SyntaxNode
}

/** The translation as a whole. Its parts call each other through this, as Go's grammar nests. */
export interface Program {
  readonly checker: Checker
  readonly summaries: Summaries
  readonly packages: PortedPackages
  readonly types: DeclaredTypes
  readonly failures: Failures
  readonly output: Output
  readonly declarations: Declarations
  expression(state: FunctionState, node: Expr, hint?: Type): Value
  /** Notes where the translation is, for the report of a bug. */
  visit(state: FunctionState, node: SyntaxNode): void
  block(state: FunctionState, body: Block): ts.Statement[]
  call(state: FunctionState, callee: Callee, call: Call, reason?: string): Value
  /** Gives `undefined` once such calls nest too deeply. */
  nested<T>(translate: () => T): T | undefined
  instance(state: FunctionState, callee: SourceCallee, args: readonly Value[]): Instance
  /** The schemas whose tags translated code runs, by the names that it has for them. */
  readonly schemas: Map<string, { readonly identity: string; readonly schema: Recipe }>
  readonly tagReader: TagReader
  /** The version of a module that go.mod requires. */
  readonly versionOf: (path: string) => string | undefined
  /** Set while a method is translated. */
  tagRuns: TagRuns | undefined
  /** A constant, a variable or a function of a package. */
  member(state: FunctionState, symbol: GoSymbol): Value
}

/** Ends a translation that takes too long, or that is past the limit which its message names. */
export class TooLarge extends Error {}

/**
 * How JavaScript holds a variable or a result, where that is not as its first value or its declared type suggests:
 * as `type`, or not at all, for the reason `lost`. See `fixedPoint`.
 */
export interface Representation {
  readonly type?: Type
  readonly lost?: string
}

/** By the `id` of a variable, or as `result 0`. */
export type Representations = Map<string, Representation>

const RESERVED =
  'arguments await catch class debugger delete do enum eval export extends false finally function globalThis ' +
  'implements in Infinity instanceof let NaN new null private protected public static std super this throw ' +
  'true try typeof undefined void while with yield async of'

/** Whether nothing else leads to any part of a slice or a map. */
export const isAlone = ({ isFresh, type }: Value): boolean =>
  isFresh === true && !('elem' in type && holdsReferences(type.elem))

/** Whether a write through a value may show elsewhere. A literal of a type that is not known shows its parts. */
export const mayShare = ({ type, items, fields }: Value): boolean =>
  holdsReferences(type) ||
  (type.kind === 'opaque' && type.reason.endsWith('is an interface')) ||
  [...(items ?? []), ...(fields?.values() ?? [])].some(mayShare)

/** Code that was translated on the side. */
export interface Attempt {
  readonly statements: ts.Statement[]
  readonly flow: Flow
  readonly effects: Effects
}

/** The state of one function's translation. */
export class FunctionState {
  scope: Scope
  flow: Flow = { values: new Map(), facts: new Set(), isDead: false }
  effects = noEffects()
  /** What the condition around the present statement is about. */
  blame: Path | undefined
  targets: readonly Target[] = []
  names = new Set(RESERVED.split(' '))
  assignments = new Map<Binding, SyntaxNode[]>()
  /** The variables whose address is taken. */
  readonly addressed = new Set<Binding>()
  /** The variable that the present expression is assigned to, so that `append` may work in place. */
  growing: Variable | Value | undefined
  /** The present expression is an argument of a call that runs rules at once. */
  runsRules = false
  /** The context that the rules of a struct's fields are to get. */
  ruleContext: Value | undefined
  /** The function that a literal is written in, or else this one. */
  owner: FunctionState = this
  subject: Variable | undefined
  /** What the literals in it are called. */
  label = 'func'

  resultTypes: readonly Type[] = []
  namedResults: readonly Variable[] = []
  /** What each `return` gives. */
  returned: (readonly Value[])[] = []
  /** A failure of Go's may be missed. */
  isPartial = false
  stopReason: string | undefined
  /** What holds at each of them. */
  exits: Flow[] = []
  writes = new Set<string>()
  mutates = false
  /** Where each write so far began, if that is known. */
  readonly mutations: (Path | undefined)[] = []
  /** The fields of the subject that it assigns to, even in a copy. */
  changed = new Set<string>()
  /** The schema checks the tags of the subject. */
  isReached = true
  /** It stands for no Go function, and only makes the first call. */
  isEntry = false
  body: Block = []
  /** The functions that are being translated in the place of their calls, outermost first. */
  expansions: readonly {
    readonly body: Block
    readonly results: readonly Variable[]
    readonly target: Target
  }[] = []
  /** The results of such a call, which has run before the statement that it is in. */
  readonly expanded = new Map<Expr, Value>()
  /** The calls that run at each `return`, latest first. */
  deferred: readonly ExprOf<'call'>[] = []
  /** Two parts of the input, or of a variable, may share memory. */
  isTangled = false
  calls = 0
  /** A representation has been revised, so this pass translates no further statement and its code is not used. */
  isStale = false

  constructor(
    readonly program: Program,
    public file: GoFile,
    outer?: Scope,
    readonly representations: Representations = new Map(),
  ) {
    this.scope = newScope(outer)
  }

  expression = (node: Expr, hint?: Type): Value => this.program.expression(this, node, hint)

  type = (syntax: TypeSyntax): Type => this.program.types.resolve(syntax, this)

  placeOf = ({ from }: SyntaxNode): Place => ({ source: this.file.source, offset: from })

  /** Go source, short enough for a message. */
  textOf({ from, to }: SyntaxNode): string {
    const text = this.file.source.text.slice(from, Math.min(to, from + 200)).replace(/\s+/g, ' ')
    return text.length > 60 ? `${text.slice(0, 57)}...` : text
  }

  /** The variable that a name, a parameter or a clause declares or refers to. Anything else has a blank one. */
  bindingOf(node: Expr | { readonly name: string | undefined; readonly from: number } | undefined): Binding {
    const name = node && (!('kind' in node) || node.kind === 'name') && node.name
    return (name && this.program.checker.symbolAt(this.file, node.from, name)) || { name: '_' }
  }

  assignmentsIn = (code: Part, file = this.file): Map<Binding, SyntaxNode[]> =>
    assignmentsIn(code, file, this.program.checker, this.program.summaries)

  lookUp(binding: Binding): Variable | Value | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.outer)
      if (scope.locals.has(binding)) return scope.locals.get(binding)
    return undefined
  }

  /** No two variables of a function share a name, so none hides another. */
  claim(wanted: string): string {
    const base = wanted.trim().replace(/\P{ID_Continue}/gu, '_')
    let name = base
    for (let count = 2; this.names.has(name); count++) name = `${base}${count}`
    this.names.add(name)
    return name
  }

  scoped<T>(translate: () => T): T {
    const { scope, blame } = this
    this.scope = newScope(scope)
    const result = translate()
    Object.assign(this, { scope, blame })
    return result
  }

  /** Translates code that may or may not run. Neither the flow nor the effects take it in. */
  attempt(facts: readonly string[] | undefined, translate: () => ts.Statement[]): Attempt {
    const { flow, effects } = this
    this.flow = copyOf(flow)
    this.effects = noEffects()
    for (const fact of facts ?? []) this.flow.facts.add(fact)
    const result = { statements: this.scoped(translate), flow: this.flow, effects: this.effects }
    Object.assign(this, { flow, effects })
    return result
  }

  omit(node: SyntaxNode, reason: string): void {
    this.effects.notes.push({ place: this.placeOf(node), reason })
  }

  omitReports(node: SyntaxNode, reason: string): void {
    this.omit(node, reason)
    this.effects.mayFail = true
  }

  /** Arguments go to a function that is not translated. It may write through any, unless the analysis says otherwise. */
  handOver({ args, node }: Call, reason: string, receiver?: Value): void {
    const { checker, summaries } = this.program
    const call = node.kind === 'call' && node.args.length === args.length ? node : undefined
    const library = call && libraryFunction(checker.calleeOf(call, this.file))
    const changes = `${this.textOf(call?.callee ?? node)} may change the value`
    for (const [i, arg] of [receiver, ...args].entries()) {
      if (!arg) continue
      for (const each of [arg, ...(arg.items ?? []), ...(arg.fields?.values() ?? [])]) this.release(each)
      const source =
        i > 0 ? call?.args[i - 1] : call?.callee.kind === 'select' ? call.callee.operand : undefined
      // A method may take the address of its receiver.
      const isReference = mayShare(arg) || (i === 0 && arg.type.kind === 'library')
      if (arg.type.text === 'StructLevel') this.omitReports(node, reason)
      else if (isReference && (!library || !source || summaries.at(source, this.file).size > 0))
        this.mutateThrough(arg, changes)
    }
  }

  /** What is not known may still lead to a part of the input, or to the variables that it was made of. */
  mutateThrough(value: Value, reason: string, fields?: readonly string[]): void {
    if (!value.unknown) return this.mutate(value, reason, fields)
    const parts = [...(value.items ?? []), ...(value.fields?.values() ?? [])]
    for (const part of parts.filter(mayShare)) this.mutateThrough(part, reason)
    if (parts.length > 0 || value.isFresh || (value.path && !value.variable)) return
    const path = value.path ?? value.about
    if (path) this.mutate({ ...value, variable: undefined, path }, reason)
    else if (value.variable && holdsReferences(value.type)) this.forgetHolders(value.variable, reason)
  }

  /** What follows the first revision of a pass rests on the old representation, and so proves nothing. */
  revise(id: string, revision: Representation): void {
    if (!this.isStale) this.representations.set(id, { ...this.representations.get(id), ...revision })
    this.isStale = true
  }

  /** Whether a variable may still get another representation. Each gets one at most. */
  mayRevise({ owner, id }: Variable): boolean {
    return owner === this && !this.representations.has(id)
  }

  /** Another holder now shares a slice or a map. */
  share({ variable }: Value): void {
    const value = variable && this.flow.values.get(variable)
    if (value?.isFresh || value?.isApart)
      this.flow.values.set(variable!, { ...value, isFresh: false, isApart: false })
  }

  /** A variable outside the input has changed, and so has any other that may point into it. */
  forgetHolders(changed: Variable, reason: string, isDeep = true): void {
    const mayHold = isDeep ? holdsReferences : holdsPointers
    for (const [variable, value] of this.flow.values) {
      const isInput = value.path && !this.owner.isTangled
      if (
        variable !== changed &&
        !value.unknown &&
        mayHold(value.type) &&
        !isAlone(value) &&
        !value.isApart &&
        !isInput
      )
        this.flow.values.set(variable, forgotten(value, reason))
    }
  }

  /** A function goes where its calls are not followed, so what it may write to is no longer known. */
  release({ callee }: Value): void {
    if (callee?.kind !== 'source') return
    const { receiver, syntax, file } = callee
    const { summaries } = this.program
    const isWriter = (node: SyntaxNode): node is Name =>
      node.kind === 'name' && summaries.at(node, file).size > 0
    if (
      receiver &&
      nodesIn(syntax.body).some(
        (node) => node.kind === 'name' && node.name === syntax.receiver?.name && isWriter(node),
      )
    ) {
      const reason = `${syntax.name} may change the value`
      this.mutateThrough(receiver, reason)
      if (receiver.variable) this.escape(receiver.variable, reason)
    }
    if (callee.owner !== this.owner) return
    const report = nodesIn(callee.syntax.body).find(
      (node) => node.kind === 'select' && node.name.startsWith('Report'),
    )
    if (report) this.omitReports(report, 'a function literal that reports errors is handed on')
    for (const node of nodesIn(syntax.body)) {
      const binding = node.kind === 'name' ? this.program.checker.symbolOf(node, file) : undefined
      const local = binding && callee.scope?.locals.get(binding)
      if (!local || !isWriter(node)) {
        if (local && !('id' in local)) this.release(local)
        continue
      }
      const variable = 'id' in local ? local : local.alias?.variable
      const value = variable && this.flow.values.get(variable)
      if (!value) continue
      const reason = `a function literal assigns to ${node.name}`
      if (holdsReferences(value.type)) this.mutate(value, reason)
      this.escape(variable, reason)
    }
  }

  /** A value goes into something that is not known, through which any code may write to it later. */
  loseTrackOf(value: Value): void {
    this.share(value)
    this.release(value)
    if (value.variable && !value.path && mayShare(value))
      this.escape(value.variable, `${value.variable.binding.name} is kept where it cannot be followed`)
  }

  /** From now on, code that is not followed may write to a variable at any time. */
  escape(variable: Variable, reason: string): void {
    const value = this.flow.values.get(variable)
    variable.escaped = reason
    if (value) this.flow.values.set(variable, forgotten(value, reason))
  }

  /** Forgets all that a write through a value may reach. `fields` limits it, for a struct. */
  mutate(
    target: Value,
    reason: string,
    fields?: readonly string[],
    isSpared?: (value: Value) => boolean,
  ): void {
    const { values } = this.flow
    const top = target.path?.[0]?.field
    const lost = this.owner.isTangled
      ? undefined
      : top
        ? [top]
        : target.path?.length === 0
          ? fields
          : undefined
    const isOwn =
      target.variable &&
      (isAlone(target) || target.isApart || (!target.path && !holdsReferences(target.variable.type)))
    for (const [variable, value] of values) {
      if (isOwn ? variable !== target.variable : isAlone(value) || value.unknown) continue
      if (
        target.path &&
        !isOwn &&
        (value.isApart || (isSpared?.(value) && !this.addressed.has(variable.binding) && !variable.aliases))
      )
        continue
      if (variable === this.subject && lost && pointee(value.type).kind === 'struct')
        values.set(variable, { ...value, type: losing(value.type, lost) })
      else if (
        variable === target.variable &&
        fields &&
        pointee(value.type).kind === 'struct' &&
        variable !== this.subject
      )
        values.set(variable, { ...value, type: losing(value.type, fields), fields: undefined })
      else if (
        variable === target.variable ||
        variable === this.subject ||
        holdsReferences(value.type) ||
        value.type.kind === 'struct' ||
        this.addressed.has(variable.binding)
      )
        values.set(variable, forgotten(value, reason))
    }
    if (isOwn && target.isApart) this.forgetHolders(target.variable!, reason)
    if (isOwn) return
    this.owner.mutations.push(
      target.path && fields?.length === 1
        ? [...target.path, { key: undefined, field: fields[0]! }]
        : target.path,
    )
    if (!lost) this.mutates = true
    for (const name of lost ?? []) this.writes.add(name)
  }
}
