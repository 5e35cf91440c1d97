// What may be written through a value: it is followed into variables, calls and results, by symbols and callees.
import { isExported } from '../../go/model.js'
import { libraryAt, libraryType, libraryWrites } from '../libraries/index.js'
import { codeOf, declarationAt, syntaxOf } from '../syntax/parse.js'
import type {
  Declaration,
  Expr,
  ExprOf,
  FuncDeclaration,
  GoFile,
  Signature,
  SyntaxNode,
  VarDeclaration,
} from '../syntax/tree.js'
import { nodesIn, walk } from '../syntax/walk.js'
import type { Callee, Checker } from '../types/checker.js'
import type { GoSymbol, Local } from '../types/symbols.js'
import { isNamed, nameOf, pointee, type Type, underlying } from '../types/type.js'
import { declarationsWith, type FilesWith } from './writes.js'
import { once } from '../../../src/core/on-first-use.js'

/** `store`: the source assigns to it. `escape`: it goes to code or to a place that is not followed. */
export type Effect = 'store' | 'escape'

/** A variable that holds the value, or a function that returns it. */
type Carrier = Local | VarDeclaration | FuncDeclaration

/** Where a value goes in one step. */
interface Uses {
  readonly effects: Set<Effect>
  readonly carriers: Set<Carrier>
  /** Those of the functions that it is given to. What these return is followed at the call. */
  readonly parameters: Set<Local>
  /** Each adds the parameters of the methods that a call through an interface may reach. That reads the whole module. */
  readonly dispatches: (() => void)[]
}

const noUses = (): Uses => ({
  effects: new Set(),
  carriers: new Set(),
  parameters: new Set(),
  dispatches: [],
})

const isHeldWhole = (type: Type): boolean => libraryType(nameOf(type))?.held !== undefined

/** Whether a copy of a value may share memory with it. What an error holds decides nothing. */
function holdsReferences(type: Type, depth = 0): boolean {
  const form = underlying(type)
  if (isNamed(type, '', 'error') || isHeldWhole(type)) return false
  const parts =
    form.kind === 'struct'
      ? form.fields.map((field) => field.type())
      : form.kind === 'array'
        ? [form.elem]
        : form.kind === 'tuple'
          ? form.items
          : undefined
  return parts
    ? depth > 20 || parts.some((part) => holdsReferences(part, depth + 1))
    : form.kind !== 'basic' && form.kind !== 'func'
}

function itemsHoldReferences(type: Type): boolean {
  const form = underlying(type)
  if (form.kind === 'map' && holdsReferences(form.key)) return true
  return form.kind === 'slice' || form.kind === 'map' ? holdsReferences(form.elem) : holdsReferences(type)
}

/** The import path and the name of a function whose body is not at hand. */
export function libraryFunction(callee: Callee): { path: string; name: string } | undefined {
  if (callee.kind === 'outside') return callee
  const { file, name } =
    callee.kind === 'function'
      ? callee.declaration
      : callee.kind === 'interfaceMethod'
        ? { ...callee.method.syntax, file: callee.method.file }
        : {}
  return file && file.package.folder === undefined ? { path: file.package.path, name: name! } : undefined
}

export class Summaries {
  private readonly parents = new Map<Declaration, Map<SyntaxNode, SyntaxNode | undefined>>()
  private readonly uses = new Map<Carrier, Uses>()
  private readonly answers = new Map<Expr, ReadonlySet<Effect>>()

  constructor(
    private readonly checker: Checker,
    private readonly filesWith: FilesWith,
  ) {}

  /** What this use of a value may do to it, or to what it leads to, before the function around it returns. */
  at(node: Expr, file: GoFile): ReadonlySet<Effect> {
    if (!this.answers.has(node)) this.answers.set(node, this.reached(this.usesAt(node, file, true), false))
    return this.answers.get(node)!
  }

  /** The declarations that may change a package variable or what it leads to, with what each does. */
  writersOf(variable: VarDeclaration): [Declaration, Effect][] {
    // Only its own methods can change a `*regexp.Regexp` or a `*time.Location`.
    const type = this.checker.typeOfSymbol(variable)
    const isSealed = isNamed(pointee(type), 'regexp', 'Regexp') || isNamed(pointee(type), 'time', 'Location')
    return this.mentionsOf(variable).flatMap(([within, node]) => {
      const parent = node && this.parentsIn(within).get(node)
      const isCopied =
        parent?.kind === 'assign' ? !parent.targets.includes(node!) : !(parent && 'operand' in parent)
      if (node && isSealed && isCopied) return []
      const effects = node ? this.reached(this.usesAt(node, within.file, true), true) : ['escape' as const]
      return [...effects].map((effect): [Declaration, Effect] => [within, effect])
    })
  }

  /** Calls may form a cycle, so only single steps are remembered. */
  private reached(start: Uses, followsResults: boolean): Set<Effect> {
    const effects = new Set<Effect>()
    const [outer, inner] = [new Set([start]), new Set<Uses>()]
    for (let size = 0; size < outer.size;) {
      for (const group of [outer, inner]) {
        for (const uses of group) {
          for (const effect of uses.effects) effects.add(effect)
          if (followsResults && effects.has('escape')) return effects
          if (followsResults) for (const dispatch of uses.dispatches) dispatch()
          else if (uses.dispatches.length > 0) effects.add('escape')
          for (const parameter of uses.dispatches.length > 0 && !followsResults ? [] : uses.parameters)
            inner.add(this.usesOf(parameter))
          for (const carrier of uses.carriers) {
            if (carrier.kind === 'var' && !followsResults) effects.add('escape')
            else if (carrier.kind === 'var') outer.add(this.usesOf(carrier))
            else if (carrier.kind === 'local' || (followsResults && group === outer))
              group.add(this.usesOf(carrier))
          }
        }
        if (group === outer) size = outer.size
      }
    }
    return effects
  }

  /** Without a node, the declaration does not parse. */
  private mentionsOf(carrier: Carrier): [Declaration, Expr | undefined][] {
    const { name, file } = carrier
    const owner = file.package
    const isMethod = carrier.kind === 'func' && carrier.receiver !== undefined
    const maySee = (other: GoFile): boolean =>
      other.package !== owner && (isMethod || other.imports.some(({ path }) => path === owner.path))
    const others =
      carrier.kind !== 'local' && isExported(name)
        ? this.filesWith(isMethod ? `.${name}` : owner.path).filter(maySee)
        : []
    const users =
      carrier.kind === 'local'
        ? [declarationAt(file, carrier.place.offset) ?? []].flat()
        : declarationsWith([...owner.files, ...others], name)
    return users.flatMap((within): [Declaration, Expr | undefined][] => {
      if (within.kind === 'func' && !syntaxOf(within)) return [[within, undefined]]
      const isIt = (node: Expr): boolean => {
        if (!isMethod) return this.checker.symbolOf(node, within.file) === carrier
        const callee = node.kind === 'select' ? this.checker.functionOf(node, within.file) : undefined
        return callee?.kind === 'function'
          ? callee.declaration === carrier
          : callee?.kind === 'interfaceMethod'
      }
      return nodesIn(codeOf(within)).flatMap((node) =>
        (node.kind === 'name' || node.kind === 'select') && node.name === name && isIt(node)
          ? [[within, node] as [Declaration, Expr]]
          : [],
      )
    })
  }

  private usesOf(carrier: Carrier): Uses {
    if (this.uses.has(carrier)) return this.uses.get(carrier)!
    const uses = noUses()
    for (const [within, node] of this.mentionsOf(carrier)) {
      const parent = node && this.parentsIn(within).get(node)
      const start =
        carrier.kind !== 'func'
          ? node
          : parent?.kind === 'call' && parent.callee === node
            ? parent
            : undefined
      if (start) this.usesAt(start, within.file, false, uses)
      else uses.effects.add('escape')
    }
    if (carrier.kind === 'local' && carrier.start.kind === 'result') {
      const within = declarationAt(carrier.file, carrier.place.offset)
      if (within?.kind === 'func') uses.carriers.add(within)
    }
    return this.uses.set(carrier, uses).get(carrier)!
  }

  private parentsIn(within: Declaration): Map<SyntaxNode, SyntaxNode | undefined> {
    if (!this.parents.has(within)) {
      const [found, open] = [new Map<SyntaxNode, SyntaxNode | undefined>(), [] as SyntaxNode[]]
      walk(codeOf(within), (node, depth) => void found.set((open[depth] = node), open[depth - 1]))
      this.parents.set(within, found)
    }
    return this.parents.get(within)!
  }

  /** Climbs from an expression to what is done with it. `isShared`: it is the memory in question, and no copy. */
  private usesAt(start: Expr, file: GoFile, isShared: boolean, uses = noUses()): Uses {
    const { checker } = this
    const within = declarationAt(file, start.from)
    const parents = within && this.parentsIn(within)
    const carry = (symbol: GoSymbol | undefined): unknown =>
      symbol?.kind === 'local' || symbol?.kind === 'var'
        ? uses.carriers.add(symbol)
        : uses.effects.add('escape')
    const give = (target: Expr | undefined): unknown =>
      !target ||
      (target.kind === 'name' && target.name === '_') ||
      (holdsReferences(checker.typeOf(target, file)) && carry(checker.symbolOf(target, file)))
    for (let node: Expr | undefined = start; node;) {
      const at: Expr = node
      const parent: SyntaxNode | undefined = parents?.get(at)
      const type = checker.typeOf(at, file)
      const { kind } = underlying(type)
      const leads = holdsReferences(type)
      node = undefined
      if (parent && 'targets' in parent && parent.targets.includes(at)) {
        if (isShared) uses.effects.add('store')
      } else if (!leads && !isShared) break
      else if (parent?.kind === 'select' && checker.memberAt(parent, file)?.kind !== 'field') {
        const call: SyntaxNode | undefined = parents!.get(parent)
        const isCalled: boolean = call?.kind === 'call' && call.callee === parent
        if (this.passed(checker.functionOf(parent, file), -1, type, file, uses))
          node = isCalled ? (call as Expr) : parent
        isShared = false
      } else if (parent && 'operand' in parent && parent.operand === at) {
        const isPart =
          parent.kind === 'select' ||
          parent.kind === 'index' ||
          (parent.kind === 'unary' && parent.operator === '*')
        const isPromoted = parent.kind === 'select' && checker.memberAt(parent, file)!.through.length > 0
        isShared = isPart && (isShared || isPromoted || (kind !== 'struct' && kind !== 'array'))
        node = parent
      } else if (!leads) break
      else if (parent?.kind === 'composite' || parent?.kind === 'call') {
        if (parent.kind === 'composite' || this.argument(parent, at, file, uses)) node = parent
        isShared = false
      } else if (parent?.kind === 'assign') {
        const { targets, values } = parent
        ;(values.length === targets.length ? [targets[values.indexOf(at)]] : targets).forEach(give)
      } else if (parent?.kind === 'var') {
        for (const { names, values } of parent.specs) if (values.includes(at)) names.forEach(give)
      } else if (parent?.kind === 'range') parent.targets.forEach(give)
      else if (parent?.kind === 'typeSwitch') {
        for (const { from } of parent.name ? parent.clauses : [])
          carry(checker.symbolAt(file, from, parent.name!))
      } else if (parent?.kind === 'return') {
        let outer: SyntaxNode | undefined = parent
        while (outer && outer.kind !== 'func') outer = parents!.get(outer)
        const { results } = outer?.signature ?? syntaxOf(within as FuncDeclaration)!.signature
        const given =
          results.length === parent.values.length ? [results[parent.values.indexOf(at)]!] : results
        if (!given.some((result) => holdsReferences(checker.resolve(result.type, file)))) break
        if (outer) uses.effects.add('escape')
        else uses.carriers.add(within as FuncDeclaration)
      } else if (!parent && within?.kind === 'var') {
        for (const { name } of within.spec.names) if (name !== '_') carry(file.package.variables.get(name))
      } else if (!parent || parent.kind === 'send') uses.effects.add('escape')
    }
    return uses
  }

  /** Notes what a call does with an argument. Gives whether its result may lead to the same memory. */
  private argument(call: ExprOf<'call'>, node: Expr, file: GoFile, uses: Uses): boolean {
    const [callee, index] = [this.checker.calleeOf(call, file), call.args.indexOf(node)]
    const type = this.checker.typeOf(node, file)
    if (index < 0 || callee.kind === 'conversion') return true
    if (callee.kind === 'builtin') {
      const { name } = callee
      // To append to a part of a slice overwrites the rest.
      const isWindow = name === 'append' && node.kind === 'slice' && node.high && !node.capacity
      if (index === 0 && (isWindow || ['delete', 'clear', 'copy'].includes(name))) uses.effects.add('store')
      if (index === 1 && name === 'copy' && itemsHoldReferences(type)) uses.effects.add('escape')
      return name === 'append' && (index === 0 || !call.spreads || itemsHoldReferences(type))
    }
    // A library may hand the items to a function among its arguments.
    for (const other of libraryFunction(callee) && itemsHoldReferences(type) ? call.args : []) {
      const signature = underlying(this.checker.typeOf(other, file))
      if (signature.kind === 'func')
        signature.params.forEach(
          (param, i) =>
            holdsReferences(param) && this.passed(this.checker.functionOf(other, file), i, param, file, uses),
        )
    }
    if (type.kind === 'tuple') uses.effects.add('escape')
    return this.passed(callee, index, type, file, uses)
  }

  /** The same for a parameter by its index. That of the receiver is -1. */
  private passed(callee: Callee, index: number, type: Type, file: GoFile, uses: Uses): boolean {
    const enter = (
      { params }: Signature,
      home: GoFile,
      at: number,
      receiver?: Signature['params'][number],
    ): void => {
      const { name, from } = (at < 0 ? receiver : params[Math.min(at, params.length - 1)]) ?? {}
      const symbol = name && this.checker.symbolAt(home, from!, name)
      if (symbol && symbol.kind === 'local') uses.parameters.add(symbol)
    }
    const enterDeclared = (declaration: FuncDeclaration, at: number): void => {
      const syntax = syntaxOf(declaration)
      if (syntax?.body) enter(syntax.signature, declaration.file, at, syntax.receiver)
      else uses.effects.add('escape')
    }
    // In `T.Method(x)` the receiver is the first argument.
    const isUnbound =
      'receiver' in callee &&
      !callee.receiver &&
      (callee.kind === 'function' ? callee.declaration.receiver : callee.kind !== 'outside' || callee.owner)
    const at = isUnbound ? index - 1 : index
    const library = libraryFunction(callee)
    if (library) {
      if (library.path === '') return false
      if (libraryWrites(library, at)) uses.effects.add('escape')
      const { shares, copies = '' } = libraryAt(library.path).writes ?? {}
      return (
        shares === true &&
        (copies.split(' ').includes(library.name)
          ? itemsHoldReferences(type) && underlying(type).kind !== 'pointer'
          : holdsReferences(type))
      )
    }
    if (callee.kind === 'function') enterDeclared(callee.declaration, at)
    else if (callee.kind === 'literal') enter(callee.node.signature, file, at)
    else if (callee.kind === 'interfaceMethod' && (at < 0 || !isExported(callee.method.syntax.name))) {
      const { name } = callee.method.syntax
      uses.dispatches.push(
        once(() => {
          for (const { declarations } of this.filesWith(`) ${name}(`))
            for (const each of declarations)
              if (each.kind === 'func' && each.receiver && each.name === name) enterDeclared(each, at)
        }),
      )
    } else uses.effects.add('escape')
    return holdsReferences(type) || at < 0
  }
}
