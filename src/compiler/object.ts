import { type ObjectDef, UNDEFINED } from '../core/description.js'
import { getField, isInherited, setOwn } from '../core/value-type.js'
import { forerunnersOf } from '../fields/mutual.js'
import { fieldsRead } from '../fields/reads.js'
import { spreadBreak } from './collections.js'
import { refuse, withContext } from './failure.js'
import { type BaseWriter, type Frame, inside, marked, type Value } from './site.js'
import { lines, onlyIf, type Unit, Unsupported } from './unit.js'
import { writeValue } from './value.js'

export const isObjectTest = (name: string): string =>
  `(typeof ${name} === 'object' && ${name} !== null && !Array.isArray(${name}))`

export const readKey = (unit: Unit, object: string, key: string): string =>
  isInherited(key) ? unit.call(getField, object, unit.constant(key)) : `${object}[${unit.constant(key)}]`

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

/** Sets `result` to whether the input has a key that is not a field's. */
function writeKeyScan(unit: Unit, { keys }: ObjectDef, input: string, result: string): string {
  const key = unit.name('key')
  const cases = keys.map((known) => `case ${unit.constant(known)}:`).join(' ')
  return lines(
    `let ${result} = false;`,
    `for (const ${key} in ${input}) {`,
    keys.length > 0 && `switch (${key}) { ${cases} continue; }`,
    `${result} = true; break;`,
    '}',
  )
}

function writeFields(frame: Frame, container: Value): [code: string, entries: Entry[]] {
  const { def, site, fields, input, previews } = frame
  const isRead = fieldsRead(def)
  const code = def.keys.map((key, slot) => {
    frame.current = slot
    const fieldSite = { ...inside(site, key), frame, wanted: site.wanted || isRead[slot]! }
    const [own, value] = writeValue(
      def.children[slot]!,
      readKey(site.unit, input, key),
      fieldSite,
      fields[slot],
    )
    fields[slot]!.value = value
    return lines(...previews.splice(0), own, spreadBreak(value, container))
  })
  return [lines(...code), def.keys.map((key, slot) => [key, fields[slot]!.value!])]
}

export const writeObject: BaseWriter<ObjectDef> = (def, value, site) => {
  if (def.link && forerunnersOf(def).some(Boolean)) throw new Unsupported()
  const { unit, frame: outer } = site
  const { name } = value
  const [prepare, finish] = [def.preparer?.(def), def.finisher?.(def)]
  const [input, output, hasStrayKey] = [unit.name('input'), unit.name('output'), unit.name('hasStrayKey')]
  const frame: Frame = { def, input, site, fields: def.keys.map(() => ({})), current: 0, previews: [] }

  const ownField = outer?.site.depth === site.depth - 1 ? outer.fields[outer.current] : undefined
  if (ownField) ownField.inner = frame
  const [fieldsCode, entries] = writeFields(frame, value)
  if (ownField) ownField.inner = undefined

  const scans = prepare?.onlyForStrayKeys || finish?.onlyForStrayKeys
  const prepared =
    prepare && `${prepare.onlyForStrayKeys ? `!${hasStrayKey} ? ${name} : ` : ''}${unit.call(prepare, name)}`
  return lines(
    `if (!${isObjectTest(name)}) {\n${refuse(def, value, site)}\n} else {`,
    scans && writeKeyScan(unit, def, name, hasStrayKey),
    `const ${input} = ${prepared ?? name};`,
    fieldsCode,
    site.wanted && lines(`let ${output};`, writeEntries(unit, output, entries)),
    finish &&
      onlyIf(
        [finish.onlyForStrayKeys === true && hasStrayKey],
        withContext(
          { ...site, depth: site.depth + 1 },
          `${unit.call(finish, name, site.wanted ? output : '{}', 'ctx')};`,
        ),
      ),
    site.wanted && `${name} = ${output};`,
    '}',
  )
}
