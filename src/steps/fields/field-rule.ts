import { SKIP_RULES } from '../../core/constants.js'
import type { Def, Params, Run, ValueType } from '../../core/description.js'
import { faultOf, labelled } from '../../core/fault.js'
import { append, defOf } from '../../define/schema.js'
import type { FieldRuleNode } from '../../core/nodes.js'
import { fail, isBlocked } from '../../core/pipeline.js'
import { requireType } from '../../define/rule.js'
import type { Schema } from '../../core/types.js'
import { linker } from '../../core/fields/linker.js'
import { fieldReader } from '../../core/fields/reader.js'

export interface FieldRuleSpec extends Pick<
  FieldRuleNode,
  'code' | 'reads' | 'bind' | 'despite' | 'impure' | 'args'
> {
  readonly message: string
  readonly params: Params
  readonly accepts?: readonly ValueType[]
  readonly onNil?: FieldRuleNode['onNil']
}

function buildFieldRule(node: FieldRuleNode, owner: Def): Run {
  const { onNil, despite } = node
  const fault = labelled(node.fault, owner)
  const reader = fieldReader(node.reads, node.bind)
  return (value, ctx) => {
    if (isBlocked(ctx, despite)) return value
    if (value == null && onNil !== 'test') {
      if (onNil === 'fail' && !(ctx.status & SKIP_RULES)) fail(ctx, fault)
      return value
    }
    const binding = reader.bind(ctx)
    const others = reader.read(binding, ctx)
    if (others && !binding.test(value, others, ctx)) fail(ctx, fault)
    return value
  }
}

/** Makes a step of a rule that reads other fields. The caller's signature says which type it has. */
export function fieldRule(specFor: (def: Def) => FieldRuleSpec): never {
  const step = (schema: Schema): Schema => {
    const def = defOf(schema)
    const { message, accepts, ...spec } = specFor(def)
    requireType(spec.code, def, accepts)
    const fault = faultOf(spec.code, message, spec.params)
    return append(schema, {
      op: 'fieldRule',
      onNil: 'pass',
      ...spec,
      fault,
      link: linker,
      build: buildFieldRule,
    })
  }
  return step as never
}
