import { DONE, SKIP_FILTERS, SKIP_RULES } from '../core/constants.js'
import { type Context, markUnfit } from '../core/context.js'
import type { Def, Input, Run } from '../core/description.js'
import { faultOf } from '../core/fault.js'
import type { FieldPath, FieldRuleNode, GroupNode, Node, ObjectRuleNode } from '../core/nodes.js'
import { buildSteps } from '../core/pipeline.js'
import { SchemaError } from '../core/schema-error.js'
import type { DecodeOptions } from '../core/types.js'
import { getField, isObject } from '../core/value-type.js'
import { mapNode } from '../core/walk.js'
import { linker } from '../core/fields/linker.js'
import { dig, escapeKey, parsePath, targetOf, viewOf } from '../core/fields/path.js'
import { fieldReader, staySilent } from '../core/fields/reader.js'
import { freeReads } from '../core/fields/reads.js'
import { decoded } from '../steps/logic/decoded.js'
import type { Field } from './field.js'
import { converts } from './steps.js'

// A patch holds only some fields. A rule that reads another takes it from the current row, and stays silent when
// there is no row, since an absent field is then unknown rather than empty.

/**
 * Decode options under which the cross-field rules of `update` judge a patch as applied to this row:
 * `User.update.decode(patch, against(row))`.
 */
export function against(row: object, options?: DecodeOptions): DecodeOptions {
  if (!isObject(row)) throw new SchemaError('against needs the current row')
  return { ...options, current: row } as DecodeOptions
}

export const currentOf = (ctx: Context): Input | undefined => (ctx.options as { current?: Input }).current

/** An entity's fields, and the object that holds them as they were declared. */
export interface Declared {
  readonly fields: readonly Field[]
  readonly object: Def
}

const UNKNOWN = {}

/** The value that a field will have once the patch is applied. */
function resulting({ key, nillable }: Field, given: unknown, ctx: Context): unknown {
  if (given !== undefined) return given === null && !nillable ? undefined : given
  const current = currentOf(ctx)
  return current ? getField(current, key) : UNKNOWN
}

/** The value at a path after the patch, from what the patch has for the path's first key, or for `.` all of it. */
function resultingAt({ fields }: Declared, { keys }: FieldPath, given: unknown, ctx: Context): unknown {
  if (keys.length === 0) {
    const entries = fields.map((field) => [
      field.key,
      resulting(field, getField(given as Input, field.key), ctx),
    ])
    return Object.fromEntries(entries.filter(([, value]) => value !== UNKNOWN && value !== undefined))
  }
  const value = resulting(
    fields.find(({ key }) => key === keys[0])!,
    given,
    ctx,
  )
  return value === UNKNOWN ? value : dig(value, keys, 1)
}

const firstKeyOf = ({ up, keys }: FieldPath): FieldPath =>
  parsePath('../'.repeat(up) + (keys.length === 0 ? '.' : escapeKey(keys[0]!)))

type Reading = FieldRuleNode | GroupNode

function readingCurrent(node: Reading, declared: Declared, isSibling: (path: FieldPath) => boolean): Node {
  const reads = node.reads!
  const bind = (found: readonly (Def | undefined)[]): unknown => {
    // In a patch every field is optional, which would change what counts as empty.
    const targets = reads.map((path, i) =>
      isSibling(path) ? targetOf(declared.object, path, node.code, true) : found[i],
    )
    const views = reads.map((path, i) => viewOf(path, targets[i]))
    const complete = (others: readonly unknown[], ctx: Context): unknown[] | undefined => {
      const values = reads.map((path, i) => {
        if (!isSibling(path)) return others[i]
        const value = resultingAt(declared, path, others[i], ctx)
        return value !== UNKNOWN && views[i] ? views[i](value, ctx) : value
      })
      return values.includes(UNKNOWN) ? staySilent(ctx, markUnfit()) : values
    }
    if (node.op === 'group') {
      const holds = node.bind!(targets)
      return (others: readonly unknown[], ctx: Context) => {
        const values = complete(others, ctx)
        return values !== undefined && holds(values, ctx)
      }
    }
    const test = node.bind(targets)
    return (value: unknown, others: readonly unknown[], ctx: Context) => {
      const values = complete(others, ctx)
      return values === undefined || test(value, values, ctx)
    }
  }
  return { ...node, reads: reads.map((path) => (isSibling(path) ? firstKeyOf(path) : path)), bind } as Node
}

/** The field's schema, with every rule in it that reads another field falling back on the current row. */
export function withCurrent(def: Def, declared: Declared, key: string, depth = 0): Def {
  if (!freeReads(def, false).some(({ path }) => path.up === depth)) return def
  const isSibling = (path: FieldPath): boolean => path.up === depth && path.keys[0] !== key
  const inside = (child: Def, objects: number): Def => withCurrent(child, declared, key, depth + objects)
  const change = (node: Node): Node => {
    if (node.op === 'inner') return { ...node, children: [inside(node.children[0], 0)] }
    const readsSibling = (node.op === 'fieldRule' || node.op === 'group') && node.reads?.some(isSibling)
    return readsSibling ? readingCurrent(node, declared, isSibling) : node
  }
  return {
    ...def,
    children: def.children.map((child) => inside(child, def.keys ? 1 : 0)),
    steps: def.steps.map((step) => mapNode(step, change)),
  }
}

/** The fields of the entity that one step of a field reads. */
export const readsOf = (step: Node, def: Def): FieldPath[] =>
  freeReads({ ...decoded(def), steps: [step], link: linker }, false).map(({ path }) => firstKeyOf(path))

/** Takes a field's final value back through these steps. `UNKNOWN` when one of them has no way back. */
const unconverted = (value: unknown, steps: readonly Node[]): unknown =>
  steps.reduceRight((result, step) => {
    if (result == null || result === UNKNOWN || !converts(step)) return result
    return step.op === 'convert' && step.back ? step.back(result) : UNKNOWN
  }, value)

/**
 * A first step for a field that the patch leaves alone. It runs the chosen steps on the current value, when the
 * patch gives a field that they read or `always`.
 */
export function judgingCurrent(
  key: string,
  def: Def,
  chosen: readonly Node[],
  always: boolean,
): ObjectRuleNode {
  const judging = def.steps.filter((step) => step.op === 'omit' || chosen.includes(step))
  const after = judging.map((step) => def.steps.slice(def.steps.indexOf(step)))
  const build = (node: ObjectRuleNode, owner: Def): Run => {
    const steps = buildSteps(node.branches![0]!, owner)
    const reader = fieldReader(node.reads!, () => undefined)
    const isTouched = (ctx: Context): boolean =>
      reader.read(reader.bind(ctx), ctx)?.some((other) => other !== undefined) ?? false
    return (given, ctx) => {
      const current = currentOf(ctx)
      if (given !== undefined || !current || !(always || isTouched(ctx))) return given
      ctx.status |= SKIP_FILTERS | SKIP_RULES
      for (let i = 0; i < steps.length && !(ctx.status & DONE); i++) {
        const value = unconverted(getField(current, key), after[i]!)
        if (value !== UNKNOWN) steps[i]!(value, ctx)
      }
      ctx.status |= DONE
      return undefined
    }
  }
  return {
    // The one sort of step that the compiler leaves to its own `build`.
    op: 'objectRule',
    code: 'against',
    params: {},
    fault: faultOf('against', 'is invalid'),
    paths: [],
    judge: () => true,
    branches: [judging],
    reads: always ? [] : chosen.flatMap((step) => readsOf(step, def)),
    impure: true,
    link: linker,
    build,
  }
}

/** A `checkFields` that judges the row as the patch would leave it, when the patch touches it or `always`. */
export function ruleOnResult(node: ObjectRuleNode, declared: Declared, always: boolean): ObjectRuleNode {
  const paths = node.paths.map(firstKeyOf)
  const judge: ObjectRuleNode['judge'] = (read, ctx) => {
    const given = paths.map(({ text }) => read[text])
    if (!always && paths.length > 0 && given.every((value) => value === undefined)) return true
    const values = node.paths.map((path, i) => resultingAt(declared, path, given[i], ctx))
    if (values.includes(UNKNOWN)) return true
    return node.judge(Object.fromEntries(node.paths.map(({ text }, i) => [text, values[i]])), ctx)
  }
  return { ...node, paths, judge }
}
