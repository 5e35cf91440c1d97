import type { Def, ObjectDef, Run } from '../core/description.js'
import { pathsInto } from '../core/fields/reads.js'
import { runnerOf } from '../core/interpreter.js'
import { allNodes, isLazy, mapChildren } from '../core/walk.js'
import { isClosed, isKnownStep } from './analysis.js'
import type { Compiler } from './unit.js'

// What has no compiled form is interpreted, and only that: the schemas inside it run compiled again.

const standIns = /* @__PURE__ */ new WeakMap<Def, Def>()

/** The same schema, which the interpreter will run through its compiled function. */
export function standIn(def: Def, compiler: Compiler): Def {
  if (!isClosed(def)) return def
  if (!standIns.has(def)) standIns.set(def, { ...def, standsFor: def, around: () => compiler.runnerOf(def) })
  return standIns.get(def)!
}

export const onlyBase = (def: Def): Def => ({
  ...def,
  steps: [],
  undefinedAt: undefined,
  nullAt: undefined,
  zero: undefined,
})

function overCompiledChildren(def: Def, compiler: Compiler): Def {
  if (def.kind !== 'object') return mapChildren(def, (child) => standIn(child, compiler))
  // The interpreter chooses by a field's own description how to read it before its turn.
  const paths = pathsInto(def as ObjectDef)
  const isKept = (field: Def, slot: number): boolean =>
    paths[slot]!.length > 0 || (field.children.length === 0 && !isLazy(field))
  return {
    ...def,
    children: def.children.map((field, slot) => (isKept(field, slot) ? field : standIn(field, compiler))),
  }
}

/** The interpreter of a base, over compiled children. */
export function mixedParserOf(def: Def, compiler: Compiler): Run {
  const mixed = overCompiledChildren(def, compiler)
  return mixed.parser(mixed)
}

/** Interprets the outermost part of a schema that has no compiled form, and compiles what is inside that. */
export function mixedRunnerOf(def: Def, compiler: Compiler): Run {
  if (def.around) return def.around(compiler.runnerOf({ ...def, around: undefined }), def)
  if (allNodes(def.steps).every(isKnownStep)) return runnerOf(overCompiledChildren(def, compiler))
  const base = compiler.runnerOf(onlyBase(def))
  return runnerOf({ ...def, parser: () => base })
}
