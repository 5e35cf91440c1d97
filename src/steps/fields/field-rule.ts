import { SKIP_RULES } from '../../core/constants.js'
import type { Def, Params, Run, ValueType } from '../../core/description.js'
import { faultOf, labelled } from '../../core/fault.js'
import { append, defOf } from '../../define/schema.js'
import type { FieldRuleNode } from '../../core/nodes.js'
import { fail, isBlocked } from '../../core/pipeline.js'
import { requireType } from '../../define/rule.js'
import type { MessageOrIndex, Schema } from '../../core/types.js'
import { linker } from '../../core/fields/linker.js'
import { naming, shortName } from '../../core/fields/path.js'
import { isUnproven, needsProof } from '../../core/narrowing.js'
import { fieldReader } from '../../core/fields/reader.js'
import { worded } from '../../define/message.js'

export interface FieldRuleSpec extends Pick<
  FieldRuleNode,
  'code' | 'reads' | 'bind' | 'despite' | 'impure' | 'args'
> {
  /** A function gets what to call the field at a path: its label, or else the path without `../`. */
  readonly message: string | NonNullable<FieldRuleNode['words']>
  /** What the caller gave in its place. */
  readonly custom?: MessageOrIndex | undefined
  readonly params: Params
  readonly accepts?: readonly ValueType[] | undefined
  readonly onNil?: FieldRuleNode['onNil']
}

function buildFieldRule(node: FieldRuleNode, owner: Def): Run {
  const { onNil, despite } = node
  const isWary = !despite && needsProof(node)
  const reader = fieldReader(node.reads, (targets) => ({
    test: node.bind(targets),
    fault: labelled(naming(node, targets), owner),
  }))
  return (value, ctx) => {
    if (isBlocked(ctx, despite) || (isWary && isUnproven(ctx.findings, ctx.start))) return value
    const binding = reader.bind(ctx)
    if (value == null && onNil !== 'test') {
      if (onNil === 'fail' && !(ctx.status & SKIP_RULES)) fail(ctx, binding.test.fault)
      return value
    }
    const others = reader.read(binding, ctx)
    if (others && !binding.test.test(value, others, ctx)) fail(ctx, binding.test.fault)
    return value
  }
}

/** Makes a step of a rule that reads other fields. The caller's signature says which type it has. */
export function fieldRule(specFor: (def: Def) => FieldRuleSpec): never {
  const step = (schema: Schema): Schema => {
    const def = defOf(schema)
    const { message, custom, accepts, ...spec } = specFor(def)
    requireType(spec.code, def, accepts)
    const words = typeof message === 'string' ? undefined : message
    const fault = faultOf(spec.code, words?.(shortName) ?? (message as string), spec.params)
    return append(schema, {
      op: 'fieldRule',
      onNil: 'pass',
      ...spec,
      fault: worded(fault, custom),
      words,
      link: linker,
      build: buildFieldRule,
    })
  }
  return step as never
}
