import type { Context } from '../core/context.js'
import type { Def, LazyDef, Run } from '../core/description.js'
import { runnerOf } from '../core/interpreter.js'
import { adopt, cacheOf, isolate, type Outcome } from '../core/isolate.js'
import { SchemaError } from '../core/schema-error.js'
import { base, defOf } from '../core/schema.js'
import type { InputOf, Schema, TypeOf } from '../core/types.js'
import { linker } from '../fields/linker.js'
import { freeReads } from '../fields/reads.js'
import { typeFault } from './wrong-type.js'

/** An earlier decode of one object, and everything outside it that the result depended on. */
interface Visit {
  readonly surroundings: readonly unknown[]
  readonly outcome: Outcome
}

function surroundingsOf(ctx: Context, objectsRead: number): unknown[] {
  const surroundings: unknown[] = [ctx.room, ctx.options]
  for (let frame = ctx.frame; frame && objectsRead-- > 0; frame = frame.parent) {
    surroundings.push(frame.plan, frame.input)
  }
  return surroundings
}

/** Each option of a recursive union would decode the same subtree again, doubling the work at every level. */
function rememberingRunner(target: Def): Run {
  const run = runnerOf(target)
  const objectsRead = Math.max(0, ...freeReads(target, true).map(({ path }) => path.up + 1))
  return (input, ctx) => {
    if (ctx.branching === 0 || typeof input !== 'object' || input === null) return run(input, ctx)
    const visits = cacheOf(ctx, target, () => new Map<object, Visit[]>())
    const surroundings = surroundingsOf(ctx, objectsRead)
    let visit = visits
      .get(input)
      ?.find((old) => old.surroundings.every((part, i) => part === surroundings[i]))
    if (!visit) {
      visit = { surroundings, outcome: isolate(run, input, ctx) }
      visits.set(input, [...(visits.get(input) ?? []), visit])
    }
    return adopt(ctx, visit.outcome)
  }
}

function lazyParser(def: LazyDef): Run {
  let run: Run | undefined
  return (input, ctx) => (run ??= rememberingRunner(def.target()))(input, ctx)
}

const targets = /* @__PURE__ */ new WeakMap<() => Schema, Def>()

/** A schema that is looked up on first use, for recursion: `const Tree: Schema<Tree> = object({ ... })`. */
export function lazy<S extends Schema>(get: () => S): Schema<TypeOf<S>, InputOf<S>> {
  if (typeof get !== 'function') throw new SchemaError('lazy needs a function: lazy(() => schema)')
  const target = (): Def => targets.get(get) ?? targets.set(get, defOf(get())).get(get)!
  const fault = typeFault('unknown', 'anything')
  return base<LazyDef>({ kind: 'lazy', output: 'unknown', fault, target, link: linker, parser: lazyParser })
}
