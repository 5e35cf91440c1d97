import type { Def } from '../../src/core/description.js'
import { didYouMean } from '../../src/core/suggest.js'
import { isDictionary } from '../../src/core/value-type.js'
import * as v from '../../src/index.js'
import { isPointer } from '../../src/steps/rules/emptiness.js'
import { type GoType, pointerTo } from './model.js'
import { goMetaOf, typeOfDef } from './named-types.js'

// What the two dialects share whose tag is one flat list of rules.

/** In code, an optional array is absent as a pointer is, and is not Go's nil slice, which has no items. */
export function flatTypeOf(def: Def): GoType {
  const type = typeOfDef(def)
  return isPointer(def) && type.kind !== 'pointer' && !goMetaOf(def)?.type ? pointerTo(type) : type
}

const DECODER_OPTIONS = ['disallowUnknownFields', 'int', 'int64']

/** A misspelt option would otherwise leave tags unread, and everything valid. */
export function requireOptions(options: object, own: readonly string[]): void {
  if (!isDictionary(options)) throw new v.SchemaError('create needs an object of options')
  const known = [...own, ...DECODER_OPTIONS]
  const stray = Object.keys(options).find((name) => !known.includes(name))
  if (stray !== undefined)
    throw new v.SchemaError(`create has no option "${stray}"${didYouMean(stray, known)}`)
}
