import { unfit } from '../core/context.js'
import type { ReaderDef, Run } from '../core/description.js'
import { base } from '../define/schema.js'
import { isRefusal, refusal, type Refusal, reportReasons } from '../core/refusal.js'
import { refuser } from '../core/wrong-type.js'

function readerParser(def: ReaderDef): Run {
  const { read } = def
  const refuse = refuser(def)
  return (input, ctx) => {
    const value = read(input)
    if (value === undefined) return refuse(input, ctx)
    if (!isRefusal(value)) return value
    reportReasons(ctx, value.reasons, def.fault, def)
    return unfit(ctx)
  }
}

type ReaderSpec = Pick<
  ReaderDef,
  'kind' | 'fault' | 'read' | 'keeps' | 'reads' | 'write' | 'keywords' | 'zeroInput'
>

/** A schema that builds its value from the input. */
export const reader = (spec: ReaderSpec): never =>
  base<ReaderDef>({ ...spec, output: spec.reads, parser: readerParser })

/** A wrong type with a better explanation, which translations find by `reason`. */
export const because = (expected: string, reason: string, message: string): Refusal =>
  refusal([{ params: Object.freeze({ expected, reason }), message }])

export const unsafeInteger = (): Refusal => because('number', 'unsafe', 'is too large to be read exactly')

export const isReader = (def: { readonly kind: string }): def is ReaderDef => 'read' in def
