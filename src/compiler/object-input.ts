import { UNDEFINED } from '../core/constants.js'
import type { ObjectDef } from '../core/description.js'
import { getField, holdsEntries, isInherited, isObject } from '../core/value-type.js'
import { lines, type Unit } from './unit.js'

export const isObjectTest = (unit: Unit, name: string): string =>
  `(typeof ${name} === 'object' && ${name} !== null && !Array.isArray(${name}) && (${name}[Symbol.iterator] === undefined || !${unit.call(holdsEntries, name)}))`

export const readKey = (unit: Unit, object: string, key: string): string =>
  isInherited(key) ? unit.call(getField, object, unit.constant(key)) : `${object}[${unit.constant(key)}]`

/** How generated code recognises an object, and gets at its fields. */
interface ObjectInput {
  /** Goes before the test. */
  readonly declaration?: string
  readonly test: string
  /** Goes after the test, and before the fields. */
  readonly opening?: string
  readonly inputs: readonly string[]
}

/** Reading these from a function throws. */
const POISONED = ['arguments', 'caller']

const hasFewShapes = ({ keys, children }: ObjectDef): boolean =>
  keys.length > 0 && children.every((field) => !(field.nil & UNDEFINED) && field.undefinedAt === undefined)

/**
 * Reads the first field before the test. From that read V8 knows the object's shape, and settles `instanceof` and `in`
 * while it optimises. Arrays and functions have a length. This pays only while inputs have few shapes.
 */
function unprepared(unit: Unit, def: ObjectDef, name: string): ObjectInput {
  const inputs = def.keys.map((key) => readKey(unit, name, key))
  if (!hasFewShapes(def) || POISONED.includes(def.keys[0]!)) return { test: isObjectTest(unit, name), inputs }
  const first = unit.name('first')
  const isSure = `${name} instanceof Object && !('length' in ${name}) && !(Symbol.iterator in ${name})`
  return {
    declaration: `let ${first};`,
    test: `(${name} !== undefined && ${name} !== null && (${first} = ${inputs[0]}, ${isSure} || ${isObjectTest(unit, name)}))`,
    inputs: inputs.with(0, first),
  }
}

/** Reads every field, and reads them anew from the prepared input if keys are left over. Counting beats comparing. */
function countingKeys(unit: Unit, def: ObjectDef, name: string, prepared: string): ObjectInput {
  const given = unprepared(unit, def, name)
  const [spare, input] = [unit.name('spare'), unit.name('input')]
  const inputs = def.keys.map(() => unit.name('field'))
  const opening = lines(
    `let ${spare} = 0;`,
    ...inputs.map((field, i) => `let ${field} = ${given.inputs[i]}; if (${field} !== undefined) ${spare}--;`),
    `for (const key in ${name}) ${spare}++;`,
    `if (${spare} !== 0) {`,
    `const ${input} = ${prepared};`,
    ...def.keys.map((key, i) => `${inputs[i]} = ${readKey(unit, input, key)};`),
    '}',
  )
  return { ...given, opening, inputs }
}

export function objectInput(unit: Unit, def: ObjectDef, name: string): ObjectInput {
  const prepare = def.preparer?.(def)
  if (!prepare) return unprepared(unit, def, name)
  if (prepare.onlyForSpareKeys) return countingKeys(unit, def, name, unit.call(prepare, name))
  const input = unit.name('input')
  return {
    test: def.readsEntries ? unit.call(isObject, name) : isObjectTest(unit, name),
    opening: `const ${input} = ${unit.call(prepare, name)};`,
    inputs: def.keys.map((key) => readKey(unit, input, key)),
  }
}

/** Runs `body` if the input has a key that is not a field's. */
export function ifStrayKey(unit: Unit, { keys }: ObjectDef, input: string, body: string): string {
  const key = unit.name('key')
  const cases = keys.map((known) => `case ${unit.constant(known)}:`).join(' ')
  return lines(
    `for (const ${key} in ${input}) {`,
    keys.length > 0 && `switch (${key}) { ${cases} continue; }`,
    body,
    'break;\n}',
  )
}
