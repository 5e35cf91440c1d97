import { enter, leave, nest } from '../core/context.js'
import type { ArrayDef, Def, Run } from '../core/description.js'
import { base, defOf } from '../define/schema.js'
import { runnerOf } from '../core/interpreter.js'
import { settles, shortcutOf } from '../core/shortcut.js'
import type { InputOf, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { fillerOf } from '../core/walk.js'
import type { AllReads } from './object-types.js'
import { refuser, typeFault } from '../core/wrong-type.js'

const NO_ARRAY = /* @__PURE__ */ typeFault('array', 'an array')

function arrayParser(def: ArrayDef): Run {
  const { fixedLength } = def
  const item = def.children[0]!
  const runItem = runnerOf(item)
  const shortcut = shortcutOf(item)
  const filler = fillerOf(item)
  const refuse = refuser(def)
  // A hole is an issue even where `undefined` is not, or `new Array(4e9)` would be copied slot by slot.
  let refuseHole: Run | undefined
  return (input, ctx) => {
    if (!Array.isArray(input)) return refuse(input, ctx)
    const length = fixedLength ?? input.length
    const output = new Array<unknown>(length)
    ctx.items += length
    const before = enter(ctx)
    let found = ctx.findings.length
    for (let i = 0; i < length && !ctx.halted; i++) {
      const value: unknown = i < input.length ? input[i] : filler
      if (value === undefined && i < input.length && !(i in input))
        output[i] = (refuseHole ??= refuser({ ...item, label: undefined } as never))(value, ctx)
      else output[i] = settles(shortcut, value) ? value : runItem(value, ctx)
      if (ctx.findings.length > found) found = nest(ctx, found, i)
    }
    return leave(ctx, before, output)
  }
}

export const arrayOf = (item: Def, extra?: Pick<ArrayDef, 'fixedLength'>): never =>
  base<ArrayDef>({ kind: 'array', output: 'array', fault: NO_ARRAY, parser: arrayParser, ...extra }, [item])

/** An array of any length. */
export const array = <S extends Schema>(item: S): Schema<TypeOf<S>[], InputOf<S>[], ReadsOf<S>> =>
  arrayOf(defOf(item))

function tupleParser(def: Def): Run {
  const runs = def.children.map(runnerOf)
  const refuse = refuser(def)
  return (input, ctx) => {
    if (!Array.isArray(input) || input.length !== runs.length) return refuse(input, ctx)
    const output: unknown[] = []
    const before = enter(ctx)
    let found = ctx.findings.length
    for (let i = 0; i < runs.length && !ctx.halted; i++) {
      output.push(runs[i]!(input[i], ctx))
      found = nest(ctx, found, i)
    }
    return leave(ctx, before, output)
  }
}

/** An array of exactly these items. For optional or further items, see `tupleOf`. */
export function tuple<T extends readonly Schema[]>(
  ...items: T
): Schema<
  { -readonly [K in keyof T]: TypeOf<T[K]> },
  { -readonly [K in keyof T]: InputOf<T[K]> },
  AllReads<T[number]>
> {
  const { length } = items
  const fault = typeFault('tuple', `an array of ${length} item${length === 1 ? '' : 's'}`, { length })
  return base<Def>({ kind: 'tuple', output: 'array', fault, parser: tupleParser }, items.map(defOf))
}
