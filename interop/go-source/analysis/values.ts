import type {
  Block,
  Expr,
  ExprOf,
  FuncDeclaration,
  GoFile,
  Signature,
  Statement,
  TypeDeclaration,
  TypeSyntax,
  VarDeclaration,
} from '../syntax/tree.js'
import { nodesIn, typeSyntaxOf } from '../syntax/walk.js'
import type { Checker } from '../types/checker.js'
import { initializerOf, syntaxOf } from '../syntax/parse.js'
import type { Origins } from '../types/origins.js'

/** A type, and the file whose names it uses. */
interface Typed {
  readonly syntax: TypeSyntax
  readonly file: GoFile
}

/** An expression, with what the names in it stand for. */
export interface Value {
  readonly node: Expr
  readonly frame: Frame
  /** For a literal that leaves its type out. */
  readonly type?: Typed | undefined
  /** What was put into this map or slice after it was made. */
  readonly added?: readonly Entry[]
  /** More was put into it than could be read. */
  readonly isPartial?: boolean
}

export interface Entry {
  readonly key: Value | undefined
  readonly value: Value
}

export interface Local {
  /** Absent where it cannot be known without running the program. */
  readonly value: Value | undefined
  /** A parameter, or a variable of a loop. */
  readonly isArgument?: boolean
}

export interface Frame {
  readonly file: GoFile
  readonly locals: ReadonlyMap<string, Local>
}

/** A function that a call leads to, with its parameters bound. */
export interface Callee {
  readonly declaration?: FuncDeclaration | undefined
  readonly body: Block
  readonly frame: Frame
}

export const topFrame = (file: GoFile): Frame => ({ file, locals: new Map() })

export const withLocal = (frame: Frame, name: string | undefined, local: Local): Frame =>
  name === undefined || name === '_' ? frame : { ...frame, locals: new Map(frame.locals).set(name, local) }

export const textOf = ({ node, frame }: Value): string => frame.file.source.text.slice(node.from, node.to)

/** Names that lead to one another for longer than this are taken to be unknown. */
const MAX_DEPTH = 40

/** Follows an expression to the literal or the function that it stands for, without running anything. */
export class Values {
  private depth = 0

  constructor(
    private readonly scopes: Origins,
    private readonly checker: Checker,
    private readonly hooks: {
      /** A package-level variable, with all that functions put into it. */
      readonly filled: (variable: VarDeclaration, start: Value | undefined) => Value | undefined
      /** The frame at the end of some statements. */
      readonly after: (body: Block, frame: Frame) => Frame
    },
  ) {}

  /** With `entersCalls`, the call of a function stands for what that returns. The call of a method always does. */
  resolve(start: Value, entersCalls = true): Value {
    if (this.depth >= MAX_DEPTH) return start
    this.depth++
    try {
      const next = start.added ? undefined : this.step(start, entersCalls)
      return next ? this.resolve(next, entersCalls) : start
    } finally {
      this.depth--
    }
  }

  string(given: Value): string | undefined {
    const value = this.resolve(given)
    const { node, frame } = value
    const part = (inner: Expr): string | undefined => this.string({ node: inner, frame })
    if (node.kind === 'binary' && node.operator === '+') {
      const [left, right] = [part(node.left), part(node.right)]
      return left === undefined || right === undefined ? undefined : left + right
    }
    if (node.kind === 'call' && textOf({ node: node.callee, frame }) === 'fmt.Sprintf') {
      const [format, ...args] = node.args.map(part)
      const isPlain = !args.includes(undefined) && format?.match(/%[sv]|(%)/g)?.includes('%') === false
      return isPlain ? format!.replace(/%[sv]/g, () => args.shift() ?? '') : undefined
    }
    const constant = this.constantOf(value)?.value
    return typeof constant === 'string' ? constant : undefined
  }

  /** The items of a map or a slice. */
  entries(given: Value): { entries: Entry[]; isPartial: boolean } {
    const value = this.resolve(given)
    const { node, frame, added = [] } = value
    let own = { entries: [] as Entry[], isPartial: !added.length && !value.added }
    if (node.kind === 'composite') {
      const type = this.underlying(this.typeOf(value))
      const elem = type && 'elem' in type.syntax ? { ...type, syntax: type.syntax.elem } : undefined
      const entries = node.items.map(({ key, value: item }) => ({
        key: key && { node: key, frame },
        value: { node: item, frame, type: elem },
      }))
      own = { entries, isPartial: false }
    } else if (node.kind === 'call' && node.callee.kind === 'name' && node.callee.name === 'make') {
      own.isPartial = false
    } else if (node.kind === 'call' && node.callee.kind === 'name' && node.callee.name === 'append') {
      const [first, rest] = [this.entries({ node: node.args[0]!, frame }), this.argumentsOf(node, frame, 1)]
      own = { entries: [...first.entries, ...rest.entries], isPartial: first.isPartial || rest.isPartial }
    }
    return { entries: [...own.entries, ...added], isPartial: own.isPartial || value.isPartial === true }
  }

  /** The arguments of a call from the one at `start`, with a `list...` opened. */
  argumentsOf(call: ExprOf<'call'>, frame: Frame, start: number): ReturnType<Values['entries']> {
    const args = call.args.slice(start).map((node) => ({ key: undefined, value: { node, frame } }))
    return call.spreads && args[0] ? this.entries(args[0].value) : { entries: args, isPartial: false }
  }

  /** The type of `T{}`, `&T{}`, `new(T)`, `T(x)` or a constant. */
  typeOf(value: Value): Typed | undefined {
    const { node, frame } = value
    const { file } = frame
    if (node.kind === 'composite') return node.type ? { syntax: node.type, file } : value.type
    if (node.kind === 'type') return { syntax: node.type, file }
    if (node.kind === 'unary') return this.typeOf(this.resolve({ ...value, node: node.operand }))
    if (node.kind === 'call') {
      const isNew = node.callee.kind === 'name' && node.callee.name === 'new'
      const syntax = typeSyntaxOf(isNew ? (node.args[0] ?? node.callee) : node.callee)
      return syntax && { syntax, file }
    }
    const type = this.constantOf(value)?.type
    return type && { syntax: { kind: 'name', name: type.name, args: [], from: 0, to: 0 }, file: type.file }
  }

  declarationOf(type: Typed | undefined): TypeDeclaration | undefined {
    if (type?.syntax.kind === 'pointer') return this.declarationOf({ ...type, syntax: type.syntax.elem })
    if (type?.syntax.kind !== 'name') return undefined
    const { qualifier, name } = type.syntax
    return this.scopes
      .originOf(type.file, qualifier, ({ types }) => types.has(name))
      ?.package?.types.get(name)
  }

  /** `named` finds a method whose receiver is not known. */
  calleeOf(call: ExprOf<'call'>, frame: Frame, named?: FuncDeclaration): Callee | undefined {
    const target = this.resolve({ node: call.callee, frame }, false)
    const { node } = target
    if (node.kind === 'func')
      return { body: node.body, frame: this.bound(node.signature, call, frame, target.frame) }
    const plain = this.member(target, 'functions')
    const receiver =
      !plain && node.kind === 'select' ? this.resolve({ node: node.operand, frame: target.frame }) : undefined
    const type = receiver && this.declarationOf(this.typeOf(receiver))
    const method = node.kind === 'select' && type?.file.package.functions.get(`${type.name}.${node.name}`)
    const declaration = plain ?? (method || (receiver && !type && named?.receiver ? named : undefined))
    const syntax = declaration && syntaxOf(declaration)
    if (!declaration || !syntax?.body) return undefined
    const start = withLocal(topFrame(declaration.file), syntax.receiver?.name, {
      value: receiver,
      isArgument: true,
    })
    return { declaration, body: syntax.body, frame: this.bound(syntax.signature, call, frame, start) }
  }

  /** The package-level variable or function that a name refers to. */
  member<Kind extends 'variables' | 'functions'>(
    { node, frame }: Value,
    kind: Kind,
  ): (Kind extends 'variables' ? VarDeclaration : FuncDeclaration) | undefined {
    const syntax = typeSyntaxOf(node)
    if (syntax?.kind !== 'name' || frame.locals.has(syntax.qualifier ?? syntax.name)) return undefined
    const { qualifier, name } = syntax
    if (qualifier !== undefined && frame.file.package.variables.has(qualifier)) return undefined
    const origin = this.scopes.originOf(frame.file, qualifier, (owner) => owner[kind].has(name))
    return origin?.package?.[kind].get(name) as never
  }

  private bound({ params, isVariadic }: Signature, call: ExprOf<'call'>, caller: Frame, start: Frame): Frame {
    return params.reduce((frame, { name }, i) => {
      const node = call.args[i]
      const isRest = isVariadic && i === params.length - 1 && !call.spreads
      const value: Value | undefined = isRest
        ? { node: call.callee, frame: caller, added: this.argumentsOf(call, caller, i).entries }
        : node && { node, frame: caller }
      return withLocal(frame, name, { value, isArgument: true })
    }, start)
  }

  private constantOf(value: Value): { value: unknown; type: TypeDeclaration | undefined } | undefined {
    const { node, frame } = value
    const isLocal = nodesIn(node).some((each) => each.kind === 'name' && frame.locals.has(each.name))
    if (isLocal || !['string', 'name', 'select', 'call'].includes(node.kind)) return undefined
    const type = this.checker.typeOf(node, frame.file)
    const constant = this.checker.constantOf(node, frame.file)
    return {
      value: constant,
      type: constant !== undefined && type.kind === 'named' ? type.declaration : undefined,
    }
  }

  private underlying(type: Typed | undefined): Typed | undefined {
    for (let i = 0, each = type; i < MAX_DEPTH; i++) {
      const declaration = this.declarationOf(each)
      if (!declaration) return each
      each = { syntax: declaration.type, file: declaration.file }
    }
    return undefined
  }

  private step(value: Value, entersCalls: boolean): Value | undefined {
    const { node, frame } = value
    if (node.kind === 'name' && frame.locals.has(node.name)) return frame.locals.get(node.name)!.value
    const variable = node.kind === 'index' ? undefined : this.member(value, 'variables')
    if (variable) {
      const start = initializerOf(variable)
      return this.hooks.filled(variable, start && { node: start, frame: topFrame(variable.file) })
    }
    switch (node.kind) {
      case 'unary':
        return '&*'.includes(node.operator) ? { ...value, node: node.operand } : undefined
      case 'select':
        return this.field(this.resolve({ node: node.operand, frame }), node.name)
      case 'index':
        return this.item({ node: node.operand, frame }, { node: node.indexes[0]!, frame })
      case 'call':
        return this.result(node, frame, entersCalls)
      default:
        return undefined
    }
  }

  private field(owner: Value, name: string): Value | undefined {
    if (owner.node.kind !== 'composite') return undefined
    const type = this.underlying(this.typeOf(owner))?.syntax
    const at = type?.kind === 'struct' ? type.fields.findIndex((field) => field.name === name) : -1
    const item = owner.node.items.find(({ key }, i) =>
      key ? key.kind === 'name' && key.name === name : i === at,
    )
    return item && { node: item.value, frame: owner.frame }
  }

  private item(collection: Value, index: Value): Value | undefined {
    const { entries } = this.entries(collection)
    const [key, { node }] = [this.string(index), this.resolve(index)]
    if (node.kind === 'number') return entries[Number(node.text)]?.value
    return entries.findLast((entry) => key !== undefined && entry.key && this.string(entry.key) === key)
      ?.value
  }

  private result(call: ExprOf<'call'>, frame: Frame, entersCalls: boolean): Value | undefined {
    const [only, other] = call.args
    const syntax = typeSyntaxOf(call.callee)
    const isConversion =
      syntax?.kind === 'name' &&
      (['string', 'Func', 'FuncCtx'].includes(syntax.name) ||
        this.declarationOf({ syntax, file: frame.file }))
    if (isConversion && only && !other) return { node: only, frame }
    const callee = this.calleeOf(call, frame)
    if (!callee || !(entersCalls || callee.declaration?.receiver)) return undefined
    const last = callee.body.at(-1)
    const isReturn = (each: { kind: string }): each is Statement => each.kind === 'return'
    const nodes = nodesIn(callee.body)
    const literals = nodes.filter(({ kind }) => kind === 'func')
    const returns = nodes.filter(
      (each) => isReturn(each) && !literals.some(({ from, to }) => from <= each.from && each.to <= to),
    )
    if (last?.kind !== 'return' || !last.values[0] || returns.length > 1) return undefined
    return { node: last.values[0], frame: this.hooks.after(callee.body, callee.frame) }
  }
}
