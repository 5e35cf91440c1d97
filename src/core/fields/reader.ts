import { SILENT } from '../constants.js'
import { type Context, isUnfit, type Unfit } from '../context.js'
import type { Def } from '../description.js'
import type { Bind, FieldPath } from '../nodes.js'
import { type Frame, type Plan, readField, readObject } from './frame.js'
import { targetOf } from './path.js'

/** A step's paths, resolved in one set of enclosing objects. */
interface Binding<Test> {
  readonly plans: readonly (Plan | undefined)[]
  readonly slots: readonly number[]
  readonly views: readonly Def['view'][]
  readonly test: Test
}

export interface FieldReader<Test> {
  bind(ctx: Context): Binding<Test>
  /** The other fields' values, or `undefined` when one of them has the wrong type. */
  read(binding: Binding<Test>, ctx: Context): unknown[] | undefined
}

/** Absent only for the path `.` outside any object. */
function frameAt(ctx: Context, up: number): Frame | undefined {
  let { frame } = ctx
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
  const fits = ({ plans }: Binding<Test>, ctx: Context): boolean => {
    for (let i = 0; i < paths.length; i++) if (frameAt(ctx, paths[i]!.up)?.plan !== plans[i]) return false
    return true
  }
  function bindAnew(ctx: Context): Binding<Test> {
    const plans = paths.map(({ up }) => frameAt(ctx, up)?.plan)
    const targets = paths.map((path, i) => plans[i] && targetOf(plans[i].def, path, 'a rule', true))
    const slots = paths.map(({ keys }, i) => plans[i]?.def.keys.indexOf(keys[0]!) ?? -1)
    const views = paths.map(({ keys, raw }, i) => (raw || keys.length === 0 ? undefined : targets[i]?.view))
    const binding = { plans, slots, views, test: bind(targets) }
    bindings.push(binding)
    return binding
  }
  return {
    bind(ctx) {
      for (let i = 0; i < bindings.length; i++) if (fits(bindings[i]!, ctx)) return bindings[i]!
      return bindAnew(ctx)
    },
    read(binding, ctx) {
      const values = new Array<unknown>(paths.length)
      for (let i = 0; i < paths.length; i++) {
        const { up, keys } = paths[i]!
        const frame = frameAt(ctx, up)
        const value =
          frame &&
          (keys.length === 0 ? readObject(frame, ctx) : readField(frame, binding.slots[i]!, keys, 0, ctx))
        if (isUnfit(value)) return staySilent(ctx, value)
        const view = binding.views[i]
        values[i] = view ? view(value) : value
      }
      return values
    },
  }
}
