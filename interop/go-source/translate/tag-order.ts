// Whether a schema may run a struct's tags before its method, or must leave them to the method.

import { codeOf } from '../syntax/parse.js'
import type { FuncDeclaration, SyntaxNode } from '../syntax/tree.js'
import { nodesIn } from '../syntax/walk.js'
import type { Checker } from '../types/checker.js'
import { hasRules, isSameStruct, STRUCT_METHOD, structsReached } from './calls/validator.js'
import { type Entry, placeOf, translateEntry, type Translation } from './entry.js'
import type { Program } from './model/function-state.js'
import type { TagRuns } from './model/tag-runs.js'
import { pointee } from './model/types.js'

/** Whether a function, or one that it calls, calls a method of such a name. */
export function mayCall(checker: Checker, start: FuncDeclaration, isIt: (name: string) => boolean): boolean {
  const reached = new Set([start])
  for (const each of reached) {
    const visit = (node: SyntaxNode): boolean => {
      if (node.kind !== 'call') return false
      const callee = checker.functionOf(node.callee, each.file)
      if (callee.kind === 'function') reached.add(callee.declaration)
      return node.callee.kind === 'select' && isIt(node.callee.name)
    }
    if (nodesIn(codeOf(each)).some(visit)) return true
  }
  return false
}

/** Translates code that checks a whole value. `method` is its declaration, if it has one. */
export function translateWithTags(program: Program, entry: Entry, method?: FuncDeclaration): Translation {
  const subject = pointee(entry.type)
  const pass = (mode: TagRuns['mode']): Translation & TagRuns => {
    const runs = (program.tagRuns = { subject, mode, calls: [], doubts: [], count: 0 })
    const translation = translateEntry(program, entry)
    return { ...translation, ...runs, omissions: [...translation.omissions, ...runs.doubts] }
  }
  const { ruleTags, boundTag, hasStructLevel } = program.tagReader
  const unbound = ruleTags.filter((key) => key !== boundTag)
  const hasTags = (keys = unbound, skips?: Parameters<typeof structsReached>[1]): boolean =>
    structsReached(subject, skips).some(
      (each) =>
        hasRules(each, keys) || (each.naming !== undefined && hasStructLevel(each.naming.declaration)),
    )

  const plain = pass('passes')
  if (plain.calls.length === 0) {
    // The call may be in the part that is left out, behind any condition.
    const isHidden =
      method &&
      plain.count === 0 &&
      hasTags() &&
      mayCall(
        program.checker,
        method,
        (name) => STRUCT_METHOD.test(name) || (name === 'ValidateStruct' && ruleTags.includes('valid')),
      )
    const omission = { place: placeOf(entry.span), reason: 'the call of the validator is not followed' }
    return isHidden ? { ...plain, omissions: [...plain.omissions, omission], runsTags: 'inside' } : plain
  }
  if (boundTag && !hasTags()) return plain
  const isCertain = plain.calls.every(({ isPlain }) => isPlain) && pass('fails').result?.isFailure
  if (isCertain && !plain.changesValue) return { ...plain, runsTags: 'first' }
  const inside = pass('runs')
  // Where a change is not translated, the rules of the other fields can still run first.
  const isSeparable = !subject.naming || !hasStructLevel(subject.naming.declaration)
  if (isCertain && isSeparable && inside.omissions.length > plain.omissions.length)
    return { ...plain, runsTags: 'first' }
  const reason = `the method hands only a part of ${subject.text} to the validator, so the other tags may not run`
  const isPartial = hasTags([...ruleTags], (each) =>
    inside.calls.some(({ type }) => type.kind !== 'struct' || isSameStruct(type, each)),
  )
  const omissions = [...inside.omissions, ...(isPartial ? [{ place: placeOf(entry.span), reason }] : [])]
  return { ...inside, omissions, runsTags: 'inside' }
}
