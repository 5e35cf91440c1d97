import { NULL } from '../core/constants.js'
import { type Context, enter, leave, nest } from '../core/context.js'
import type { Def, Run } from '../core/description.js'
import { base } from '../define/schema.js'
import { cacheOf } from '../core/isolate.js'
import type { Schema } from '../core/types.js'
import { isDictionary, setOwn } from '../core/value-type.js'
import { refuser, typeFault } from '../core/wrong-type.js'

function anyParser(def: Def): Run {
  const refuse = refuser(def)
  const keepsBigints = def.kind === 'goRawMessage'

  function copyContainer(input: object, ctx: Context): unknown {
    const isList = Array.isArray(input)
    const keys = Object.keys(input)
    if (isList && keys.length !== input.length) return refuse(input, ctx)
    const output = (isList ? [] : {}) as Record<string, unknown>
    const before = enter(ctx)
    let found = ctx.findings.length
    for (const key of keys) {
      if (ctx.halted) break
      const item = (input as Record<string, unknown>)[key]
      // JSON.stringify leaves such a key out, and writes such an item as null.
      if (item !== undefined || isList) setOwn(output, key, run(item ?? null, ctx))
      found = nest(ctx, found, isList ? Number(key) : key)
    }
    return leave(ctx, before, output)
  }

  const run: Run = (input, ctx) => {
    if (input === null || typeof input === 'string' || typeof input === 'boolean') return input
    if (typeof input === 'bigint' && keepsBigints) return input
    if (typeof input === 'number' || typeof input === 'bigint') {
      return keepsBigints || Number.isFinite(Number(input)) ? Number(input) : refuse(input, ctx)
    }
    if (!Array.isArray(input) && !isDictionary(input)) return refuse(input, ctx)
    // An object that stands in many places is copied once, or sharing could make the work exponential.
    const copies = cacheOf(ctx, run, () => new Map<object, unknown>())
    if (copies.has(input)) return copies.get(input)
    const unfitBefore = ctx.unfit
    const copy = copyContainer(input, ctx)
    if (ctx.unfit === unfitBefore) copies.set(input, copy)
    return copy
  }
  return run
}

const jsonValue = (kind: string, view?: Def['view']): never =>
  base<Def>({
    kind,
    output: 'unknown',
    nil: NULL,
    view,
    fault: typeFault('jsonValue', 'a JSON value'),
    parser: anyParser,
  })

/** Go's `any`: a copy of any JSON value, in which every number is a float64. */
export const goAny = (): Schema<unknown, unknown> => jsonValue('goAny')

/** A value's compact JSON text as UTF-8, or `null` for an absent value. */
function jsonBytes(value: unknown): Uint8Array | null {
  if (value === undefined) return null
  const text = JSON.stringify(value, (_key, part: unknown) =>
    typeof part === 'bigint' ? Number(part) : part,
  )
  return new TextEncoder().encode(text)
}

/**
 * Go's `json.RawMessage`: a copy of any JSON value. Tags and `projected` judge the bytes of its compact text, in
 * which `null` is four bytes like any other, unless it stands for a nil `pointer`.
 */
export const goRawMessage = ({ pointer = false }: { readonly pointer?: boolean } = {}): Schema<
  unknown,
  unknown
> => jsonValue('goRawMessage', pointer ? (value) => jsonBytes(value ?? undefined) : jsonBytes)
