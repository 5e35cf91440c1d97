import { codeOf } from '../syntax/parse.js'
import type {
  Declaration,
  Expr,
  FuncDeclaration,
  GoFile,
  SyntaxNode,
  VarDeclaration,
} from '../syntax/tree.js'
import { nodesIn } from '../syntax/walk.js'
import type { Checker } from '../types/checker.js'
import { cached } from '../workspace/cached.js'
import type { Place } from '../workspace/text.js'
import { type Call, isBodiless, type Watch } from './calls.js'
import { dependsOnCaller, Environment } from './environment.js'
import { Implementations } from './implementations.js'
import { Interpreter } from './interpreter.js'
import { join } from './journal.js'
import { ESCAPED, MAX_STEPS, type Program } from './statements.js'
import {
  type Argument,
  type Holder,
  is,
  isPrimitive,
  itemsOf,
  listOf,
  plain,
  possible,
  type Unknown,
  unknownAt,
  type Value,
  zeroOf,
} from './values.js'
import { Failures } from './failures.js'
import { declarationsWith, type FilesWith, Writes } from './writes.js'
import { Summaries } from './summaries.js'

/** The calls that a reader wants to be told of. A function with a body is followed instead. */
export interface Subscription {
  /** Of functions, and of methods on any receiver. */
  readonly names: readonly string[]
  /** If given, only the functions of these packages. Each of their import paths holds the word. */
  readonly from?: { readonly word: string; readonly isIt: (path: string) => boolean }
  /** Where one of these depends on a parameter, the callers are run. By default they are the arguments. */
  readonly needs?: (call: Call) => readonly Value[]
}

type Site = readonly [within: Declaration, node: SyntaxNode]

/** Keeps a finding, with the values that it was made from. */
type Report<T> = (finding: T, place: Place, needs: readonly Value[]) => void

/** One store into a variable or a field. */
interface Store {
  readonly key: Value | undefined
  readonly value: Value
  readonly isCertain: boolean
}

/** One store into a map of another module. */
export interface ItemStore {
  readonly table: string
  readonly key: Value
  readonly item: Argument
  readonly place: Place
}

/** How many functions may stand between a value and the call that takes it. */
const MAX_HELPERS = 5

/** The code that stores in a variable reads others, and so on through the whole program. These end that search. */
const [MAX_SEARCH_STEPS, MAX_SEARCH_DEPTH] = [50_000, 2]

/** Once all searches have taken this many steps, each runs only the stores themselves. */
const MAX_ALL_SEARCH_STEPS = 200_000

const headOf = (callee: Expr): Expr => (callee.kind === 'index' ? callee.operand : callee)

const placeOf = (holder: Holder): Place => ('syntax' in holder ? holder.syntax : holder).place

/** Answers what is known before any request. */
export class Evaluator implements Program {
  depth = 0
  readonly isStrict: boolean
  readonly maxSteps: number
  readonly summaries: Summaries
  readonly writes: Writes
  readonly failures: Failures
  readonly implementations: Implementations
  private readonly held = new Map<Place, Value>()
  /** What is left of the steps of the present search for a variable's value. */
  private budget = Infinity
  private searches = 0
  private searchSteps = 0

  constructor(
    readonly checker: Checker,
    readonly filesWith: FilesWith,
    { isStrict = false, maxSteps = MAX_STEPS } = {},
  ) {
    this.isStrict = isStrict
    this.maxSteps = maxSteps
    this.writes = new Writes(checker, filesWith)
    this.implementations = new Implementations(checker, filesWith)
    this.summaries = new Summaries(checker, filesWith)
    const constant = new Map<VarDeclaration, boolean>()
    this.failures = new Failures(checker, (variable) =>
      cached(constant, variable, () => this.summaries.writersOf(variable).length === 0),
    )
  }

  /** The value of an expression, without the variables of the function around it. */
  evaluate(node: Expr, file: GoFile): Value {
    const [run, environment] = [new Interpreter(this), new Environment(this.checker, file)]
    return run.following(environment.placeOf(node), () => run.evaluate(node, environment))
  }

  call(callee: Value, args: readonly Argument[], place: Place): Value {
    const run = new Interpreter(this)
    return run.following(place, () => run.call(callee, args, place))
  }

  callMethod(receiver: Value, name: string, place: Place): Value {
    const method = new Interpreter(this).member(receiver, name, place)
    return is(method, 'func') ? this.call(method, [], place) : method
  }

  /** What `read` makes of each such call in the program. It sees the arguments as they are at the call. */
  calls<T>({ names, from, needs }: Subscription, read: (call: Call) => T): T[] {
    const isWanted = (name: string, owner?: string): boolean =>
      names.includes(name) && (from?.isIt(owner ?? '') ?? true)
    const isSite = (node: SyntaxNode, file: GoFile): boolean => {
      if ((node.kind !== 'select' && node.kind !== 'name') || !names.includes(node.name)) return false
      const callee = this.checker.functionOf(node, file)
      if (callee.kind !== 'function')
        return isWanted(node.name, callee.kind === 'outside' ? callee.path : undefined)
      return isBodiless(callee.declaration) && isWanted(node.name, callee.declaration.file.package.path)
    }
    const words = names.filter((name) => !names.some((other) => other !== name && name.includes(other)))
    const users = new Set(words.flatMap((word) => declarationsWith(this.filesWith(from?.word ?? word), word)))
    const sites = [...users].flatMap((within) =>
      nodesIn(codeOf(within))
        .filter((node) => isSite(node.kind === 'call' ? headOf(node.callee) : node, within.file))
        // `reflect.Struct` is no method.
        .filter((node) => from || node.kind !== 'select' || !this.checker.symbolOf(node, within.file))
        .map((node): Site => [within, node]),
    )
    return this.trace<T>(sites, (report) => ({
      called(call) {
        if (!isWanted(call.name, call.path)) return false
        report(read(call), call.place, needs?.(call) ?? call.args.map(({ value }) => value))
        return true
      },
    }))
  }

  /** Each `table[key] = item` in the program, for some maps of a package whose source is not read. */
  itemStores(tables: readonly string[], { word, isIt }: NonNullable<Subscription['from']>): ItemStore[] {
    const targets = new Map<Expr, { table: string; file: GoFile }>()
    const users = new Set(tables.flatMap((table) => declarationsWith(this.filesWith(word), table)))
    const sites = [...users].flatMap((within) =>
      nodesIn(codeOf(within)).flatMap((node) =>
        (node.kind === 'assign' ? node.targets : []).flatMap((target): Site[] => {
          const map = target.kind === 'index' ? target.operand : undefined
          const isNamed = map && 'name' in map && tables.includes(map.name)
          const owner = isNamed ? this.evaluate(map, within.file) : undefined
          if (!is(owner, 'outside') || !isIt(owner.path)) return []
          targets.set(target, { table: owner.links[0]!.name, file: within.file })
          return [[within, node]]
        }),
      ),
    )
    return this.trace<ItemStore>(sites, (report) => ({
      stored(target, value, key = null) {
        const { table, file } = targets.get(target) ?? {}
        const place = file && { source: file.source, offset: target.from }
        if (table && place) report({ table, key, item: { value }, place }, place, [key, value])
      },
    }))
  }

  /** The one value of a package variable, or of a field in any struct, after all that the program stores in it. */
  heldBy(holder: Holder): Value {
    const place = placeOf(holder)
    if (!this.held.has(place)) {
      const { name } = 'syntax' in holder ? holder.syntax : holder
      const doubt = unknownAt(place, `${name} gets its value elsewhere`)
      if (this.budget < 0 || this.searches > MAX_SEARCH_DEPTH) return { ...doubt, holder }
      this.held.set(place, { ...unknownAt(place, `${name} is defined by itself`), holder })
      const value = new Interpreter(this).following(place, () => this.summary(holder, doubt))
      this.held.set(place, is(value, 'struct') && !this.isStrict ? { ...value, isShared: true } : value)
    }
    return this.held.get(place)!
  }

  private initial(variable: VarDeclaration): Store[] {
    const {
      spec: { names, values, type },
      index,
      file,
    } = variable
    const value = new Interpreter(this).spread(values, names.length, new Environment(this.checker, file))[
      index
    ]
    const zero = type && zeroOf(this.checker.resolve(type, file))
    // Code that is not at hand may set a variable that starts empty, but a struct is filled by its fields.
    const start = is(value, 'outside')
      ? { variable, ...value }
      : value !== undefined
        ? value
        : is(zero, 'struct') && !this.isStrict
          ? zero
          : undefined
    return start === undefined ? [] : [{ key: undefined, value: start, isCertain: true }]
  }

  private summary(holder: Holder, doubt: Unknown): Value {
    // ent's annotations take addresses only to read.
    const writes = this.writes.to(holder).filter(({ node }) => !(this.isStrict && node?.kind === 'unary'))
    const followed = new Map(writes.flatMap((write) => (write.part ? [[write.target!, write] as const] : [])))
    const stores = this.search<Store>(
      [...followed.values()].map(({ within, node }) => [within, node!]),
      (report) => ({
        stored(target, value, key) {
          const write = followed.get(target)
          if (write)
            report(
              { key, value, isCertain: write.initial !== undefined },
              { source: write.file.source, offset: target.from },
              [key ?? null, value],
            )
        },
      }),
    )
    const start = 'syntax' in holder ? [] : this.initial(holder)
    const isZero = stores.length > 0 && !('syntax' in holder) && holder.spec.values.length === 0
    const all = [...(isZero ? [] : start), ...stores]
    const isTable =
      !('syntax' in holder) && all.some(({ value }) => is(plain(value), 'map') || is(plain(value), 'list'))
    const isOpen =
      writes.length > followed.size ||
      (isTable &&
        this.summaries
          .writersOf(holder)
          .some(([within, effect]) => effect === 'store' && !writes.some((write) => write.within === within)))
    const [only, other] = all
    if (!only) return doubt
    if (!other && only.key === undefined) {
      const value = plain(only.value)
      if (is(value, 'struct') && isOpen) return { ...value, fields: new Map([[ESCAPED, doubt]]) }
      const holdsItself = itemsOf(value)?.some((item) => is(item, 'unknown') && item.holder)
      // Before its one assignment a reference is nil, and then Go could not use it.
      const isSet = (only.isCertain || !isPrimitive(value)) && !holdsItself
      if (isSet && (!isOpen || is(value, 'outside'))) return only.value
    }
    return this.isStrict ? doubt : collected(all, holder, doubt, isOpen)
  }

  private search<T>(...args: Parameters<typeof this.trace<T>>): T[] {
    if (this.searches++ === 0) this.budget = this.searchSteps < MAX_ALL_SEARCH_STEPS ? MAX_SEARCH_STEPS : 0
    try {
      return this.trace(...args)
    } finally {
      if (--this.searches === 0) this.budget = Infinity
    }
  }

  /** Runs the declarations that hold the sites. Where a finding depends on a parameter, the callers are run instead. */
  private trace<T>(
    start: readonly Site[],
    listener: (report: Report<T>) => Pick<Watch, 'called' | 'stored'>,
  ): T[] {
    const sites = new Map<SyntaxNode, FuncDeclaration | undefined>(start.map(([, node]) => [node, undefined]))
    const helpers = new Set<FuncDeclaration>()
    const [findings, replaced] = [new Map<Declaration, T[]>(), new Set<Declaration>()]
    let roots = new Set(start.map(([within]) => within))
    let settled: T[] = []
    for (let round = 0; roots.size > 0; round++) {
      const open = new Set<FuncDeclaration>()
      for (const root of roots) {
        if (round > 0 && this.budget < 0) return settled
        const [found, own] = [[] as T[], new Set(root.kind === 'func' ? [root, ...helpers] : helpers)]
        const report: Report<T> = (finding, { source, offset }, needs) => {
          // Any other function that the run enters has a run of its own.
          if (
            ![root, ...own].some(
              ({ file, from, to }) => file.source === source && from <= offset && offset < to,
            )
          )
            return
          found.push(finding)
          if (root.kind === 'func' && !helpers.has(root) && needs.some(dependsOnCaller)) open.add(root)
        }
        const steps = new Interpreter(this, { sites, helpers: own, ...listener(report) }).explore(root)
        this.budget -= steps
        if (this.searches > 0) this.searchSteps += steps
        findings.set(root, found)
      }
      settled = [...findings].flatMap(([root, found]) => (replaced.has(root) ? [] : found))
      roots = new Set()
      for (const helper of round < MAX_HELPERS ? open : []) {
        helpers.add(helper)
        for (const [within, node] of this.callersOf(helper)) {
          sites.set(node, helper)
          roots.add(within)
          replaced.add(helper)
        }
      }
    }
    return settled
  }

  /** A method of this name on an interface, or on a value of unknown type, may be the one. */
  callersOf(helper: FuncDeclaration): Site[] {
    const reaches = (node: SyntaxNode, file: GoFile): boolean => {
      const head = node.kind === 'call' ? headOf(node.callee) : undefined
      if (!head || !('name' in head) || head.name !== helper.name) return false
      const callee = this.checker.functionOf(head, file)
      if (callee.kind === 'function') return callee.declaration === helper
      return helper.receiver !== undefined && ['interfaceMethod', 'unknown'].includes(callee.kind)
    }
    return declarationsWith(this.filesWith(helper.name), helper.name)
      .filter((within) => within !== helper)
      .flatMap((within) =>
        nodesIn(codeOf(within))
          .filter((node) => reaches(node, within.file))
          .map((node): Site => [within, node]),
      )
  }
}

/** All that some stores put into a map or a slice. Nothing says in which order they run, or whether. */
function collected(stores: readonly Store[], holder: Holder, doubt: Unknown, isOpen: boolean): Value {
  const isItself = (item: Value): boolean =>
    is(item, 'unknown') && item.holder !== undefined && placeOf(item.holder) === placeOf(holder)
  const [entries, items] = [new Map<Value, Value>(), new Set<Value>()]
  const perhaps = (value: Value): Value => join(undefined, value, doubt)
  let isWhole = !isOpen
  for (const { key, value: given } of stores) {
    const value = plain(possible(given))!
    const pairs: Value[][] = key !== undefined ? [[key, given]] : is(value, 'map') ? [...value.entries] : []
    for (const [each, item] of pairs as [Value, Value][])
      entries.set(each, join(entries.get(each), item, doubt))
    for (const item of key === undefined ? (itemsOf(value) ?? []) : [])
      if (!isItself(item)) items.add(possible(item))
    isWhole &&= key !== undefined || is(value, 'map') || itemsOf(value) !== undefined
  }
  if (entries.size > 0)
    return items.size > 0 ? doubt : { kind: 'map', entries: isWhole ? entries : entries.set(doubt, doubt) }
  if (items.size > 0) return listOf([...[...items].map(perhaps), ...(isWhole ? [] : [doubt])])
  return doubt
}
