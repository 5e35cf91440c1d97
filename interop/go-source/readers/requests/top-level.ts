import type { AnyBinder } from '../../../../src/go/form/text.js'
import * as v from '../../../../src/index.js'
import type { Shape } from '../../../go/json-shape.js'
import { type GoType, pointee } from '../../../go/model.js'
import { call, piped, type Recipe } from '../../../go/recipe.js'

function itemStruct(type: GoType): GoType | undefined {
  const target = pointee(type)
  if (target.kind === 'slice' || target.kind === 'array') return itemStruct(target.elem)
  return target.kind === 'struct' ? target : undefined
}

function withItemRules(type: GoType, shape: Shape): Recipe {
  const target = pointee(type)
  if (target.kind !== 'slice' && target.kind !== 'array') return shape(type, { withRules: true })
  // gin panics on a nil item.
  const steps = target.elem.kind === 'pointer' ? [call(v.required, { empty: 'nil' })] : []
  return shape(type, { item: piped(withItemRules(target.elem, shape), steps) })
}

/** The schema of a type that is a whole body and no struct. gin validates the structs in a list, without any `dive`. */
export function topLevelRecipe(type: GoType, shape: Shape, binder: AnyBinder | undefined): Recipe {
  const item = itemStruct(type)
  const fields = (item?.kind === 'struct' && item.model()?.fields) || []
  const isGin = binder ? binder === 'gin' : fields.some(({ tag }) => tag.has('binding'))
  return item && isGin ? withItemRules(type, shape) : shape(type, { withRules: true })
}
