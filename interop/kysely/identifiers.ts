import { utf8Length } from '../../src/core/measure.js'
import { refuse } from '../../src/entity/check.js'
import type { Db } from './executor.js'

/** PostgreSQL silently cuts a longer name, and MySQL allows one more character. */
export const MAX_BYTES = 63

/** FNV-1a, 32 bits, of the UTF-8 bytes. */
export function hashOf(text: string): string {
  const hash = new TextEncoder()
    .encode(text)
    .reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5)
  return (hash >>> 0).toString(16).padStart(8, '0')
}

/** The longest start of the name that has at most so many bytes. */
export function clipped(name: string, bytes: number): string {
  const start = [...name]
  while (utf8Length(start.join('')) > bytes) start.pop()
  return start.join('')
}

/** A made-up name that fits: a long one keeps its start, and ends in a hash of the whole. */
export function shortened(name: string): string {
  if (utf8Length(name) <= MAX_BYTES) return name
  const suffix = `_${hashOf(name)}`
  return clipped(name, MAX_BYTES - suffix.length) + suffix
}

export function checkName(name: string, most = MAX_BYTES): void {
  if (utf8Length(name) > most) refuse(`the name "${name}" is longer than ${most} bytes`)
  // Kysely reads a dot and " as " as syntax and trims names, and mysql2 fills in every question mark.
  if (/[.?\0]| as |^\s|\s$/.test(name)) {
    refuse(`the name "${name}" must not hold a dot, a question mark, " as " or outer spaces`)
  }
}

/** A store would not know its own tables, and `CamelCasePlugin` also renames the keys inside JSON. */
export function refuseRenaming(db: Db): void {
  const name = 'someName_of_ours'
  if (db.selectFrom('things').select(name).compile().sql.includes(name)) return
  refuse(
    'a plugin that renames columns, such as CamelCasePlugin, is not supported: ' +
      "pass db.withoutPlugins(), and name columns with storageKey('created_at')",
  )
}
