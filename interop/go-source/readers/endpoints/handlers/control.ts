// Statements. A jump takes its paths away from here, and they join the others where it leads.
import { copied, type Environment } from '../../../analysis/environment.js'
import { NEXT, type Outcome } from '../../../analysis/statements.js'
import { type Argument, is, isPrimitive, itemsOf, Lost, plain, type Value } from '../../../analysis/values.js'
import type { Block, Clause, Expr, ExprOf, Statement, StatementOf } from '../../../syntax/tree.js'
import { nodesIn } from '../../../syntax/walk.js'
import { qualifiedName } from '../../../types/checker.js'
import { rangeTypes } from '../../../types/operations.js'
import type { GoSymbol } from '../../../types/symbols.js'
import { typeKey } from '../../../types/type-text.js'
import { type Type, underlying, UNKNOWN } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'
import type { Place } from '../../../workspace/text.js'
import { FALSE, type Formula, TRUE } from './formulas.js'
import { Memory, OPEN } from './memory.js'
import { typeOfValue } from './spelling.js'
import { having, IO, isSymbolic, type Option, REQUEST, type Symbolic, symbolicOf } from './symbolic.js'
import { go } from './terms.js'

/** How many turns of a loop are run one by one. */
const MAX_TURNS = 40

/** Whether each assignment to a variable in a statement is `list = append(list, ...)`. */
function isOnlyAppendedTo(list: GoSymbol, statement: Statement, { checker, file }: Environment): boolean {
  const isIt = (node: Expr | undefined): boolean =>
    node !== undefined && checker.symbolOf(node, file) === list
  const appends = (node: Expr | undefined): boolean =>
    node?.kind === 'call' && qualifiedName(checker.calleeOf(node, file)) === 'append' && isIt(node.args[0])
  return nodesIn(statement).every((node) =>
    node.kind === 'assign'
      ? node.targets.every((target, i) => !isIt(target) || appends(node.values[i]))
      : node.kind !== 'unary' || !isIt(node.operand),
  )
}

/** One call that is being followed. */
export interface Frame {
  /** What the `return`s so far give, for each result. */
  readonly results: Option[][]
  /** Why the function is followed no further, once it is not. */
  readonly endsHere: () => Symbolic | undefined
  readonly targets: Target[]
  readonly deferred: [Formula, () => void][]
  returned: Formula
  /** It assigns its results to their variables, if they have names. */
  assign?: (values: readonly Value[]) => void
}

/** What `break` and `continue` leave. */
interface Target {
  readonly label: string | undefined
  readonly isLoop: boolean
  break: Formula
  continue: Formula
}

/** A loop over a part of the request. Its atoms are about any one item. */
export interface Loop {
  /** The paths that leave it from inside. */
  readonly exits: Formula
  readonly atoms: readonly [first: number, end: number]
}

type Function = Pick<ExprOf<'func'>, 'signature' | 'body'>

export abstract class Control extends Memory {
  readonly loops: Loop[] = []
  /** The paths on which the request is answered, or handed to the next handler. */
  protected finished: Formula = FALSE
  /** The paths that a panic has taken away, until a deferred call recovers. */
  protected panicking: Formula = FALSE
  protected frame!: Frame
  /** What the next function that is entered gets as its `endsHere`. */
  protected endsHere: Frame['endsHere'] = () => undefined

  protected abstract operate(operator: string, left: Value, right: Value): Value
  protected abstract hasType(value: Value, type: Type): Formula
  protected abstract narrowed(value: Value, type: Type): Value
  /** What a function gives that cannot be followed to its end. */
  protected abstract abandoned(doubt: Lost, args: readonly Value[]): Symbolic

  protected override body(
    syntax: Function,
    environment: Environment,
    args: readonly Argument[],
    place: Place,
  ): Value {
    const { checker, file } = environment
    const { frame: outer, here: start, panicking: earlier, logic } = this
    const { results } = syntax.signature
    const named = results.flatMap(({ name, from }) => (name && checker.symbolAt(file, from, name)) || [])
    const frame: Frame = (this.frame = {
      results: results.map(() => []),
      endsHere: this.endsHere,
      targets: [],
      deferred: [],
      returned: FALSE,
    })
    if (named.length > 0 && named.length === results.length)
      frame.assign = (values) =>
        values.forEach((value, i) => this.journal.set(environment.values, named[i], value))
    this.own.add(environment)
    const typeAt = (i: number): Type => environment.instantiated(checker.resolve(results[i]!.type, file))
    try {
      try {
        super.body(syntax, environment, args, place)
        this.leave([])
        for (const [when, work] of frame.deferred.reverse()) {
          this.here = logic.or(frame.returned, logic.without(this.panicking, earlier))
          this.either(
            when,
            () => (work(), null),
            () => null,
          )
          this.panicking = logic.without(this.panicking, this.finished)
          frame.returned = logic.without(this.here, logic.without(this.panicking, earlier))
        }
      } catch (error) {
        if (!(error instanceof Lost)) throw error
        this.here = logic.without(start, logic.any([this.finished, frame.returned, this.panicking]))
        const given = args.map(({ value }) => value)
        const { reason, taint, place: at } = this.abandoned(error, given)
        this.leave(results.map((_, i) => this.opaque(reason, taint, { type: typeAt(i), place: at })))
      }
    } finally {
      this.frame = outer
    }
    this.here = logic.without(frame.returned, this.finished)
    const given = frame.assign
      ? named.map((symbol) => environment.values.get(symbol) ?? null)
      : frame.results.map((options) => this.choice(options))
    const items = given.map((value, i) =>
      underlying(typeAt(i)).kind === 'interface' ? this.boxed(value) : value,
    )
    return items.length < 2 ? (items[0] ?? null) : { kind: 'tuple', items }
  }

  /** An interface that holds a list or a struct is not nil, whatever that is. */
  private boxed(value: Value): Value {
    return this.each(value, (option) =>
      isSymbolic(option) && option.type && ['slice', 'map', 'struct'].includes(underlying(option.type).kind)
        ? having(option, { isBoxed: true })
        : option,
    )
  }

  private leave(values: readonly Value[]): void {
    const { frame, here } = this
    if (frame.assign) frame.assign(values)
    else values.forEach((value, i) => frame.results[i]?.push([here, value]))
    frame.returned = this.logic.or(frame.returned, here)
    this.here = FALSE
  }

  protected override branch(
    test: Value,
    place: Place,
    yes: () => Outcome,
    no = (): Outcome => NEXT,
  ): Outcome {
    const holds = this.truth(test)
    const why = this.frame.endsHere()
    if (why) throw new Lost({ ...why, place })
    this.either(
      holds,
      () => (yes(), null),
      () => (no(), null),
    )
    return NEXT
  }

  protected override step(statement: Statement, environment: Environment, label?: string): Outcome {
    if (this.here === FALSE) return NEXT
    this.own.add(environment)
    const { frame, logic } = this
    switch (statement.kind) {
      case 'labelled':
        return this.step(statement.statement, environment, statement.label)
      case 'return':
        this.leave(
          this.spread(statement.values, statement.values.length && frame.results.length, environment),
        )
        return NEXT
      case 'break':
      case 'continue': {
        const { kind } = statement
        const target = frame.targets.findLast((each) =>
          statement.label ? each.label === statement.label : each.isLoop || kind === 'break',
        )
        if (target) target[kind] = logic.or(target[kind], this.here)
        this.here = FALSE
        return NEXT
      }
      case 'defer':
        frame.deferred.push([this.here, () => this.evaluate(statement.value, environment)])
        return NEXT
      // What runs beside the handler cannot refuse the request, but may fill its answer.
      case 'go': {
        const reason = 'what a goroutine computes is not followed'
        this.forget(statement, environment, reason, IO)
        for (const arg of statement.value.kind === 'call' ? statement.value.args : [])
          if ((arg.kind === 'unary' ? arg.operand : arg).kind === 'name')
            this.handOver(this.evaluate(arg, environment), this.opaque(reason, IO))
        return NEXT
      }
      case 'send':
        return NEXT
      case 'assign': {
        const {
          operator,
          targets: [target],
          values: [value],
        } = statement
        if (operator === '=' || operator === ':=') break
        const [old, change] = [this.evaluate(target!, environment), this.evaluate(value!, environment)]
        this.store(target!, this.operate(operator.slice(0, -1), old, change), environment)
        return NEXT
      }
      case 'switch':
      case 'typeSwitch':
      case 'channelSelect':
      case 'for':
      case 'range': {
        if ('init' in statement && statement.init) this.step(statement.init, environment)
        const target = { label, isLoop: 'body' in statement, break: FALSE, continue: FALSE }
        frame.targets.push(target)
        this.nested(statement, environment, () => {
          if ('clauses' in statement) this.clauses(statement, environment)
          else if (statement.kind === 'for') this.repeat(statement, environment, target)
          else this.range(statement, environment, target)
        })
        frame.targets.pop()
        this.here = logic.or(this.here, target.break)
        return NEXT
      }
    }
    super.step(statement, environment)
    return NEXT
  }

  private clauses(
    statement: StatementOf<'switch' | 'typeSwitch' | 'channelSelect'>,
    environment: Environment,
  ): void {
    const { checker, file } = environment
    const { logic } = this
    const subject =
      'subject' in statement && statement.subject ? this.evaluate(statement.subject, environment) : true
    const typeAt = (test: Expr): Type | undefined => {
      const value = this.evaluate(test, environment)
      return value === null ? undefined : is(value, 'type') ? value.type : UNKNOWN
    }
    const matches = (test: Expr): Formula => {
      if (statement.kind === 'switch')
        return this.truth(
          subject === true
            ? this.evaluate(test, environment)
            : this.operate('==', subject, this.evaluate(test, environment)),
        )
      const type = typeAt(test)
      return type ? this.hasType(subject, type) : this.isNil(subject)
    }
    const entries = new Map<Clause, Formula>()
    for (const clause of statement.clauses) {
      const tests = clause.communication
        ? [() => this.truth(this.server())]
        : clause.tests.map((test) => () => matches(test))
      for (const test of tests) {
        const holds = this.here === FALSE ? FALSE : test()
        entries.set(clause, logic.or(entries.get(clause) ?? FALSE, logic.and(this.here, holds)))
        this.here = logic.without(this.here, holds)
      }
    }
    const rest = this.here
    let [after, falling] = [entries.size < statement.clauses.length ? FALSE : rest, FALSE]
    for (const clause of statement.clauses) {
      this.here = logic.or(entries.get(clause) ?? rest, falling)
      const [only, other] = clause.tests
      if (statement.kind === 'typeSwitch' && statement.name && this.here !== FALSE) {
        const type = only && !other && checker.isType(only, file) && typeAt(only)
        environment.declare(
          { name: statement.name, from: clause.from },
          { value: type ? this.narrowed(subject, type) : subject },
        )
      }
      const falls = clause.body.at(-1)?.kind === 'fallthrough'
      this.run(falls ? clause.body.slice(0, -1) : clause.body, environment)
      falling = falls ? this.here : FALSE
      if (!falls) after = logic.or(after, this.here)
    }
    this.here = after
  }

  private runTurn(body: Block, environment: Environment, target: Target): void {
    this.run(body, environment)
    this.here = this.logic.or(this.here, target.continue)
    target.continue = FALSE
  }

  private repeat(statement: StatementOf<'for'>, environment: Environment, target: Target): void {
    const { condition, post, body } = statement
    const test = (): Value => (condition ? this.evaluate(condition, environment) : this.server())
    for (let count = 0; this.here !== FALSE; count++) {
      const holds = test()
      if (holds === false) return
      if (holds !== true || count === MAX_TURNS) {
        const taint = this.taintOf([holds])
        return this.anyTurn(
          statement,
          environment,
          taint,
          () => this.truth(test()),
          () => this.runTurn(body, environment.inner(), target),
        )
      }
      this.runTurn(body, environment.inner(), target)
      if (post) this.step(post, environment)
    }
  }

  private range(statement: StatementOf<'range'>, environment: Environment, target: Target): void {
    const { checker, file } = environment
    const turn = (entry: readonly Value[]): void => {
      const inner = environment.inner()
      this.own.add(inner)
      statement.targets.forEach((each, i) => this.store(each, copied(entry[i] ?? null), inner))
      this.runTurn(statement.body, inner, target)
    }
    const subject = this.evaluate(statement.subject, environment)
    const value = plain(subject)!
    const entries = is(value, 'map')
      ? !value.entries.has(OPEN) &&
        [...value.entries.values()].every((item) => !symbolicOf(item).choices) && [...value.entries]
      : itemsOf(value)?.map((item, i) => [BigInt(i), item])
    if (entries && entries.length <= MAX_TURNS) return entries.forEach(turn)

    const type = typeOfValue(subject) ?? environment.instantiated(checker.typeOf(statement.subject, file))
    const list =
      isPrimitive(value) || !['slice', 'array', 'map'].includes(underlying(type).kind)
        ? undefined
        : this.termOf(subject, type)
    const taint = this.taintOf([subject])
    const names = list?.reads.length
      ? this.defined(
          ['key', 'item'],
          (both) => [{ when: [], statement: go`for ${both} := range ${list} {` }],
          true,
        )
      : []
    const entry = [0, 1].map((i) => {
      const [term, part] = [names[i], rangeTypes(type)[i]]
      if (!term)
        return this.derived('a loop of this sort is not followed', [subject], { type: part, from: [] })
      return this.computed(
        i === 1 && list!.isPath ? { ...term, reads: [`${list!.reads[0]}.*`], isPath: true } : term,
        part,
      )
    })
    const enters = (): Formula => {
      if (!names[0])
        return symbolicOf(subject).isFilled
          ? TRUE
          : this.truth(this.derived('a loop of this sort is not followed', [subject]))
      return this.atom({
        place: this.at,
        reason: 'a loop that may end early is not followed',
        taint,
        terms: [go`len(${list!}) == 0`, { ...names[0], text: 'true' }],
      })
    }
    this.anyTurn(statement, environment, taint, enters, () => turn(entry))
  }

  /** Makes unknown what a statement assigns to outside itself. A list that it only appends to has `grown`. */
  private forget(statement: Statement, environment: Environment, reason: string, taint: number) {
    const { checker, file } = environment
    const grown = new Map<unknown, Pick<Symbolic, 'holds' | 'isSet'>>()
    const wrapped: [Expr, Value][] = []
    for (const target of nodesIn(statement).flatMap((node) => (node.kind === 'assign' ? node.targets : []))) {
      const roots = nodesIn(target).flatMap(
        (node) => (node.kind === 'name' && checker.symbolOf(node, file)) || [],
      )
      const isOuter = roots.every((root) => root.kind !== 'local' || environment.ownerOf(root))
      const type = environment.instantiated(checker.typeOf(target, file))
      const old = isOuter && target.kind === 'name' ? this.evaluate(target, environment) : null
      // The middleware of a list that is not known is taken to pass the request on.
      if (
        is(plain(old), 'func') &&
        nodesIn(statement).some(
          (node) => node.kind === 'call' && node.args.some((arg) => checker.symbolOf(arg, file) === roots[0]),
        )
      )
        wrapped.push([target, old])
      else if (isOuter && target.kind !== 'index') {
        const [root] = roots
        const grows = root && target.kind === 'name' && isOnlyAppendedTo(root, statement, environment)
        const known = grows ? cached(grown, root, () => this.grown(old, [])) : {}
        this.store(target, this.opaque(reason, taint, { type, ...known }), environment)
      } else if (
        target.kind === 'index' &&
        roots[0]?.kind === 'local' &&
        environment.ownerOf(roots[0]) &&
        target.operand.kind === 'name'
      )
        this.handOver(this.evaluate(target.operand, environment), this.opaque(reason, taint))
    }
    return { wrapped, grown }
  }

  /** Runs one turn that stands for each. What a turn assigns to is not known, in it or after it. */
  private anyTurn(
    statement: Statement,
    environment: Environment,
    taint: number,
    enters: () => Formula,
    turn: () => void,
  ): void {
    const { logic, atoms, journal, here: start } = this
    const reason = 'what a loop computes is not followed'
    const { wrapped, grown } = this.forget(statement, environment, reason, taint)
    const [first, mark] = [atoms.length, journal.writes.length]
    this.either(
      enters(),
      () => (turn(), null),
      () => null,
    )
    this.loops.push({ exits: logic.without(start, this.here), atoms: [first, atoms.length] })
    // Some turn may have written, whichever way this one went.
    const decided = atoms.slice(first).reduce((all, atom) => all | atom.taint, taint)
    // A map that is appended stands for that of each turn, so it keeps all its options.
    const items = [...grown.values()].flatMap(({ holds = [] }) => holds.map(([, item]) => item))
    const kept = new Set<unknown>(items.map((item) => is(item, 'map') && item.entries))
    for (const [slots, key, when] of journal.writes.slice(mark)) {
      if (!logic.overlap(when, this.here) || kept.has(slots)) continue
      const old = this.optionsOf(slots.get(key)!).map(([, option]) => option)
      const isFilled = old.every((option) => symbolicOf(option).isFilled)
      // An interface may hold values of several types, and is then known by its own.
      const types = old.map((each) => (isPrimitive(each) ? undefined : typeOfValue(each)))
      const type = new Set(types.map((each) => each && typeKey(each))).size === 1 ? types[0] : undefined
      const known = grown.get(key)
      journal.set(
        slots,
        key,
        this.opaque(reason, (decided | this.taintOf(old)) & (REQUEST | IO), {
          type,
          isFilled,
          isSet: isFilled || known?.isSet,
          holds: known?.holds,
        }),
      )
    }
    for (const [target, old] of wrapped) this.store(target, old, environment)
  }
}
