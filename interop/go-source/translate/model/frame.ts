import type { Recipe } from '../../../go/recipe.js'
import type { Block, Expr, GoFile, SyntaxNode, TypeSyntax } from '../../syntax/tree.js'
import type { Place } from '../../workspace/text.js'
import { nodesIn } from '../../syntax/walk.js'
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
import type { Line } from './lines.js'
import type { Output } from './output.js'
import type { Packages } from './packages.js'
import { holdsReferences, pointee, type Type } from './types.js'
import type { Callee, Path, Scope, SourceCallee, Value, Variable } from './values.js'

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
  /** The parts of its subject that it hands to the validator. */
  readonly tagged: readonly Path[]
  /** It always fails, but a part of its message is left out. */
  readonly isVague?: boolean
}

/** A function, translated for the types of one call. */
export interface Instance extends Summary {
  readonly code: string
}

export interface Call {
  readonly args: readonly Value[]
  /** The last argument is the whole list of a variadic parameter. */
  readonly spreads: boolean
  readonly node: SyntaxNode
}

/** The translation as a whole. Its parts call each other through this, as Go's grammar nests. */
export interface Program {
  readonly packages: Packages
  readonly types: DeclaredTypes
  readonly output: Output
  expression(frame: Frame, node: Expr, hint?: Type): Value
  block(frame: Frame, body: Block): Line[]
  call(frame: Frame, callee: Callee, call: Call, reason?: string): Value
  /** Gives `undefined` once such calls nest too deeply. */
  nested<T>(translate: () => T): T | undefined
  instance(frame: Frame, callee: SourceCallee, args: readonly Value[]): Instance
  /** The schemas whose tags translated code runs, by the names that it has for them. */
  readonly schemas: Map<string, Recipe>
  /** A constant, a variable or a function of a package. */
  member(frame: Frame, qualifier: string | undefined, name: string): Value | undefined
}

/** Starts a function's translation again, with what it has learnt. */
export class Retry extends Error {}

/** Ends a translation that takes too long. */
export class TooLarge extends Error {}

/** What earlier tries found out about a variable or a result: the type that holds it, or that none does. */
export type Lessons = Map<string, { readonly type?: Type; readonly lost?: string }>

const RESERVED =
  'arguments await catch class debugger delete do enum eval export extends false finally function globalThis ' +
  'implements in Infinity instanceof let NaN new null private protected public static std super this throw ' +
  'true try typeof undefined void while with yield async of'

const rootOf = (node: Expr): Expr => ('operand' in node ? rootOf(node.operand) : node)

/** By name: the statements that assign to a variable or a part of it. */
export function assignmentsIn(body: Block, params: readonly string[] = []): Map<string, SyntaxNode[]> {
  const found = new Map<string, SyntaxNode[]>()
  for (const node of nodesIn(body)) {
    const isDeclaration =
      node.kind === 'assign' ? node.operator === ':=' : node.kind !== 'range' || node.declares
    if (isDeclaration || !('targets' in node)) continue
    for (const root of node.targets.map(rootOf))
      if (root.kind === 'name' && root.name !== '_')
        found.set(root.name, [...(found.get(root.name) ?? []), node])
  }
  // `a, b := ...` assigns to those that its block has already.
  const blocks = [
    body,
    ...nodesIn(body).flatMap((node) =>
      'clauses' in node
        ? node.clauses.map((each) => each.body)
        : 'body' in node
          ? [node.body, 'otherwise' in node && node.otherwise]
          : [],
    ),
  ]
  for (const block of blocks) {
    const seen = new Set(block === body ? params : [])
    for (const node of Array.isArray(block) ? (block as Block) : []) {
      if (node.kind === 'var') for (const { name } of node.specs.flatMap(({ names }) => names)) seen.add(name)
      if (node.kind !== 'assign' || node.operator !== ':=') continue
      for (const target of node.targets) {
        if (target.kind !== 'name' || target.name === '_') continue
        if (seen.has(target.name)) found.set(target.name, [...(found.get(target.name) ?? []), node])
        seen.add(target.name)
      }
    }
  }
  return found
}

/** Whether nothing else leads to any part of a slice or a map. */
const isAlone = ({ isFresh, type }: Value): boolean =>
  isFresh === true && !('elem' in type && holdsReferences(type.elem))

/** Code that was translated on the side. */
export interface Attempt {
  readonly lines: Line[]
  readonly flow: Flow
  readonly effects: Effects
}

/** The state of one function's translation. */
export class Frame {
  scope: Scope
  flow: Flow = { values: new Map(), facts: new Set(), isDead: false }
  effects = noEffects()
  /** What the condition around the present statement is about. */
  blame: Path | undefined
  targets: readonly Target[] = []
  names = new Set(RESERVED.split(' '))
  assignments = new Map<string, SyntaxNode[]>()
  /** The names whose address is taken. */
  readonly addressed = new Set<string>()
  /** The variable that the present expression is assigned to, so that `append` may work in place. */
  growing: Variable | Value | undefined
  /** The function that a literal is written in, or else this one. */
  owner: Frame = this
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
  variables: Variable[] = []
  writes = new Set<string>()
  mutates = false
  /** Where each write so far began, if that is known. */
  readonly mutations: (Path | undefined)[] = []
  /** The fields of the subject that it assigns to, even in a copy. */
  changed = new Set<string>()
  tagged: Path[] = []
  /** The schema checks the tags of the subject. */
  isReached = true
  /** It stands for no Go function, and only makes the first call. */
  isEntry = false
  body: Block = []

  constructor(
    readonly program: Program,
    public file: GoFile,
    outer?: Scope,
    readonly lessons: Lessons = new Map(),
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

  lookUp(name: string): Variable | Value | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.outer)
      if (scope.names.has(name)) return scope.names.get(name)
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
  attempt(facts: readonly string[] | undefined, translate: () => Line[]): Attempt {
    const { flow, effects } = this
    this.flow = copyOf(flow)
    this.effects = noEffects()
    for (const fact of facts ?? []) this.flow.facts.add(fact)
    const result = { lines: this.scoped(translate), flow: this.flow, effects: this.effects }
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

  /** Arguments go to a function that is not translated. `mayWrite` says which it may write through. */
  handOver(
    args: readonly Value[],
    node: SyntaxNode,
    reason: string,
    mayWrite: (arg: Value) => boolean = () => true,
  ): void {
    for (const arg of args) {
      this.release(arg)
      if (arg.type.text === 'StructLevel') this.omitReports(node, reason)
      else if (!arg.unknown && holdsReferences(arg.type) && mayWrite(arg))
        this.mutate(arg, `${this.textOf('callee' in node ? node.callee : node)} may change the value`)
    }
  }

  learn(id: string, lesson: { type?: Type; lost?: string }): never {
    this.lessons.set(id, { ...this.lessons.get(id), ...lesson })
    throw new Retry()
  }

  /** Another holder now shares a slice or a map. */
  share({ variable }: Value): void {
    const value = variable && this.flow.values.get(variable)
    if (value?.isFresh) this.flow.values.set(variable!, { ...value, isFresh: false })
  }

  /** A function literal goes where its calls are not followed, so what it assigns to is no longer known. */
  release({ callee }: Value): void {
    if (callee?.kind !== 'source' || callee.owner !== this.owner) return
    const report = nodesIn(callee.syntax.body).find(
      (node) => node.kind === 'select' && node.name.startsWith('Report'),
    )
    if (report) this.omitReports(report, 'a function literal that reports errors is handed on')
    for (const name of assignmentsIn(callee.syntax.body ?? []).keys()) {
      const variable = callee.scope?.names.get(name)
      const value = variable && 'id' in variable ? this.flow.values.get(variable) : undefined
      if (!value) continue
      const reason = `a function literal assigns to ${name}`
      if (holdsReferences(value.type)) this.mutate(value, reason)
      this.escape(value.variable!, reason)
    }
  }

  /** From now on, code that is not followed may write to a variable at any time. */
  escape(variable: Variable, reason: string): void {
    const value = this.flow.values.get(variable)
    variable.escaped = reason
    if (value) this.flow.values.set(variable, forgotten(value, reason))
  }

  /** Forgets all that a write through a value may reach. `fields` limits it, for a struct. */
  mutate(target: Value, reason: string, fields?: readonly string[]): void {
    const { values } = this.flow
    const top = target.path?.[0]?.field
    const lost = top ? [top] : target.path?.length === 0 ? fields : undefined
    const isOwn =
      target.variable && (isAlone(target) || (!target.path && !holdsReferences(target.variable.type)))
    for (const [variable, value] of values) {
      if (isOwn ? variable !== target.variable : isAlone(value) || value.unknown) continue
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
        this.addressed.has(variable.name.replace(/\d+$/, '')) ||
        this.addressed.has(variable.name)
      )
        values.set(variable, forgotten(value, reason))
    }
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
