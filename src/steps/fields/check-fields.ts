import { FAILED, INNER_FAILED } from '../../core/constants.js'
import { type Context, type Finding, isUnfit, markUnfit, nested, report } from '../../core/context.js'
import type { Def, Params, Run } from '../../core/description.js'
import { faultOf, labelled } from '../../core/fault.js'
import { append, defOf } from '../../define/schema.js'
import { once } from '../../core/isolate.js'
import { isUnproven } from '../../core/narrowing.js'
import type { ObjectRuleNode } from '../../core/nodes.js'
import { requireType } from '../../define/rule.js'
import { faultFor, type Reason, reasonsOf } from '../../core/refusal.js'
import { scopeFor } from '../../core/scope.js'
import type { Nil, Schema, Scope, TypeOf } from '../../core/types.js'
import { setOwn } from '../../core/value-type.js'
import { shapeOf } from '../../core/walk.js'
import { requireFunction, settled } from '../logic/check.js'
import type { Missing, TypeAt } from '../../schemas/object-types.js'
import { linker } from '../../core/fields/linker.js'
import { dig, parsePath, targetOf } from '../../core/fields/path.js'
import { fieldReader, staySilent } from '../../core/fields/reader.js'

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

/** A finding's path as text. One of more than `depth` keys is cut short, and so equals no path within that depth. */
function placeOf(finding: Finding, depth: number): string {
  const path: (string | number)[] = []
  for (; 'key' in finding && path.length <= depth; finding = finding.inner) path.push(finding.key)
  return JSON.stringify(path)
}

/** Moves the findings from index `from` on among the object's earlier ones, so that all stay in field order. */
function mergeInOrder({ findings, start }: Context, from: number, keys: readonly string[]): void {
  const rank = (item: Finding): number => {
    const index = 'key' in item ? keys.indexOf(String(item.key)) : -1
    return index < 0 ? keys.length : index
  }
  const added = findings.slice(from).sort((a, b) => rank(a) - rank(b))
  for (let at = findings.length - 1; added.length > 0; at--) {
    const isEarlierLast = from > start && rank(findings[from - 1]!) > rank(added.at(-1)!)
    findings[at] = isEarlierLast ? findings[--from]! : added.pop()!
  }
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
      if (up === 0 && isUnproven(ctx.findings, ctx.start, keys)) return (staySilent(ctx, markUnfit()), value)
      setOwn(values, text, read)
    }

    const reasons = reasonsFor(once(ctx, node, () => judge(values, ctx)) as Verdict)
    if (reasons.length === 0) return value
    const found = ctx.findings.length
    const depth = reasons.reduce((most, { path = [] }) => Math.max(most, path.length), 0)
    const failed = new Set(ctx.findings.slice(ctx.start).map((old) => placeOf(old, depth)))
    for (const reason of reasons) {
      if (ctx.halted) break
      const path = reason.path ?? []
      // Go reports a struct-level error beside the field's own, so a tagged one is never held back.
      if (ctx.blocking && !reason.tag && failed.has(JSON.stringify(path))) continue
      failed.add(JSON.stringify(path))
      const blamed =
        path.length === 0 ? owner : path.length === 1 && shape?.children[keys.indexOf(`${path[0]}`)]
      const fault = faultFor(reason, blamed ? labelled(node.fault, blamed) : node.fault)
      report(ctx, nested(path, fault))
      ctx.status |= path.length === 0 ? FAILED : INNER_FAILED
    }
    mergeInOrder(ctx, found, keys)
    return value
  }
}

function buildReadingOutwards(node: ObjectRuleNode, owner: Def): Run {
  const outer = fieldReader(node.reads!, () => undefined)
  return buildObjectRule(node, owner, (ctx) => outer.read(outer.bind(ctx), ctx))
}

type PathInto<T> = (keyof T & string) | `${keyof T & string}.${string}` | `../${string}`

/** The values that `checkFields` read, by path. */
export type FieldValues<T, P extends string> = {
  [K in P]: K extends keyof T
    ? T[K]
    : K extends `../${string}`
      ? unknown
      : Exclude<TypeAt<T, K>, Missing> | undefined
}

/**
 * A rule on an object, which may blame any path. It runs whenever the fields at `paths` have the right type,
 * whatever else has failed.
 */
export function checkFields<S extends Schema<object | Nil>, const P extends PathInto<NonNullable<TypeOf<S>>>>(
  paths: readonly P[],
  judge: (values: FieldValues<NonNullable<TypeOf<S>>, P>, scope: Scope) => Verdict,
): (schema: S) => S {
  requireFunction('checkFields', judge)
  const outwards = { link: linker, build: buildReadingOutwards }
  return objectRule(paths, judge as never, outwards) as never
}

/** `checkFields`. Only paths that leave the object need `outwards`, which brings the cross-field runner. */
export function objectRule(
  paths: readonly string[],
  judge: (values: Params, scope: Scope) => Verdict,
  outwards?: Pick<ObjectRuleNode, 'link' | 'build'>,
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
      judge: (values, ctx) => settled('checkFields', judge(values, scope(ctx))),
      build: buildObjectRule,
      ...(reads.length > 0 && outwards),
    })
  }
}
