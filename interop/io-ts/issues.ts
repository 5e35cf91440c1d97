import { listOf } from '../../src/core/show.js'
import type { Issue } from '../../src/core/types.js'
import { getField } from '../../src/core/value-type.js'

export type Path = Issue['path']

/** The issue behind each io-ts error that we made, so that it survives the way back with its code and params. */
export const origins = /* @__PURE__ */ new WeakMap<object, Issue>()

/** What an io-ts error comes to: an issue, or the name of what was expected at a path. */
export type Failure = Issue | { readonly path: Path; readonly expected: string; readonly missing: boolean }

/** An error that the codec's author worded. */
export const worded = (path: Path, message: string): Issue => ({
  path,
  code: 'type',
  params: { custom: true },
  message,
})

/** io-ts reports each member of a union on its own. Here the names that were expected at one path make one issue. */
export function issuesOf(failures: readonly Failure[]): Issue[] {
  const groups = new Map<unknown, { readonly first: Failure; readonly names: Set<string> }>()
  for (const failure of failures) {
    const key = 'expected' in failure ? JSON.stringify(failure.path) : failure
    const group = groups.get(key) ?? { first: failure, names: new Set() }
    if ('expected' in failure) group.names.add(failure.expected)
    groups.set(key, group)
  }
  return [...groups.values()].map(({ first, names }) => {
    if (!('expected' in first)) return first
    const { path, missing } = first
    const expected = listOf([...names], 'or')
    return {
      path,
      code: 'type',
      params: { expected, ...(missing && { missing }) },
      message: missing ? 'is required' : `must be ${expected}`,
    }
  })
}

/** The part of an input under one key of an issue's path. */
export function valueAt(container: unknown, key: Path[number]): unknown {
  if (container instanceof Map) return container.get(key)
  return typeof container === 'object' && container !== null
    ? getField(container as Record<string, unknown>, String(key))
    : undefined
}
