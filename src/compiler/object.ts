import { UNDEFINED } from '../core/constants.js'
import type { Def, ObjectDef } from '../core/description.js'
import { pathsInto } from '../core/fields/reads.js'
import type { Node } from '../core/nodes.js'
import { setOwn } from '../core/value-type.js'
import { fieldsBefore } from '../core/fields/plan.js'
import { traitsOf } from './analysis.js'
import { predicateOf } from './bounds.js'
import { spreadBreak } from './collections.js'
import { refuse, withContext } from './failure.js'
import { ifStrayKey, objectInput } from './object-input.js'
import { type BaseWriter, type OpenObject, inside, marked, type Value } from './site.js'
import { lines, onlyIf, type Unit, Unsupported } from './unit.js'

export type Entry = readonly [key: string, value: Value]

function literalOf(unit: Unit, entries: readonly Entry[]): string {
  // Only as a computed key does `__proto__` make a property.
  const nameOf = (key: string): string =>
    key === '__proto__' ? `[${unit.constant(key)}]` : unit.constant(key)
  return `{ ${entries.map(([key, value]) => `${nameOf(key)}: ${marked(unit, value)}`).join(', ')} }`
}

/** Assigns `target` an object of the entries that are not undefined. A literal is much the fastest way. */
export function writeEntries(unit: Unit, target: string, entries: readonly Entry[]): string {
  const mayBeAbsent = ([, value]: Entry): boolean => (value.nil & UNDEFINED) !== 0
  const isPresent = ([, value]: Entry): string => `${marked(unit, value)} !== undefined`
  const whole = `${target} = ${literalOf(unit, entries)};`
  const first = entries.findIndex(mayBeAbsent)
  if (first < 0) return whole
  const store = ([key, value]: Entry): string =>
    key === '__proto__'
      ? `${unit.call(setOwn, target, unit.constant(key), marked(unit, value))};`
      : `${target}[${unit.constant(key)}] = ${marked(unit, value)};`
  return lines(
    `if (${entries.filter(mayBeAbsent).map(isPresent).join(' && ')}) ${whole} else {`,
    `${target} = ${literalOf(unit, entries.slice(0, first))};`,
    ...entries.slice(first).map((entry) => onlyIf([mayBeAbsent(entry) && isPresent(entry)], store(entry))),
    '}',
  )
}

/** How long a field's check takes, roughly. */
function costOf({ output, children, steps }: Def): number {
  const isCalled = (node: Node): boolean => node.op !== 'rule' || !predicateOf(node).inline
  return steps.some(isCalled) ? 3 : children.length > 0 ? 2 : Number(output === 'string')
}

/** The order in which to run the fields. A verdict tries the cheap ones first, where nothing can show that it does. */
function slotsOf({ def: { children }, site }: OpenObject): number[] {
  const slots = children.map((_, slot) => slot)
  if (site.sink.form !== 'verdict') return slots
  let barriers = 0
  // Each field that is not inert is a stretch of its own.
  const stretches = children.map((field) => (traitsOf(field).isInert ? barriers : (barriers += 2) - 1))
  return slots.sort((a, b) => stretches[a]! - stretches[b]! || costOf(children[a]!) - costOf(children[b]!))
}

function writeFields(frame: OpenObject, container: Value): [code: string, entries: Entry[]] {
  const { def, site, fields, inputs, previews } = frame
  const paths = pathsInto(def)
  const code = slotsOf(frame).map((slot) => {
    frame.current = slot
    const fieldSite = {
      ...inside(site, def.keys[slot]!),
      frame,
      wanted: site.wanted || paths[slot]!.length > 0,
    }
    const [own, value] = site.unit.compiler.writeValue(
      def.children[slot]!,
      inputs[slot]!,
      fieldSite,
      fields[slot],
    )
    fields[slot]!.value = value
    return lines(...previews.splice(0), own, spreadBreak(value, container))
  })
  return [lines(...code), def.keys.map((key, slot) => [key, fields[slot]!.value!])]
}

export const writeObject: BaseWriter<ObjectDef> = (def, value, site) => {
  if (def.link && def.keys.some((_, slot) => fieldsBefore(def, slot).length > 0)) throw new Unsupported()
  const { unit, frame: outer } = site
  const { name } = value
  const output = unit.name('output')
  const { declaration, test, opening, inputs } = objectInput(unit, def, name)
  const frame: OpenObject = { def, inputs, site, fields: def.keys.map(() => ({})), current: 0, previews: [] }

  const ownField = outer?.site.depth === site.depth - 1 ? outer.fields[outer.current] : undefined
  if (ownField) ownField.inner = frame
  const [fieldsCode, entries] = writeFields(frame, value)
  if (ownField) ownField.inner = undefined

  const finish = def.finisher?.(def)
  const finishing =
    finish &&
    withContext(
      { ...site, depth: site.depth + 1 },
      `${unit.call(finish, name, site.wanted ? output : '{}', 'ctx')};`,
    )
  return lines(
    declaration,
    `if (!${test}) {\n${refuse(def, value, site)}\n} else {`,
    opening,
    fieldsCode,
    site.wanted && lines(`let ${output};`, writeEntries(unit, output, entries)),
    finishing && (finish.onlyForStrayKeys ? ifStrayKey(unit, def, name, finishing) : finishing),
    site.wanted && `${name} = ${output};`,
    '}',
  )
}
