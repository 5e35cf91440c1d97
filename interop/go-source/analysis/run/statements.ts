import { addFile, emptyPackage, parseSnippet } from '../../syntax/parse.js'
import type { Code } from '../../readers/registrations.js'
import { SourceText } from '../../workspace/text.js'
import type { Block, Expr, Statement, StatementOf } from '../../syntax/tree.js'
import type { Frame } from './frame.js'
import { areEqual, binary } from './operators.js'
import type { Type, Types } from './types.js'
import { is, isBuilder, isPrimitive, itemsOf, lose, Lost, plain, unknownAt, type Value } from './values.js'

/** How a block ends, if not by running out. */
type Exit = { readonly results: readonly Value[] } | 'break' | 'continue' | undefined

/** Nothing has compiled the source, and a loop may never end. */
const MAX_STEPS = 500_000

/** Source that gives a loop's item, which is written nowhere as an expression of its own. */
function codeFor(given: Value): Code | undefined {
  const value = plain(given)
  if (!isPrimitive(value) || value === null) return is(value, 'struct') ? value.code : undefined
  const host = addFile(emptyPackage('item', 'item'), new SourceText('item', ''))
  const code = parseSnippet(host, typeof value === 'string' ? JSON.stringify(value) : String(value))
  return 'node' in code ? code : undefined
}

/** Runs statements. It throws `Lost` where it cannot tell what Go would do. */
export abstract class Statements {
  protected steps = 0

  constructor(readonly types: Types) {}

  abstract evaluate(node: Expr, frame: Frame): Value

  abstract zeroOf(type: Type): Value

  protected run(block: Block, frame: Frame): Exit {
    if (++this.steps > MAX_STEPS) this.refuse(block[0] ?? { from: 0, to: 0 }, frame, 'it runs for too long')
    for (const statement of block) {
      const exit = this.step(statement, frame)
      if (exit) return exit
    }
    return undefined
  }

  protected refuse(node: Pick<Statement, 'from' | 'to'>, frame: Frame, reason: string): never {
    throw new Lost(unknownAt(frame.placeOf(node), reason))
  }

  protected holds(condition: Expr, frame: Frame): boolean {
    const value = plain(this.evaluate(condition, frame))
    return typeof value === 'boolean' ? value : lose(value, frame.placeOf(condition))
  }

  private step(statement: Statement, frame: Frame): Exit {
    switch (statement.kind) {
      case 'expression': {
        // What is not followed may have changed anything.
        const value = this.evaluate(statement.value, frame)
        if (is(value, 'unknown') || (is(value, 'outside') && !isBuilder(value)))
          lose(value, frame.placeOf(statement))
        return undefined
      }
      case 'assign':
        return this.assign(statement, frame)
      case 'var':
      case 'const':
        for (const { names, type, values } of statement.specs) {
          const given = this.spread(values, names.length, frame)
          const zero = (): Value =>
            type ? this.zeroOf(this.types.resolve(type, frame)) : lose(undefined, frame.placeOf(statement))
          names.forEach(({ name }, i) =>
            frame.declare(name, { value: values.length > 0 ? given[i]! : zero() }),
          )
        }
        return undefined
      case 'return':
        return { results: statement.values.map((value) => this.evaluate(value, frame)) }
      case 'block':
        return this.run(statement.body, frame.inner())
      case 'if': {
        const inner = this.opened(statement.init, frame)
        return this.run(
          (this.holds(statement.condition, inner) ? statement.body : statement.otherwise) ?? [],
          inner.inner(),
        )
      }
      case 'switch':
        return this.choose(statement, this.opened(statement.init, frame))
      case 'for':
        return this.repeat(statement, this.opened(statement.init, frame))
      case 'range':
        return this.range(statement, frame)
      case 'break':
      case 'continue':
        if (statement.label === undefined) return statement.kind
    }
    return this.refuse(statement, frame, 'a statement of this sort is not followed')
  }

  private opened(init: Statement | undefined, frame: Frame): Frame {
    const inner = frame.inner()
    if (init) this.step(init, inner)
    return inner
  }

  /** A value for each target. An outside function's first result stands for its call. */
  private spread(nodes: readonly Expr[], count: number, frame: Frame): readonly Value[] {
    const values = nodes.map((node) => this.evaluate(node, frame))
    const [[node], [first]] = [nodes, values]
    if (!node || values.length === count) return values
    if (is(first, 'tuple')) return first.items
    const map = node.kind === 'index' ? plain(this.evaluate(node.operand, frame)) : undefined
    const key = node.kind === 'index' ? plain(this.evaluate(node.indexes[0]!, frame)) : undefined
    if (is(map, 'map') && isPrimitive(key)) return [first!, map.entries.has(key)]
    return [
      first!,
      ...Array.from({ length: count - 1 }, () => unknownAt(frame.placeOf(node), 'its results are not known')),
    ]
  }

  private assign({ operator, targets, values: nodes }: StatementOf<'assign'>, frame: Frame): undefined {
    this.spread(nodes, targets.length, frame).forEach((given, i) => {
      const target = targets[i]!
      const place = frame.placeOf(target)
      const isCompound = operator !== '=' && operator !== ':='
      const value = isCompound
        ? (binary(operator.slice(0, -1), this.evaluate(target, frame), given) ?? lose(given, place))
        : given
      if (target.kind === 'name') {
        if (target.name === '_' || (operator === ':=' && !frame.declares(target.name)))
          frame.declare(target.name, { value })
        else
          (
            frame.find(target.name) ?? this.refuse(target, frame, 'it changes a variable of the package')
          ).value = value
        return
      }
      const owner =
        target.kind === 'select' || target.kind === 'index'
          ? plain(this.evaluate(target.operand, frame))
          : undefined
      const key = target.kind === 'index' ? plain(this.evaluate(target.indexes[0]!, frame)) : undefined
      if (target.kind === 'select' && is(owner, 'struct')) owner.fields.set(target.name, value)
      else if (is(owner, 'map') && isPrimitive(key)) owner.entries.set(key, value)
      else if (is(owner, 'list') && typeof key === 'bigint' && key < owner.items.length)
        owner.items[Number(key)] = value
      else this.refuse(target, frame, 'an assignment of this sort is not followed')
    })
  }

  private choose({ subject, clauses }: StatementOf<'switch'>, frame: Frame): Exit {
    const value = subject ? this.evaluate(subject, frame) : true
    const matches = (test: Expr): boolean =>
      areEqual(value, this.evaluate(test, frame)) ?? lose(value, frame.placeOf(test))
    const clause =
      clauses.find(({ tests }) => tests.some(matches)) ?? clauses.find(({ tests }) => tests.length === 0)
    const exit = this.run(clause?.body ?? [], frame.inner())
    return exit === 'break' ? undefined : exit
  }

  private repeat({ condition, post, body }: StatementOf<'for'>, frame: Frame): Exit {
    while (!condition || this.holds(condition, frame)) {
      const exit = this.run(body, frame.inner())
      if (exit && exit !== 'continue') return exit === 'break' ? undefined : exit
      if (post) this.step(post, frame)
    }
    return undefined
  }

  private range(statement: StatementOf<'range'>, frame: Frame): Exit {
    const { subject, targets, declares, body } = statement
    if (targets.length > 0 && !declares) this.refuse(statement, frame, 'a loop of this sort is not followed')
    const value = plain(this.evaluate(subject, frame))
    const counted =
      typeof value === 'bigint' && value < MAX_STEPS
        ? Array<Value>(Math.max(0, Number(value))).fill(null)
        : undefined
    const entries: (readonly Value[])[] = is(value, 'map')
      ? [...value.entries]
      : (counted ?? itemsOf(value) ?? lose(value, frame.placeOf(subject))).map((item, i) => [BigInt(i), item])
    for (const entry of entries) {
      const inner = frame.inner()
      targets.forEach((target, i) => {
        if (target.kind === 'name' && target.name !== '_')
          inner.declare(target.name, { value: entry[i]!, code: codeFor(entry[i]!) })
      })
      const exit = this.run(body, inner)
      if (exit && exit !== 'continue') return exit === 'break' ? undefined : exit
    }
    return undefined
  }
}
