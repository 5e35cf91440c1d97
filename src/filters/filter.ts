import { BROKEN, SKIP_FILTERS } from '../core/context.js'
import type { Def, Run } from '../core/description.js'
import type { FilterNode } from '../core/nodes.js'
import { requireType } from '../core/rule.js'
import { append, defOf } from '../core/schema.js'
import type { Rule, Schema } from '../core/types.js'

export const buildFilter =
  ({ apply, seesNil }: FilterNode): Run =>
  (value, ctx) =>
    ctx.status & (BROKEN | SKIP_FILTERS) || (value == null && !seesNil) ? value : apply(value, ctx)

/** Makes a step of a function that tidies text. */
export const textFilter =
  (code: string, tidy: (text: string) => unknown, changes?: (def: Def) => Partial<Def>): Rule<string> =>
  (schema: Schema) => {
    const def = defOf(schema)
    requireType(code, def, ['string'])
    const apply = (value: unknown): unknown => (typeof value === 'string' ? tidy(value) : value)
    return append(schema, { op: 'filter', code, params: {}, apply, build: buildFilter }, changes?.(def))
  }
