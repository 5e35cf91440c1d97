import type { Def, Fault, Run } from '../../core/description.js'
import type { Node } from '../../core/nodes.js'
import { SchemaError } from '../../core/schema-error.js'
import { defOf, make } from '../../define/schema.js'
import type { Message, Rule, Schema } from '../../core/types.js'
import { allNodes, mapFaults, mapNode } from '../../core/walk.js'
import { isMessage, worded } from '../../define/message.js'

const changing =
  (change: (def: Def) => Partial<Def>): Rule<unknown> =>
  (schema: Schema) =>
    make({ ...defOf(schema), ...change(defOf(schema)) })

function annotation(code: string, text: string, change: (def: Def) => Partial<Def>): Rule<unknown> {
  if (typeof text !== 'string') throw new SchemaError(`${code} needs a string`)
  return changing(change)
}

const canFail = (step: Node): boolean =>
  allNodes([step]).some((node) => (node.fault && node.code !== 'map') || node.op === 'inner')

const demandsPresence = (step: Node): boolean =>
  step.code === 'required' ||
  step.code === 'nonZero' ||
  (step.code === 'allOf' && step.branches![0]!.some(demandsPresence))

/** A schema that hands its value to others reports through them, so their issues about it take its words. */
function inOwnWords(def: Def, kinds: readonly string[], reword: (fault: Fault) => Fault): Partial<Def> {
  if (!kinds.includes(def.kind)) return {}
  const around = (inner: Run, self: Def): Run => {
    const run = def.around?.(inner, self) ?? inner
    return (input, ctx) => {
      const from = ctx.findings.length
      const value = run(input, ctx)
      for (let i = from; i < ctx.findings.length; i++) {
        const finding = ctx.findings[i]!
        if (!('key' in finding)) ctx.findings[i] = reword(finding)
      }
      return value
    }
  }
  return { around }
}

/** An absent value fails the type check before it reaches `required`, so it gets that rule's words there. */
function absenceIn(def: Def, text: Message): Partial<Def> {
  const rewordAbsent = (fault: Fault): Fault => (fault.params?.missing ? worded(fault, text) : fault)
  return { rewordAbsent, ...inOwnWords(def, ['lazy', 'intersection'], rewordAbsent) }
}

export const wordingAbsence = (text: Message): Rule<unknown> => changing((def) => absenceIn(def, text))

function withMessage(def: Def, text: Message): Partial<Def> {
  const index = def.steps.findLastIndex(canFail)
  if (index < 0) {
    const reword = (fault: Fault): Fault => (fault.code === 'type' ? worded(fault, text) : fault)
    return { fault: worded(def.fault, text), ...inOwnWords(def, ['lazy', 'intersection'], reword) }
  }
  const fixed = mapNode(def.steps[index]!, (node) =>
    node.op === 'rule' ? { ...node, refine: undefined } : node,
  )
  const step = mapFaults(fixed, (fault) => worded(fault, text))
  const steps = def.steps.map((node, i) => (i === index ? step : node))
  return { steps, ...(demandsPresence(step) && absenceIn(def, text)) }
}

/**
 * Replaces the message of the last step that can fail, or of the type check when there is none. `{min}` and the like
 * stand for that step's params. After `required`, it also words an absent value.
 */
export function message(text: Message): Rule<unknown> {
  if (!isMessage(text)) throw new SchemaError('message needs a string or a function')
  return changing((def) => withMessage(def, text))
}

/** Names the value for people. Its issues carry the name as `label`. */
export const label = (text: string): Rule<unknown> =>
  annotation('label', text, (def) => ({
    label: text,
    ...inOwnWords(def, ['lazy', 'intersection', 'union', 'json'], (fault) => ({ ...fault, label: text })),
  }))

/** Documents the value, for JSON Schema and other readers. */
export const describe = (text: string): Rule<unknown> =>
  annotation('describe', text, () => ({ description: text }))
