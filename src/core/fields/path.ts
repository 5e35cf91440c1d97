import type { Def, Fault } from '../description.js'
import type { FieldPath, FieldRuleNode } from '../nodes.js'
import { SchemaError } from '../schema-error.js'
import { didYouMean } from '../suggest.js'
import { type Context, isUnfit, type Unfit } from '../context.js'
import { faultOf } from '../fault.js'
import { holdsMuch, oncePerValue } from '../measure.js'
import { getField, typeOfValue } from '../value-type.js'
import { shapeOf } from '../walk.js'

/** A path without the way out of objects, which means nothing to whoever reads a message. */
export const shortName = (path: string): string => path.replace(/^(?:\.\.\/)*/, '')

/** Reads `name`, `address.country`, `../kind` or `.`. A backslash makes the next character part of the key. */
export function parsePath(text: string, objection?: FieldPath['objection']): FieldPath {
  if (typeof text !== 'string' || text === '') {
    throw new SchemaError("a field path is text, such as 'name', 'address.country' or '../kind'")
  }
  const rest = shortName(text)
  const keys = rest === '.' ? [] : ['']
  for (let i = 0; rest !== '.' && i < rest.length; i++) {
    if (rest[i] === '.') keys.push('')
    else keys[keys.length - 1] += (rest[i] === '\\' ? rest[++i] : rest[i]) ?? ''
  }
  return { text, up: (text.length - rest.length) / 3, keys, ...(objection && { objection }) }
}

export const escapeKey = (key: string): string => key.replace(/[.\\]/g, '\\$&')

export type View = (value: unknown, ctx?: Context) => unknown

/** The schema of a part, nothing where that cannot be known, or the reason why there is no such part. */
type Found = Def | undefined | string

function childAt(shape: Def, key: string, force: boolean): Found {
  const isIndex = /^\d+$/.test(key)
  const absent = (): string => `there is no field "${key}"${didYouMean(key, shape.keys ?? [])}`
  switch (shape.kind) {
    case 'object':
      return shape.children[shape.keys!.indexOf(key)] ?? shape.rest ?? absent()
    case 'array':
      return isIndex ? shape.children[0] : absent()
    case 'tuple':
    case 'restTuple':
      return (isIndex && (shape.children[Number(key)] ?? shape.rest)) || absent()
    case 'goAny':
      return shape
    case 'record':
    case 'map':
      return shape.children[1]
    case 'union':
    case 'fallback':
    case 'variant':
    case 'intersection':
    case 'json': {
      const found = shape.children.map((option) => descend(option, [key], force))
      return found.every((child) => typeof child === 'string') ? found[0] : undefined
    }
    default:
      return shape.output === 'unknown' ? undefined : absent()
  }
}

function descend(found: Found, [key, ...rest]: readonly string[], force: boolean): Found {
  if (key === undefined || typeof found === 'string') return found
  const shape = shapeOf(found, force)
  return descend(shape && childAt(shape, key, force), rest, force)
}

/** The schema at a path below an object, where it can be known. Throws when there is no such field. */
export function targetOf(object: Def, path: FieldPath, reader: string, force: boolean): Def | undefined {
  const target = descend({ ...object, converted: false }, path.keys, force)
  const problem = typeof target === 'string' ? target : target && path.objection?.(target)
  if (problem) throw new SchemaError(`${reader} reads "${path.text}", but ${problem}`)
  return target as Def | undefined
}

/** What a rule sees in place of the value at a path. */
export const viewOf = ({ keys, raw }: FieldPath, target: Def | undefined): View | undefined =>
  raw || keys.length === 0 ? undefined : target?.view && oncePerValue(target.view, holdsMuch)

/** Follows keys into a decoded value, and into what a failed container did decode. */
export function dig(root: unknown, keys: readonly string[], from: number): unknown {
  let value = root
  for (let i = from; i < keys.length; i++) {
    const broken: Unfit | undefined = isUnfit(value) ? value : undefined
    const container = broken ? broken.partial : value
    if (typeof container !== 'object' || container === null) return broken
    value =
      typeOfValue(container) === 'map'
        ? Map.prototype.get.call(container, keys[i])
        : getField(container as never, keys[i]!)
  }
  return value
}

/** A rule's fault, with the other fields called by their labels. A message that has been replaced stays. */
export function naming({ fault, words, reads }: FieldRuleNode, targets: readonly (Def | undefined)[]): Fault {
  const labels = new Map(
    reads.flatMap(({ text }, i) => (targets[i]?.label ? [[text, targets[i].label]] : [])),
  )
  if (labels.size === 0 || fault.message !== words?.(shortName)) return fault
  const message = words((path) => labels.get(path) ?? shortName(path))
  return {
    ...fault,
    ...faultOf(fault.code, message, { ...fault.params, labels: Object.fromEntries(labels) }),
  }
}
