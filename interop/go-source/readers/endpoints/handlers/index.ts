// Reads what a handler takes from a request, and what it answers. See docs/architecture.md.
import type { Evaluator } from '../../../analysis/evaluator.js'
import type { Value } from '../../../analysis/values.js'
import { handlingPackage } from '../../../libraries/index.js'
import { cached } from '../../../workspace/cached.js'
import type { Project } from '../../project.js'
import type { Handling, Miss, Route } from '../model.js'
import { routesOf } from '../routes/index.js'
import { TOO_MANY } from './endings.js'
import { type ErrorsInBody, errorsInBodyOf, type Habit, habitOf } from './errors-in-body.js'
import { FALSE, TooManyPaths } from './formulas.js'
import { OperationRun } from './operation-run.js'
import type { Ending } from './primitives.js'
import { Purity } from './purity.js'
import { HandlerRun, type Middleware } from './run.js'
import { isAboutSigningIn, Verdict } from './verdict.js'

/** Each is tried if the one before it has too many paths. */
const EFFORTS = [{}, { isBrief: true }, { isBrief: true, endsAtStop: true }] as const

/** How many handlers are asked how the service answers an error. */
const SAMPLE = 16

interface Reading {
  readonly handling: Handling
  readonly habit?: Habit | undefined
}

function unread({ named: { place } }: Route, reason: string): Reading {
  const answers = [{ status: undefined, body: { kind: 'unknown', reason }, place }] as const
  return {
    handling: {
      bindings: [],
      parameters: [],
      guards: [],
      answers,
      misses: [{ place, reason }],
      stop: undefined,
    },
  }
}

/** What a run may have asked of a route: nothing, its method and parameters, or how its path starts too. */
function keysOf({ method, path, pathStart }: Route): string[] {
  const key = `${method} ${path.match(/\{.*?\}|\/$/g)?.join()}`
  return ['', key, `${key} ${pathStart}`]
}

const askedOf = ({ asksPath, asksRoute }: HandlerRun): number => (asksPath ? 2 : Number(asksRoute))

class HandlerReader {
  private readonly relevant = new Map<Value, Map<string, (Middleware | Miss)[]>>()

  /** The middleware that only a brief run gets through. */
  private readonly long = new Set<Value>()
  /** By the handler, and all else that its run has asked of a route. Many routes may share one handler. */
  private readonly known = new Map<Value, Map<string, Reading>>()
  private readonly numbers = new Map<unknown, number>()

  constructor(
    private readonly evaluator: Evaluator,
    private readonly purity: Purity,
    private readonly errorsInBody?: ErrorsInBody,
  ) {}

  read(route: Route): Reading {
    if (!handlingPackage(route.framework))
      return unread(route, `the handlers of ${route.framework} are not read`)
    const tried = route.middleware.flatMap((each) => this.tried(each, route))
    const middleware = tried.filter((each) => 'value' in each)
    const { handling, habit } = this.served(route, middleware)
    const misses = [...tried.filter((each) => 'reason' in each), ...handling.misses]
    return { handling: { ...handling, misses }, habit }
  }

  private served(route: Route, middleware: readonly Middleware[]): Reading {
    const known = cached(this.known, route.handler, () => new Map<string, Reading>())
    const others = [route.operation, route.rest, route.misses.length, ...middleware.map(({ value }) => value)]
    const numbers = others.map((each) => cached(this.numbers, each, () => this.numbers.size))
    const keys = keysOf(route).map((key) => `${numbers.join()} ${route.method.startsWith('P')} ${key}`)
    const earlier = keys.map((key) => known.get(key)).find(Boolean)
    if (earlier) return earlier
    let asked = 0
    const reading =
      this.running(route, (run) => {
        run.serveAll(middleware)
        const handling = new Verdict(run, route, this.evaluator.checker).handling()
        asked = askedOf(run)
        return { handling, habit: habitOf(run) }
      }) ?? unread(route, TOO_MANY)
    known.set(keys[asked]!, reading)
    return reading
  }

  private running<T>(
    route: Route,
    work: (run: HandlerRun) => T,
    efforts: readonly object[] = EFFORTS,
  ): T | undefined {
    for (const effort of efforts) {
      try {
        const run = new (route.operation ? OperationRun : HandlerRun)(this.evaluator, this.purity, route)
        return work(Object.assign(run, effort, { errorsInBody: this.errorsInBody }))
      } catch (error) {
        if (!(error instanceof TooManyPaths)) throw error
      }
    }
    return undefined
  }

  /** Most middleware only logs or signs in. It is tried once on its own, and then left out of every route that has it. */
  private tried(value: Value, route: Route): (Middleware | Miss)[] {
    const known = cached(this.relevant, value, () => new Map())
    const keys = keysOf(route)
    const earlier = keys.map((key) => known.get(key)).find(Boolean)
    if (earlier) return earlier
    let key = keys[1]!
    const found = this.running(
      route,
      (run) => {
        if (run.isBrief) this.long.add(value)
        const answersAfterwards = run.answersAfterwards(value)
        key = keys[askedOf(run)]!
        if (run.entered === FALSE)
          return [{ place: route.place, reason: 'its middleware seems to let no request through' }]
        if (answersAfterwards || run.hasEffects) return [{ value, answersAfterwards }]
        const { bindings, guards, misses } = new Verdict(
          run,
          route,
          this.evaluator.checker,
          run.entered,
        ).handling()
        if (bindings.length + guards.length > 0) return [{ value, answersAfterwards }]
        if (!run.isBrief) return misses.length > 0 ? [{ value, answersAfterwards }] : []
        // It would take the handler's paths past the limit too. What it refuses only after its I/O is no gap.
        const isLate = (ending: Ending): boolean =>
          !ending.isRefusal || isAboutSigningIn(ending) || run.isPastStop(ending.when)
        return run.misses.length === 0 &&
          run.endings.every((each) => isLate(each) || run.logic.implies(each.when, run.entered))
          ? []
          : [...misses]
      },
      EFFORTS.slice(Number(this.long.has(value)), 2),
    )
    return known.set(key, found ?? [{ place: route.place, reason: TOO_MANY }]).get(key)!
  }
}

function readerFor(project: Project): HandlerReader {
  const { evaluator, flags, diagnostics } = project
  const purity = new Purity(evaluator)
  const plain = new HandlerReader(evaluator, purity)
  const writing = routesOf(project).routes.filter(({ method }) => method.startsWith('P'))
  const step = Math.ceil(writing.length / SAMPLE)
  const sample = flags.errorsInBody === false ? [] : writing.filter((_, i) => i % step === 0)
  const habits = sample.flatMap((route) => plain.read(route).habit ?? [])
  const errorsInBody = errorsInBodyOf(habits, flags.errorsInBody === true)
  if (errorsInBody && !flags.errorsInBody)
    diagnostics.add({
      code: 'note',
      place: sample.find((route) => plain.read(route).habit?.hidesError)!.named.place,
      message:
        'most handlers tell an error in the body of a success, so such an answer is taken for a refusal',
      mend: 'pass --no-errors-in-body to leave those checks to the server',
    })
  return errorsInBody ? new HandlerReader(evaluator, purity, errorsInBody) : plain
}

const readers = new WeakMap<Project, HandlerReader>()

export const handlingOf = (project: Project, route: Route): Handling =>
  cached(readers, project, () => readerFor(project)).read(route).handling
