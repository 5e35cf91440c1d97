import { BROKEN, DONE, SILENT, SKIP_FILTERS, SKIP_RULES } from '../../src/core/constants.js'
import { type Context, isUnfit, unfit } from '../../src/core/context.js'
import { contextOf } from '../../src/core/decoder.js'
import type { Def, Run } from '../../src/core/description.js'
import { runnerOf } from '../../src/core/interpreter.js'
import { cacheOf } from '../../src/core/isolate.js'
import type { Node, RuleNode } from '../../src/core/nodes.js'
import { builderOf } from '../../src/core/pipeline.js'
import { allNodes, mapChildren, mapNode, memoized } from '../../src/core/walk.js'
import { freeReads } from '../../src/core/fields/reads.js'
import type { CustomDef } from '../../src/schemas/custom.js'
import type { FallbackDef } from '../../src/steps/filters/fallback.js'
import type { Place } from './place.js'

// An absent value, a null, a default and a zero value are known beforehand, so the interpreter itself judges them.
// It runs a copy of the schema that never calls the user's code or the clock, and notes where it would have.

export interface Trial {
  readonly failed: boolean
  readonly value: unknown
  /** The value, or a part of it, would have come from the user's code. */
  readonly lost: 'whole' | 'part' | undefined
  /** The steps that gave no verdict. */
  readonly undecided: readonly string[]
  /** An `omitEmpty` ended the steps. */
  readonly done: boolean
}

interface Notes {
  readonly undecided: Set<string>
  /** The rules for which the caller gave keywords, and which therefore depend on the value alone. */
  vouched: readonly string[]
}

const notesOf = (ctx: Context): Notes => cacheOf(ctx, notesOf, () => ({ undecided: new Set(), vouched: [] }))

function undecided(node: Node, ctx: Context): void {
  notesOf(ctx).undecided.add(node.code)
  ctx.status |= SILENT
}

/** Whether a conversion gives a value for every input. */
export const isTotal = ({ code }: Node): boolean => code === 'map' || code === 'option'

function guardedRule(node: RuleNode): Node {
  const test: RuleNode['test'] = (value, ctx) => {
    ctx.now = undefined
    const mayRun = !node.async && (!node.impure || notesOf(ctx).vouched.includes(node.code))
    const passes = mayRun && node.test(value, ctx)
    if (mayRun && ctx.now === undefined) return passes
    undecided(node, ctx)
    return true
  }
  return node.async ? skipped(node) : { ...node, test }
}

function skipped(node: Node): Node {
  const changes = allNodes([node]).some(({ op }) => op === 'filter' || op === 'convert' || op === 'omit')
  const idleUnder = node.op === 'rule' ? SKIP_RULES : node.branches || node.reads ? 0 : SKIP_FILTERS
  const build =
    (_node: Node, owner: Def): Run =>
    (value, ctx) => {
      const passesNil = value == null && 'onNil' in node && node.onNil === 'pass'
      const isDefault = node.code === 'withDefault'
      if (ctx.status & (idleUnder | BROKEN) || passesNil || (isDefault && value !== undefined)) return value
      // A default that a function gives is taken to be valid.
      if (!isDefault && !(isTotal(node) && owner.steps.at(-1)?.code === node.code)) undecided(node, ctx)
      if (!changes) return value
      ctx.status |= BROKEN | DONE
      ctx.unfit++
      return undefined
    }
  return { op: 'omit', code: node.code, params: {}, test: () => false, build }
}

/** `isBlind`: there is no enclosing object, so steps that read other fields cannot run either. */
const guardedStep = (root: Node, isBlind: boolean): Node =>
  mapNode(root, (node) => {
    if (node.op === 'rule') return guardedRule(node)
    if (node.children) return { ...node, children: [guarded(isBlind)(node.children[0]!)] } as Node
    const isUsers = node.code !== 'option' && (node.impure || node.op === 'view' || node.op === 'objectRule')
    return isUsers || (isBlind && node.reads?.length) ? skipped(node) : node
  })

/** Only its guard can say whether a `custom` may be absent, so that much of the user's code does run. */
const refusingOnError =
  (guard: CustomDef['guard']): CustomDef['guard'] =>
  (input) => {
    try {
      return guard(input)
    } catch {
      return false
    }
  }

const guardedDef = (def: Def, isBlind: boolean): Def => ({
  ...mapChildren(def, guarded(isBlind)),
  steps: def.steps.map((node) => guardedStep(node, isBlind)),
  view: undefined,
  ...(def.kind === 'fallback' &&
    !(def as FallbackDef).fixed && { spare: (_: unknown, ctx: Context) => unfit(ctx) }),
  ...(def.kind === 'custom' && { guard: refusingOnError((def as CustomDef).guard) }),
})

const sighted = /* @__PURE__ */ memoized((def) => guardedDef(def, false))
const blind = /* @__PURE__ */ memoized((def) => guardedDef(def, true))
const guarded = (isBlind: boolean): ((def: Def) => Def) => (isBlind ? blind : sighted)

function trial(run: Run, input: unknown, { trigger, options }: Place, status = 0): Trial {
  // No callback runs, so any context will do for a schema that needs one.
  const ctx = Object.assign(contextOf({ trigger, context: {} }), { status })
  notesOf(ctx).vouched = Object.keys(options.keywords ?? {})
  const result = run(input, ctx)
  const value = isUnfit(result) ? result.partial : result
  return {
    failed: ctx.findings.length > 0,
    value,
    lost: ctx.unfit === 0 ? undefined : value === undefined ? 'whole' : 'part',
    undecided: [...notesOf(ctx).undecided],
    done: (ctx.status & DONE) !== 0,
  }
}

export const tryDef = (def: Def, input: unknown, place: Place): Trial =>
  trial(runnerOf(guarded(freeReads(def, true).length > 0)(def)), input, place)

export function tryStep(node: Node, owner: Def, value: unknown, status: number, place: Place): Trial {
  const step = guardedStep(node, node.children?.some((child) => freeReads(child, true).length > 0) ?? false)
  return trial(builderOf(step)(step as never, owner), value, place, status)
}
