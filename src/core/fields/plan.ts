import type { Def, ObjectDef, Run } from '../description.js'
import { runnerOf } from '../interpreter.js'
import { narrowsInside } from '../narrowing.js'
import type { FieldPath } from '../nodes.js'
import { previewOf, showing } from './preview.js'
import { freeReads, pathsInto } from './reads.js'

/** How a field is decoded that may be read before it is finished, or that reads such a field. */
export interface Plan {
  readonly run: Run
  readonly preview: Run | undefined
  readonly goFirst: readonly number[]
}

/** A field's preview. A callback gets none of a field that narrows, since a preview runs no rule. */
export const previewFor = (field: Def, into: readonly FieldPath[]): Def | undefined =>
  into.some(({ forCallback }) => forCallback) && narrowsInside(field)
    ? undefined
    : previewOf(field.previewedAs ?? field)

/**
 * The fields that must start before this one. A container whose insides read outwards has no value to show when they
 * do. So the fields that read it, if they have no preview, start first, show their own values, and then have it decoded.
 */
export function fieldsBefore(def: ObjectDef, slot: number): number[] {
  if (freeReads({ ...def.children[slot]!, steps: [] }, true).length === 0) return []
  // An inner object that reads one of its fields gets that through the frames.
  const needsIt = (reader: Def): boolean =>
    freeReads(reader, true).some(
      ({ path, via }) => path.up === 0 && path.keys[0] === def.keys[slot] && (!via.length || !path.keys[1]),
    )
  return def.children.flatMap((reader, i) =>
    i !== slot && needsIt(reader) && !previewFor(reader, pathsInto(def)[i]!) ? i : [],
  )
}

/** The plans of an object's fields. None needs one while only built-in rules read, and only earlier fields. */
export function plansOf(def: ObjectDef): (Plan | undefined)[] {
  const looksBack = (field: Def, slot: number): boolean =>
    freeReads(field, true).every(
      ({ path: { up, keys, forCallback } }) =>
        !up && !forCallback && keys[0] && def.keys.indexOf(keys[0]) < slot,
    )
  if (def.children.every(looksBack)) return []
  return pathsInto(def).map((into, slot) => {
    const [field, isRead] = [def.children[slot]!, into.length > 0]
    if (!isRead && !field.link) return undefined
    const preview = isRead ? previewFor(field, into) : undefined
    return {
      run: runnerOf(isRead ? showing(field, slot) : field),
      preview: preview && runnerOf(preview),
      goFirst: fieldsBefore(def, slot),
    }
  })
}
