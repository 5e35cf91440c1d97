import { valueOfLocal } from '../expressions/expression.js'
import type * as ts from '../../../typescript/build.js'
import { neverCompletes } from '../../../typescript/walk.js'
import type { Block, Clause, Expr, StatementOf, SyntaxNode } from '../../syntax/tree.js'
import { typeSyntaxOf } from '../../syntax/walk.js'
import { assertion, assigned } from '../expressions/conversions.js'
import { binary, logical } from '../expressions/operators.js'
import { addEffects, copyOf, type Flow, join } from '../model/flow.js'
import type { FunctionState } from '../model/function-state.js'
import { BOOL, isScalar, NIL } from '../model/types.js'
import { flawOf, nil, truth, unknown, type Value } from '../model/values.js'
import { branch, breakable, kept, newTarget } from './branches.js'
import { declare } from './variables.js'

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
  state: FunctionState,
  node: SyntaxNode & { clauses: readonly Clause[] },
  label: string | undefined,
  test: (node: Expr) => Value,
  enter: (clause: Clause) => ts.Statement[] = () => [],
): ts.Statement[] {
  const { clauses } = node
  const run = (clause: Clause | undefined): ts.Statement[] =>
    clause ? [...enter(clause), ...state.program.block(state, bodyOf(clauses, clauses.indexOf(clause)))] : []
  const from = ([clause, ...rest]: readonly Clause[]): ts.Statement[] => {
    if (!clause) return run(clauses.find(({ tests }) => tests.length === 0))
    const condition = clause.tests.reduce(
      (left, next) => logical(state, '||', left, () => test(next)),
      truth(false),
    )
    return branch(
      state,
      { ...node, from: clause.from },
      condition,
      () => run(clause),
      () => from(rest),
    )
  }
  const target = newTarget(label, false, false)
  const attempt = breakable(state, target, () => from(clauses.filter(({ tests }) => tests.length > 0)))
  return kept(state, node, attempt)
}

function nativeSwitch(
  state: FunctionState,
  node: StatementOf<'switch'>,
  label: string | undefined,
  subject: Value,
  cases: readonly ts.Expression[][],
): ts.Statement[] {
  const target = newTarget(label, false)
  const attempt = breakable(state, target, () => {
    const ends: Flow[] = cases.some((codes) => codes.length === 0) ? [] : [copyOf(state.flow)]
    const clauses = cases.map((tests, i): ts.Clause => {
      state.blame = subject.path ?? subject.about ?? state.blame
      const { statements, flow, effects } = state.attempt([], () =>
        state.program.block(state, bodyOf(node.clauses, i)),
      )
      addEffects(state.effects, effects)
      ends.push(flow)
      return {
        kind: 'clause',
        tests,
        body: neverCompletes(statements) || flow.isDead ? statements : [...statements, { kind: 'break' }],
      }
    })
    state.flow = ends.reduce(join)
    return [{ kind: 'switch', subject: subject.code, clauses }]
  })
  if (!attempt.effects.mayFail && attempt.effects.mayPass)
    state.blame = subject.path ?? subject.about ?? state.blame
  return kept(state, node, attempt)
}

export function switchStatement(
  state: FunctionState,
  node: StatementOf<'switch'>,
  label?: string,
): ts.Statement[] {
  if (!node.subject) return chain(state, node, label, (test) => state.expression(test))
  const subject = state.expression(node.subject)
  const { type } = subject
  if (
    isScalar(type) &&
    type.kind !== 'bool' &&
    subject.constant === undefined &&
    !flawOf(subject) &&
    !subject.isBoxed
  ) {
    const cases = node.clauses.map(({ tests }) => tests.map((test) => state.expression(test)))
    const defaults = cases.filter((tests) => tests.length === 0)
    if (defaults.length < 2 && cases.flat().every(({ constant }) => constant !== undefined))
      return nativeSwitch(
        state,
        node,
        label,
        subject,
        cases.map((tests) => tests.map((test) => assigned(state, test, type).code)),
      )
  }
  const isKept = subject.isStable || subject.unknown
  const binding = { name: 'subject' }
  const statements = isKept ? [] : declare(state, binding, subject, `${node.from} subject`)
  const held = isKept ? subject : valueOfLocal(state, state.lookUp(binding)!)
  return [...statements, ...chain(state, node, label, (test) => binary('==', held, state.expression(test)))]
}

export function typeSwitch(
  state: FunctionState,
  node: StatementOf<'typeSwitch'>,
  label?: string,
): ts.Statement[] {
  const subject = state.expression(node.subject)
  const as = (test: Expr): [Value, Value] => {
    if (test.kind === 'name' && test.name === 'nil') return [subject, binary('==', subject, nil(NIL))]
    const syntax = typeSyntaxOf(test)
    return syntax
      ? assertion(state, subject, state.type(syntax))
      : [subject, unknown('a case names no type', BOOL)]
  }
  const enter = ({ tests, from }: Clause): ts.Statement[] =>
    node.name
      ? declare(
          state,
          state.bindingOf({ name: node.name, from }),
          tests.length === 1 ? as(tests[0]!)[0] : subject,
          `${from} ${node.name}`,
        )
      : []
  return chain(state, node, label, (test) => as(test)[1], enter)
}
