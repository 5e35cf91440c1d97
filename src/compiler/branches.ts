import { BROKEN, DONE, NULL, SILENT, SKIP_FILTERS, SKIP_RULES, UNDEFINED } from '../core/constants.js'
import type { Def } from '../core/description.js'
import type { ChoiceNode, GroupNode, InnerNode, Node, SwitchNode, ViewNode } from '../core/nodes.js'
import { callsBack, narrowsInside } from '../core/narrowing.js'
import { typeOfValue } from '../core/value-type.js'
import { allNodes } from '../core/walk.js'
import { changesValue } from '../core/fields/preview.js'
import { baseOf } from './analysis.js'
import { noticingFailures, openSink, takeOver, unproven, withContext } from './failure.js'
import { withOthers } from './reads.js'
import { passOnTooDeep } from './runtime.js'
import { declare, type Site, type Value } from './site.js'
import {
  decidingNil,
  fail,
  invokeWithOthers,
  isNotNil,
  isUnblocked,
  type StepWriter,
  writeConvert,
  writeFieldRule,
  writeFilter,
  writeOmit,
  writeRule,
} from './steps.js'
import { lines, onlyIf, Unsupported } from './unit.js'

const writeGroup: StepWriter<GroupNode> = ({ branches: [steps], bind, reads = [] }, owner, value, site) => {
  if (!bind) return writeSteps(steps, owner, value, site)
  const { status } = value
  const runs = status.lacks(DONE)
  const guarded = withOthers(reads, value, site, (others, targets) => {
    const [code, holds] = invokeWithOthers(bind(targets), [], others, site)
    const skipping = status.has(SKIP_RULES) && site.unit.name('skipping')
    const body = lines(
      skipping && `const ${skipping} = ${status.name} & ${SKIP_RULES}; ${status.clear(SKIP_RULES)}`,
      writeSteps(steps, owner, value, site),
      skipping && `${status.name} |= ${skipping};`,
    )
    return lines(code, `if (${holds}) {\n${body}\n}`)
  })
  return onlyIf([runs], guarded)
}

const writeChoice: StepWriter<ChoiceNode> = (node, owner, value, site) => {
  const { unit } = site
  const { op } = node
  if (callsBack(node) && followsNarrowing(node, owner)) throw new Unsupported()
  const decided = unit.name('decided')
  const failure = (): string => fail(node.fault, owner, value, site)
  const attempt = (steps: ChoiceNode['branches'][number]): string => {
    const [opening, sink] = openSink(unit, 'findings')
    const [declaration, trial] = declare(unit, value.name)
    trial.nil = value.nil
    trial.status.possible = value.status.possible & (SKIP_FILTERS | SKIP_RULES)
    const inherited = `${trial.status.name} = ${value.status.name} & ${trial.status.possible};`
    const code = writeSteps(steps, owner, trial, { ...site, sink, path: [] })
    const isSilent = trial.status.has(SILENT)
    value.nil |= trial.nil
    return lines(
      declaration,
      inherited,
      opening,
      `${sink.exit}: {`,
      code,
      isSilent && `if (${isSilent}) ${value.status.set(SILENT)} else`,
      `{\n${op === 'anyOf' ? `${value.name} = ${trial.name};` : failure()}\n}`,
      `break ${decided};`,
      '}',
      onlyIf(['ctx?.tooDeep'], withContext(site, `${unit.call(passOnTooDeep, 'ctx', sink.list)};`)),
    )
  }
  const judge = (): string =>
    lines(`${decided}: {`, ...node.branches.map(attempt), op === 'anyOf' && failure(), '}')
  return onlyIf(
    [isUnblocked(value, 'rules', op === 'not' ? SKIP_RULES : 0)],
    decidingNil(node, value, failure, judge),
  )
}

const writeSwitch: StepWriter<SwitchNode> = ({ narrows, cases, branches, fault }, owner, value, site) => {
  const { unit } = site
  const type = unit.name('type')
  const runs = value.status.lacks(DONE | BROKEN)
  const branchFor = (name: SwitchNode['cases'][number]): string | undefined =>
    cases.includes(name) ? writeSteps(branches[cases.indexOf(name)]!, owner, value, site) : undefined
  const otherwise =
    branchFor('other') ??
    lines(
      onlyIf([isUnblocked(value, 'anything', SKIP_RULES)], fail(fault, owner, value, site)),
      narrows === true && onlyIf([value.status.lacks(SKIP_RULES)], unproven(site) || ''),
    )
  const named = [...new Set(['nil' as const, ...cases])].filter((name) => name !== 'other')
  return onlyIf(
    [runs],
    lines(
      `const ${type} = ${value.name} == null ? 'nil' : ${unit.call(typeOfValue, value.name)};`,
      ...named.map((name) => `if (${type} === ${unit.constant(name)}) {\n${branchFor(name) ?? ''}\n} else`),
      `{\n${otherwise}\n}`,
    ),
  )
}

/** Whether `each` only judges the items of an array that this decode has built, which then needs no second copy. */
function onlyJudgesItems(inner: Def, owner: Def): boolean {
  const [item] = inner.children
  return (
    [owner, inner].every((def) => baseOf(def) === 'array') &&
    !changesValue(owner.steps) &&
    inner.steps.length === 0 &&
    baseOf(item!) === 'decoded' &&
    allNodes(item!.steps).every(({ op }) => op === 'rule' || op === 'omit' || op === 'group')
  )
}

/** Whether the step could meet an unproven value though no rule on the value as a whole has failed. */
function followsNarrowing(node: Node, owner: Def): boolean {
  const others = allNodes(owner.steps).filter(
    (step) => step !== node && !step.branches && !('despite' in step && step.despite === 'anything'),
  )
  return narrowsInside({ ...owner, steps: others })
}

const writeInner: StepWriter<InnerNode> = (node, owner, value, site) => {
  const [inner] = node.children
  if (callsBack(node) && followsNarrowing(node, owner)) throw new Unsupported()
  const [runs, isReached] = [
    isUnblocked(value, 'rules', SKIP_FILTERS),
    value.status.lacks(DONE | BROKEN | SKIP_FILTERS),
  ]
  const isPresent = isNotNil(value)
  const mark = runs && narrowsInside(inner) && unproven(site)
  const [code, result] = site.unit.compiler.writeValue(
    inner,
    value.name,
    onlyJudgesItems(inner, owner) ? { ...site, wanted: false } : site,
  )
  const own = onlyIf([runs, isPresent], lines(noticingFailures(value, site, code), takeOver(result, value)))
  return mark ? `${own} else ${onlyIf([isReached, isPresent], mark)}` : own
}

const writeView: StepWriter<ViewNode> = ({ project, branches: [steps] }, owner, value, site) => {
  const { unit } = site
  const { status } = value
  const projection = { name: unit.name('projection'), status, nil: UNDEFINED | NULL }
  return onlyIf(
    [status.lacks(DONE | BROKEN)],
    lines(
      `let ${projection.name} = ${unit.call(project, value.name)};`,
      writeSteps(steps, owner, projection, site),
      status.clear(DONE),
    ),
  )
}

export function writeStep(node: Node, owner: Def, value: Value, site: Site): string {
  switch (node.op) {
    case 'rule':
      return writeRule(node, owner, value, site)
    case 'fieldRule':
      return writeFieldRule(node, owner, value, site)
    case 'filter':
      return writeFilter(node, owner, value, site)
    case 'convert':
      return writeConvert(node, owner, value, site)
    case 'omit':
      return writeOmit(node, owner, value, site)
    case 'group':
      return writeGroup(node, owner, value, site)
    case 'anyOf':
    case 'not':
      return writeChoice(node, owner, value, site)
    case 'switch':
      return writeSwitch(node, owner, value, site)
    case 'inner':
      return writeInner(node, owner, value, site)
    case 'view':
      return writeView(node, owner, value, site)
    default:
      throw new Unsupported()
  }
}

const writeSteps = (nodes: readonly Node[], owner: Def, value: Value, site: Site): string =>
  lines(...nodes.map((node) => writeStep(node, owner, value, site)))
