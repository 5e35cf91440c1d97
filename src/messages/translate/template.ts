import { isObject } from '../../core/value-type.js'
import type { MessageTemplate } from './types.js'

/** The value of a placeholder, or undefined when there is none. */
export type Lookup = (name: string) => string | undefined

/** Fills in a template. Undefined when there is no template, or a placeholder has no value. */
export type Fill = (template: MessageTemplate | undefined, lookup: Lookup) => string | undefined

const TOKEN = /\{\{|\}\}|\{([^{}]*)\}/g

/** Codes, labels and paths may be `__proto__` or `constructor`, so only own keys count. */
export const own = <T>(
  table: Readonly<Record<string, T>> | undefined,
  key: string | undefined,
): T | undefined => (table && key !== undefined && Object.hasOwn(table, key) ? table[key] : undefined)

/** A param as text. An object has none. */
export function plain(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(plain).join(', ')
  return value === undefined || isObject(value) ? undefined : String(value)
}

export function firstOf<T, R>(items: readonly T[], pick: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const found = pick(item)
    if (found !== undefined) return found
  }
  return undefined
}

export const placeholdersOf = (template: MessageTemplate): string[] =>
  (typeof template === 'string' ? [template] : Object.values(template)).flatMap((text) =>
    [...text.matchAll(TOKEN)].flatMap(([, name]) => name ?? []),
  )

export function fillerFor(language: string): Fill {
  let plurals: Intl.PluralRules | undefined

  function formOf(template: MessageTemplate, lookup: Lookup): string {
    if (typeof template === 'string') return template
    const count = placeholdersOf(template.other)
      .map(lookup)
      .find((value) => /^-?\d+(?:\.\d+)?$/.test(value ?? ''))
    plurals ??= new Intl.PluralRules(language)
    return template[plurals.select(Number(count))] ?? template.other
  }

  return (template, lookup) => {
    if (template === undefined) return undefined
    let isComplete = true
    // One pass, so that what a placeholder brings in is never read as a template.
    const text = formOf(template, lookup).replace(TOKEN, (token, name?: string) => {
      const value = name === undefined ? token[0] : lookup(name)
      isComplete &&= value !== undefined
      return value ?? ''
    })
    return isComplete ? text : undefined
  }
}
