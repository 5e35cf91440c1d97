import { dig } from '../../src/core/fields/path.js'
import type { Issue } from '../../src/core/types.js'
import { getField, setOwn } from '../../src/core/value-type.js'

/** What react-hook-form knows of one control. */
export interface Control {
  readonly ref?: Partial<{ setCustomValidity(message: string): void; reportValidity(): boolean }>
  readonly deps?: string | readonly string[]
}

/** What react-hook-form tells a resolver. */
export interface ResolverCall {
  /** The fields that it wants judged. */
  readonly names?: readonly string[] | undefined
  readonly fields: object
  readonly criteriaMode?: string | undefined
  readonly shouldUseNativeValidation: boolean | undefined
}

type Tree = Record<string, unknown>

export const controlAt = ({ fields }: ResolverCall, name: string): Control | undefined =>
  dig(fields, name.split('.'), 0) as Control | undefined

function setAt(tree: Tree, [key, ...rest]: Issue['path'], error: unknown): void {
  if (rest.length === 0) return setOwn(tree, `${key}`, error)
  if (!getField(tree, `${key}`)) setOwn(tree, `${key}`, typeof rest[0] === 'number' ? [] : {})
  setAt(tree[key!] as Tree, rest, error)
}

/** Each name that has another below it. */
const containersOf = (paths: readonly (readonly (string | number)[])[]): Set<string> =>
  new Set(paths.flatMap((path) => path.map((_, i) => path.slice(0, i).join('.'))))

/** Issues as react-hook-form's errors. That of the whole form, or of a list that has rows, stands under `root`. */
export function errorsOf(issues: readonly Issue[], call: ResolverCall): Tree {
  const rows = (call.names ?? []).flatMap((name) =>
    [...name.matchAll(/\.\d+(?=\.|$)/g)].map(({ index }) => name.slice(0, index)),
  )
  const containers = containersOf(issues.map(({ path }) => path))
  const byName = new Map<string, Issue[]>()
  for (const issue of issues)
    byName.set(issue.path.join('.'), [...(byName.get(issue.path.join('.')) ?? []), issue])

  const errors: Tree = {}
  // The deepest come first, so that a list is made as one before its own error goes on it.
  for (const [name, own] of [...byName].sort(([, [a]], [, [b]]) => b!.path.length - a!.path.length)) {
    const { path, code, message } = own[0]!
    const types = Object.fromEntries(own.toReversed().map((issue) => [issue.code, issue.message]))
    const error = {
      type: code,
      message,
      ref: controlAt(call, name)?.ref,
      ...(call.criteriaMode === 'all' && { types }),
    }
    const isRoot = path.length === 0 || containers.has(name) || rows.includes(name)
    setAt(errors, isRoot ? [...path, 'root'] : path, error)
    // Older versions clear `root` before they decide whether to submit.
    if (path.length === 0) errors[''] = error
  }
  for (const name of call.shouldUseNativeValidation ? (call.names ?? []) : []) {
    const { ref } = controlAt(call, name) ?? {}
    ref?.setCustomValidity?.(byName.get(name)?.[0]!.message ?? '')
    ref?.reportValidity?.()
  }
  return errors
}
