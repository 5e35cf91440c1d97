import type { Parsing } from '../../libraries/index.js'
import type { Block, Expr, Statement, TypeDeclaration } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import type { Decoder } from './decoder.js'

/** The ways through a statement. An empty one passes it by. */
function branchesOf(statement: Statement): Block[] {
  if (statement.kind === 'if') return [statement.body, statement.otherwise ?? []]
  if (!('clauses' in statement)) return 'body' in statement ? [statement.body, []] : []
  const hasDefault = statement.clauses.some(({ tests }) => tests.length === 0)
  return [...statement.clauses.map(({ body }) => body), ...(hasDefault ? [] : [[]])]
}

/** Whether one of `stores` has run by the end of a block. `skipped` if the block may succeed before that. */
function storedAfter(
  decoder: Decoder,
  block: Block,
  stores: readonly Statement[],
  before: boolean,
): boolean | 'skipped' {
  let isStored = before
  for (const statement of block) {
    if (statement.kind === 'return') return isStored || !decoder.returnsNil(statement) || 'skipped'
    const outcomes = branchesOf(statement).map((branch) => storedAfter(decoder, branch, stores, isStored))
    if (outcomes.includes('skipped')) return 'skipped'
    isStored ||= stores.includes(statement) || (outcomes.length > 0 && outcomes.every(Boolean))
  }
  return isStored
}

/** Says what a decoder stores in its receiver. */
export class StoredValue {
  constructor(
    private readonly decoder: Decoder,
    private readonly declaration: TypeDeclaration,
  ) {}

  storesZero = (statement: Statement): boolean =>
    this.decoder.isStore(statement) &&
    nodesIn((statement as Statement & { kind: 'assign' }).values).every(
      (node) =>
        (node.kind === 'composite' && node.items.length === 0) ||
        (node.kind === 'number' && node.text === '0') ||
        this.decoder.converted(node, this.declaration) !== undefined ||
        this.decoder.is(node, this.declaration),
    )

  /** Whether all that is ever stored is the wire's value, and it is stored on every way to success. */
  isOnly(body: Block, isWire: (node: Expr | undefined) => boolean, isStored = false): boolean {
    const { decoder, declaration } = this
    const assignments = nodesIn(body).filter((node) => node.kind === 'assign')
    const isCopy = (given: Expr | undefined): boolean => {
      const node = decoder.converted(given, declaration) ?? given
      const sources = assignments.filter(({ targets }) =>
        targets.some((each) => decoder.is(each, decoder.symbolOf(node))),
      )
      if (isWire(given) || isWire(node)) return sources.length === 0
      return (
        sources.length === 1 &&
        sources[0]!.operator === ':=' &&
        sources[0]!.targets.length === 1 &&
        isCopy(sources[0]!.values[0])
      )
    }
    const stores = assignments.filter(({ targets }) => targets.some(decoder.isInReceiver))
    const isChanged = nodesIn(body).some(
      (node) => node.kind === 'expression' && decoder.mentions(node, [decoder.receiver]),
    )
    if (isStored) return stores.length === 0 && !isChanged
    return (
      !isChanged &&
      stores.length > 0 &&
      storedAfter(decoder, body, stores, false) === true &&
      stores.every(
        ({ targets, values, operator }) =>
          operator === '=' && targets.length === 1 && targets[0]!.kind === 'unary' && isCopy(values[0]),
      )
    )
  }

  /** Reads `d, err := time.ParseDuration(text)` or `time.Parse`, and the store of its result. */
  parsing(
    body: Block,
    isText: (node: Expr | undefined) => boolean,
    skipsNull = false,
    isBare = false,
  ): Parsing | undefined {
    const { decoder, declaration } = this
    let rest = body.filter(
      (each) => each.kind !== 'var' || each.specs.some(({ values }) => values.length > 0),
    )
    const [first] = rest
    const copy =
      first?.kind === 'assign' && first.operator === ':=' && isText(first.values[0])
        ? decoder.symbolOf(first.targets[0])
        : undefined
    const isSource = (node: Expr | undefined): boolean => isText(node) || decoder.is(node, copy)
    if (copy) rest = rest.slice(1)
    const exit = decoder.earlyExit(rest[0], isSource)
    if (
      exit &&
      !(
        exit.body.every(this.storesZero) &&
        exit.texts.every((text) => text === '' || (isBare && text === 'null'))
      )
    )
      return undefined
    const attempt = decoder.attemptAt(exit ? rest.slice(1) : rest)
    if (!attempt?.result || !isSource(attempt.call.args.at(-1))) return undefined
    const layout = decoder.calls(attempt.call, 'time.Parse')
      ? decoder.stringOf(attempt.call.args[0]!)
      : undefined
    if (layout === undefined && !decoder.calls(attempt.call, 'time.ParseDuration')) return undefined

    const isResult = (node: Expr): boolean =>
      decoder.is(
        decoder.converted(node, declaration) ??
          (node.kind === 'composite' && node.items.length === 1 ? node.items[0]!.value : node),
        decoder.rootOf(attempt.result!).variable,
      )
    const stores = attempt.rest.filter((each) => !decoder.returnsNil(each))
    const isStored = decoder.isInReceiver(attempt.result)
      ? stores.length === 0
      : stores.length === 1 &&
        stores[0]!.kind === 'assign' &&
        decoder.isStore(stores[0]!) &&
        isResult(stores[0]!.values[0]!)
    const allowsEmpty = exit?.texts.includes('') === true
    // Decoding `null` into a string leaves it empty.
    const passesNull = skipsNull || (isBare ? exit?.texts.includes('null') === true : allowsEmpty)
    return isStored
      ? { ...(layout !== undefined && { layout }), allowsEmpty, skipsNull: passesNull }
      : undefined
  }
}
