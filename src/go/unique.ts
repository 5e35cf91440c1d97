import type { ArrayDef, Def, ObjectDef } from '../core/description.js'
import { dig, parsePath, targetOf } from '../core/fields/path.js'
import type { Rule } from '../core/types.js'
import { getField } from '../core/value-type.js'
import { shapeOf } from '../core/walk.js'
import { rule } from '../define/rule.js'
import { isPointer } from '../steps/rules/emptiness.js'
import { allDistinct, itemDefOf, uniqueWords } from '../steps/rules/unique.js'
import { nullMeansAbsent } from './object.js'
import { wellFormed } from './text.js'

/** A type that decodes itself and has no zero value here, so that `null` stands for that, and not for a nil pointer. */
const lacksZero = (def: Def): boolean => nullMeansAbsent(def) && !def.children[0]!.zero

/** An `any` holds `null` by itself, and is made nullable only behind a pointer. */
const isGoPointer = (def: Def): boolean =>
  def.kind === 'goAny' ? def.nullAt !== undefined : isPointer(def) && !lacksZero(def)

/** Whether a type takes no memory: an array of no items, or an array or a struct of only such parts. */
function hasNoSize(shape: Def | undefined): boolean {
  const length = (shape as ArrayDef | undefined)?.fixedLength
  const isMadeOfParts = length !== undefined || shape?.kind === 'object'
  return length === 0 || (isMadeOfParts && shape!.children.every(addsNoSize))
}

const addsNoSize = (part: Def): boolean => !isPointer(part) && hasNoSize(shapeOf(part, false))

/** The marker of an embedded pointer stands for its address. */
function fieldKeys({ keys, children, embedded = {} }: ObjectDef, value: unknown): unknown[] {
  return keys.map((key, i) => {
    const field = dig(value, [key], 0)
    const behind = getField(embedded, key) as readonly string[] | undefined
    const sharesAddress = behind?.every((member) => addsNoSize(children[keys.indexOf(member)]!))
    return sharesAddress ? field : goKey(children[i], field, true)
  })
}

/**
 * Go compares the pointers inside a struct or an array by address. The decoder never makes two that are the same,
 * except that all values without a size share one.
 */
function goKey(def: Def | undefined, value: unknown, isInside: boolean): unknown {
  // Text such as a UUID has several spellings. Its projection has one, which is empty for the zero value.
  const seen = typeof value === 'string' && def?.view?.(value)
  // A nil pointer equals a nil item, which a nil `any` and a zero value do not.
  if (value == null || (seen === '' && lacksZero(def!))) return def && !isGoPointer(def) ? undefined : null
  const shape = shapeOf(def, true)
  if (isInside && def && isGoPointer(def) && !hasNoSize(shape)) return Symbol()
  if (typeof value === 'string') return wellFormed(typeof seen === 'string' ? seen : value)
  // Go's own stand-in for a nil item is `struct{}{}`, which no struct of a declared type equals.
  if (!isInside && shape?.keys?.length === 0 && !shape.meta) return null
  if (shape?.kind === 'array') return (value as unknown[]).map((item) => goKey(shape.children[0], item, true))
  return shape?.keys ? fieldKeys(shape as ObjectDef, value) : value
}

/** `unique` with Go's `==`, under which two structs that hold a non-nil pointer always differ. */
export const goUnique = (
  by?: string,
): Rule<readonly unknown[] | Uint8Array | Readonly<Record<string, unknown>>> =>
  rule((def) => {
    const path = by === undefined ? undefined : parsePath(by)
    let keyDef: { readonly def: Def | undefined } | undefined
    const findKeyDef = (): Def | undefined => {
      const item = itemDefOf(def, true)
      return item && path ? targetOf(item, path, 'goUnique', true) : item
    }
    return {
      ...uniqueWords(by),
      accepts: ['array', 'bytes', 'record'],
      despite: 'rules',
      args: [by],
      test(collection, ctx) {
        const { def: key } = (keyDef ??= { def: findKeyDef() })
        return allDistinct(
          collection as unknown[],
          (item) => (path && item == null ? null : goKey(key, dig(item, path?.keys ?? [], 0), false)),
          ctx,
        )
      },
    }
  })
