import { assertion, assigned } from '../expressions/conversions.js'
import { binary, logical } from '../expressions/operators.js'
import { addEffects, copyOf, type Flow, join } from '../model/flow.js'
import type { Frame } from '../model/frame.js'
import type { Line } from '../model/lines.js'
import { BOOL, isScalar, NIL } from '../model/types.js'
import { flawOf, nil, truth, unknown, type Value } from '../model/values.js'
import type { Block, Clause, Expr, StatementOf, SyntaxNode } from '../../syntax/tree.js'
import { typeSyntaxOf } from '../../syntax/walk.js'
import { declare } from './variables.js'
import { branch, breakable, kept, newTarget } from './branches.js'

/** A clause's statements, with those that it falls through to. */
function bodyOf(clauses: readonly Clause[], index: number): Block {
  const { body, from, to } = clauses[index]!
  if (body.at(-1)?.kind !== 'fallthrough' || index === clauses.length - 1) return body
  return [body.slice(0, -1), bodyOf(clauses, index + 1)].map((part) => ({
    kind: 'block',
    body: part,
    from,
    to,
  }))
}

/** The clauses as `if` and `else`. */
function chain(
  frame: Frame,
  node: SyntaxNode & { clauses: readonly Clause[] },
  label: string | undefined,
  test: (node: Expr) => Value,
  enter: (clause: Clause) => Line[] = () => [],
): Line[] {
  const { clauses } = node
  const run = (clause: Clause | undefined): Line[] =>
    clause ? [...enter(clause), ...frame.program.block(frame, bodyOf(clauses, clauses.indexOf(clause)))] : []
  const from = ([clause, ...rest]: readonly Clause[]): Line[] => {
    if (!clause) return run(clauses.find(({ tests }) => tests.length === 0))
    const condition = clause.tests.reduce(
      (left, next) => logical(frame, '||', left, () => test(next)),
      truth(false),
    )
    return branch(
      frame,
      { ...node, from: clause.from },
      condition,
      () => run(clause),
      () => from(rest),
    )
  }
  const target = newTarget(label, false, false)
  const attempt = breakable(frame, target, () => from(clauses.filter(({ tests }) => tests.length > 0)))
  return kept(
    frame,
    node,
    target.label ? { ...attempt, lines: [`${target.label}: {`, attempt.lines, '}'] } : attempt,
  )
}

function nativeSwitch(
  frame: Frame,
  node: StatementOf<'switch'>,
  label: string | undefined,
  subject: Value,
  cases: readonly string[][],
): Line[] {
  const target = newTarget(label, false)
  const attempt = breakable(frame, target, () => {
    const ends: Flow[] = cases.some((codes) => codes.length === 0) ? [] : [copyOf(frame.flow)]
    const lines = cases.flatMap((codes, i): Line[] => {
      frame.blame = subject.path ?? subject.about ?? frame.blame
      const { lines, flow, effects } = frame.attempt([], () =>
        frame.program.block(frame, bodyOf(node.clauses, i)),
      )
      addEffects(frame.effects, effects)
      ends.push(flow)
      const last = lines.at(-1)
      const leaves = typeof last === 'string' && /^(?:return|break|continue)\b/.test(last)
      return [
        ...(codes.length > 0 ? codes.map((code) => `case ${code}:`) : ['default:']),
        leaves || flow.isDead ? lines : [...lines, 'break'],
      ]
    })
    frame.flow = ends.reduce(join)
    return [`switch (${subject.code}) {`, lines, '}']
  })
  if (target.label) attempt.lines[0] = `${target.label}: ${attempt.lines[0] as string}`
  if (!attempt.effects.mayFail && attempt.effects.mayPass)
    frame.blame = subject.path ?? subject.about ?? frame.blame
  return kept(frame, node, attempt)
}

export function switchStatement(frame: Frame, node: StatementOf<'switch'>, label?: string): Line[] {
  if (!node.subject) return chain(frame, node, label, (test) => frame.expression(test))
  const subject = frame.expression(node.subject)
  const { type } = subject
  if (
    isScalar(type) &&
    type.kind !== 'bool' &&
    subject.constant === undefined &&
    !flawOf(subject) &&
    !subject.isBoxed
  ) {
    const cases = node.clauses.map(({ tests }) => tests.map((test) => frame.expression(test)))
    if (cases.flat().every(({ constant }) => constant !== undefined))
      return nativeSwitch(
        frame,
        node,
        label,
        subject,
        cases.map((tests) => tests.map((test) => assigned(frame, test, type).code)),
      )
  }
  const isKept = subject.isStable || subject.unknown
  const lines = isKept ? [] : declare(frame, ' subject', subject, `${node.from} subject`)
  const held = isKept ? subject : frame.expression({ ...node.subject, kind: 'name', name: ' subject' })
  return [...lines, ...chain(frame, node, label, (test) => binary('==', held, frame.expression(test)))]
}

export function typeSwitch(frame: Frame, node: StatementOf<'typeSwitch'>, label?: string): Line[] {
  const subject = frame.expression(node.subject)
  const as = (test: Expr): [Value, Value] => {
    if (test.kind === 'name' && test.name === 'nil') return [subject, binary('==', subject, nil(NIL))]
    const syntax = typeSyntaxOf(test)
    return syntax
      ? assertion(frame, subject, frame.type(syntax))
      : [subject, unknown('a case names no type', BOOL)]
  }
  const enter = ({ tests, from }: Clause): Line[] =>
    node.name
      ? declare(frame, node.name, tests.length === 1 ? as(tests[0]!)[0] : subject, `${from} ${node.name}`)
      : []
  return chain(frame, node, label, (test) => as(test)[1], enter)
}
