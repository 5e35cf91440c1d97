import { type Context, isUnfit, markUnfit } from '../../core/context.js'
import type { Def, ObjectDef, Params, Run } from '../../core/description.js'
import { faultOf, labelled } from '../../core/fault.js'
import { append, defOf } from '../../define/schema.js'
import { once } from '../../core/isolate.js'
import { isUnprovenAt } from '../../core/narrowing.js'
import type { ObjectRuleNode } from '../../core/nodes.js'
import { requireType } from '../../define/rule.js'
import { faultFor, type Reason, reasonsOf } from '../../core/refusal.js'
import { scopeFor } from '../../core/scope.js'
import type { ContextOf, Nil, OnceKnown, Schema, Scope, TypeOf } from '../../core/types.js'
import { setOwn } from '../../core/value-type.js'
import { shapeOf } from '../../core/walk.js'
import { requireFunction, settled } from '../logic/check.js'
import type { Missing, TypeAt } from '../../schemas/object-types.js'
import { blame } from './blame.js'
import { linker } from '../../core/fields/linker.js'
import { dig, parsePath, targetOf } from '../../core/fields/path.js'
import { fieldReader, staySilent } from '../../core/fields/reader.js'
import { didYouMean, nearest } from '../../core/suggest.js'
import { SchemaError } from '../../core/schema-error.js'

/** An issue that `checkFields` raises. */
export interface Blame {
  /** Below the object: `'end'`, `'lines.3.sku'` or `['lines', 3, 'sku']`. Default: the object itself. */
  readonly path?: string | readonly (string | number)[]
  readonly message?: string
  readonly code?: string
  readonly params?: Params
  readonly tag?: string
}

/** `true` or nothing passes. `false` or a message blames the object; a `Blame` names the path. */
export type Verdict = boolean | string | Blame | readonly Blame[] | Nil

function reasonOf({ path = [], message, ...rest }: Blame): Reason {
  const keys = typeof path === 'string' ? parsePath(path || '.').keys.map(asIndex) : path
  return { ...(message === undefined ? rest : reasonsOf({ ...rest, message })[0]), path: keys }
}

const asIndex = (key: string): string | number => (/^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : key)

function reasonsFor(verdict: Verdict): Reason[] {
  if (verdict === true || verdict == null) return []
  if (typeof verdict !== 'object') return reasonsOf(verdict)
  return [verdict].flat().map(reasonOf)
}

/** The values that a rule reads in enclosing objects, or nothing when one has the wrong type. */
type ReadOuter = (ctx: Context) => unknown[] | undefined

function buildObjectRule(node: ObjectRuleNode, owner: Def, readOuter: ReadOuter = () => []): Run {
  const { paths, judge } = node
  const shape = shapeOf(owner, true)
  const keys = shape?.keys ?? []
  return (value, ctx) => {
    if (value == null) return value
    const others = readOuter(ctx)
    if (!others) return value
    const values: Record<string, unknown> = {}
    for (const { up, keys, text } of paths) {
      const read = up > 0 ? others.shift() : dig(value, keys, 0)
      if (isUnfit(read)) return (staySilent(ctx, read), value)
      if (up === 0 && isUnprovenAt(ctx.findings, ctx.start, keys))
        return (staySilent(ctx, markUnfit()), value)
      setOwn(values, text, read)
    }

    const reasons = reasonsFor(once(ctx, node, () => judge(values, ctx)) as Verdict)
    if (reasons.length === 0) return value
    const blames = reasons.map((reason) => {
      const path = reason.path ?? []
      const blamed =
        path.length === 0 ? owner : path.length === 1 && shape?.children[keys.indexOf(`${path[0]}`)]
      return [path, faultFor(reason, blamed ? labelled(node.fault, blamed) : node.fault)] as const
    })
    blame(ctx, blames, (key) => (keys.includes(`${key}`) ? keys.indexOf(`${key}`) : undefined))
    return value
  }
}

function buildReadingOutwards(node: ObjectRuleNode, owner: Def): Run {
  const outer = fieldReader(node.reads!, () => undefined)
  return buildObjectRule(node, owner, (ctx) => outer.read(outer.bind(ctx), ctx))
}

type PathInto<T> = (keyof T & string) | `${keyof T & string}.${string}` | `../${string}`

type PathOf<B> = B extends { readonly path: infer Path } ? Path : never

type Joined<Keys> = Keys extends readonly [infer Key extends string | number, ...infer Rest]
  ? Rest extends []
    ? `${Key}`
    : `${Key}.${Joined<Rest>}`
  : string

/** The paths among these that are written out and lead to no field of `T`. */
type Misspelt<T, Path> = Path extends string
  ? Record<never, never> extends Record<Exclude<Path, ''>, 1>
    ? never
    : [TypeAt<T, Path>] extends [Missing]
      ? Path
      : never
  : Misspelt<T, Joined<Path>>

/** Replaces a judge that blames no field by the sentence that says so, which the compiler then prints. */
type CheckedBlames<
  T,
  V,
  Found = Misspelt<T, PathOf<V extends readonly (infer Item)[] ? Item : V>>,
> = OnceKnown<
  Found,
  [Found] extends [never] ? unknown : `there is no field '${Found & string}' to blame`,
  unknown
>

/** Throws for a path that is nearly a field's. Any other may be a name of the caller's own, such as `general`. */
function requireSpelling(def: Def, verdict: Verdict): Verdict {
  for (const { path = [], tag } of reasonsFor(verdict)) {
    let shape = tag === undefined ? shapeOf(def, true) : undefined
    for (const key of path.map(String)) {
      if (!shape || shape.rest || (shape as ObjectDef).unknownKeys === 'keep') break
      const { keys = [], children, kind } = shape
      if (!keys.includes(key) && nearest(key, keys, Math.min(2, Math.floor(key.length / 3))) !== undefined) {
        throw new SchemaError(
          `checkFields blames "${path.join('.')}", but there is no field "${key}"${didYouMean(key, keys)}`,
        )
      }
      shape = shapeOf(children[kind === 'array' ? 0 : keys.indexOf(key)], true)
    }
  }
  return verdict
}

/** The values that `checkFields` read, by path. */
export type FieldValues<T, P extends string> = {
  [K in P]: K extends keyof T
    ? T[K]
    : K extends `../${string}`
      ? unknown
      : Exclude<TypeAt<T, K>, Missing> | undefined
}

/**
 * A rule on an object, which may blame any path. It runs whenever the fields at `paths` have the right type, whatever
 * else has failed. A blamed path that nearly spells a field's name is a `SchemaError`; any other is reported as it is.
 */
export function checkFields<
  S extends Schema<object | Nil>,
  const P extends PathInto<NonNullable<TypeOf<S>>>,
  const V extends Verdict = Verdict,
>(
  paths: readonly P[],
  judge: ((values: FieldValues<NonNullable<TypeOf<S>>, P>, scope: Scope<ContextOf<S>>) => V) &
    NoInfer<CheckedBlames<NonNullable<TypeOf<S>>, V>>,
): (schema: S) => S {
  requireFunction('checkFields', judge)
  const outwards = { link: linker, build: buildReadingOutwards }
  return objectRule(paths, judge as never, outwards, requireSpelling) as never
}

/** `checkFields`. Only paths that leave the object need `outwards`, which brings the cross-field runner. */
export function objectRule(
  paths: readonly string[],
  judge: (values: Params, scope: Scope) => Verdict,
  outwards?: Pick<ObjectRuleNode, 'link' | 'build'>,
  vetted = (_def: Def, verdict: Verdict): Verdict => verdict,
): (schema: Schema) => Schema {
  const scope = scopeFor(judge, 1)
  const parsed = paths.map((path) => parsePath(path))
  const reads = parsed
    .filter(({ up }) => up > 0)
    .map((path) => ({ ...path, up: path.up - 1, forCallback: true }))
  const fault = faultOf('checkFields', 'is invalid')
  return (schema) => {
    const def = defOf(schema)
    requireType('checkFields', def, ['object', 'record'])
    for (const path of parsed) if (path.up === 0 && !def.converted) targetOf(def, path, 'checkFields', false)
    return append(schema, {
      op: 'objectRule',
      code: 'checkFields',
      params: { fields: paths },
      fault,
      paths: parsed,
      reads,
      impure: true,
      judge: (values, ctx) => vetted(def, settled('checkFields', judge(values, scope(ctx)))),
      build: buildObjectRule,
      ...(reads.length > 0 && outwards),
    })
  }
}
