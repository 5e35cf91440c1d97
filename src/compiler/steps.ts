import {
  BROKEN,
  DONE,
  FAILED,
  INNER_FAILED,
  NULL,
  SKIP_FILTERS,
  SKIP_RULES,
  UNDEFINED,
} from '../core/constants.js'
import { report } from '../core/context.js'
import type { Def, Fault } from '../core/description.js'
import { labelled } from '../core/fault.js'
import type {
  ConvertNode,
  Despite,
  FieldRuleNode,
  FilterNode,
  Node,
  OmitNode,
  RuleNode,
} from '../core/nodes.js'
import { naming } from '../core/fields/path.js'
import { isRefusal, reportReasons } from '../core/refusal.js'
import { needsContext } from './analysis.js'
import { predicateOf } from './bounds.js'
import { afterFailure, discard, reportFault, unproven, withContext } from './failure.js'
import { targetsOf, withOthers } from './reads.js'
import type { Site, Value } from './site.js'
import { type Callable, lines, onlyIf } from './unit.js'

/** Writes the compiled form of one kind of step, after the interpreter's `build` for it. */
export type StepWriter<N extends Node> = (node: N, owner: Def, value: Value, site: Site) => string

/** The compiled form of `isBlocked`, negated. `also` are further bits that keep the step from running. */
export const isUnblocked = ({ status }: Value, despite: Despite, also = 0): string | false =>
  status.lacks(DONE | also | (despite === 'anything' ? 0 : BROKEN), despite ? FAILED : FAILED | INNER_FAILED)

/** False when the value cannot be nil anyway. */
export const isNotNil = ({ name, nil }: Value): string | false => nil !== 0 && `${name} != null`

export const fail = (fault: Fault, owner: Def, value: Value, site: Site): string =>
  lines(reportFault(site, labelled(fault, owner)), afterFailure(site, value, FAILED))

/** Calls one of a step's functions. Gives the code to run first, and the expression of the result. */
export function invoke(target: Callable, args: string[], site: Site): [code: string, result: string] {
  const { unit } = site
  if (!needsContext(target, args.length)) return ['', unit.call(target, ...args)]
  const result = unit.name('result')
  return [withContext(site, `const ${result} = ${unit.call(target, ...args, 'ctx')};`), result]
}

/** `invoke` for a function that takes the other fields after `args`. */
export const invokeWithOthers = (
  target: Callable,
  args: string[],
  others: string[],
  site: Site,
): [string, string] =>
  invoke(target, target.inline ? [...args, ...others] : [...args, `[${others.join(', ')}]`], site)

/** Runs `judge` unless the value is nil and `onNil` decides. */
export function decidingNil(
  { onNil }: Pick<RuleNode, 'onNil'>,
  value: Value,
  failure: () => string,
  judge: () => string,
): string {
  const isJudged = onNil !== 'test' && isNotNil(value)
  if (!isJudged || onNil === 'pass') return onlyIf([isJudged], judge())
  const nilFailure = onlyIf([value.status.lacks(SKIP_RULES)], failure())
  return `if (${isJudged}) {\n${judge()}\n} else ${nilFailure}`
}

function failRule(node: RuleNode, owner: Def, value: Value, site: Site): string {
  const { unit } = site
  if (!node.refine || site.sink.form === 'verdict') return fail(node.fault, owner, value, site)
  const fault = `{ ...${unit.constant(labelled(node.fault, owner))}, ...${unit.call(node.refine, value.name)} }`
  return lines(withContext(site, `${unit.call(report, 'ctx', fault)};`), value.status.set(FAILED))
}

export const writeRule: StepWriter<RuleNode> = (node, owner, value, site) => {
  const marking = node.narrows ? unproven(site) : false
  const mark = marking && node.narrows === 'nil' ? onlyIf([`${value.name} == null`], marking) : marking
  const judging = (failure: () => string, mayRun = true): string =>
    decidingNil(node, value, failure, () => {
      const [code, passes] = mayRun ? invoke(predicateOf(node, owner), [value.name], site) : ['', 'false']
      return lines(code, onlyIf([`!${passes}`], failure()))
    })
  const [runs, isReached] = [
    isUnblocked(value, node.despite, SKIP_RULES),
    value.status.lacks(DONE | BROKEN | SKIP_RULES),
  ]
  const own = onlyIf(
    [runs],
    judging(() => lines(failRule(node, owner, value, site), mark)),
  )
  return mark && runs
    ? `${own} else ${onlyIf(
        [isReached],
        judging(() => mark, !node.impure),
      )}`
    : own
}

export const writeFieldRule: StepWriter<FieldRuleNode> = (node, owner, value, site) => {
  const failure = (): string => fail(naming(node, targetsOf(node.reads, site)), owner, value, site)
  const judge = (): string =>
    withOthers(node.reads, value, site, (others, targets) => {
      const [code, passes] = invokeWithOthers(node.bind(targets), [value.name], others, site)
      return lines(code, onlyIf([`!${passes}`], failure()))
    })
  return onlyIf([isUnblocked(value, node.despite)], decidingNil(node, value, failure, judge))
}

export const writeFilter: StepWriter<FilterNode> = ({ apply, seesNil }, _owner, value, site) => {
  const conditions = [value.status.lacks(DONE | BROKEN | SKIP_FILTERS), !seesNil && isNotNil(value)]
  const [code, result] = invoke(apply, [value.name], site)
  value.nil = UNDEFINED | NULL
  return onlyIf(conditions, lines(code, `${value.name} = ${result};`))
}

export const writeConvert: StepWriter<ConvertNode> = ({ apply, fault }, owner, value, site) => {
  const { unit } = site
  const { name, status } = value
  const [runs, hasPassed] = [status.lacks(DONE | SKIP_FILTERS), status.lacks(FAILED | INNER_FAILED | BROKEN)]
  const [code, result] = invoke(apply, [name], site)
  const reporting = unit.call(
    reportReasons,
    'ctx',
    `${name}.reasons`,
    unit.constant(fault),
    unit.constant(owner),
  )
  const conversion = lines(
    code,
    `${name} = ${result};`,
    onlyIf(
      [`typeof ${name} === 'object'`, unit.call(isRefusal, name)],
      lines(withContext(site, `${reporting};`), afterFailure(site, value, FAILED), discard(site, value)),
    ),
  )
  value.nil = UNDEFINED | NULL
  return onlyIf(
    [runs],
    hasPassed ? `if (${hasPassed}) {\n${conversion}\n} else {\n${discard(site, value)}\n}` : conversion,
  )
}

export const writeOmit: StepWriter<OmitNode> = ({ test }, _owner, { name, status }, { unit }) =>
  onlyIf([status.lacks(DONE | BROKEN), unit.call(test, name)], status.set(DONE))
