// Reads what a handler takes from a request, and what it answers. See docs/architecture.md.
import { handlingPackage } from '../../../libraries/index.js'
import { cached } from '../../../workspace/cached.js'
import type { Project } from '../../project.js'
import type { Handling, Route } from '../model.js'
import { TooManyPaths } from './formulas.js'
import { Purity } from './purity.js'
import { HandlerRun } from './run.js'
import { Verdict } from './verdict.js'

const purities = new WeakMap<Project, Purity>()

function unread({ named: { place } }: Route, reason: string): Handling {
  const answers = [{ status: undefined, body: { kind: 'unknown', reason }, place }] as const
  return { bindings: [], parameters: [], guards: [], answers, misses: [{ place, reason }], stop: undefined }
}

export function handlingOf(project: Project, route: Route): Handling {
  const { evaluator, checker } = project
  if (!handlingPackage(route.framework))
    return unread(route, `the handlers of ${route.framework} are not read`)
  try {
    const run = new HandlerRun(
      evaluator,
      cached(purities, project, () => new Purity(checker)),
      route,
    )
    run.serveAll(route.middleware)
    return new Verdict(run, route, checker).handling()
  } catch (error) {
    if (error instanceof TooManyPaths) return unread(route, 'it has too many paths to follow')
    throw error
  }
}
