import type { Message, Rule } from '../../core/types.js'
import { checkChoice, matching, tested } from '../everyday/define.js'

/** A MongoDB ObjectId: 24 hexadecimal digits. As in Go, upper case fails. */
export function mongoId(message?: Message): Rule<string> {
  return matching('mongoId', 'MongoDB ObjectId', /^[\da-f]{24}$/, { custom: message })
}

function isMongoConnectionString(text: string): boolean {
  const [scheme] = /^mongodb(?:\+srv)?:\/\//.exec(text) ?? []
  if (!scheme) return false
  // A password may hold an @, and nothing after it may.
  const at = text.lastIndexOf('@')
  if (at >= 0 && !/^[A-Za-z\d]+:[A-Za-z\d#$/:?@[\]]+$/.test(text.slice(scheme.length, at))) return false
  const rest = text.slice(Math.max(at + 1, scheme.length))
  const [, hosts = '', query] = /^([^/?]+)(?:\/[A-Za-z_-]{1,64})?(?:\?([^]*))?$/.exec(rest) ?? []
  if (!hosts.split(',').every((host) => /^[a-z\d.-]+(?::\d+)?$/.test(host))) return false
  if (query === undefined) return true
  return (
    /^[A-Za-z]+=/.test(query) &&
    query.split('&').every((option) => /^(?:[A-Za-z\d]+=[A-Za-z\d]+)?$/.test(option))
  )
}

/** A `mongodb://` or `mongodb+srv://` string. As in Go, the database name may hold no digit. */
export function mongoConnectionString(message?: Message): Rule<string> {
  return tested('mongoConnectionString', 'MongoDB connection string', isMongoConnectionString, {
    custom: message,
  })
}

/** A SpiceDB object id (the default), permission or object type. */
export function spiceDb(kind: 'id' | 'permission' | 'type' = 'id', message?: Message): Rule<string> {
  checkChoice('spiceDb', kind, ['id', 'permission', 'type'])
  const name = (longest: number): string => `[a-z][a-z\\d_]{1,${longest - 2}}[a-z\\d]`
  const source = { id: '\\*|[\\w+/=|-]+', permission: `|${name(64)}`, type: `(?:${name(63)}/)?${name(64)}` }[
    kind
  ]
  return matching('spiceDb', `SpiceDB ${kind}`, new RegExp(`^(?:${source})$`), {
    params: { kind },
    custom: message,
  })
}
