import { SILENT } from '../constants.js'
import { type Context, isUnfit, type Unfit } from '../context.js'
import type { Def } from '../description.js'
import type { Bind, FieldPath } from '../nodes.js'
import { type Frame, readField, readObject } from './frame.js'
import { targetOf, type View, viewOf } from './path.js'

/** A step's paths, resolved in one set of enclosing objects. */
interface Binding<Test> {
  readonly objects: readonly (Def | undefined)[]
  readonly views: readonly (View | undefined)[]
  readonly test: Test
}

export interface FieldReader<Test> {
  bind(ctx: Context): Binding<Test>
  /** The other fields' values, or `undefined` when one of them has the wrong type. */
  read(binding: Binding<Test>, ctx: Context): unknown[] | undefined
}

/** Absent only for the path `.` outside any object. */
function frameOf({ up }: FieldPath, { frame }: Context): Frame | undefined {
  while (up-- > 0) frame = frame!.parent
  return frame
}

export function staySilent(ctx: Context, read: Unfit): undefined {
  ctx.status |= SILENT
  // A value that reads a late one has to wait as well.
  if (read.late) ctx.waiting++
}

/** One step can serve several objects, through `extend` or a shared field, so it keeps a binding for each. */
export function fieldReader<Test>(paths: readonly FieldPath[], bind: Bind<Test>): FieldReader<Test> {
  const bindings: Binding<Test>[] = []
  return {
    bind(ctx) {
      for (const known of bindings) {
        let i = 0
        while (i < paths.length && frameOf(paths[i]!, ctx)?.def === known.objects[i]) i++
        if (i === paths.length) return known
      }
      const objects = paths.map((path) => frameOf(path, ctx)?.def)
      const targets = paths.map((path, i) => objects[i] && targetOf(objects[i], path, 'a rule', true))
      const views = paths.map((path, i) => viewOf(path, targets[i]))
      return bindings[bindings.push({ objects, views, test: bind(targets) }) - 1]!
    },
    read({ views }, ctx) {
      const values = new Array<unknown>(paths.length)
      for (let i = 0; i < paths.length; i++) {
        const frame = frameOf(paths[i]!, ctx)
        const value =
          frame && (paths[i]!.keys.length === 0 ? readObject(frame, ctx) : readField(frame, paths[i]!, ctx))
        if (isUnfit(value)) return staySilent(ctx, value)
        values[i] = views[i] ? views[i]!(value, ctx) : value
      }
      return values
    },
  }
}
