// From the paths that a handler accepts to the bindings, the guards and the gaps of its request.
import { addFile, emptyPackage, parseSnippet } from '../../../syntax/parse.js'
import { GoSyntaxError } from '../../../syntax/tree.js'
import type { Checker } from '../../../types/checker.js'
import { basicName, fieldsOf, underlying } from '../../../types/type.js'
import { SourceText } from '../../../workspace/text.js'
import { tagsOf } from '../../structs/key-source.js'
import type { Binding, Guard, Handling, Miss, Route } from '../model.js'
import { FALSE, type Formula, type Literal } from './formulas.js'
import { type Input, PARAMETERS } from './inputs.js'
import { parsedBy } from './libraries.js'
import { messageIn } from './messages.js'
import type { Ending } from './primitives.js'
import type { HandlerRun } from './run.js'
import { answersOf } from './sent.js'
import { IO, REQUEST } from './symbolic.js'
import { go, inputsOf, linesOf, overlaps, type Term } from './terms.js'

const MAX_REFUSALS = 150

const PARSER_MESSAGES = {
  integer: 'must be an integer',
  number: 'must be a number',
  boolean: 'must be true or false',
  uuid: 'must be a UUID',
}

/** Conditions under which no state of the server accepts the request. */
interface Refusal {
  readonly literals: readonly Literal[]
  readonly when: Formula
  /** Where no other holds too. */
  readonly alone: Formula
  /** The answers that it leads to. */
  readonly endings: readonly Ending[]
}

export const isAboutSigningIn = ({ status, told = status }: Ending): boolean => told === 401 || told === 403
const isServersFault = ({ status = 0 }: Ending): boolean => status >= 500

export class Verdict {
  private readonly misses: Miss[]
  private readonly accepted: Formula
  /** Some outcome of the I/O accepts it. */
  private readonly acceptable: Formula
  private readonly refusals: Refusal[]

  constructor(
    private readonly run: HandlerRun,
    private readonly route: Route,
    private readonly checker: Checker,
    accepted = run.logic.any(run.endings.flatMap(({ isRefusal, when }) => (isRefusal ? [] : when))),
  ) {
    const { logic, atoms } = run
    this.misses = run.misses.filter(({ when }) => logic.overlap(when, run.entered))
    this.accepted = logic.and(run.entered, accepted)
    this.misses.push(...run.shownErrors.filter(({ when }) => logic.overlap(when, this.accepted)))
    // A check of one item stands for all only if nothing else ends the loop.
    for (const loop of run.loops)
      if (logic.overlap(loop.exits, this.accepted))
        for (const atom of atoms.slice(...loop.atoms))
          if (atom.terms) Object.assign(atom, { terms: undefined, reason: atoms[loop.atoms[0]]!.reason })
    let acceptable = logic.some(this.accepted, (atom) => Boolean(atoms[atom]!.taint & IO))
    for (const atom of logic.atomsOf(acceptable).filter((each) => atoms[each]!.isPresumed)) {
      const presumed = logic.given(acceptable, [atom, false])
      if (presumed === FALSE) continue
      const { place, reason } = atoms[atom]!
      if (
        logic.atomsOf(presumed).length > 0 &&
        !logic.implies(logic.given(acceptable, [atom, true]), presumed)
      )
        this.misses.push({
          place,
          reason: reason.replace(/ is not translated$/, ' is taken to give an error'),
        })
      acceptable = presumed
    }
    this.acceptable = acceptable
    this.refusals = acceptable === FALSE ? [] : this.refusalsIn(this.withBody(acceptable, true))
    if (acceptable === FALSE)
      this.misses.push({ place: route.named.place, reason: 'it seems to refuse every request' })
  }

  private withBody(formula: Formula, hasBody: boolean): Formula {
    const { emptyAtom, logic } = this.run
    const given = emptyAtom === undefined ? formula : logic.given(formula, [emptyAtom, !hasBody])
    return hasBody && given === FALSE ? formula : given
  }

  private refusalsIn(acceptable: Formula): Refusal[] {
    const { logic, endings } = this.run
    const all = logic.cover(logic.not(acceptable), acceptable, MAX_REFUSALS)
    if (all.length >= MAX_REFUSALS)
      this.misses.push({
        place: this.route.named.place,
        reason: 'it has too many checks that depend on one another',
      })
    const whens = all.map(logic.all)
    const refusing = endings
      .filter(({ isRefusal }) => isRefusal)
      .map((ending) => [ending, logic.atomsOf(ending.when)] as const)
    return all
      .flatMap((literals, i) => {
        const when = whens[i]!
        const alone =
          logic.without(this.withBody(when, true), logic.any(whens.filter((other) => other !== when))) || when
        const caused = refusing.filter(
          ([ending, atoms]) =>
            atoms.includes(literals.at(-1)![0]) && logic.overlap(this.withBody(ending.when, true), alone),
        )
        const judged = caused.map(([ending]) => ending).filter((ending) => !isAboutSigningIn(ending))
        return judged.length > 0 ? { literals, when, alone, endings: judged } : []
      })
      .sort((a, b) => a.literals.at(-1)![0] - b.literals.at(-1)![0])
  }

  handling(): Handling {
    const { run } = this
    const { logic } = run
    const open = new Set(this.refusals)
    const take = (atom: number | undefined): boolean => {
      const found = this.refusals.find(
        ({ literals: [only, other] }) => !other && only![0] === atom && only![1],
      )
      if (found) this.noteDoubts(found)
      return found !== undefined && (open.delete(found), true)
    }
    const inputs = [...run.inputs.values()]
    const enforced = new Set(inputs.filter((input) => take(input.failures.get('binding'))))
    const isSound = (input: Input): boolean =>
      enforced.has(input) && (!input.earlier || isSound(input.earlier) || cannotFail(input.earlier))
    const tags = new Map(
      inputs.map((input) => [
        input,
        (['binder', 'validator', 'govalidator'] as const).filter(
          (by) => isSound(input) && take(input.failures.get(by)),
        ),
      ]),
    )
    const checks = new Map<string, Refusal[]>()
    for (const refusal of open) {
      const terms = refusal.literals.map((literal) => this.termOf(literal))
      const [name, other] = terms.every((term) => term !== undefined) ? inputsOf(terms) : []
      const input = run.inputs.get(name ?? '')
      const needsBody =
        !input?.parts.includes('body') && logic.overlap(this.withBody(this.acceptable, false), refusal.when)
      if (name && !other && !needsBody && (!input || isSound(input)))
        checks.set(name, [...(checks.get(name) ?? []), refusal])
      else this.leave(refusal, other && 'it compares parts of the request that are read apart')
    }

    const bindings = inputs.flatMap((input) => {
      const binding = this.bindingOf(input, isSound(input), tags.get(input)!, checks.get(input.name) ?? [])
      // Middleware may decode any body, to log it.
      const { kind } = underlying(input.type)
      if (binding.isLenient && (kind === 'interface' || (kind === 'map' && !input.isHandlers))) return []
      const isIdle = binding.tags.length + binding.methods.length + binding.guards.length === 0
      return isIdle && inputs.some((later) => later.earlier === input && (isSound(later) || !isSound(input)))
        ? []
        : binding
    })
    const ofParameters = checks.get(PARAMETERS) ?? []
    const guards = ofParameters.map((refusal) => this.guardOf(refusal, PARAMETERS))
    const read = ofParameters.flatMap((refusal) => this.conditionsOf(refusal).flatMap(({ reads }) => reads))
    const parameters = [...run.parameters.values()].filter(
      ({ isHandlers, field }) => isHandlers || read.some((path) => overlaps(path, `${PARAMETERS}.${field}`)),
    )
    this.noteUncertainEndings()
    if (![...bindings.flatMap(({ parts }) => parts), ...parameters.map(({ part }) => part)].includes('body'))
      this.noteUnknownReaders()
    const successes = run.endings
      .filter(({ isRefusal, status = 400 }) => !isRefusal || status < 400)
      .map((ending) => ({ ...ending, when: logic.and(ending.when, run.entered) }))
    const hasJson = bindings.some(({ bodies, isLenient }) => !isLenient && bodies.join() === 'json')
    const stop = run.stop ?? run.firstIo
    return {
      bindings,
      // Beside a JSON body, only the query is left of a form.
      parameters: parameters.map((each) =>
        each.orQuery && hasJson ? { ...each, part: 'query', orQuery: false } : each,
      ),
      guards,
      answers: successes.flatMap((ending) => (ending.when === FALSE ? [] : answersOf(run, ending))),
      misses: [
        ...new Map(
          this.misses.map(({ place, reason }) => [
            `${place.source.path} ${place.offset} ${reason}`,
            { place, reason },
          ]),
        ).values(),
      ],
      stop: stop && { place: stop.place, reason: stop.reason },
    }
  }

  private termOf = ([atom, holds]: Literal): Term | undefined => this.run.atoms[atom]!.terms?.[Number(holds)]

  private noteDoubts({ endings }: Refusal): void {
    for (const { doubt } of endings)
      if (doubt)
        this.misses.push({ ...doubt, reason: doubt.reason.replace('may answer', 'is taken to refuse') })
  }

  /** Names a refusal that the schema cannot make, unless the request has no part in it. */
  private leave({ literals, endings }: Refusal, why?: string): void {
    const { atoms, stop } = this.run
    const all = literals.map(([atom]) => atoms[atom]!)
    const isState = all.some(({ taint }) => !(taint & REQUEST))
    const last = literals.findLast(([atom]) => atoms[atom]!.taint & REQUEST)?.[0]
    if (last === undefined || endings.every(isServersFault) || (isState && stop && last > stop.atoms)) return
    const cause = all.findLast(({ terms, taint }) => !terms && taint & REQUEST)
    const reason =
      why ??
      cause?.reason ??
      (isState ? 'it depends on the state of the server' : 'it reads a value that is bound only in part')
    this.misses.push({ place: (cause ?? atoms[last]!).place, reason })
  }

  /** An answer that may be a refusal is a gap if the request decides whether it is given. */
  private noteUncertainEndings(): void {
    const { logic, atoms, endings, entered } = this.run
    const byRequest = (formula: Formula): Formula =>
      logic.some(formula, (atom) => atoms[atom]!.taint !== REQUEST)
    for (const { doubt, isRefusal, when } of endings) {
      const own = doubt && !isRefusal ? logic.and(when, entered) : FALSE
      if (own !== FALSE && byRequest(own) !== byRequest(this.accepted)) this.misses.push(doubt!)
    }
  }

  /** Where only code that is not known answers a POST, a PUT or a PATCH, that code is what reads the body. */
  private noteUnknownReaders(): void {
    const { logic, endings, entered } = this.run
    const successes = endings.filter(({ isRefusal, when }) => !isRefusal && logic.overlap(when, entered))
    const reader = successes.every((each) => each.reader) && successes[0]?.reader
    if (reader && this.route.method.startsWith('P'))
      this.misses.push({ place: reader.place, reason: reader.reason.replace('may answer', 'may bind') })
  }

  private bindingOf(
    input: Input,
    isSound: boolean,
    tags: Binding['tags'],
    refusals: readonly Refusal[],
  ): Binding {
    const { logic, atoms, endings } = this.run
    const { name, options, failures, place } = input
    const atom = failures.get('binding')!
    // Where it fails, some answer is given that would not be otherwise.
    const isNoticed = endings.some(({ when }) => !logic.implies(logic.given(when, [atom, true]), when))
    if (!isSound && isNoticed)
      this.misses.push({ place, reason: 'a request that cannot be bound is not always refused' })
    if (tags.length > 0) this.misses.push(...input.misses)
    const methodOf = ({ literals: [only, other] }: Refusal): string | undefined => {
      const call = other || only![1] ? undefined : atoms[only![0]]!.error?.call
      return call?.args.length === 1 && call.args[0]!.text === name ? call.method : undefined
    }
    const empty = this.withBody(this.acceptable, false)
    const checks = [
      ...tags.map((by) => logic.of([failures.get(by)!, true])),
      ...refusals.map(({ when }) => when),
    ]
    const isSkipped = checks.some((when) => logic.overlap(empty, when))
    return {
      ...input,
      bodies: input.parts.includes('body')
        ? options.includes('form')
          ? (['json', 'form'] as const).filter((each) => options.includes(each))
          : ['json']
        : [],
      withoutBody: !isSound ? 'skipped' : empty === FALSE ? 'refused' : isSkipped ? 'skipped' : 'judged',
      isQueryOrJson: options.includes('either'),
      merges: options.includes('merges'),
      isStrict: options.includes('strict'),
      isLenient: !isSound,
      filled: [...input.filled],
      tags,
      methods: refusals.flatMap((refusal) => methodOf(refusal) ?? []),
      guards: refusals.filter((refusal) => !methodOf(refusal)).map((refusal) => this.guardOf(refusal, name)),
    }
  }

  /** With the conditions on the same fields that Go has asked before, without which these may panic. */
  private conditionsOf({ literals }: Refusal): Term[] {
    const { logic, atoms } = this.run
    const all = new Map(literals)
    for (const [atom] of literals) {
      const { context, terms } = atoms[atom]!
      for (const earlier of logic.atomsOf(context)) {
        const reads = atoms[earlier]!.terms?.[1].reads ?? []
        const isShared =
          reads.length > 0 && reads.every((path) => terms![1].reads.some((own) => overlaps(own, path)))
        const holds = isShared
          ? [true, false].find((each) => logic.implies(context, logic.of([earlier, each])))
          : undefined
        if (holds !== undefined && !all.has(earlier) && !atoms[earlier]!.error?.call?.method)
          all.set(earlier, holds)
      }
    }
    return [...all].sort(([a], [b]) => a - b).map((literal) => this.termOf(literal)!)
  }

  private guardOf(refusal: Refusal, name: string): Guard {
    const { run, route, checker } = this
    const [atom, holds] = refusal.literals.at(-1)!
    const { error, place } = run.atoms[atom]!
    this.noteDoubts(refusal)
    const said = new Set(
      refusal.endings.map(
        ({ when, body }) => ((run.here = run.logic.and(when, refusal.alone)), messageIn(run, body)),
      ),
    )
    const parser = parsedBy(error?.call?.library)
    const message =
      (said.size === 1 ? [...said][0] : undefined) ?? (parser ? PARSER_MESSAGES[parser] : 'is invalid')
    const isOwn = error && !holds && !error.call?.library
    const result = isOwn
      ? go`return ${error}`
      : go`return ${run.global({ kind: 'outside', path: 'errors', name: 'New' })}(${JSON.stringify(message)})`
    const conditions = this.conditionsOf(refusal)
    const lines = linesOf(isOwn ? conditions.slice(0, -1) : conditions, result)
    const text = [`func(${name} any) error {`, ...lines, 'return nil', '}'].join('\n')
    const code = parseSnippet(
      addFile(emptyPackage(route.named.owner, route.named.owner), new SourceText(place.source.path, '')),
      text,
    )
    if (code instanceof GoSyntaxError)
      throw new Error(`a bug in the reading of a handler: ${code.message} in ${text}`)
    for (const [word, symbol] of run.globals) checker.define(code.file, word, symbol)
    return {
      code: { ...code, label: `${route.named.name}$check` },
      place,
      isBeyondStop: refusal.endings.every(isServersFault),
    }
  }
}

/** Text fills text whatever it is. */
const cannotFail = ({ type, parts }: Input): boolean =>
  !parts.includes('body') &&
  fieldsOf(type).every(
    ({ syntax, type: own }) =>
      basicName(own()) === 'string' ||
      !['form', 'uri', 'query', 'param', 'header'].some((key) => tagsOf(syntax).has(key)),
  )
