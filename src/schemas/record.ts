import { type Context, enter, type Finding, isUnfit, leave, nest, report } from '../core/context.js'
import type { Def, Fault, LiteralDef, Run } from '../core/description.js'
import { base, defOf } from '../define/schema.js'
import { runnerOf } from '../core/interpreter.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Mistake, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { isDictionary, setOwn } from '../core/value-type.js'
import { allNodes, reachable } from '../core/walk.js'
import { literal } from './literal.js'
import { string } from './primitives.js'
import { refuser, typeFault } from '../core/wrong-type.js'
import { faultOf } from '../core/fault.js'

export const duplicateKeyFault: Fault = /* @__PURE__ */ faultOf('duplicateKey', 'repeats an earlier key')

const aboutKey = (finding: Finding): Finding =>
  'key' in finding ? finding : { ...finding, params: { ...finding.params, key: true } }

/** Decodes a key, and marks its issues with `params.key`, since they share their path with the value's. */
export function runKey(run: Run, key: unknown, ctx: Context): unknown {
  const from = ctx.findings.length
  const result = run(key, ctx)
  for (let i = from; i < ctx.findings.length; i++) ctx.findings[i] = aboutKey(ctx.findings[i]!)
  return result
}

/** Whether two keys can become one, as `1` and `01` do, which would lose an entry. */
export const changesKeys = (key: Def): boolean =>
  reachable(key).some(
    ({ kind, steps }) =>
      /FromString$|^coerce/.test(kind) ||
      allNodes(steps).some(({ op }) => op === 'filter' || op === 'convert'),
  )

function recordParser(def: Def): Run {
  const [keyRun, valueRun] = def.children.map(runnerOf) as [Run, Run]
  const refuse = refuser(def)
  return (input, ctx) => {
    if (!isDictionary(input)) return refuse(input, ctx)
    const output: Record<string, unknown> = {}
    const before = enter(ctx)
    let found = ctx.findings.length
    let hasChanged = false
    for (const key of Object.keys(input)) {
      if (ctx.halted) break
      ctx.items++
      const decodedKey = runKey(keyRun, key, ctx)
      const name = isUnfit(decodedKey) ? key : String(decodedKey)
      hasChanged ||= name !== key
      if (hasChanged && Object.hasOwn(output, name)) report(ctx, duplicateKeyFault)
      setOwn(output, name, valueRun(input[key], ctx))
      if (ctx.findings.length > found) found = nest(ctx, found, key)
    }
    return leave(ctx, before, output)
  }
}

export const recordOf = (key: Def, value: Def): never =>
  base<Def>(
    { kind: 'record', output: 'record', fault: typeFault('object', 'an object'), parser: recordParser },
    [key, value],
  )

/** A key schema whose numeric literals, such as an enum's, are matched by their text. */
function asText(key: Def): Def {
  if (key.kind === 'union') return { ...key, children: key.children.map(asText) }
  const { values } = key as LiteralDef
  if (key.kind !== 'literal' || !values.some((value) => typeof value === 'number')) return key
  const { accepts, values: texts } = defOf(literal(...values.map(String))) as LiteralDef
  const apply = (text: unknown): unknown => values[texts.indexOf(text as string)]
  // The key's own steps were written for the numbers.
  const steps =
    key.steps.length > 0 ? [{ op: 'filter', code: 'key', params: {}, apply } as const, ...key.steps] : []
  return {
    ...key,
    accepts,
    values: texts,
    steps,
    output: steps.length > 0 ? key.output : 'string',
  } as LiteralDef
}

type Key = string | number | bigint

/** With a finite set of keys, any of them may be absent. */
type Dictionary<K, V> = string extends K
  ? Record<string, V>
  : bigint extends K
    ? Record<string, V>
    : number extends K
      ? Record<number, V>
      : Partial<Record<K & PropertyKey, V>>

/**
 * An object with any keys. The key schema gets each key as a string; `numberFromString` reads numeric keys. An issue
 * about a key has `params.key`. Two keys that decode to one, such as `1` and `01`, give `duplicateKey`.
 */
export function record<V extends Schema>(
  value: V,
): Schema<Record<string, TypeOf<V>>, Record<string, InputOf<V>>, ReadsOf<V>>
export function record<K extends Schema<Key, string | number>, V extends Schema>(
  key: K &
    NoInfer<number extends InputOf<K> ? Mistake<'read numeric keys with numberFromString()', K> : unknown>,
  value: V,
): Schema<Dictionary<TypeOf<K>, TypeOf<V>>, Dictionary<InputOf<K>, InputOf<V>>, ReadsOf<K> & ReadsOf<V>>
export function record(...schemas: Schema[]): Schema {
  const [key, value] = (schemas.length < 2 ? [string(), schemas[0]!] : schemas).map(defOf) as [Def, Def]
  if (key.kind === 'number' || key.kind === 'int') {
    throw new SchemaError("a record's keys are strings: read numeric keys with numberFromString()")
  }
  return recordOf(asText(key), value)
}
