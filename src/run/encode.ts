import { contextOf } from '../core/decoder.js'
import type {
  DecodedDef,
  Def,
  Encode,
  LazyDef,
  LiteralDef,
  ObjectDef,
  VariantDef,
} from '../core/description.js'
import { runnerOf } from '../core/interpreter.js'
import type { Node } from '../core/nodes.js'
import { SchemaError } from '../core/schema-error.js'
import { defOf } from '../define/schema.js'
import type { DecodeOptions, InputOf, Schema, TypeOf } from '../core/types.js'
import { getField, setOwn } from '../core/value-type.js'
import { allNodes, memoized, reachable } from '../core/walk.js'
import { join, type Joining } from '../schemas/join.js'
import { newRevisits } from '../schemas/lazy.js'
import { isReader } from '../schemas/reader.js'
import { once } from '../core/on-first-use.js'
import { gateOf, optionsByTag } from '../core/options.js'
import { withoutAbsentEnd } from '../schemas/rest.js'
import { outputOf, wholeOutputOf } from './output.js'

type Fields = Record<string, unknown>

const same: Encode = (value) => value

/** The steps that always run, in order. */
const unconditional = (steps: readonly Node[]): Node[] =>
  steps.flatMap((node) => (node.op === 'group' && !node.bind ? unconditional(node.branches[0]) : [node]))

const converts = /* @__PURE__ */ memoized((def) =>
  reachable(def).some(({ steps }) => allNodes(steps).some(({ op }) => op === 'convert')),
)

const mayDefaultToNil = ({ steps }: Def): boolean =>
  allNodes(steps).some(
    (node) => node.op === 'filter' && node.code === 'withDefault' && (node.impure || node.args![0] == null),
  )

/** Whether a `null` that reaches the base can only have been empty text, as after `nullIfEmpty` under a condition. */
function nullsText(def: Def): boolean {
  const { kind, nullAt } = def.kind === 'decoded' ? (def as DecodedDef).of : def
  return (
    kind === 'string' &&
    nullAt === undefined &&
    allNodes(def.steps).some(({ code }) => code === 'nullIfEmpty')
  )
}

const changesItems = /* @__PURE__ */ memoized((def) => converts(def) || reachable(def).some(nullsText))

function checkWayBack(def: Def): void {
  const sure = unconditional(def.steps)
  for (const node of allNodes(def.steps)) {
    if (node.op !== 'convert' && !(node.op === 'inner' && converts(node.children[0]))) continue
    if (node.op === 'convert' && !node.back && !node.children)
      throw new SchemaError(`encode: ${node.code} has no way back; use codec in its place`)
    if (!sure.includes(node))
      throw new SchemaError('encode: a codec that runs under a condition has no way back')
  }
}

/** What one call of `encode` has learnt so far. Without it, each level of a recursion would go over all below it. */
interface Learnt {
  revisits?: object | undefined
  joins?: Joining['joins']
}

let learnt: Learnt = {}

const VERDICT_ONLY: DecodeOptions = { errors: 'first', maxIssues: 1 }

const testOf = /* @__PURE__ */ memoized((def) => {
  const [hasType, run] = [gateOf(def), runnerOf(def)]
  return (value: unknown, known?: Learnt): boolean => {
    if (hasType && value != null && !hasType(value)) return false
    const ctx = contextOf(VERDICT_ONLY)
    if (known && def.link) ctx.revisits = known.revisits ??= newRevisits(true)
    run(value, ctx)
    return ctx.findings.length === 0
  }
})

export const isOutputOf = (def: Def, value: unknown): boolean => testOf(outputOf(def))(value)

/** Whether only trying can tell if a value came from this schema. */
const isOpaque = (def: Def): boolean =>
  reachable(def).some(({ steps }) =>
    allNodes(steps).some((node) => node.op === 'convert' && !node.is && !node.children),
  )

function unionEncoder(options: readonly Def[]): Encode {
  const ordered = [...options.filter((option) => !isOpaque(option)), ...options.filter(isOpaque)]
  // An option that would drop a key of the value, or a Date's time, comes after those that keep it whole.
  const tries = [wholeOutputOf, outputOf].flatMap((outputs) =>
    ordered.map((option) => ({ option, test: once(() => testOf(outputs(option))) })),
  )
  return (value) => {
    const fitting = tries.find(({ test }) => test()(value, learnt))
    if (!fitting) throw new TypeError('encode: the value fits no option of the union')
    return encoderOf(fitting.option)(value)
  }
}

function objectEncoder({ keys, children, unknownKeys, hidden = [], rest }: ObjectDef): Encode {
  const encodeOther = rest ? encoderOf(rest) : same
  const fields = keys.flatMap((key, i) =>
    hidden.includes(key) || children[i]!.omitOnEncode ? [] : [[key, encoderOf(children[i]!)] as const],
  )
  return (value) => {
    const output: Fields = {}
    for (const [key, encodeField] of fields) {
      const encoded = encodeField(getField(value as Fields, key))
      if (encoded !== undefined) setOwn(output, key, encoded)
    }
    if (rest ? rest.omitOnEncode : unknownKeys !== 'keep') return output
    for (const [key, item] of Object.entries(value as Fields))
      if (!keys.includes(key)) setOwn(output, key, encodeOther(item))
    return output
  }
}

/** Both sides of a recursive intersection encode what lies below, which would double the work at every level. */
function intersectionEncoder({ children: [a, b] }: Def, first: Encode, second: Encode): Encode {
  let encoded: Map<unknown, unknown> | undefined
  return (value) => {
    if (encoded?.has(value)) return encoded.get(value)
    const outer = encoded
    encoded ??= new Map()
    try {
      const how: Joining = {
        ctx: contextOf(),
        settle: (left, right, given) =>
          Object.is(left, given) && typeof left !== typeof right ? right : left,
        fits: () => true,
        joins: (learnt.joins ??= new Map()),
      }
      const result = join(
        { value: first(value), defs: [a!] },
        { value: second(value), defs: [b!] },
        value,
        how,
      )
      if (typeof value === 'object') encoded.set(value, result)
      return result
    } finally {
      encoded = outer
    }
  }
}

/** A filter may have changed the case or the padding of a literal, and only its own spelling is an input. */
function literalEncoder({ values, accepts }: LiteralDef): Encode {
  const bare = (text: unknown): unknown =>
    typeof text === 'string' ? text.trim().normalize().toUpperCase() : text
  return (value) =>
    accepts(value) ? value : (values.find((literal) => bare(literal) === bare(value)) ?? value)
}

function baseEncoder(def: Def): Encode {
  if (def.kind === 'literal') return literalEncoder(def as LiteralDef)
  if (isReader(def)) return (value) => def.write(value)
  if (def.kind === 'object') return objectEncoder(def as ObjectDef)
  if (def.kind === 'union') return unionEncoder(def.children)
  if (def.kind === 'lazy') return (value) => encoderOf((def as LazyDef).target())(value)
  const encoders = def.children.map(encoderOf)
  const [first = same, second = same] = encoders
  switch (def.kind) {
    case 'array':
      return (value) => (value as unknown[]).map((item) => first(item))
    case 'tuple':
      return (value) => encoders.map((encodeItem, i) => encodeItem((value as unknown[])[i]))
    case 'restTuple': {
      const encodeOther = def.rest ? encoderOf(def.rest) : same
      return (value) =>
        withoutAbsentEnd(
          (value as unknown[]).map((item, i) => (encoders[i] ?? encodeOther)(item)),
          encoders.length,
        )
    }
    case 'fallback':
      // A spare nil has no input of its own, but is refused like any other.
      return (value) => (value == null && !isOutputOf(def.children[0]!, value) ? value : first(value))
    case 'set':
      return (value) => new Set([...(value as Set<unknown>)].map((item) => first(item)))
    case 'map':
      return (value) =>
        new Map([...(value as Map<unknown, unknown>)].map(([k, item]) => [first(k), second(item)]))
    case 'record': {
      // A numeric key is already the text that it was read from.
      const encodeKey = def.children[0]!.converted ? first : same
      return (value) =>
        Object.fromEntries(Object.entries(value as Fields).map(([k, item]) => [encodeKey(k), second(item)]))
    }
    case 'variant': {
      const { discriminator } = def as VariantDef
      const byTag: Map<unknown, Def> = optionsByTag(def.children, discriminator)
      const byShape = unionEncoder(def.children)
      return (value) => {
        const option = byTag.get(getField(Object(value) as Fields, discriminator))
        return option ? encoderOf(option)(value) : byShape(value)
      }
    }
    case 'intersection':
      return intersectionEncoder(def, first, second)
    case 'json':
      return (value) => JSON.stringify(first(value))
    default:
      return first
  }
}

const encoderOf: (def: Def) => Encode = /* @__PURE__ */ memoized((def) => {
  const encodeBase = def.encoder?.(def, baseEncoder(def), encoderOf) ?? baseEncoder(def)
  const isOwnValue = (nil: unknown): boolean =>
    def.kind === 'unknown' || (def.kind === 'literal' && (def as LiteralDef).accepts(nil))
  const steps = def.steps.flatMap((step, index) => unconditional([step]).map((node) => ({ node, index })))
  // An empty value that `omitEmpty` let past a codec never went through it.
  const omits = steps.filter(({ node }) => node.op === 'omit')
  return (output) => {
    let value = output
    for (let i = steps.length - 1; i >= 0; i--) {
      const { node, index } = steps[i]!
      const joinsAt = value === undefined ? def.undefinedAt : value === null ? def.nullAt : undefined
      if (joinsAt !== undefined && joinsAt > index) return value
      if (node.code === 'nullIfEmpty' && value === null && def.nullAt === undefined) value = ''
      if (node.op === 'inner' && value != null && changesItems(node.children[0]))
        value = encoderOf(node.children[0])(value)
      if (node.op !== 'convert') continue
      const wasOmitted = (value == null || value === '') && omits.some((omit) => steps.indexOf(omit) < i)
      if (!wasOmitted) value = node.children ? encoderOf(node.children[0]!)(value) : node.back!(value)
    }
    if (value === null && nullsText(def)) return ''
    if (value != null || isOwnValue(value)) return encodeBase(value)
    const skipsBase = (value === null ? def.nullAt : def.undefinedAt) !== undefined
    // A default of null stands for an input that was absent.
    if (!skipsBase && def.undefinedAt !== undefined && mayDefaultToNil(def)) return undefined
    return skipsBase ? value : encodeBase(value)
  }
})

/**
 * The way back from an output to an input: text for the text readers, and each `codec`'s own. A schema with `map`
 * or `chain` has none, which is a `SchemaError`.
 */
export function encode<S extends Schema>(schema: S): (value: TypeOf<S>) => InputOf<S> {
  const def = defOf(schema)
  reachable(def).forEach(checkWayBack)
  const encodeRoot = encoderOf(def)
  return (value) => {
    const outer = learnt
    learnt = {}
    try {
      return encodeRoot(value)
    } finally {
      learnt = outer
    }
  }
}
