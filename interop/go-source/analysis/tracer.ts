import type {
  Block,
  Expr,
  FuncDeclaration,
  Statement,
  StatementOf,
  SyntaxNode,
  VarDeclaration,
} from '../syntax/tree.js'
import { nodesIn } from '../syntax/walk.js'
import type { Checker } from '../types/checker.js'
import type { ModuleSearch } from '../types/module-search.js'
import { declarationAt, initializerOf, syntaxOf } from '../syntax/parse.js'
import type { Origins } from '../types/origins.js'
import { type Entry, type Frame, topFrame, type Value, Values, withLocal } from './values.js'

/** What one call or assignment does. It is open if that depends on something unknown, such as a parameter. */
export interface Effect<T> {
  readonly found: readonly T[]
  readonly isOpen: boolean
}

type Reader<T> = (node: SyntaxNode, frame: Frame) => Effect<T> | undefined

interface Visitor {
  readonly see: (node: SyntaxNode, frame: Frame) => void
  /** The functions that are followed into, with the arguments of each call. */
  readonly helpers: ReadonlySet<FuncDeclaration>
  readonly depth: number
}

/** How many helpers may stand between a value and the call that takes it. */
const MAX_HELPERS = 5

/** Loops inside loops multiply, so one search follows only so many items. */
const MAX_TURNS = 20_000

/** `f` for `f`, `pkg.f` and `f[T]`. */
const calledName = (callee: Expr): string =>
  callee.kind === 'index' ? calledName(callee.operand) : 'name' in callee ? callee.name : ''

const UNKNOWN = { value: undefined }

/** Reads the functions of a module in order, with a turn of each loop for each item of a known table. */
export class Tracer {
  readonly values: Values
  private readonly variables = new Map<VarDeclaration, Value | undefined>()
  private readonly fields = new Map<string, Entry[]>()
  private turns = 0

  constructor(
    private readonly search: ModuleSearch,
    scopes: Origins,
    checker: Checker,
  ) {
    this.values = new Values(scopes, checker, {
      filled: (variable, start) => this.filled(variable, start),
      after: (body, frame) => this.block(body, frame),
    })
  }

  /** The effects in the code that holds `word`. Where one is open, the callers of its function are read in its place. */
  effects<T>(word: string, read: Reader<T>): Effect<T>[] {
    const helpers = new Set<FuncDeclaration>()
    const entered = new Set<FuncDeclaration | VarDeclaration>()
    const byRoot = new Map<FuncDeclaration | VarDeclaration, Effect<T>[]>()
    let roots = this.declarationsWith(word)
    for (let round = 0; round <= MAX_HELPERS && roots.length > 0; round++) {
      for (const root of roots) {
        const effects: Effect<T>[] = []
        const see = (node: SyntaxNode, frame: Frame): void => {
          const effect = read(node, frame)
          if (effect) effects.push(effect)
        }
        this.root(root, { see, helpers, depth: 0 })
        byRoot.set(root, effects)
      }
      const open = roots.filter(
        (root): root is FuncDeclaration =>
          'receiver' in root && !helpers.has(root) && byRoot.get(root)!.some(({ isOpen }) => isOpen),
      )
      roots = open.flatMap((helper) => {
        helpers.add(helper)
        const callers = this.declarationsWith(helper.name).filter((each) => this.calls(each, helper))
        if (callers.length > 0 && round < MAX_HELPERS) entered.add(helper)
        return callers
      })
    }
    return [...byRoot].flatMap(([root, effects]) => (entered.has(root) ? [] : effects))
  }

  private declarationsWith(word: string): (FuncDeclaration | VarDeclaration)[] {
    return this.search
      .filesWith(word)
      .flatMap(({ declarations }) =>
        (['var', 'func'] as const).flatMap((kind) =>
          declarations.filter((each): each is FuncDeclaration | VarDeclaration => each.kind === kind),
        ),
      )
      .filter(({ file, from, to }) => file.source.text.slice(from, to).includes(word))
  }

  private calls(caller: FuncDeclaration | VarDeclaration, helper: FuncDeclaration): boolean {
    const code = 'receiver' in caller ? syntaxOf(caller)?.body : initializerOf(caller)
    return (
      caller !== helper &&
      nodesIn(code).some(
        (node) =>
          node.kind === 'call' &&
          calledName(node.callee) === helper.name &&
          this.values.calleeOf(node, topFrame(caller.file), helper)?.declaration === helper,
      )
    )
  }

  private root(root: FuncDeclaration | VarDeclaration, visitor: Visitor): void {
    const start = topFrame(root.file)
    if (!('receiver' in root)) return this.expression(initializerOf(root), start, visitor)
    const syntax = syntaxOf(root)
    const params = syntax ? [syntax.receiver, ...syntax.signature.params] : []
    const frame = params.reduce((inner, param) => withLocal(inner, param?.name, UNKNOWN), start)
    this.block(syntax?.body ?? [], frame, visitor)
  }

  private filled(variable: VarDeclaration, start: Value | undefined): Value | undefined {
    if (this.variables.has(variable)) return this.variables.get(variable)
    this.variables.set(variable, start)
    const isIt = (node: Expr, frame: Frame): boolean =>
      node.kind !== 'index' && this.values.member({ node, frame }, 'variables') === variable
    const assigned: Value[] = []
    const effects = this.effects<Entry>(variable.name, (node, frame) => {
      if (node.kind !== 'assign' || node.operator === ':=') return undefined
      const [target, value] = [node.targets[0]!, node.values[0]!]
      if (!isIt(target.kind === 'index' ? target.operand : target, frame)) return undefined
      const added = this.addition(target, value, frame, (each) => isIt(each, frame))
      if (!added) assigned.push({ node: value, frame })
      return added
    })
    const sources = [...(start ? [start] : []), ...assigned]
    const [first] = sources
    let value = sources.length === 1 ? first : undefined
    if (effects.length > 0) {
      const parts = sources.map((source) => this.values.entries(source))
      value = {
        node: { kind: 'name', name: variable.name, from: variable.from, to: variable.to },
        frame: topFrame(variable.file),
        added: [...parts.flatMap(({ entries }) => entries), ...effects.flatMap(({ found }) => found)],
        isPartial: parts.some(({ isPartial }) => isPartial),
      }
    }
    this.variables.set(variable, value)
    return value
  }

  private itemsOf({ subject, from, to }: StatementOf<'range'>, frame: Frame): ReturnType<Values['entries']> {
    const own = this.values.entries({ node: subject, frame })
    // Searching the module for each field that some loop reads would take long.
    const isWanted = subject.kind === 'select' && frame.file.source.text.slice(from, to).includes('Register')
    if (!isWanted || !own.isPartial) return own
    const entries = this.putInto(subject.name)
    return entries.length > 0 ? { entries, isPartial: false } : own
  }

  /** What the module puts into the fields of this name, whichever value has them. */
  private putInto(field: string): Entry[] {
    if (this.fields.has(field)) return this.fields.get(field)!
    this.fields.set(field, [])
    const isIt = (node: Expr | undefined): boolean =>
      node !== undefined && 'name' in node && node.name === field
    const effects = this.effects<Entry>(field, (node, frame) => {
      const whole = (value: Expr): Effect<Entry> => {
        const { entries, isPartial } = this.values.entries({ node: value, frame })
        const unknown = { key: undefined, value: { node: value, frame } }
        return { found: isPartial ? [...entries, unknown] : entries, isOpen: isPartial }
      }
      const item = node.kind === 'composite' && node.items.find(({ key }) => isIt(key))
      if (item) return whole(item.value)
      if (node.kind !== 'assign') return undefined
      const [target, value] = [node.targets[0]!, node.values[0]!]
      const table = target.kind === 'index' ? target.operand : target
      if (table.kind !== 'select' || !isIt(table)) return undefined
      return this.addition(target, value, frame, isIt) ?? whole(value)
    })
    return this.fields
      .set(
        field,
        effects.flatMap(({ found }) => found),
      )
      .get(field)!
  }

  /** What `table[key] = value` or `list = append(list, ...)` adds. */
  private addition(
    target: Expr,
    node: Expr,
    frame: Frame,
    isTarget: (node: Expr) => boolean,
  ): Effect<Entry> | undefined {
    let found: Entry[]
    if (target.kind === 'index')
      found = [{ key: { node: target.indexes[0]!, frame }, value: { node, frame } }]
    else if (
      node.kind === 'call' &&
      'name' in node.callee &&
      node.callee.name === 'append' &&
      isTarget(node.args[0]!)
    )
      found = this.values.argumentsOf(node, frame, 1).entries
    else return undefined
    const isUnknown = (each: SyntaxNode): boolean =>
      each.kind === 'name' && frame.locals.has(each.name) && !frame.locals.get(each.name)!.value
    return { found, isOpen: nodesIn(found.map(({ key, value }) => [key?.node, value.node])).some(isUnknown) }
  }

  private block(body: Block, start: Frame, visitor?: Visitor): Frame {
    return body.reduce((frame, statement) => this.statement(statement, frame, visitor), start)
  }

  /** What is declared inside stays inside, and what is assigned to an outer variable holds afterwards. */
  private nested(body: Block, outer: Frame, start: Frame, visitor?: Visitor): Frame {
    const { locals } = this.block(body, start, visitor)
    const declared = body.flatMap((each) =>
      each.kind === 'assign' && each.operator === ':='
        ? each.targets.flatMap((target) => (target.kind === 'name' ? target.name : []))
        : 'specs' in each
          ? each.specs.flatMap(({ names }) => names.map(({ name }) => name))
          : [],
    )
    const isShared = (name: string): boolean =>
      !declared.includes(name) && start.locals.get(name) === outer.locals.get(name)
    return {
      ...outer,
      locals: new Map(
        [...outer.locals].map(([name, old]) => [name, isShared(name) ? locals.get(name)! : old]),
      ),
    }
  }

  private statement(statement: Statement, frame: Frame, visitor?: Visitor): Frame {
    switch (statement.kind) {
      case 'var':
      case 'const':
        return statement.specs.reduce((outer, { names, type, values }) => {
          for (const value of values) this.expression(value, outer, visitor)
          const zero = type && ({ from: statement.from, to: statement.to, kind: 'type', type } as const)
          return names.reduce((inner, { name }, i) => {
            const node = values[i] ?? (values.length === 0 ? zero : undefined)
            const value = node && { node, frame: outer, ...(node === zero && { added: [] }) }
            return withLocal(inner, name, { value })
          }, outer)
        }, frame)
      case 'assign':
        for (const value of statement.values) this.expression(value, frame, visitor)
        visitor?.see(statement, frame)
        return statement.targets.reduce(
          (inner, target, i) => this.assigned(target, statement.values[i], statement.operator, frame, inner),
          frame,
        )
      case 'range': {
        const { entries, isPartial } = this.itemsOf(statement, frame)
        const [key, item] = statement.targets.map((target) =>
          target.kind === 'name' ? target.name : undefined,
        )
        const followed = entries.slice(0, Math.max(0, MAX_TURNS - this.turns))
        this.turns += followed.length
        const turns = [...followed, ...(isPartial || followed.length < entries.length ? [undefined] : [])]
        return turns.reduce((outer, entry, i) => {
          const index: Value = { node: { ...statement.subject, kind: 'number', text: String(i) }, frame }
          const keyed = withLocal(outer, key, {
            value: entry && (entry.key ?? index),
            isArgument: !!entry?.key,
          })
          const start = withLocal(keyed, item, { value: entry?.value, isArgument: true })
          return this.nested(statement.body, outer, start, visitor)
        }, frame)
      }
      case 'labelled':
        return this.statement(statement.statement, frame, visitor)
      default: {
        const start =
          'init' in statement && statement.init ? this.statement(statement.init, frame, visitor) : frame
        const { value, values = [], condition, subject, body, otherwise, clauses = [] } = statement as Parts
        for (const node of [value, ...values, condition, subject]) this.expression(node, start, visitor)
        const blocks = [body, otherwise, ...clauses.map((clause) => clause.body)]
        return blocks.reduce<Frame>(
          (outer, inner) =>
            inner ? this.nested(inner, outer, start === frame ? outer : start, visitor) : outer,
          frame,
        )
      }
    }
  }

  private assigned(
    target: Expr,
    node: Expr | undefined,
    operator: string,
    before: Frame,
    frame: Frame,
  ): Frame {
    const variable = target.kind === 'index' ? target.operand : target
    if (variable.kind !== 'name') return frame
    const { name } = variable
    if (operator === ':=') return withLocal(frame, name, { value: node && { node, frame: before } })
    if (!frame.locals.has(name)) return frame
    const old = frame.locals.get(name)!.value
    const added = node && this.addition(target, node, before, (each) => 'name' in each && each.name === name)
    if (added && old) {
      const { entries, isPartial } = this.values.entries(old)
      const value = { node: variable, frame: before, added: [...entries, ...added.found], isPartial }
      return withLocal(frame, name, { value })
    }
    // Which of two assignments holds may depend on a branch.
    const isFirst = operator === '=' && old?.node.kind === 'type'
    return withLocal(frame, name, { value: isFirst && node ? { node, frame: before } : undefined })
  }

  private expression(start: Expr | undefined, frame: Frame, visitor?: Visitor): void {
    if (!visitor) return
    const nodes = nodesIn(start)
    const literals = nodes.filter((node) => node.kind === 'func')
    for (const node of nodes) {
      if (literals.some((outer) => outer !== node && outer.from <= node.from && node.to <= outer.to)) continue
      if (node.kind === 'func' && !(node === start && this.isLocalHelper(node, frame))) {
        const inner = node.signature.params.reduce((each, { name }) => withLocal(each, name, UNKNOWN), frame)
        this.block(node.body, inner, visitor)
      }
      visitor.see(node, frame)
      if (node.kind !== 'call') continue
      const name = calledName(node.callee)
      const named = [...visitor.helpers].filter((helper) => helper.name === name)
      const isLocal = node.callee.kind === 'name' && frame.locals.has(name)
      const callee =
        (isLocal || named.length > 0) &&
        this.values.calleeOf(
          node,
          frame,
          named.find(({ receiver }) => receiver),
        )
      if (
        callee &&
        visitor.depth <= MAX_HELPERS &&
        (!callee.declaration || named.includes(callee.declaration))
      )
        this.block(callee.body, callee.frame, { ...visitor, depth: visitor.depth + 1 })
    }
  }

  /** `add := func(name string, f Func) { ... }` is read where it is called, if it is. */
  private isLocalHelper({ from, to }: Expr, { file }: Frame): boolean {
    const { text } = file.source
    const name = /(\w+)\s*:?=\s*$/.exec(text.slice(Math.max(0, from - 100), from))?.[1]
    const end = declarationAt(file, from)?.to
    return name !== undefined && new RegExp(`(?<![\\w.])${name}\\(`).test(text.slice(to, end ?? to))
  }
}

/** What the statements without a case of their own may hold. */
interface Parts {
  readonly value?: Expr
  readonly values?: readonly Expr[]
  readonly condition?: Expr
  readonly subject?: Expr
  readonly body?: Block
  readonly otherwise?: Block
  readonly clauses?: readonly { readonly body: Block }[]
}
