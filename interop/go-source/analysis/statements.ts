import type { Block, Clause, Expr, ExprOf, Statement, StatementOf, SyntaxNode } from '../syntax/tree.js'
import type { Checker } from '../types/checker.js'
import { combine } from '../types/constants.js'
import type { Place } from '../workspace/text.js'
import { copied, type Environment } from './environment.js'
import { join, Journal } from './journal.js'
import {
  areEqual,
  doubtOf,
  type Holder,
  is,
  isOpaque,
  isPrimitive,
  itemsOf,
  Lost,
  plain,
  possible,
  type Unknown,
  unknownAt,
  type Value,
  zeroOf,
} from './values.js'

/** What all the runs on one program share. */
export interface Program {
  readonly checker: Checker
  /** A function that depends on anything unknown gives `unknown`, and no join of its branches. */
  readonly isStrict: boolean
  /** How long one run may take, where that is less than usual. */
  readonly maxSteps?: number
  /** How many statements and expressions wait for one another. */
  depth: number
  heldBy(holder: Holder): Value
}

/** The ways in which a statement may end. With none, it panics. */
export interface Outcome {
  readonly next?: true | undefined
  readonly break?: true | undefined
  readonly continue?: true | undefined
  readonly result?: Value | undefined
  /** Why there are several. */
  readonly doubt?: Unknown | undefined
}

export const NEXT: Outcome = { next: true }

const merged = (a: Outcome, b: Outcome, doubt: Unknown): Outcome => ({
  next: a.next ?? b.next,
  break: a.break ?? b.break,
  continue: a.continue ?? b.continue,
  result:
    a.result === undefined ? b.result : b.result === undefined ? a.result : join(a.result, b.result, doubt),
  doubt,
})

/** Nothing has compiled the source, and a loop may never end. */
export const MAX_STEPS = 1_000_000
export const MAX_LENGTH = 10_000
const MAX_DEPTH = 400

/** The key under which a struct notes that code which is not followed may have written to it. */
export const ESCAPED = '*'

export function binary(operator: string, left: Value, right: Value, place: Place): Value {
  const [a, b] = [plain(left), plain(right)]
  const equal = operator === '==' || operator === '!=' ? areEqual(left, right) : undefined
  if (equal !== undefined) return equal === (operator === '==')
  const isKnown = isPrimitive(a) && isPrimitive(b) && a !== null && b !== null
  return (isKnown ? combine(operator, a, b) : undefined) ?? doubtOf(isPrimitive(a) ? right : left, place)
}

/** Runs statements. */
export abstract class Statements {
  protected readonly journal = new Journal()
  protected steps = 0
  protected limit: number
  /** What it depends on whether the present statement runs at all. */
  protected condition: Unknown | undefined

  constructor(protected readonly program: Program) {
    this.limit = program.maxSteps ?? MAX_STEPS
  }

  abstract evaluate(node: Expr, environment: Environment): Value
  protected abstract lookUp(node: ExprOf<'index'>, environment: Environment): [item: Value, isFound: Value]
  protected abstract reach(node: SyntaxNode): void
  protected abstract isWanted(node: SyntaxNode): boolean
  protected abstract stored(target: Expr, value: Value, key?: Value): void

  /** Counts a step, and goes one level deeper. */
  protected nested<T>(node: SyntaxNode, environment: Environment, work: () => T): T {
    const isDeep = this.program.depth > MAX_DEPTH
    if (++this.steps > this.limit || isDeep)
      throw new Lost(
        unknownAt(environment.placeOf(node), isDeep ? 'its calls nest too deeply' : 'it runs for too long'),
      )
    this.program.depth++
    try {
      const result = work()
      this.reach(node)
      return result
    } finally {
      this.program.depth--
    }
  }

  /** Goes on without knowing a value, unless the program is strict. */
  protected doubt(value: Value | undefined, place: Place): Unknown {
    if (this.program.isStrict) throw new Lost(doubtOf(value, place))
    return doubtOf(value, place)
  }

  protected under<T>(doubt: Unknown | undefined, work: () => T): T {
    const outer = this.condition
    this.condition ??= doubt
    try {
      return work()
    } finally {
      this.condition = outer
    }
  }

  /** Code that is not followed may write to a map, or through a pointer. */
  protected escape(given: Value | undefined, doubt: Unknown): void {
    const value = plain(given)
    if (is(value, 'map')) this.journal.set(value.entries, doubt, doubt)
    else if (is(value, 'struct') && value.isPointer) this.journal.set(value.fields, ESCAPED, doubt)
  }

  protected run(block: Block, environment: Environment): Outcome {
    return this.inTurn(block.map((statement) => () => this.step(statement, environment)))
  }

  /** Once a part may have left, the parts after it run only under that condition. */
  private inTurn(parts: Iterable<() => Outcome>): Outcome {
    let [exits, last, mark]: [Outcome, Outcome, number] = [{}, NEXT, 0]
    for (const part of parts) {
      last = this.under(exits.doubt, part)
      if (!last.next) break
      if (!last.break && !last.continue && last.result === undefined) continue
      if (!exits.doubt) mark = this.journal.mark
      exits = merged(exits, { ...last, next: undefined }, last.doubt!)
      last = NEXT
    }
    if (!exits.doubt) return last
    this.journal.weaken(mark, exits.doubt)
    return merged(exits, last, exits.doubt)
  }

  protected branch(test: Value, place: Place, yes: () => Outcome, no: () => Outcome = () => NEXT): Outcome {
    if (typeof plain(test) === 'boolean') return plain(test) ? yes() : no()
    const doubt = this.doubt(test, place)
    return merged(...this.under(doubt, () => this.journal.either(doubt, yes, no)), doubt)
  }

  protected step(statement: Statement, environment: Environment): Outcome {
    return this.nested(statement, environment, () => this.execute(statement, environment) ?? NEXT)
  }

  private execute(statement: Statement, environment: Environment): Outcome | void {
    const place = environment.placeOf(statement)
    const unfollowed = unknownAt(place, 'a statement of this sort is not followed')
    if ('init' in statement && statement.init) this.step(statement.init, environment)
    switch (statement.kind) {
      case 'go':
      case 'defer':
        return this.branch(unfollowed, place, () => (this.evaluate(statement.value, environment), NEXT))
      case 'expression': {
        const value = this.evaluate(statement.value, environment)
        // What is not followed may have changed anything.
        if (isOpaque(value)) this.doubt(value, place)
        const { value: call } = statement
        const callee =
          call.kind === 'call' ? environment.checker.symbolOf(call.callee, environment.file) : undefined
        return callee?.kind === 'builtin' && callee.name === 'panic' ? {} : NEXT
      }
      case 'send':
        return this.escape(this.evaluate(statement.value, environment), this.doubt(unfollowed, place))
      case 'assign':
        return this.assign(statement, environment)
      case 'var':
        for (const { names, type, values } of statement.specs) {
          const given = this.spread(values, names.length, environment)
          const own = type && environment.instantiated(environment.checker.resolve(type, environment.file))
          names.forEach((name, i) =>
            environment.declare(name, {
              value: values.length > 0 || !own ? (given[i] ?? null) : zeroOf(own),
            }),
          )
        }
        return
      case 'const':
      case 'localType':
        return
      case 'return': {
        const items = statement.values.map((value) => this.evaluate(value, environment))
        return {
          result:
            items.length === 1
              ? items[0]
              : items.length > 0
                ? { kind: 'tuple', items }
                : this.named(environment),
        }
      }
      case 'block':
        return this.run(statement.body, environment)
      case 'labelled':
        return this.step(statement.statement, environment)
      case 'if': {
        const { condition, body, otherwise = [] } = statement
        const test = this.evaluate(condition, environment)
        return this.branch(
          test,
          environment.placeOf(condition),
          () => this.run(body, environment),
          () => this.run(otherwise, environment),
        )
      }
      case 'switch': {
        const subject = statement.subject ? this.evaluate(statement.subject, environment) : true
        return this.choose(statement.clauses, environment, (test) =>
          binary('==', subject, this.evaluate(test, environment), environment.placeOf(test)),
        )
      }
      case 'typeSwitch':
        this.doubt(unfollowed, place)
        return this.choose(statement.clauses, environment, () => unfollowed)
      case 'for':
        return this.loop(this.repeats(statement, environment))
      case 'range':
        return this.loop(this.ranges(statement, environment))
      case 'break':
      case 'continue':
        if (statement.label === undefined) return { [statement.kind]: true }
    }
    throw new Lost(unfollowed)
  }

  /** What a bare `return` gives. */
  private named(environment: Environment): Value {
    const items = environment.results()
    return items.length > 1 ? { kind: 'tuple', items } : (items[0] ?? null)
  }

  /** A value for each target. An outside function's first result stands for its call. */
  spread(nodes: readonly Expr[], count: number, environment: Environment): readonly Value[] {
    const [node] = nodes
    if (!node || nodes.length === count) return nodes.map((each) => copied(this.evaluate(each, environment)))
    if (node.kind === 'index') return this.lookUp(node, environment)
    const first = this.evaluate(node, environment)
    const rest = unknownAt(environment.placeOf(node), 'its results are not known')
    return is(first, 'tuple') ? first.items : [first, ...Array<Value>(count).fill(rest)]
  }

  private assign({ operator, targets, values }: StatementOf<'assign'>, environment: Environment): void {
    const given = this.spread(values, targets.length, environment)
    targets.forEach((target, i) => {
      const value = given[i] ?? null
      if (operator === '=' || operator === ':=') return this.store(target, value, environment)
      const old = this.evaluate(target, environment)
      this.store(target, binary(operator.slice(0, -1), old, value, environment.placeOf(target)), environment)
    })
  }

  protected store(target: Expr, value: Value, environment: Environment): void {
    const place = environment.placeOf(target)
    const symbol = environment.checker.symbolOf(target, environment.file)
    if (target.kind === 'name' && target.name === '_') return
    if (symbol?.kind === 'local') {
      const owner = symbol.place.offset === target.from ? undefined : environment.ownerOf(symbol)
      return owner
        ? this.journal.set(owner.values, symbol, value)
        : void environment.values.set(symbol, value)
    }
    const owner =
      !symbol && 'operand' in target ? plain(this.evaluate(target.operand, environment)) : undefined
    const key = target.kind === 'index' ? plain(this.evaluate(target.indexes[0]!, environment)) : undefined
    this.stored(target, value, key)
    // A package variable has one value for the whole program, which counts this write already.
    const whole =
      symbol ??
      ('operand' in target ? environment.checker.symbolOf(target.operand, environment.file) : undefined)
    if (whole?.kind === 'var')
      return void this.doubt(unknownAt(place, 'it changes a variable of the package'), place)
    if (owner && !isPrimitive(owner)) owner.source = undefined
    if (target.kind === 'select' && is(owner, 'struct'))
      return this.journal.set(owner.fields, target.name, value)
    if (is(owner, 'map') && key !== undefined)
      return this.journal.set(owner.entries, isPrimitive(key) ? key : this.doubt(key, place), value)
    if (is(owner, 'list') && typeof key === 'bigint' && key >= 0n && key < owner.items.length) {
      const old = owner.items[Number(key)]
      return void (owner.items[Number(key)] = this.condition ? join(old, value, this.condition) : value)
    }
    const doubt = this.doubt(unknownAt(place, 'an assignment of this sort is not followed'), place)
    if (is(owner, 'list')) owner.items.fill(doubt)
    else this.escape(owner, doubt)
  }

  private choose(
    clauses: readonly Clause[],
    environment: Environment,
    matches: (test: Expr) => Value,
  ): Outcome {
    const cases = clauses.flatMap(({ tests, body }) => tests.map((test) => ({ test, body })))
    const from = (start: number): Outcome => {
      for (const [i, { test, body }] of cases.slice(start).entries()) {
        const match = matches(test)
        if (match !== false)
          return this.branch(
            match,
            environment.placeOf(test),
            () => this.run(body, environment),
            () => this.nested(test, environment, () => from(start + i + 1)),
          )
      }
      return this.run(clauses.find(({ tests }) => tests.length === 0)?.body ?? [], environment)
    }
    const outcome = from(0)
    return { ...outcome, next: outcome.next ?? outcome.break, break: undefined }
  }

  private loop(turns: Iterable<() => Outcome>): Outcome {
    const { next, break: leaves, result, doubt } = this.inTurn(turns)
    return { next: next ?? leaves, result, doubt }
  }

  private turn(body: Block, environment: Environment): Outcome {
    const outcome = this.run(body, environment)
    return { ...outcome, next: outcome.next ?? outcome.continue, continue: undefined }
  }

  /** Stands for any number of turns. A second one sees what the first has changed as unknown. */
  private *anyTurns(subject: Value, place: Place, turn: () => Outcome): Iterable<() => Outcome> {
    const { mark } = this.journal
    const part = (): Outcome => this.branch(doubtOf(subject, place), place, turn)
    yield part
    if (this.journal.mark > mark) yield part
  }

  private *repeats(statement: StatementOf<'for'>, environment: Environment): Iterable<() => Outcome> {
    const { condition, post, body } = statement
    let isDoubted = false
    const turn = (): Outcome => {
      const outcome = this.nested(statement, environment, () => this.turn(body, environment.inner()))
      if (post && outcome.next) this.step(post, environment)
      isDoubted ||= !condition && outcome.doubt !== undefined
      return outcome
    }
    for (;;) {
      const test = condition ? plain(this.evaluate(condition, environment))! : !isDoubted || null
      if (test === false) return
      if (test !== true) return yield* this.anyTurns(test, environment.placeOf(condition ?? statement), turn)
      yield turn
    }
  }

  private *ranges(statement: StatementOf<'range'>, environment: Environment): Iterable<() => Outcome> {
    const { targets, body } = statement
    const place = environment.placeOf(statement.subject)
    let subject = plain(this.evaluate(statement.subject, environment))!
    // Searching the module for each field that some loop reads would take long.
    const held =
      is(subject, 'unknown') &&
      subject.holder &&
      this.isWanted(statement) &&
      this.program.heldBy(subject.holder)
    if (is(held, 'list') ? held.items.length > 0 : is(held, 'map') && held.entries.size > 0) subject = held!
    const turn =
      (...entry: Value[]) =>
      (): Outcome => {
        const inner = environment.inner()
        targets.forEach((target, i) => this.store(target, copied(entry[i] ?? null), inner))
        return this.nested(statement, inner, () => this.turn(body, inner))
      }
    const counted =
      typeof subject === 'bigint' && subject < MAX_LENGTH
        ? Array<Value>(Math.max(0, Number(subject))).fill(null)
        : undefined
    const known = possible(subject)
    const entries: Value[][] = is(known, 'map')
      ? [...known.entries]
      : ((counted ?? itemsOf(subject))?.map((item, i) => [BigInt(i), item]) ?? [
          [doubtOf(subject, place), doubtOf(subject, place)],
        ])
    let shift: Unknown | undefined
    for (const [index, item] of entries as [Value, Value][]) {
      const doubt = [index, item, subject].find((each) => is(each, 'unknown'))
      // From an item that may be absent on, an index is not known, though it still leads to its item.
      if (is(subject, 'list') && !this.program.isStrict) shift ??= doubt
      const key = shift ? { ...doubtOf(shift, place), perhaps: index, receiver: subject } : index
      if (!doubt || (this.program.isStrict && is(subject, 'list'))) yield turn(key, item)
      else if (possible(item) === item) yield* this.anyTurns(doubt, place, turn(key, item))
      else yield () => this.branch(doubt, place, turn(key, possible(item)))
    }
  }
}
