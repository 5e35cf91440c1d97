import { NULL, UNDEFINED } from '../core/constants.js'
import { type Context, unfit } from '../core/context.js'
import type { Def, LiteralDef, ObjectDef, Run, VariantDef } from '../core/description.js'
import { cacheOf } from '../core/isolate.js'
import { isRefusal, reportReasons } from '../core/refusal.js'
import { defOf, make } from '../define/schema.js'
import type { InputOf, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { mapChildren, memoized } from '../core/walk.js'
import { because } from '../schemas/reader.js'
import { optionsByTag } from '../core/options.js'
import { asSent, fieldsFor, itemsFor } from './layout.js'
import { fieldsOf, isAbsent, isBlank, isUntouched, type Part, partOf, plainOf } from './part.js'
import { type FormOptions, literalOf, readBoolean, type TextReader, textReaders } from './scalars.js'

// A form has no engine of its own. Each schema inside gets a wrapper that turns the part of the form at its place
// into the input that it expects, so the options of a union each read the same text in their own way.

/** A form or a query string, or the plain object that a framework has made of one. */
export type FormInput = FormData | URLSearchParams | Readonly<Record<string, unknown>>

/** What a form library holds for an input `T`: a number or a date may be text, and a choice may be `''`. */
export type FormValues<T> = T extends string
  ? T | ''
  : T extends number | bigint | Date
    ? T | string
    : T extends ReadonlySet<infer Item>
      ? FormValues<Item>[]
      : T extends ReadonlyMap<unknown, infer Item>
        ? Record<string, FormValues<Item>>
        : T extends Uint8Array | { readonly size: number; arrayBuffer(): unknown }
          ? T
          : T extends object
            ? { -readonly [K in keyof T]: FormValues<T[K]> }
            : T

/** Runs a schema on its part of the form. */
type Feed = (part: Part, run: Run, ctx: Context) => unknown

/** Hands the whole part from a variant to the option that it chooses. */
const wholePart = /* @__PURE__ */ Symbol('part')

function scalarFeed(def: Def, read: TextReader | undefined): Feed {
  const isCheckbox = ['boolean', 'booleanFromString', 'coerceBoolean'].includes(def.kind)
  const takesBlank = def.kind === 'string' || (def as Partial<LiteralDef>).values?.includes('')
  const repeated = because(String(def.fault.params.expected), 'repeated', 'must be given only once')

  function inputOf(part: Part): unknown {
    if (part.nested.length > 0) return plainOf(part)
    const values = takesBlank ? part.values : part.values.filter((value) => !isBlank(value))
    const ticks = isCheckbox ? values.map(readBoolean as (value: unknown) => unknown) : [undefined]
    // An unticked box sends nothing, and a ticked one may come with a hidden field that says no.
    if (!ticks.includes(undefined)) return read ? ticks.includes(true) : String(ticks.includes(true))
    if (values.length > 1) return repeated
    const [value] = values
    return (typeof value === 'string' ? read?.(value) : undefined) ?? value
  }

  return (part, run, ctx) => {
    const input = inputOf(part)
    if (!isRefusal(input)) return run(input, ctx)
    reportReasons(ctx, input.reasons, def.fault, def)
    return unfit(ctx)
  }
}

const listFeed =
  (def: Def): Feed =>
  (part, run, ctx) => {
    const items = itemsFor(def, part)?.map(([, item]) => item)
    return run(items && def.kind === 'set' ? new Set(items) : (items ?? plainOf(part)), ctx)
  }

/** How many `lazy` schemas are open on a part that was not sent. */
const absentLazies = (ctx: Context): { open: number } => cacheOf(ctx, absentLazies, () => ({ open: 0 }))

const lazyFeed: Feed = (part, run, ctx) => {
  if (!isAbsent(part)) return run(part, ctx)
  absentLazies(ctx).open++
  const output = run(undefined, ctx)
  absentLazies(ctx).open--
  return output
}

function fieldsFeed(def: Def): Feed {
  const isKeptAsSent = (key: string): boolean =>
    (def as ObjectDef).unknownKeys === 'keep' && !def.keys!.includes(key)
  return (part, run, ctx) => {
    // A group of unticked boxes sends nothing, yet is an object. In a recursive schema that would never end.
    if (isAbsent(part) && absentLazies(ctx).open > 0) return run(undefined, ctx)
    const fields = fieldsFor(def, part)
    if (!fields) return run(part.values, ctx)
    if (def.kind === 'map') return run(fields, ctx)
    const entries = [...fields].map(([key, field]) => [key, isKeptAsSent(key) ? plainOf(field) : field])
    return run(Object.fromEntries(entries), ctx)
  }
}

function variantFeed({ children, discriminator }: VariantDef): Feed {
  const tags = [...optionsByTag(children, discriminator).keys()]
  return (part, run, ctx) => {
    const fields = fieldsOf(part)
    if (!fields) return run(part.values, ctx)
    const sent = plainOf(partOf(fields.get(discriminator)))
    const tag = typeof sent === 'string' ? (literalOf(tags, sent) ?? (sent || undefined)) : sent
    return run({ [discriminator]: tag, [wholePart]: part }, ctx)
  }
}

function feedOf(def: Def, read: TextReader | undefined): Feed {
  switch (def.kind) {
    case 'object':
    case 'record':
    case 'map':
      return fieldsFeed(def)
    case 'array':
    case 'tuple':
    case 'restTuple':
    case 'set':
      return listFeed(def)
    case 'variant':
      return variantFeed(def as VariantDef)
    case 'lazy':
      return lazyFeed
    case 'union':
    case 'intersection':
    case 'fallback':
    case 'sealed':
      return (part, run, ctx) => run(isAbsent(part) ? undefined : part, ctx)
    case 'unknown':
    case 'custom':
    case 'goAny':
    case 'goRawMessage':
      return (part, run, ctx) => run(plainOf(part), ctx)
    default:
      return scalarFeed(def, read)
  }
}

/** A form library holds `null` for radio buttons of which none is chosen, and a `FileList` for a file input. */
function asControls(part: Part, { kind, nil, nullAt }: Def): Part {
  const [value] = part.values
  if (part.values.length !== 1 || part.isList) return part
  if (Object.prototype.toString.call(value) === '[object FileList]') {
    const files = Array.from(value as ArrayLike<unknown>)
    return partOf(files.length > 1 ? files : files[0])
  }
  const keepsNull =
    nullAt !== undefined ||
    ['unknown', 'custom', 'lazy'].includes(kind) ||
    (nil & NULL && (kind === 'literal' || kind === 'union'))
  return value === null && !keepsNull ? partOf(undefined) : part
}

function reading(def: Def, read: TextReader | undefined, prepare?: typeof asControls): Def {
  const feed = feedOf(def, read)
  const zeroed = def.zero?.when ?? 0
  const takesUndefined = def.undefinedAt !== undefined || (zeroed & UNDEFINED) !== 0
  const takesNull = def.nullAt !== undefined
  const around = (inner: Run, self: Def): Run => {
    const run = def.around?.(inner, self) ?? inner
    return (input, ctx) => {
      const sent = partOf((input as { [wholePart]?: Part } | undefined)?.[wholePart] ?? input)
      const part = prepare?.(sent, def) ?? sent
      const isNull = part.values.length === 1 && part.values[0] === null && !part.isList
      // A form cannot say null: an empty control is the nearest that it has.
      if (isNull || (takesNull && isUntouched(part))) return run(null, ctx)
      if (takesUndefined && (isAbsent(part) || isUntouched(part))) return run(undefined, ctx)
      return takesNull && isAbsent(part) ? run(null, ctx) : feed(part, run, ctx)
    }
  }
  return { ...def, around, meta: { ...def.meta, form: true } }
}

/** Issues are renumbered at the very end, since Go's rules run in a second pass over the decoded value. */
const renumbering = (def: Def): Def => ({
  ...def,
  around(inner, self) {
    const run = def.around!(inner, self)
    return (input, ctx) => {
      const [part, found] = [partOf(input), ctx.findings.length]
      const output = run(part, ctx)
      for (let i = found; i < ctx.findings.length; i++) ctx.findings[i] = asSent(ctx.findings[i]!, def, part)
      return output
    }
  },
})

function formOf(schema: Schema, options: FormOptions, prepare?: typeof asControls): never {
  const readerFor = textReaders(options)
  const adapted: (def: Def) => Def = memoized((def) => {
    if (def.meta?.form) return def
    // What is inside JSON text has its own types, and a record's keys are text already.
    if (def.kind === 'json') return reading(def, undefined, prepare)
    const [key, value] = def.children
    const inside =
      def.kind === 'record' ? { ...def, children: [key!, adapted(value!)] } : mapChildren(def, adapted)
    const whole = reading(inside, readerFor(def), prepare)
    // A field that `extend` adds later must read the form too.
    return def.keys ? { ...whole, meta: { ...whole.meta, adaptField: adapted } } : whole
  })
  const def = defOf(schema)
  return make(def.meta?.form ? def : renumbering(adapted(def)))
}

/**
 * The schema, reading `FormData` or `URLSearchParams` as browsers send them: text becomes the type that the schema asks
 * for, repeated names become arrays, `a.b` and `a[0]` nest, an unticked box is `false`, and an empty control is absent.
 * So are `NaN`, an invalid Date, and an optional object or array whose controls are all empty. Gaps between indexes are
 * closed, though an issue keeps the index that was sent. A key that the schema spells with dots or brackets is read
 * whole. Names nest only as deep as the schema, or 32 levels under `unknown`.
 */
export function form<S extends Schema>(
  schema: S,
  options: FormOptions = {},
): Schema<TypeOf<S>, FormInput, ReadsOf<S>> {
  return formOf(schema, options)
}

/**
 * `form`, for the object in which a form library holds its values. Its input type names each field, so the library's
 * own types know them. Radio buttons without a choice are absent, and a `FileList` is its files.
 */
export function formValues<S extends Schema>(
  schema: S,
  options: FormOptions = {},
): Schema<TypeOf<S>, FormValues<InputOf<S>>, ReadsOf<S>> {
  return formOf(schema, options, asControls)
}
