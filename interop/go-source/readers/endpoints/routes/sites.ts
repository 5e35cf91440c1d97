// Finds the code that has to run for routes to be seen: what calls a router, and what leads to that.
import type { Evaluator } from '../../../analysis/evaluator.js'
import { is, type Value } from '../../../analysis/values.js'
import { libraryAt } from '../../../libraries/index.js'
import type { RouterCall, RouterLibrary } from '../../../libraries/modules/routers/router.js'
import { codeOf, initializerOf } from '../../../syntax/parse.js'
import type { Declaration, Expr, ExprOf, GoFile, SyntaxNode } from '../../../syntax/tree.js'
import { nodesIn } from '../../../syntax/walk.js'
import type { Checker } from '../../../types/checker.js'
import type { Local } from '../../../types/symbols.js'
import { nameOf, pointee, type Type } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'
import type { Place } from '../../../workspace/text.js'

/** What a type says of a router. */
export interface RouterType {
  readonly path: string
  readonly isRoot: boolean
}

/** How many variables and calls may stand between a router and its use. */
const MAX_HOPS = 32

/** Few places start a server. Code with more callers is the service's own work, which may open one on the side. */
const MAX_STARTERS = 5

export const routerAt = (path: string): RouterLibrary | undefined => libraryAt(path).router

export const callIn = (calls: RouterLibrary['methods'] | undefined, name: string): RouterCall | undefined =>
  calls && Object.hasOwn(calls, name) ? calls[name] : undefined

/** A constant such as `http.MethodGet`. */
export function constantOf(value: Value): string | bigint | undefined {
  const constants =
    is(value, 'outside') && value.links.length === 1 && !value.receiver && routerAt(value.path)?.constants
  return constants && Object.hasOwn(constants, value.links[0]!.name)
    ? constants[value.links[0]!.name]
    : undefined
}

export function routerTypeOf(type: Type): RouterType | undefined {
  const { path = '', name = '' } = nameOf(pointee(type)) ?? {}
  const router = routerAt(path)
  const isRoot = router?.roots.split(' ').includes(name) === true
  return name && (isRoot || router?.groups.split(' ').includes(name)) ? { path, isRoot } : undefined
}

/** Every mention of a name in the functions and variables of some files. The text only narrows the search. */
function* mentions(files: readonly GoFile[], text: RegExp): Generator<[Declaration, SyntaxNode]> {
  for (const { source, declarations } of files.filter((file) => text.test(file.source.text)))
    for (const within of declarations)
      if (
        (within.kind === 'func' || within.kind === 'var') &&
        text.test(source.text.slice(within.from, within.to))
      )
        for (const node of nodesIn(codeOf(within))) yield [within, node]
}

export class Sites {
  /** The mentions of a router's functions and methods. */
  readonly calls = new Map<
    SyntaxNode,
    { within: Declaration; place: Place; call: RouterCall; args: readonly Expr[] }
  >()
  /** The declarations that hold those or lead to them, each with the ones that mention it. */
  readonly users = new Map<Declaration, Set<Declaration>>()
  /** Those of them that make a router, or were found as callers of one that does. */
  readonly makers = new Set<Declaration>()
  /** Those whose callers are too many to run. */
  readonly common = new Set<Declaration>()
  /** The calls, and the mentions of those declarations. */
  readonly nodes = new Map<SyntaxNode, undefined>()
  /** The names of the methods of the routers that the module imports. */
  readonly methodNames: ReadonlySet<string>
  private readonly checker: Checker
  private readonly files: readonly GoFile[]

  constructor(private readonly evaluator: Evaluator) {
    this.checker = evaluator.checker
    this.files = evaluator.filesWith('package')
    const imports = new Map<string, Set<string>>()
    for (const file of this.files)
      for (const { path } of file.imports) cached(imports, path, () => new Set()).add(file.package.path)
    const routers = [...imports.keys()].flatMap((path) => routerAt(path) ?? [])
    this.methodNames = new Set(routers.flatMap(({ methods }) => Object.keys(methods)))
    for (const [path, importers] of imports) {
      const router = routerAt(path)
      if (!router) continue
      // Names such as `Get` are everywhere, but a router's types only reach the packages that lead to its import.
      const users = new Set(importers)
      for (const user of users) for (const next of imports.get(user) ?? []) users.add(next)
      this.findCalls(
        router,
        this.files.filter((file) => users.has(file.package.path)),
      )
    }
    const holders = new Set(this.users.keys())
    // The map grows while it is read.
    for (const target of this.users.keys()) {
      const found = [...this.mentionsOf(target)]
      const callers = new Set(found.map(([within]) => within))
      if (this.makers.has(target) && !holders.has(target) && callers.size > MAX_STARTERS)
        this.common.add(target)
      else
        for (const [within, node] of found) {
          if (this.makers.has(target) && !this.users.has(within)) this.makers.add(within)
          this.users.get(target)!.add(within)
          this.nodes.set(node, undefined)
          cached(this.users, within, () => new Set())
        }
    }
  }

  /** The router whose method `x.name` is, as far as the source tells without running. */
  receiverOf(node: ExprOf<'select'>, within: Declaration, hops = 0): RouterType | undefined {
    const member = this.checker.memberAt(node, within.file)
    if (member?.kind === 'interfaceMethod') return this.mirrored(member.method.type(), node.name)
    if (member && member.kind !== 'outside') return undefined
    const found =
      (member && routerTypeOf({ kind: 'unknown', outside: member.owner })) ??
      this.routerOf(node.operand, within, hops)
    return found && callIn(routerAt(found.path)!.methods, node.name) ? found : undefined
  }

  /** What a router's functions give has no type here, since their source is not read. */
  routerOf(node: Expr, within: Declaration, hops = 0): RouterType | undefined {
    const { checker } = this
    const type = checker.typeOf(node, within.file)
    if (nameOf(pointee(type)) || type.kind !== 'unknown' || hops > MAX_HOPS) return routerTypeOf(type)
    if (node.kind === 'call' && node.callee.kind === 'select') {
      const made = checker.symbolOf(node.callee, within.file)
      if (made?.kind === 'outside')
        return callIn(routerAt(made.path)?.functions, made.name)?.does === 'make'
          ? { path: made.path, isRoot: true }
          : undefined
      const outer = made ? undefined : this.receiverOf(node.callee, within, hops + 1)
      return outer && { ...outer, isRoot: false }
    }
    const symbol = checker.symbolOf(node, within.file)
    if (symbol?.kind === 'var') {
      const start = initializerOf(symbol)
      return start && this.routerOf(start, symbol, hops + 1)
    }
    if (symbol?.kind !== 'local') return undefined
    const start = symbol.start.kind === 'values' ? symbol.start.values[symbol.start.index] : undefined
    return (
      (start && this.routerOf(start, within, hops + 1)) ??
      this.passedAs(symbol, within).map(routerTypeOf).find(Boolean)
    )
  }

  /** An interface that repeats a router's method, as oapi-codegen's do, names that library's types. */
  private mirrored(method: Type, name: string): RouterType | undefined {
    const parts = method.kind === 'func' ? [...method.params, ...method.results] : []
    const path = parts
      .map((part) => nameOf(part.kind === 'slice' ? part.elem : pointee(part))?.path ?? '')
      .find((each) => callIn(routerAt(each)?.methods, name))
    const isPath = (part: Type): boolean => part.kind === 'basic' && part.name === 'string'
    return path !== undefined && parts.some(isPath) ? { path, isRoot: false } : undefined
  }

  /** A variable that another module filled has no type here, but the parameters that it is passed to have. */
  private passedAs(symbol: Local, within: Declaration): Type[] {
    const { checker } = this
    return nodesIn(codeOf(within)).flatMap((node) => {
      if (node.kind !== 'call') return []
      const index = node.args.findIndex((arg) => checker.symbolOf(arg, within.file) === symbol)
      const callee = index < 0 ? undefined : checker.typeOf(node.callee, within.file)
      return (callee?.kind === 'func' && callee.params[index]) || []
    })
  }

  private findCalls({ methods, functions }: RouterLibrary, files: readonly GoFile[]): void {
    const names = new Set(
      Object.entries({ ...methods, ...functions }).flatMap(([name, { does, takes }]) =>
        does === 'make' || takes ? name : [],
      ),
    )
    const args = new WeakMap<SyntaxNode, readonly Expr[]>()
    for (const [within, node] of mentions(files, new RegExp(`\\.\\s*(?:${[...names].join('|')})\\b`))) {
      if (node.kind === 'call') args.set(node.callee, node.args)
      if (node.kind !== 'select' || !names.has(node.name)) continue
      const symbol = this.checker.symbolOf(node, within.file)
      const owner = symbol ? undefined : this.receiverOf(node, within)
      const call =
        symbol?.kind === 'outside'
          ? callIn(routerAt(symbol.path)?.functions, node.name)
          : owner && callIn(routerAt(owner.path)!.methods, node.name)
      if (!call) continue
      this.calls.set(node, {
        within,
        place: { source: within.file.source, offset: node.to - node.name.length },
        call,
        args: args.get(node) ?? [],
      })
      this.nodes.set(node, undefined)
      if (call.does === 'make') this.makers.add(within)
      cached(this.users, within, () => new Set())
    }
  }

  private *mentionsOf(target: Declaration): Generator<[Declaration, SyntaxNode]> {
    const { name, file } = target
    const isMethod = target.kind === 'func' && target.receiver !== undefined
    // A variable is made when it is first read, and net/http is who calls `ServeHTTP`.
    if (target.kind !== 'func' || (isMethod ? name === 'ServeHTTP' : ['main', 'init', '_'].includes(name)))
      return
    const maySee = (each: GoFile): boolean =>
      isMethod || each.package === file.package || each.imports.some(({ path }) => path === file.package.path)
    const text = new RegExp(`${isMethod ? '\\.\\s*' : '(?<!\\w)'}${name}(?!\\w)`)
    for (const [within, node] of mentions(this.files.filter(maySee), text)) {
      if ((node.kind !== 'name' && node.kind !== 'select') || node.name !== name) continue
      if (within !== target && this.reaches(node, within.file).includes(target)) yield [within, node]
    }
  }

  private reaches(node: Expr, file: GoFile): readonly Declaration[] {
    // The key of a struct literal may be spelt like a function.
    if (this.checker.memberAt(node, file)?.kind === 'field') return []
    const callee = this.checker.functionOf(node, file)
    if (callee.kind === 'function') return [callee.declaration]
    return callee.kind === 'interfaceMethod' && node.kind === 'select'
      ? this.evaluator.implementations.methods(this.checker.typeOf(node.operand, file), node.name)
      : []
  }
}
