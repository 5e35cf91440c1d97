// Joins the paths of groups and routes, and reads their parameters.
import { joinedPath } from '../../../analysis/natives.js'
import type { RouterLibrary } from '../../../libraries/modules/routers/router.js'
import type { Route } from '../model.js'

export function joined({ joins }: RouterLibrary, prefix: string, path: string): string {
  if (path === '' || joins === 'plain') return prefix + path
  if (joins === 'clean')
    return joinedPath(['/', prefix, path]).replace(/(?<!\/)$/, path.endsWith('/') ? '/' : '')
  const start = prefix.replace(/\/+$/, '')
  if (joins === 'mounted' && path === '/') return start || path
  if (joins !== 'loose') return start + path
  return (start + path.replace(/^\/?/, '/')).replace(/(?<=.)\/+$/, '')
}

type Template = Pick<Route, 'path' | 'rest' | 'patterns'> & { readonly constraints: readonly string[] }

/** A path with its parameters written `{name}`. One that ends in optional parameters also stands without them. */
export function templatesOf({ parameter }: RouterLibrary, written: string): Template[] {
  const patterns = new Map<string, string>()
  const constraints: string[] = []
  const cuts: number[] = []
  let [path, end, rest] = ['', 0, undefined as string | undefined]
  for (const { 0: text, index, groups = {} } of written.matchAll(parameter)) {
    const before = written.slice(end, index)
    end = index + text.length
    if (groups.optional === undefined || before.length > 1) cuts.length = 0
    path += before
    if (groups.optional) cuts.push(path.length - 1)
    const name = groups.name || groups.rest || `param${patterns.size + 1}`
    path += groups.literal ?? `{${name}}`
    if (groups.constraint) constraints.push(name + groups.constraint)
    if (groups.pattern) patterns.set(name, groups.pattern)
    // In gorilla/mux, only its pattern lets a parameter take slashes.
    if (end === written.length && (groups.rest || /^\.[*+]$/.test(groups.pattern ?? ''))) rest = name
  }
  const whole = path + written.slice(end)
  return [...(end === written.length ? cuts : []), whole.length].map((cut) => ({
    path: whole.slice(0, cut) || '/',
    rest: cut === whole.length ? rest : undefined,
    patterns: patterns.size > 0 ? patterns : undefined,
    constraints,
  }))
}

/** A whole path, without the parameter that takes the rest. */
export function templateOf(library: RouterLibrary, written: string): string {
  const { path, rest } = templatesOf(library, written).at(-1)!
  return rest === undefined ? path : path.slice(0, path.lastIndexOf('{'))
}

/** Whether each path that a template matches is, or lies below, one that the prefix matches. */
export function startsWith(template: string, prefix: string): boolean {
  const [own, wanted] = [template.split('/'), prefix.replace(/\/$/, '').split('/')]
  return wanted.every((part, i) => own[i] === part || (own[i] !== undefined && part.startsWith('{')))
}
