import type { Finding } from '../core/context.js'
import type { Def, Fault, Run } from '../core/description.js'
import { base, defOf } from '../define/schema.js'
import { runnerOf } from '../core/interpreter.js'
import { adoptChosen, isolate, type Outcome } from '../core/isolate.js'
import { gateOf } from '../core/options.js'
import { SchemaError } from '../core/schema-error.js'
import { listOf } from '../core/show.js'
import type { InputOf, Schema, TypeOf } from '../core/types.js'
import { getField, isObject } from '../core/value-type.js'
import { isLazy } from '../core/walk.js'
import type { AllReads } from './object-types.js'
import { refuser, typeFault } from '../core/wrong-type.js'

/** A wrong type that comes with a reason, such as an ambiguous date, is closer than a plain one. A Map is just no object. */
const isMismatch = (finding: Finding): boolean =>
  !('key' in finding) && finding.code === 'type' && (finding.params.reason ?? 'entries') === 'entries'

const isWrongTag = (finding: Finding): boolean =>
  'key' in finding && !('key' in finding.inner) && finding.inner.params?.expected === 'literal'

/** Lower is closer: the right literals first, then the most fields present, then the fewest issues. */
function distanceOf(option: Def, input: unknown, { findings }: Outcome): number[] {
  const keys = (isLazy(option) ? option.target() : option).keys ?? []
  const present = isObject(input) ? keys.filter((key) => getField(input, key) !== undefined).length : 0
  return [findings.filter(isWrongTag).length, -present, findings.length]
}

function closest(options: readonly Def[], input: unknown, outcomes: readonly Outcome[]): Outcome | undefined {
  let best: { outcome: Outcome; distance: number[] } | undefined
  outcomes.forEach((outcome, i) => {
    if (isMismatch(outcome.findings[0]!)) return
    const distance = distanceOf(options[i]!, input, outcome)
    const difference = best && distance.map((part, j) => part - best!.distance[j]!).find((part) => part !== 0)
    if (!best || (difference ?? 0) < 0) best = { outcome, distance }
  })
  return best?.outcome
}

/** The faults of the bases that a union offers, through nested unions and `lazy`. */
function offered(def: Def, seen = new Set<Def>()): Fault[] {
  if (seen.has(def)) return []
  seen.add(def)
  if (isLazy(def)) return offered(def.target(), seen)
  return def.kind === 'union' ? def.children.flatMap((option) => offered(option, seen)) : [def.fault]
}

/** One fault that lists what each option wants. */
export function unionFault(def: Def): Fault {
  if (def.fault.params.custom) return def.fault
  const faults = [...new Map(offered(def).map((fault) => [fault.message, fault])).values()]
  if (faults.length === 1) return faults[0]!
  const phrases = faults.map(({ message }) => message.replace(/^must be /, ''))
  return typeFault('union', listOf(phrases, 'or'), { options: faults.map(({ params }) => params) })
}

/** Finds the only option that has the type of an input. It can run as if alone, with nothing kept for a next try. */
function soleOptionFinder(options: readonly Def[]): (input: unknown) => number {
  const gates = options.map(gateOf)
  if (gates.includes(undefined)) return () => -1
  return (input) => {
    let sole = -1
    for (let i = 0; i < gates.length && input != null; i++) {
      if (!gates[i]!(input)) continue
      if (sole >= 0) return -1
      sole = i
    }
    return sole
  }
}

function unionParser(def: Def): Run {
  const findSole = soleOptionFinder(def.children)
  const runs = def.children.map(runnerOf)
  const refuse = refuser({ ...def, fault: unionFault(def) })
  return (input, ctx) => {
    const sole = findSole(input)
    if (sole >= 0) return runs[sole]!(input, ctx)
    const outcomes: Outcome[] = []
    let chosen: Outcome | undefined
    ctx.branching++
    for (let i = 0; i < runs.length && !chosen; i++) {
      const outcome = isolate(runs[i]!, input, ctx)
      if (outcome.findings.length === 0 || outcome.waiting > 0 || ctx.tooDeep) chosen = outcome
      else outcomes.push(outcome)
    }
    ctx.branching--
    chosen ??= closest(def.children, input, outcomes)
    return chosen ? adoptChosen(ctx, chosen) : refuse(input, ctx)
  }
}

/** What is known of an output that is any one of these. */
export const eitherOutput = (options: readonly Def[]): Pick<Def, 'output' | 'nil'> => ({
  output: options.every(({ output }) => output === options[0]!.output) ? options[0]!.output : 'unknown',
  nil: options.reduce((bits, { nil }) => bits | nil, 0),
})

/**
 * The first option that accepts the input. When none does, the issues are those of the closest one. That is the one
 * with the input's type, then the fewest wrong literals, then the most fields present, then the fewest issues.
 */
export function union<T extends readonly Schema[]>(
  ...options: T
): Schema<TypeOf<T[number]>, InputOf<T[number]>, AllReads<T[number]>> {
  if (options.length === 0 || options.some(Array.isArray)) {
    throw new SchemaError('union needs one or more schemas: union(a, b)')
  }
  const defs = options.map(defOf)
  const fault = typeFault('union', 'one of the allowed types')
  return base<Def>({ kind: 'union', ...eitherOutput(defs), fault, parser: unionParser }, defs)
}
