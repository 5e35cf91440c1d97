// Decides for each call whether it is followed, left to the translator as a term, or not known.
import { isBodiless } from '../../../analysis/calls.js'
import type { Environment } from '../../../analysis/environment.js'
import type { Evaluator } from '../../../analysis/evaluator.js'
import { NEXT, type Outcome } from '../../../analysis/statements.js'
import {
  type Func,
  is,
  isPrimitive,
  itemsOf,
  type Lost,
  plain,
  type Value,
} from '../../../analysis/values.js'
import { handlingPackage } from '../../../libraries/index.js'
import { syntaxOf } from '../../../syntax/parse.js'
import type {
  Expr,
  ExprOf,
  FuncDeclaration,
  GoFile,
  Signature,
  Statement,
  VarDeclaration,
} from '../../../syntax/tree.js'
import { typeSyntaxOf } from '../../../syntax/walk.js'
import { interfaceMethodsOf } from '../../../types/members.js'
import {
  basicName,
  defaultType,
  type Field,
  fieldsOf,
  isNamed,
  nameOf,
  pointee,
  pointerTo,
  substitute,
  type Type,
  underlying,
} from '../../../types/type.js'
import { isRaw, type Route } from '../model.js'
import { Builtins, type Site } from './builtins.js'
import { FALSE, type Formula } from './formulas.js'
import { isAbstract, isServiceCode } from './operations.js'
import { isError } from './paths.js'
import type { Purity } from './purity.js'
import { isComplete } from './spelling.js'
import {
  type Atom,
  ERROR,
  having,
  IO,
  isFramework,
  isStandIn,
  isSymbolic,
  type Named,
  REQUEST,
  type Symbolic,
  symbolicOf,
} from './symbolic.js'
import { go, listed, type Term } from './terms.js'

/** How deep, how long and through how many conditions a function is followed that cannot answer the request. */
const [MAX_SIDE_DEPTH, MAX_SIDE_STEPS, MAX_SIDE_ATOMS, BRIEF_SIDE_ATOMS] = [6, 3000, 50, 4]

/** A function this short that only makes a value is followed, since the value may hold a status. */
const MAX_MAKER_LENGTH = 400

/** The stand-ins that only read the request, and through how many conditions a helper is followed that has no other. */
const [READERS, MAX_READER_ATOMS] = [['Request', 'Values', 'Variables', 'Body', 'URL'], 80]

/** Whether a type leaves open what its values are: an error, a function, or an envelope with a field of type `any`. */
export function isVague(type: Type, depth = 0): boolean {
  if (depth > 0 && isRaw(type)) return true
  const form = underlying(pointee(type))
  if (form.kind === 'interface' || form.kind === 'func')
    return depth === 0 || (form.kind === 'interface' && interfaceMethodsOf(form).length === 0)
  // Of a framework's types, a function mostly gives only a handler.
  if (form.kind === 'unknown')
    return depth === 0 && handlingPackage(form.outside?.path ?? '')?.functions.has('start') === true
  if (depth > 2) return false
  return 'elem' in form
    ? isVague(form.elem, depth + 1)
    : fieldsOf(form).some((field) => isVague(field.type(), depth + 1))
}

type Source = Exclude<Func, { native: string }>

interface HelperCall {
  readonly declaration: FuncDeclaration
  readonly receiver: Value | undefined
  readonly args: readonly Value[]
  /** The receiver and the arguments. */
  readonly all: readonly Value[]
  readonly params: readonly Type[]
  readonly results: readonly Type[]
  readonly site: Site | undefined
}

const isContext = (type: Type): boolean => isNamed(type, 'context', 'Context')

/** The checker does not see a generic stand-in. Its one type argument is spelt, or is the type of its last argument. */
export function standInTypeArg({ callee, args }: ExprOf<'call'>, { checker, file }: Environment): Type {
  const spelt = callee.kind === 'index' && typeSyntaxOf(callee.indexes[0]!)
  if (spelt) return checker.resolve(spelt, file)
  return args.length > 0 ? defaultType(checker.typeOf(args.at(-1)!, file)) : { kind: 'unknown' }
}

export abstract class Callees extends Builtins {
  /** The first I/O with a part of the request whose outcome matters, and how many atoms came before it. */
  stop: (Pick<Atom, 'place' | 'reason'> & { readonly atoms: number }) | undefined
  protected ioCalls = 0
  private lastIoAtom = -1
  /** How many of the functions that are running cannot answer the request. */
  private sideDepth = 0
  private sideStart = { atoms: 0, ioCalls: 0 }
  /** It follows less, since an earlier run had too many paths. */
  isBrief = false
  /** It tries one middleware, which is handed what comes next as a function. */
  protected isTrial = false
  /** The calls that stand as statements. */
  protected readonly unused = new Set<Expr>()

  constructor(
    protected readonly evaluator: Evaluator,
    private readonly purity: Purity,
  ) {
    super(evaluator)
  }

  protected abstract readonly route: Route

  protected abstract outside(
    callee: Named,
    args: readonly Value[],
    site: Site | undefined,
    spelt?: Value,
  ): Value
  /** What the framework hands over for a parameter of this type. */
  protected abstract provided(type: Type): Value | undefined
  protected abstract inside(callee: Func, enter: () => Value): Value
  /** The rest of a function that could have answered is not read. */
  protected abstract giveUp(doubt: Lost): void

  protected asked({ taint, place, reason }: Atom): void {
    if (taint & IO) this.lastIoAtom = this.atoms.length - 1
    if (taint & IO && taint & REQUEST) this.stop ??= { place, reason, atoms: this.atoms.length - 1 }
  }

  protected isNeverNil(node: Expr, file: GoFile): boolean {
    return this.purity.isNeverNil(node, file)
  }

  protected override step(statement: Statement, environment: Environment, label?: string): Outcome {
    if (statement.kind === 'expression') this.unused.add(statement.value)
    const isIdle = statement.kind === 'expression' && this.purity.onlyLogs(statement.value, environment.file)
    return isIdle ? NEXT : super.step(statement, environment, label)
  }

  protected isFixed(field: Field): boolean {
    return this.purity.isFixed(field)
  }

  protected isWritten(variable: VarDeclaration): boolean {
    return this.purity.isWritten(variable)
  }

  /** The names of the framework's types in a value. A function that may lead to them counts as `func`. */
  protected standInsOf(value: Value, depth = 0): string[] {
    if (isFramework(value)) return [nameOf(value.type)!.name]
    const isOwnClosure = is(value, 'func') && 'literal' in value && this.own.has(value.environment)
    if (isOwnClosure || symbolicOf(value).native) return ['func']
    return depth < 3 && !is(value, 'map')
      ? this.partsOf(value).flatMap((part) => this.standInsOf(part, depth + 1))
      : []
  }

  /** Whether a value can read the request or answer it, or with `toAnswer` whether it can answer. */
  protected holdsFramework(value: Value, toAnswer = false): boolean {
    return !isPrimitive(value) && this.standInsOf(value).some((name) => !toAnswer || !READERS.includes(name))
  }

  protected called(node: ExprOf<'call'>, environment: Environment): Value {
    const { checker, file } = environment
    const { at } = this
    const written = this.purity.calleeOf(node, file)
    const callee =
      written.kind === 'conversion' || written.kind === 'builtin'
        ? null
        : this.evaluate(
            written.kind === 'outside' && node.callee.kind === 'index' ? node.callee.operand : node.callee,
            environment,
          )
    const site = { node, environment, isSpread: false }
    const args = node.args.flatMap((arg, i) => {
      const type = node.args.length === 1 && arg.kind === 'call' ? checker.typeOf(arg, file) : undefined
      if (type?.kind === 'tuple') return this.spread([arg], type.items.length, environment)
      const value = this.evaluate(arg, environment)
      if (is(value, 'tuple')) return value.items
      if (!node.spreads || i < node.args.length - 1) return [value]
      site.isSpread = itemsOf(value) === undefined
      return itemsOf(value) ?? [value]
    })
    this.at = at
    if (this.here === FALSE) return null
    if (written.kind === 'conversion')
      return this.conversion(args[0]!, environment.instantiated(written.type))
    if (written.kind === 'builtin') return this.builtin(written.name, args, site)
    const [param] =
      (is(callee, 'func') && 'declaration' in callee && syntaxOf(callee.declaration)?.typeParams) || []
    const typeArgs =
      param &&
      (written.kind === 'function'
        ? written.typeArgs
        : written.kind === 'outside' && new Map([[param, standInTypeArg(node, environment)]]))
    const target = typeArgs ? { ...(callee as Func), typeArgs: this.passedOn(typeArgs, environment) } : callee
    const result = this.invoke(target, args, site)
    this.at = at
    return result
  }

  invoke(callee: Value, args: readonly Value[], site?: Site): Value {
    return this.each(callee, (option) => {
      const value = plain(option)!
      if (is(value, 'func'))
        return 'native' in value
          ? this.call(
              value,
              args.map((each) => ({ value: each })),
              this.at,
            )
          : this.follow(value, args, site)
      const { native, named, holder } = symbolicOf(value)
      if (native) return native(args)
      const isWanted =
        args.some((arg) => this.holdsFramework(arg)) || (this.taintOf(args) & (REQUEST | IO)) === REQUEST
      const method =
        named?.receiver !== undefined && isWanted ? this.onlyMethod(named.receiver, named.name) : undefined
      const held = isWanted ? this.startOf(holder) : undefined
      if (method) return this.invoke(method, args, site)
      if (is(plain(held), 'func')) return this.invoke(held!, args, site)
      const name = site && 'name' in site.node.callee ? site.node.callee.name : 'a function'
      return this.outside(named ?? { path: undefined, name, receiver: value }, args, site, value)
    })
  }

  /** The method behind an interface that only one type of the service has. */
  private onlyMethod(receiver: Value, name: string): Value | undefined {
    const { type } = symbolicOf(receiver)
    if (
      type?.kind !== 'named' ||
      underlying(type).kind !== 'interface' ||
      !isServiceCode(type.declaration.file)
    )
      return undefined
    const [only, other] = this.evaluator.implementations.of(type)
    const method =
      only && !other
        ? this.member(having(receiver as Symbolic, { type: pointerTo(pointee(only)) }), name, this.at)
        : undefined
    return is(method, 'func') ? method : undefined
  }

  /** Middleware that is past its I/O, as a proxy is, hands the request to a function that cannot lead to the handler. */
  private isBeyondReading(args: readonly Value[]): boolean {
    if (!this.isBrief || !this.isTrial || !this.stop || !args.some(isFramework)) return false
    const leadsOn = (value: Value): boolean =>
      is(plain(value), 'func') || symbolicOf(value).native !== undefined
    return !args.some(leadsOn) && this.isPastStop(this.here)
  }

  /** Whether each of these paths has asked for the outcome of I/O that got a part of the request. */
  isPastStop(when: Formula): boolean {
    const asked = this.atoms.flatMap(({ taint, context }) => (taint & IO && taint & REQUEST ? context : []))
    return this.logic.implies(when, this.logic.any(asked))
  }

  private follow(callee: Source, given: readonly Value[], site: Site | undefined): Value {
    const { checker } = this.evaluator
    const declaration = 'declaration' in callee ? callee.declaration : undefined
    const { signature, file, typeArgs } =
      'literal' in callee
        ? { ...callee.environment, signature: callee.literal.signature }
        : { ...callee, file: callee.declaration.file, signature: syntaxOf(callee.declaration)?.signature }
    const receiver = 'receiver' in callee ? callee.receiver : undefined
    if (!signature || (declaration && isBodiless(declaration)))
      return this.outside({ path: file.package.path, name: declaration!.name, receiver }, given, site)
    const typesOf = (list: Signature['params']): Type[] =>
      list.map(({ type }) => substitute(checker.resolve(type, file), typeArgs))
    const params = typesOf(signature.params)
    const args = given.map((value, i) => this.passed(value, params[i]))
    const enter = (): Value =>
      this.call(
        callee,
        args.map((value, i) => ({ value, isSpread: site?.isSpread === true && i === args.length - 1 })),
        this.at,
      )
    const all = receiver === undefined ? args : [receiver, ...args]
    if (declaration && isServiceCode(file) && this.isBeyondReading(all))
      return this.outside({ path: file.package.path, name: declaration.name, receiver }, args, site)
    this.endsHere = () => undefined
    const mayAnswer =
      !declaration || !isServiceCode(file) || all.some((value) => this.holdsFramework(value, true))
    if (mayAnswer) return this.inside(callee, enter)
    if (!all.some((value) => this.holdsFramework(value)))
      return this.helper(
        { declaration, receiver, args, all, params, results: typesOf(signature.results), site },
        enter,
      )
    const { length } = this.atoms
    if (declaration.name !== this.route.named.name)
      this.endsHere = () =>
        this.atoms.length - length > MAX_READER_ATOMS
          ? this.tooMany(declaration, this.stop ? IO : REQUEST)
          : undefined
    return this.inside(callee, enter)
  }

  /** A context is only a context, and what another module has wrapped around the request is the request. */
  private passed(value: Value, type: Type | undefined): Value {
    if (type && isContext(type)) return this.server()
    const isWrapped = symbolicOf(value).from?.some((each) => this.holdsFramework(each))
    return (type && isWrapped && this.provided(type)) || value
  }

  /** A service's own context, which middleware has kept for the handler, holds the request that is being answered. */
  protected override narrowed(value: Value, type: Type): Value {
    return this.each(super.narrowed(value, type), (option) => {
      const fields = isSymbolic(option) && !option.term && !option.target ? fieldsOf(pointee(type)) : []
      if (isStandIn(type) || !fields.some((field) => this.provided(field.type()))) return option
      const values = fields.map(
        (field) => [field.syntax.name, this.provided(field.type()) ?? this.field(option, field)] as const,
      )
      return {
        kind: 'struct',
        type: pointee(type),
        fields: new Map(values),
        isPointer: type.kind === 'pointer',
      }
    })
  }

  /** A function that gets no part of the framework. */
  private helper(call: HelperCall, enter: () => Value): Value {
    const { declaration, receiver, all, params, results, site } = call
    const taint = this.taintOf(all)
    const isPure = !params.some(isContext) && this.purity.isPure(declaration)
    const [only, other] = results
    const mayBeNil =
      only && !other && ['pointer', 'interface', 'map', 'slice'].includes(underlying(only).kind)
    const isSet = Boolean(mayBeNil && site && this.isNeverNil(site.node, site.environment.file))
    const isOpen = results.some((type) => isVague(type) && (!isError(type) || isSet || taint & ERROR))
    const takesAny = params.some(isAbstract)

    const term =
      isPure && !isOpen && !isSet && !takesAny && (taint & (REQUEST | IO)) === REQUEST && this.asTerm(call)
    if (term) return this.computed(term, other ? undefined : only)

    // What a service does with the request after the first I/O is its own affair.
    const isService = receiver !== undefined && !(this.taintOf([receiver]) & REQUEST) && !takesAny
    const mayJudge = taint & REQUEST && (!this.stop || (!isService && !(taint & IO)))
    const isMaker = isPure && isSet && declaration.to - declaration.from < MAX_MAKER_LENGTH
    const isConstant = isPure && all.every((value) => !isSymbolic(value) || value.target)
    // What is made of an error may be its status, but words about it decide nothing.
    const isWording = results.every((type) => basicName(type) === 'string')
    const isWanted = taint & ERROR ? !isWording : mayJudge || isOpen || isMaker || isConstant
    if (isWanted && this.sideDepth < MAX_SIDE_DEPTH) {
      const result = this.bounded(declaration, isOpen, enter)
      return isSet
        ? this.each(result, (value) => (isSymbolic(value) ? having(value, { isSet }) : value))
        : result
    }
    if (!isPure) this.ioCalls++
    const result = this.opaque(
      `${declaration.name} is not followed`,
      taint | (isPure && !this.stop ? 0 : IO),
      { from: all, isSet },
    )
    for (const value of !isPure || this.mayWrite(site) ? all : []) this.handOver(value, result)
    return result
  }

  /** Follows a helper within a budget. Unless its result is needed, it ends where it asks how its I/O went. */
  private bounded(declaration: FuncDeclaration, needsResult: boolean, enter: () => Value): Value {
    const { limit, ioCalls } = this
    const start = { atoms: this.atoms.length, ioCalls }
    const outermost = (this.sideStart = this.sideDepth === 0 ? start : this.sideStart)
    this.endsHere = () => {
      if (!needsResult && this.ioCalls > ioCalls && this.lastIoAtom >= start.atoms)
        return this.opaque('it does I/O', IO)
      const isWithin =
        this.atoms.length - outermost.atoms <= (this.isBrief ? BRIEF_SIDE_ATOMS : MAX_SIDE_ATOMS)
      return isWithin
        ? undefined
        : this.tooMany(declaration, this.stop || this.ioCalls > outermost.ioCalls ? IO : 0)
    }
    this.limit = Math.min(limit, this.steps + MAX_SIDE_STEPS)
    this.sideDepth++
    const result = enter()
    this.sideDepth--
    this.limit = limit
    return result
  }

  private tooMany({ name }: FuncDeclaration, taint: number): Symbolic {
    return this.opaque(`${name} has too many conditions to follow`, taint)
  }

  private mayWrite(site: Site | undefined): boolean {
    const { callee, args = [] } = site?.node ?? {}
    const operands = callee?.kind === 'select' ? [callee.operand, ...args] : args
    return (
      !site ||
      operands.some((operand) => this.evaluator.summaries.at(operand, site.environment.file).size > 0)
    )
  }

  private asTerm({ declaration, receiver, args, site }: HelperCall): Term | undefined {
    const isPointer = syntaxOf(declaration)!.receiver?.type.kind === 'pointer'
    const owner = is(receiver, 'struct') ? { ...receiver, isPointer: false } : receiver
    const terms = (owner === undefined ? args : [owner, ...args]).map((value) => this.termOf(value))
    if (!isComplete(terms) || ((isPointer || args.some((arg) => !isPrimitive(arg))) && this.mayWrite(site)))
      return undefined
    const [head, rest] =
      owner === undefined
        ? [this.global(declaration), terms]
        : [go`${terms[0]!}.${declaration.name}`, terms.slice(1)]
    const dots = site?.isSpread ? '...' : ''
    return {
      ...go`${head}(${listed(rest)}${dots})`,
      call: { ...(owner !== undefined && { method: declaration.name }), args: terms },
    }
  }

  protected abandoned(doubt: Lost, args: readonly Value[]): Symbolic {
    const { place, reason } = doubt.unknown
    const own = symbolicOf(doubt.unknown).taint
    const result = this.opaque(reason, (this.taintOf(args) & ~ERROR) | (own ?? 0), { place })
    if (own === undefined && this.sideDepth === 0) this.giveUp(doubt)
    for (const value of args) this.handOver(value, result)
    return result
  }
}
