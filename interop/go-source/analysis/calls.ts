import { libraryAt } from '../libraries/index.js'
import { ENT_BASES, ENT_METHODS } from '../libraries/modules/ent.js'
import { syntaxOf } from '../syntax/parse.js'
import { type Expr, type FuncDeclaration, GoSyntaxError, type SyntaxNode } from '../syntax/tree.js'
import { nodesIn } from '../syntax/walk.js'
import { embeddedIn, memberOf } from '../types/members.js'
import { basicName, type Field, nameOf, substitutionOf, underlying } from '../types/type.js'
import { Failure } from '../workspace/failure.js'
import type { Place } from '../workspace/text.js'
import { Environment } from './environment.js'
import { NATIVES } from './natives.js'
import { ESCAPED, MAX_LENGTH, MAX_STEPS, type Program, Statements } from './statements.js'
import {
  type Argument,
  doubtOf,
  type Func,
  is,
  isBuilder,
  isOpaque,
  itemsOf,
  listOf,
  Lost,
  plain,
  possible,
  textOf,
  typeOf,
  type Unknown,
  unknownAt,
  type Value,
  zeroOf,
} from './values.js'

/** A call that a reader has asked to be told of. */
export interface Call {
  readonly name: string
  /** That of the function's package, where it is known. */
  readonly path: string | undefined
  readonly receiver: Value | undefined
  readonly args: readonly Argument[]
  readonly place: Place
  /** What it depends on whether the call is made at all. */
  readonly condition: Unknown | undefined
}

/** What a run looks for. */
export interface Watch {
  /** The nodes that it is after. A call of a helper comes with that helper. */
  readonly sites: ReadonlyMap<SyntaxNode, FuncDeclaration | undefined>
  /** The functions that are followed to their end, whatever that costs. */
  readonly helpers: ReadonlySet<FuncDeclaration>
  /** Gives true for a call that it knows, which then changes none of its arguments. */
  readonly called?: (call: Call) => boolean
  readonly stored?: (target: Expr, value: Value, key: Value | undefined, condition?: Unknown) => void
}

/** For a function that only gives a value to the code that is watched. */
const MAX_SIDE_STEPS = 10_000

/** A function that tagpipe only describes, or one of the validator, whose calls say more than its source. */
export function isBodiless(declaration: FuncDeclaration): boolean {
  const { folder, path } = declaration.file.package
  return folder === undefined ? !syntaxOf(declaration)?.body : libraryAt(path).isValidator === true
}

/** What tells a known struct, slice or closure from another. */
function partsOf(given: Value): object[] {
  const value = plain(possible(given))
  if (is(value, 'struct')) return value.fields.size > 0 ? [value.fields] : []
  if (is(value, 'func')) return 'literal' in value ? [value.environment] : []
  return is(value, 'list') && !value.items.every(isOpaque) ? [value.items] : []
}

/** Calls functions, and finds fields and methods. */
export abstract class Calls extends Statements {
  protected readonly reached = new Set<SyntaxNode>()
  protected readonly uncalled = new Set<Func>()
  /** The functions that are running, each with what it was given. */
  private readonly running: { code: object; parts: readonly unknown[] }[] = []

  constructor(
    program: Program,
    protected readonly watch?: Watch,
  ) {
    super(program)
  }

  protected reach(node: SyntaxNode): void {
    if (this.watch?.sites.has(node)) this.reached.add(node)
  }

  protected isWanted(node: SyntaxNode): boolean {
    return nodesIn(node).some((each) => this.watch?.sites.has(each))
  }

  protected stored(target: Expr, value: Value, key?: Value): void {
    this.watch?.stored?.(target, value, key, this.condition)
  }

  /** What the work gives, or why it cannot be followed. */
  following(place: Place, work: () => Value, lost?: (doubt: Unknown) => void): Value {
    try {
      return work()
    } catch (error) {
      // A `Failure` is a package that cannot be read, and a `RangeError` a text that is too long.
      if (!(error instanceof Lost || error instanceof Failure || error instanceof RangeError)) throw error
      const doubt = error instanceof Lost ? error.unknown : unknownAt(place, error.message)
      lost?.(doubt)
      return doubt
    }
  }

  /** A field or a method of a value, promoted ones too. */
  member(given: Value, name: string, place: Place): Value {
    const likely = possible(given)
    // Where it is nil instead, Go panics.
    const value = is(likely, 'outside') || (is(likely, 'struct') && likely.isPointer) ? likely : given
    if (is(value, 'outside'))
      return { kind: 'outside', path: value.path, links: [...value.links, { name, place }], receiver: value }
    const type = typeOf(value)
    const member = type && memberOf(type, name)
    const inside = (through: readonly Field[]): Value =>
      through.reduce<Value>((outer, field) => this.field(outer, field, place), value)
    if (member?.kind === 'field') return inside([...member.through, member.field])
    if (member?.kind === 'method' && !isBodiless(member.declaration)) {
      const { declaration, receiver, through } = member
      return { kind: 'func', declaration, typeArgs: substitutionOf(receiver), receiver: inside(through) }
    }
    if (is(value, 'struct') && value.fields.has(name)) return value.fields.get(name)!
    // An embedded interface, or an outside type, has methods that only its value or its source could tell.
    const parts = type ? [...embeddedIn(type)].flat() : []
    const isBase = (part: (typeof parts)[number]): boolean =>
      ENT_BASES.includes(nameOf(part.type)?.path ?? '')
    const opaque = parts.find((part) => {
      const { kind } = underlying(part.type)
      const isDescribed =
        part.type.kind === 'named' && part.type.declaration.file.package.folder === undefined
      return part.through.length > 0 && isBase(part)
        ? !is(inside(part.through), 'struct')
        : !isBase(part) && (isDescribed || kind === 'unknown' || kind === 'interface')
    })
    if (opaque?.through.length) return this.member(inside(opaque.through), name, place)
    const owner = opaque && nameOf(opaque.type)
    if (owner && plain(value) !== null)
      return {
        kind: 'outside',
        path: owner.path,
        links: [
          { name: owner.name, args: [], place },
          { name, place },
        ],
        receiver: value,
      }
    if (type && ENT_METHODS.includes(name)) return { kind: 'func', native: 'nothing' }
    const doubt = is(plain(value), 'unknown')
      ? doubtOf(value, place)
      : unknownAt(place, `${name} is not found`)
    return { ...doubt, name, receiver: value }
  }

  protected field(owner: Value, holder: Field, place: Place): Value {
    const { name } = holder.syntax
    if (!is(owner, 'struct')) return { ...doubtOf(owner, place), name, receiver: owner, holder }
    const value = owner.fields.get(name)
    const mayBeFilled = owner.isShared && (value === undefined || is(value, 'map') || is(value, 'list'))
    if (mayBeFilled) return { ...unknownAt(place, `${name} gets its value elsewhere`), holder }
    if (owner.fields.has(ESCAPED)) return { ...doubtOf(owner.fields.get(ESCAPED), place), holder }
    if (value !== undefined) return value
    // A struct inside it may be written to, so it has to stay the same one.
    const zero = zeroOf(holder.type())
    if (is(zero, 'struct') && !this.program.isStrict) owner.fields.set(name, zero)
    return zero
  }

  /** A closure that is handed to such code may also change the variables that it assigns to. */
  protected override escape(value: Value | undefined, doubt: Unknown): void {
    super.escape(value, doubt)
    if (!is(value, 'func') || !('literal' in value)) return
    const { literal, environment } = value
    for (const target of nodesIn(literal).flatMap((node) => (node.kind === 'assign' ? node.targets : []))) {
      for (const [symbol, { value: old }] of environment.capturedBy(target)) {
        if (target.kind === 'name') this.journal.set(environment.ownerOf(symbol)!.values, symbol, doubt)
        else super.escape(is(old, 'struct') ? { ...old, isPointer: true } : old, doubt)
      }
    }
  }

  call(target: Value, args: readonly Argument[], place: Place): Value {
    const callee = plain(target)
    const escape = (doubt: Unknown): void => {
      const receiver = is(callee, 'func') && 'receiver' in callee ? callee.receiver : undefined
      const given = [
        is(receiver, 'struct') ? { ...receiver, isPointer: true } : receiver,
        ...args.map(({ value }) => value),
      ]
      if (!this.program.isStrict) for (const value of given) this.escape(value, doubt)
    }
    if (is(callee, 'func')) return this.following(place, () => this.enter(callee, args, place), escape)
    if (!is(callee, 'outside') && !is(callee, 'unknown')) return doubtOf(callee, place)
    const [link, path] = is(callee, 'outside') ? [callee.links.at(-1)!, callee.path] : [callee]
    const { name = '' } = link
    const { receiver } = callee
    if (!this.watch?.called?.({ name, path, receiver, args, place, condition: this.condition }))
      escape(doubtOf(callee, place))
    if (is(callee, 'unknown')) return doubtOf(callee, place)
    const called = { name, place: link.place, args }
    if (!isBuilder(receiver))
      return { ...callee, source: undefined, links: [...callee.links.slice(0, -1), called] }
    // A descriptor lets code read and change the builder in ways that its calls do not show.
    if (name === 'Descriptor') throw new Lost(unknownAt(link.place, 'a descriptor is not followed'))
    receiver.links.push(called)
    return receiver
  }

  private enter(callee: Func, args: readonly Argument[], place: Place): Value {
    this.uncalled.delete(callee)
    if ('literal' in callee) return this.body(callee.literal, callee.environment.inner(true), args, place)
    if ('native' in callee) {
      const call = (fn: Value, given: Value[]): Value =>
        this.call(
          fn,
          given.map((value) => ({ value })),
          place,
        )
      const result = NATIVES[callee.native]!(
        args.map(({ value }) => value),
        place,
        call,
      )
      const size = itemsOf(result)?.length ?? (textOf(result)?.length ?? 0) / 10
      this.steps += size / 10
      return size > MAX_LENGTH ? unknownAt(place, 'it is too large') : result
    }
    const { declaration, typeArgs, receiver = null } = callee
    const syntax = declaration.parse()
    if (syntax instanceof GoSyntaxError)
      return unknownAt(declaration.place, `it cannot be parsed: ${syntax.message}`)
    if (!syntax.body) return unknownAt(declaration.place, `${declaration.name} has no body`)
    const environment = new Environment(this.program.checker, declaration.file, typeArgs).inner(true)
    const isPointer = syntax.receiver?.type.kind === 'pointer'
    if (syntax.receiver)
      environment.declare(syntax.receiver, {
        value: is(receiver, 'struct') ? { ...receiver, isPointer } : receiver,
      })
    const { limit } = this
    if (this.watch && !this.watch.helpers.has(declaration))
      this.limit = Math.min(limit, this.steps + MAX_SIDE_STEPS, MAX_STEPS / 2)
    // A clock that tests can stop is likely the present. A name proves nothing, so its readers must say so.
    const isClock = declaration.name === 'Now' && syntax.signature.params.length === 0
    const run = (): Value => this.body({ ...syntax, body: syntax.body! }, environment, args, place)
    try {
      const result = isClock ? this.following(place, run) : run()
      return isClock && is(result, 'unknown')
        ? { kind: 'outside', path: 'time', links: [{ name: 'Now', args: [], place, isAssumed: true }] }
        : result
    } finally {
      this.limit = limit
    }
  }

  protected body(
    { signature: { params, results, isVariadic }, body }: Pick<Expr & { kind: 'func' }, 'signature' | 'body'>,
    environment: Environment,
    args: readonly Argument[],
    place: Place,
  ): Value {
    const { checker, file } = environment
    params.forEach((param, i) => {
      const { value, source } = args[i] ?? { value: unknownAt(place, 'an argument is missing') }
      const isFloat =
        typeof value === 'bigint' && basicName(checker.resolve(param.type, file))?.startsWith('float')
      const isRest = isVariadic && i === params.length - 1 && !args[i]?.isSpread
      environment.declare(
        param,
        isRest
          ? { value: listOf(args.slice(i).map((arg) => arg.value)) }
          : { value: isFloat ? Number(value) : value, source },
      )
    })
    for (const result of results)
      if (result.name)
        environment.declare(result, {
          value: zeroOf(environment.instantiated(checker.resolve(result.type, file))),
        })
    const parts = [...environment.values.values()].flatMap(partsOf)
    const outer = this.condition ? this.running.filter(({ code }) => code === body) : []
    // Under an unknown condition every branch runs, so a recursion ends only if it goes down into known data.
    if (outer.length > 0 && parts.every((part) => outer.some((each) => each.parts.includes(part))))
      throw new Lost(unknownAt(place, 'it calls itself'))
    this.running.push({ code: body, parts })
    try {
      const { result } = this.run(body, environment)
      return result === undefined && results.length > 0
        ? unknownAt(place, 'it does not return')
        : (result ?? null)
    } finally {
      this.running.pop()
    }
  }
}
