// Statements that give values to several names at once.

import { assigned, zeroValue } from '../expressions/conversions.js'
import type { Frame } from '../model/frame.js'
import { type Line, written } from '../model/lines.js'
import { isScalar, TUPLE, type Type } from '../model/types.js'
import { flawOf, unknown, type Value, type Variable } from '../model/values.js'
import type { Expr, StatementOf, ValueSpec } from '../../syntax/tree.js'
import { discarded, settled, bind, declare } from './variables.js'
import { assignTo } from './assignments.js'

/** The values for several names, and the line that has to run before them. */
function valuesFor(
  frame: Frame,
  count: number,
  sources: readonly Expr[],
  hints: readonly (Type | undefined)[],
): Value[] | Value {
  if (sources.length === count)
    return sources.map((source, i) => settled(frame, frame.expression(source, hints[i]), source))
  const whole = frame.expression(sources[0]!, TUPLE)
  if (whole.type.kind !== 'tuple')
    return Array.from({ length: count }, () => ({
      ...unknown(flawOf(whole) ?? 'a call has too few results'),
      about: whole.about,
    }))
  return whole.code === '' ? [...whole.items!] : whole
}

/** The results of a call, through a constant that holds them. */
export function unpacked(frame: Frame, whole: Value): { lines: Line[]; values: Value[] } {
  if (whole.code === '') return { lines: [], values: [...whole.items!] }
  const holder: Variable = {
    name: frame.claim('results'),
    type: TUPLE,
    mayChange: false,
    id: '',
    owner: frame,
  }
  frame.variables.push(holder)
  return {
    lines: [() => (holder.isUnused ? discarded(whole) : [`const ${written(holder.name)} = ${whole.code}`])],
    values: whole.items!.map((item, i) => ({ ...item, code: `${holder.name}[${i}]` })),
  }
}

function destructured(frame: Frame, names: readonly string[], whole: Value, at: number): Line[] {
  const variables = names.map((name, i) =>
    name === '_' ? undefined : bind(frame, name, whole.items![i]!, `${at} ${name}`),
  )
  return [
    () => {
      const pattern = variables
        .map((variable) => (!variable || variable.isUnused ? '' : written(variable.name)))
        .join(', ')
        .replace(/[, ]+$/, '')
      return pattern ? [`const [${pattern}] = ${whole.code}`] : discarded(whole)
    },
  ]
}

export function assignStatement(frame: Frame, node: StatementOf<'assign'>): Line[] {
  const { operator, targets, values: sources } = node
  const [first] = targets
  if (operator !== '=' && operator !== ':=')
    return assignTo(
      frame,
      first!,
      frame.expression({
        ...node,
        kind: 'binary',
        operator: operator.slice(0, -1),
        left: first!,
        right: sources[0]!,
      }),
    )
  const nameOf = (target: Expr): string => (target.kind === 'name' ? target.name : '')
  const isNew = targets.map(
    (target) => nameOf(target) === '_' || (operator === ':=' && !frame.scope.names.has(nameOf(target))),
  )
  const hints = targets.map((target, i) => {
    const local = isNew[i] ? undefined : frame.lookUp(nameOf(target))
    return local && isScalar(local.type) ? local.type : undefined
  })
  frame.growing = targets.length === 1 && !isNew[0] ? frame.lookUp(nameOf(first!)) : undefined
  const found = valuesFor(frame, targets.length, sources, hints)
  frame.growing = undefined
  if (
    !Array.isArray(found) &&
    targets.every((target, i) => isNew[i] && !frame.assignments.has(nameOf(target)))
  )
    return destructured(frame, targets.map(nameOf), found, node.from)

  const { lines, values } = Array.isArray(found)
    ? { lines: [] as Line[], values: found }
    : unpacked(frame, found)
  // Go works out every value before it assigns the first.
  const isAssignedBefore = (value: Value, i: number): boolean =>
    targets.slice(0, i).some((target, j) => {
      const local = isNew[j] ? undefined : frame.lookUp(nameOf(target))
      return (
        !isNew[j] &&
        (!local || !('id' in local) || value.code.split(/[^\p{ID_Continue}]+/u).includes(local.name))
      )
    })
  if (Array.isArray(found) && values.some(isAssignedBefore)) {
    values.forEach((value, i) => {
      if (value.isGlobal || value.unknown) return
      frame.scoped(() => {
        lines.push(...declare(frame, ' next', value, `${node.from} next ${i}`))
        values[i] = frame.flow.values.get(frame.lookUp(' next') as Variable) ?? value
      })
    })
  }
  targets.forEach((target, i) => {
    // Of `_, ok`, the second value makes the same lookup.
    if (nameOf(target) === '_' && sources.length < targets.length && i === 0 && nameOf(targets[1]!) !== '_')
      return
    const source = targets.length === 1 ? sources[0] : undefined
    lines.push(
      ...(isNew[i]
        ? declare(frame, nameOf(target), values[i]!, `${node.from} ${nameOf(target)}`)
        : assignTo(frame, target, values[i]!, source)),
    )
  })
  return lines
}

export function varSpec(
  frame: Frame,
  { names, type: syntax, values: sources }: ValueSpec,
  at: number,
): Line[] {
  const type = syntax && frame.type(syntax)
  const found =
    sources.length === 0
      ? names.map(() => zeroValue(frame, type!))
      : valuesFor(
          frame,
          names.length,
          sources,
          names.map(() => type),
        )
  const { lines, values } = Array.isArray(found)
    ? { lines: [] as Line[], values: found }
    : unpacked(frame, found)
  names.forEach(({ name }, i) => {
    const value = type ? assigned(frame, values[i]!, type) : values[i]!
    const isLost = value.isBoxed && frame.assignments.has(name)
    lines.push(
      ...declare(
        frame,
        name,
        isLost ? unknown(`${name} is an interface that changes`, type) : value,
        `${at} ${name}`,
      ),
    )
  })
  return lines
}
