// What ozzo-validation finds out about a value by reflection, which here follows from its type.

import { syntaxOf } from '../../syntax/parse.js'
import type { FuncSyntax } from '../../syntax/tree.js'
import { lengthOf } from '../calls/builtins.js'
import { assertion, convert, zeroValue } from '../expressions/conversions.js'
import { dereference, findMember } from '../expressions/members.js'
import { binary, not } from '../expressions/operators.js'
import {
  ANY,
  BOOL,
  FLOAT,
  INT,
  isScalar,
  mapOf,
  NIL,
  pointee,
  sliceOf,
  STRING,
  type Type,
} from '../model/types.js'
import { constant, flawOf, nil, truth, type Value } from '../model/values.js'
import { choice, leftOut, method, PASSES, type Run } from './outcomes.js'
import { isSince, type Rule } from './rules.js'

export const isNil = (value: Value): Value => binary('==', value, nil(NIL))

const givesError = ({ results: [only, more] }: FuncSyntax['signature']): boolean =>
  !more && only?.type.kind === 'name' && only.type.name === 'error'

/** Whether the method set of a type has a method. Nothing where the source does not show. */
export function hasMethod(type: Type, name: string, params = 0): boolean | undefined {
  const found = findMember(type, name)
  if (found?.method) {
    const isAddressed = [type, ...found.trail.map((field) => field.type())].some(
      (each) => each.kind === 'pointer',
    )
    const isTwice = type.kind === 'pointer' && type.elem.kind === 'pointer'
    const { receiver, signature } = syntaxOf(found.method) ?? {}
    // A type that has the method with other parameters or results does not have the interface.
    const fits =
      signature?.params.length === params && (!name.startsWith('Validate') || givesError(signature))
    return signature && fits && !isTwice && (isAddressed || receiver?.type.kind !== 'pointer')
  }
  return found || showsMethods(pointee(type)) ? false : undefined
}

function showsMethods(type: Type, seen = new Set<string>()): boolean {
  if (type.kind === 'library' || type.text === 'time.Duration' || seen.has(type.text)) return true
  if (type.kind === 'opaque' || type.kind === 'option') return false
  if (type.naming ? type.naming.declaration.file.package.folder === undefined : /^\w+\./.test(type.text))
    return false
  seen.add(type.text)
  return (
    type.kind !== 'struct' ||
    type.shape.fields.every((field) => !field.embedded || showsMethods(pointee(field.type()), seen))
  )
}

const JSON_TYPES = [STRING, FLOAT, BOOL, sliceOf(ANY), mapOf(STRING, ANY)]

/** Judges a value as each type that it may have. */
export function byType(run: Run, value: Value, judge: (value: Value) => Value): Value {
  const flaw = flawOf(value)
  if (flaw) return leftOut(run, flaw)
  if (value.type.kind !== 'any') return judge(value)
  const from = ([type, ...rest]: readonly Type[]): Value => {
    if (!type) return judge(nil(NIL))
    const [held, ok] = assertion(run.state, value, type)
    // The test has been made, so the cast alone is enough.
    const code = held.code.kind === 'conditional' ? held.code.yes : held.code
    return choice(
      run,
      ok,
      () => judge({ ...held, code }),
      () => from(rest),
    )
  }
  return from(JSON_TYPES)
}

/** They give a database their text, which is never empty. */
const TEXT_VALUERS = ['github.com/google/uuid uuid.UUID', 'github.com/shopspring/decimal decimal.Decimal']

/** ozzo's `Indirect`: what pointers lead to, or what the value gives a database. */
export function indirect(
  run: Run,
  whole: Value,
  judge: (value: Value) => Value,
  onNil = () => PASSES,
): Value {
  return byType(run, whole, (value) => {
    const { type } = value
    if (type.kind === 'nil') return onNil()
    if (type.kind === 'pointer')
      return choice(run, isNil(value), onNil, () =>
        indirect(run, dereference(run.state, value), judge, onNil),
      )
    if (TEXT_VALUERS.includes(`${type.naming?.declaration.file.package.path} ${type.text}`))
      return judge(method(run, value, 'String'))
    const mayBeValuer =
      type.kind === 'library' ? type.text !== 'time.Time' : hasMethod(type, 'Value') !== false
    if (mayBeValuer) return leftOut(run, `what ${type.text} gives as a driver.Valuer is not translated`)
    const isNilable = type.kind === 'map' || (type.kind === 'slice' && type.length === undefined)
    return isNilable ? choice(run, isNil(value), onNil, () => judge(value)) : judge(value)
  })
}

export function isEmpty(run: Run, { path }: Rule, value: Value): Value {
  const { type } = value
  if (type.kind === 'bool') return not(value)
  if (isScalar(type)) return binary('==', value, zeroValue(run.state, type))
  if (type.kind === 'slice' || type.kind === 'map')
    return binary('==', lengthOf(run.state, value), constant(0n, INT))
  if (type.kind === 'struct' && isSince(run.state, path, 5) && hasMethod(type, 'IsEmpty'))
    return method(run, value, 'IsEmpty')
  return type.text === 'time.Time' ? method(run, value, 'IsZero') : truth(false)
}

/** The text of a string or of bytes. */
export const textOf = ({ state }: Run, value: Value): Value | undefined =>
  value.type.kind === 'string' || /^\[\](?:uint8|byte)$/.test(value.type.text)
    ? convert(state, value, STRING)
    : undefined

/** As `reflect.Kind` prints it. */
export function kindOf(type: Type): string {
  if (type.kind === 'int') return type.integer
  if (type.kind === 'float') return `float${type.bits}`
  if (type.kind === 'slice' && type.length !== undefined) return 'array'
  return type.kind === 'library' ? 'struct' : type.kind
}
