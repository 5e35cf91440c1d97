import type { Issue } from '../../core/types.js'
import { shortMessage, shortPath } from './limits.js'

/** The messages by dotted path, as form libraries want them: `{ 'lines.3.sku': [...] }`. The root's path is `''`. */
export function flatten(issues: readonly Issue[]): Record<string, string[]> {
  const byPath = new Map<string, string[]>()
  for (const { path, message } of issues) {
    const key = shortPath(path).join('.')
    if (!byPath.has(key)) byPath.set(key, [])
    byPath.get(key)!.push(shortMessage(message))
  }
  // Unlike assignment, this makes `__proto__` an ordinary key.
  return Object.fromEntries(byPath)
}
