// Reads what a handler takes from a request, and what it answers. See docs/architecture.md.
import type { Evaluator } from '../../../analysis/evaluator.js'
import type { Value } from '../../../analysis/values.js'
import { handlingPackage } from '../../../libraries/index.js'
import { cached } from '../../../workspace/cached.js'
import type { Project } from '../../project.js'
import type { Handling, Route } from '../model.js'
import { FALSE, TooManyPaths } from './formulas.js'
import { Purity } from './purity.js'
import { HandlerRun, type Middleware } from './run.js'
import { Verdict } from './verdict.js'

function unread({ named: { place } }: Route, reason: string): Handling {
  const answers = [{ status: undefined, body: { kind: 'unknown', reason }, place }] as const
  return { bindings: [], parameters: [], guards: [], answers, misses: [{ place, reason }], stop: undefined }
}

class HandlerReader {
  private readonly purity: Purity
  /** By the method and the parameters of a route, which are all that middleware can tell of it. */
  private readonly relevant = new Map<Value, Map<string, Middleware[]>>()

  constructor(private readonly evaluator: Evaluator) {
    this.purity = new Purity(evaluator)
  }

  read(route: Route): Handling {
    if (!handlingPackage(route.framework))
      return unread(route, `the handlers of ${route.framework} are not read`)
    try {
      const run = new HandlerRun(this.evaluator, this.purity, route)
      run.serveAll(route.middleware.flatMap((each) => this.tried(each, route)))
      return new Verdict(run, route, this.evaluator.checker).handling()
    } catch (error) {
      if (error instanceof TooManyPaths) return unread(route, 'it has too many paths to follow')
      throw error
    }
  }

  /** Most middleware only logs or signs in. It is tried once on its own, and then left out of every route that has it. */
  private tried(value: Value, route: Route): Middleware[] {
    const key = `${route.method} ${route.path.match(/\{.*?\}/g)?.join()}`
    return cached(
      cached(this.relevant, value, () => new Map()),
      key,
      () => {
        const run = new HandlerRun(this.evaluator, this.purity, route)
        const answersAfterwards = run.answersAfterwards(value)
        if (run.entered === FALSE) return []
        if (answersAfterwards || run.hasEffects) return [{ value, answersAfterwards }]
        const { bindings, guards, misses } = new Verdict(run, route, this.evaluator.checker).handling()
        return bindings.length + guards.length + misses.length > 0 ? [{ value, answersAfterwards }] : []
      },
    )
  }
}

const readers = new WeakMap<Project, HandlerReader>()

export const handlingOf = (project: Project, route: Route): Handling =>
  cached(readers, project, () => new HandlerReader(project.evaluator)).read(route)
