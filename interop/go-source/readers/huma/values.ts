// The schema that huma gives a Go type under a tag. It judges the JSON as it was sent, so nothing absent is filled in.
import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import type { Shape } from '../../../go/json-shape.js'
import { type GoType, isBytes, pointee, type TypeOfKind } from '../../../go/model.js'
import { type Call, call, piped, type Recipe } from '../../../go/recipe.js'
import type { StructTag } from '../../../go/struct-tag.js'
import type { Checker } from '../../types/checker.js'
import { memberOf } from '../../types/members.js'
import { pointerTo } from '../../types/type.js'
import { declarationOf, definitionOf } from '../structs/definition.js'
import { unenforced } from '../structs/enums.js'
import { type Kind, type Leave, rulesOf, VALUE_KEYS } from './rules.js'

export const NO_TAG: StructTag = new Map()

export function kindOf(type: GoType): Kind | undefined {
  const { kind } = unenforced(type)
  if (kind === 'float32' || kind === 'float64') return 'number'
  return kind === 'int' ? 'integer' : kind === 'bool' ? 'boolean' : kind === 'string' ? kind : undefined
}

export const readsText = ({ kind, textTraits }: GoType): boolean =>
  kind === 'custom' && Boolean(textTraits?.schemaReadsText ?? textTraits?.methods?.includes('UnmarshalText'))

export const isAnything = (recipe: Recipe): boolean =>
  [v.unknown, go.goAny].includes((recipe as Call).combinator as never)

export class HumaValues {
  constructor(
    private readonly shape: Shape,
    private readonly checker: Checker,
    /** Whether the service has an older huma than this release. */
    readonly isBefore: (release: string) => boolean,
  ) {}

  rulesOf = (tag: StructTag, kind: Kind, leave: Leave): Recipe[] =>
    rulesOf(tag, kind, leave, this.isBefore('2.39.1'))

  /** The method with which a type gives huma a schema of its own. */
  ownSchemaOf(type: GoType): string | undefined {
    const declaration = declarationOf(type)
    const declared = declaration && pointerTo(this.checker.declaredType(declaration))
    return (
      declared && ['Schema', 'TransformSchema'].find((name) => memberOf(declared, name)?.kind === 'method')
    )
  }

  /** Whether huma takes `null` where it requires a value. */
  isNullable(type: GoType, tag: StructTag): boolean {
    const target = pointee(type)
    if (target.kind === 'struct') return target.model()?.blankTag?.get('nullable') === 'true'
    if (tag.get('nullable')) return tag.get('nullable') === 'true'
    if (target.kind === 'slice' || target.kind === 'array') return !isBytes(target) || target !== type
    return target !== type && target.kind !== 'map'
  }

  /** With `null` where huma takes that. */
  valueOf(type: GoType, tag: StructTag, leave: Leave): Recipe {
    const recipe = this.present(type, tag, leave)
    return this.isNullable(type, tag) && !isAnything(recipe) ? call(v.nullable, recipe) : recipe
  }

  /** The shape of a type without its zero value. */
  bare = (type: GoType): Recipe => (this.shape(unenforced(type)) as Call).args[0] as Recipe

  present(given: GoType, tag: StructTag, leave: Leave): Recipe {
    const type = unenforced(pointee(given))
    const unknown = (reason: string): Recipe => (leave('json', reason), call(v.unknown))
    const unjudged = (keys: readonly string[]): void => {
      for (const key of keys) if (tag.get(key)) leave(key, `${key} is not followed on a ${type.text}`)
    }
    const own = this.ownSchemaOf(pointee(given))
    if (own) return unknown(`${type.text} gives huma its schema with the method ${own}`)
    const kind = kindOf(type)
    // huma judges the number that was sent, before it is rounded.
    if (type.kind === 'float32')
      return piped(this.bare({ kind: 'float64', text: 'float64' }), [
        ...this.rulesOf(tag, 'number', leave),
        ...[call(v.gt, -FLOAT32_LIMIT), call(v.lt, FLOAT32_LIMIT)],
      ])
    if (kind) return piped(this.bare(type), this.rulesOf(tag, kind, leave))
    if (readsText(type) || isBytes(type))
      return piped(call(v.string), [
        ...this.rulesOf(isBytes(type) ? new Map([...tag, ['encoding', 'base64']]) : tag, 'string', leave),
        call(go.readableAs, this.shape(type)),
      ])
    switch (type.kind) {
      case 'time':
        unjudged([...VALUE_KEYS, 'timeFormat', ...(tag.get('format') === 'date-time' ? [] : ['format'])])
        return call(go.goTime)
      case 'any':
      case 'rawMessage':
        unjudged(['enum', 'const'])
        return call(v.unknown)
      case 'slice':
      case 'array':
        return this.list(type, tag, leave, (item, own) => this.valueOf(item, own, leave))
      case 'map': {
        const [key] = ((this.bare({ ...type, elem: { kind: 'any', text: 'any' } }) as Call).args[0] as Call)
          .args
        return piped(
          call(v.record, key, this.valueOf(type.elem, NO_TAG, leave)),
          this.rulesOf(tag, 'object', leave),
        )
      }
      case 'struct':
        if (definitionOf(type)?.decoding) break
        return definitionOf(type) ? type.schema! : piped(call(go.goObject, {}), [call(go.humaStruct)])
    }
    return unknown(`huma judges a ${type.text} by its Go type, and then has it decode itself`)
  }

  /** The tags of a list also judge its items. Before 2.36 only `enum` does. */
  list(
    type: TypeOfKind<'slice' | 'array'>,
    tag: StructTag,
    leave: Leave,
    itemOf: (type: GoType, tag: StructTag) => Recipe,
  ): Recipe {
    const item = pointee(type.elem)
    const isDeep = 'elem' in item && !isBytes(item)
    const keys =
      isDeep || this.isBefore('2.36.0') ? ['enum', 'const'] : [...VALUE_KEYS, 'format', 'timeFormat']
    const own = new Map([...tag].filter(([key]) => keys.includes(key) && key !== 'encoding'))
    if (isDeep) for (const [key] of own) leave(key, `${key} is not followed on a ${type.text}`)
    const isUnique = tag.get('uniqueItems') === 'true'
    const canCompare = kindOf(item) !== undefined || readsText(item)
    if (isUnique && !canCompare) leave('uniqueItems', `uniqueItems is not followed on a ${type.text}`)
    const length =
      type.kind === 'array' ? ['minItems', 'maxItems'].map((key) => [key, `${type.length}`] as const) : []
    return piped(call(v.array, itemOf(type.elem, isDeep ? NO_TAG : own)), [
      ...this.rulesOf(new Map([...length, ...tag]), 'array', leave),
      ...(isUnique && canCompare ? [call(v.unique)] : []),
    ])
  }
}

/** The least number that rounds to infinity as a `float32`. */
const FLOAT32_LIMIT = 2 ** 128 - 2 ** 103
