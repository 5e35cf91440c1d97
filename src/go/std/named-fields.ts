// Finds the field that an error of Go's names.

import type { Def } from '../../core/description.js'
import { shapeOf } from '../../core/walk.js'
import type { Blame } from '../../steps/fields/check-fields.js'
import type { NamedBlame } from './failures.js'

type Keys = readonly (string | number)[]

/** Go may name a field by its key or by its own name. */
const loosely = (name: string): string => name.replace(/[_-]/g, '').toLowerCase()

/** The path that these keys spell in a schema. From the index `from` on, the first must be a field. */
function pathIn(def: Def, keys: Keys, from: number): Keys | undefined {
  const path: (string | number)[] = []
  let shape = shapeOf(def, true)
  for (const [i, key] of keys.entries()) {
    const { keys: fields, children = [], kind } = shape ?? {}
    const exact = fields?.indexOf(`${key}`) ?? -1
    const at = exact >= 0 ? exact : (fields?.findIndex((field) => loosely(field) === loosely(`${key}`)) ?? -1)
    const isItem = i !== from && (kind === 'array' ? /^\d+$/.test(`${key}`) : kind === 'record')
    if (at < 0 && !isItem) return undefined
    path.push(at >= 0 ? fields![at]! : kind === 'array' ? Number(key) : key)
    shape = shapeOf(at >= 0 ? children[at] : children.at(-1), true)
  }
  return path
}

/** An issue at the field that it names, looked for from its own path outwards. */
export function located(def: Def, { path, message, names, ...rule }: NamedBlame): Blame {
  for (const name of names) {
    const keys = name.match(/[^.[\]]+/g) ?? []
    const lengths = keys.length > 0 ? [...path.keys(), path.length].reverse() : []
    const found = lengths.flatMap((length) => {
      const whole = pathIn(def, [...path.slice(0, length), ...keys], length)
      return whole ? [whole] : []
    })
    if (found.length === 0) continue
    const isOnTheWay = found.some((whole) => whole.every((key, i) => key === path[i]))
    return {
      ...rule,
      path: isOnTheWay ? path : found[0]!,
      message: message.startsWith(`${name}: `) ? message.slice(name.length + 2) : message,
    }
  }
  return { ...rule, path, message }
}
