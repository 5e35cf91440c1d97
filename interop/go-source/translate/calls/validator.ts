// Calls of go-playground's validator, and of govalidator's `ValidateStruct`.

import { structExcept, structPartial } from '../../../go-playground/partial.js'
import * as model from '../../../go/model.js'
import { call as recipeCall, type Recipe } from '../../../go/recipe.js'
import * as ts from '../../../typescript/build.js'
import { libraryAt } from '../../libraries/index.js'
import { GOVALIDATOR_PATH } from '../../libraries/modules/govalidator.js'
import { binary } from '../expressions/operators.js'
import { divesOf, findMember } from '../expressions/members.js'
import { failure } from '../expressions/messages.js'
import { stdCall } from '../model/code.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { BOOL, ERROR, type Field, NIL, pointee, type Shape, type Type, type TypeOf } from '../model/types.js'
import { flawOf, nil, type OutsideCallee, tagsReach, tuple, unknown, type Value } from '../model/values.js'

export const STRUCT_METHOD = /^Struct(Except|Partial|Filtered)?(Ctx)?$/

type Struct = TypeOf<'struct'>

/** A struct, and those that its tags lead the validator into. It does not enter those that `skips` picks. */
export function structsReached(root: Type, skips?: (struct: Struct) => boolean): Struct[] {
  const found = new Map<Shape, Struct>()
  const add = (given: Type, dives: number): void => {
    const type = pointee(given)
    if (type.kind === 'struct' && dives >= 0 && !skips?.(type)) found.set(type.shape, type)
    else if (dives > 0 && 'elem' in type) add(type.elem, dives - 1)
  }
  add(root, 0)
  for (const { fields } of found.keys())
    for (const field of fields) if (!field.missing) add(field.type(), divesOf(field))
  return [...found.values()]
}

/** Whether a field has a rule under one of these keys that can fail. */
export const hasRules = ({ shape }: Struct, keys: readonly string[]): boolean =>
  shape.fields.some(({ tag }) =>
    keys.some((key) => !/^(?:(?:-|dive|omit\w+)(?:,|$))*$/.test(tag?.get(key) ?? '')),
  )

/** Go code may make a value of the same type, which is held in another shape. */
export const isSameStruct = (a: Type, b: Type): boolean =>
  a.kind === 'struct' &&
  b.kind === 'struct' &&
  (a.shape === b.shape || (a.naming !== undefined && a.naming.declaration === b.naming?.declaration))

/** A step hands on only the keys that are read, and an embedded struct's are among the outer struct's. */
function readAll({ fields, read }: Shape): void {
  for (const field of fields.filter(({ missing }) => !missing)) {
    read.add(field)
    const inner = pointee(field.type())
    if (field.key === undefined && inner.kind === 'struct') readAll(inner.shape)
  }
}

/** The name by which translated code asks for a schema. `identity` tells the schemas of one label apart. */
function keyFor(
  { program: { schemas } }: FunctionState,
  label: string,
  identity: string,
  schema: Recipe,
): string {
  const base = label.replace(/\W/g, '_')
  let key = base
  for (let count = 2; (schemas.get(key)?.identity ?? identity) !== identity; count++) key = `${base}${count}`
  schemas.set(key, { identity, schema })
  return key
}

/** Whether a request fills the field at a Go path. The validator passes over any other name. */
function isFilled(struct: Type, path: string): boolean {
  let type: Type | undefined = struct
  for (const name of path.split('.')) {
    const field: Field | undefined = type && findMember(type, name)?.trail.at(-1)
    type = field && !field.missing ? field.type() : undefined
  }
  return type !== undefined
}

/** The schema of `StructExcept` or `StructPartial`, and the names that it was made with. */
function partOf(
  struct: Struct,
  part: string,
  args: readonly Value[] | undefined,
): [Recipe, string[]] | undefined {
  const names = args?.map(({ constant }) => constant)
  if (!names?.every((name): name is string => typeof name === 'string' && !name.includes('[')))
    return undefined
  const paths = names.filter((name) => isFilled(struct, name))
  return [recipeCall(part === 'Except' ? structExcept : structPartial, struct.shape.schema, ...paths), paths]
}

function structCall(
  state: FunctionState,
  part: string | undefined,
  [target, ...rest]: readonly Value[],
  spreads: boolean,
  isGovalidator = false,
): Value {
  const { tagRuns, tagReader } = state.program
  const { path, code, about } = target!
  if (tagRuns) tagRuns.count++
  const struct = pointee(target!.type)
  if (
    struct.kind === 'struct' &&
    struct.shape.schema &&
    tagReader.isGovalidated(struct.shape.schema) !== isGovalidator
  )
    return unknown(`the schema of ${struct.text} has the tags of another library`, ERROR)
  // The two libraries go into other fields, so only a call on the struct itself is known to repeat the schema's work.
  const isOwn =
    tagRuns &&
    !(isGovalidator && path?.length) &&
    (path && struct.kind === 'struct'
      ? state.isReached && tagsReach(path)
      : struct.kind !== 'struct' ||
        structsReached(tagRuns.subject).some((each) => isSameStruct(each, struct)))
  if (isOwn) {
    const isPlain = path !== undefined && !part && !target!.unknown && struct.kind === 'struct'
    tagRuns.calls.push({ type: struct, isPlain })
    if (isPlain && tagRuns.mode === 'fails' && path.length === 0 && isSameStruct(struct, tagRuns.subject))
      return failure(state, [])
    if (isPlain && tagRuns.mode !== 'runs') return nil(ERROR)
  }
  if (target!.unknown) return unknown(target!.unknown, ERROR)
  if (struct.kind !== 'struct' || !struct.shape.schema || struct.lost)
    return unknown('the validator runs on a value that Go has made or changed', ERROR)
  const { boundTag, hasStructLevel } = tagReader
  const reached = structsReached(struct)
  if (boundTag && !isGovalidator && reached.some((each) => hasRules(each, [boundTag])))
    return unknown(`the validator does not read the ${boundTag} tags of ${struct.text}`, ERROR)
  // A struct-level function may blame a field that is skipped.
  const isSeparable =
    part !== 'Filtered' && !reached.some(({ naming }) => naming && hasStructLevel(naming.declaration))
  const [schema, paths] = !part
    ? [struct.shape.schema]
    : ((isSeparable ? partOf(struct, part, spreads ? rest[0]?.items : rest) : undefined) ?? [])
  if (!schema) return unknown(`this use of Struct${part} is not translated`, ERROR)
  const key = keyFor(state, struct.shape.label + (part ?? ''), `${struct.shape.id} ${paths?.join()}`, schema)
  if (!path?.at(-1)?.key) readAll(struct.shape)
  return {
    type: ERROR,
    code: stdCall('tagErrors', [ts.literal(key), code]),
    pending: path ?? (isOwn ? about : undefined) ?? state.blame,
    about: path ?? about,
  }
}

/** The type of a field that would hold this value. */
export function modelOf(type: Type): model.GoType | undefined {
  const { kind, text } = type
  if (kind === 'string' || kind === 'bool') return { kind, text }
  if (kind === 'float') return { kind: type.bits === 32 ? 'float32' : 'float64', text }
  if (kind === 'int') return { kind, text, integer: type.integer, isDuration: text === 'time.Duration' }
  if (kind === 'library' && text === 'time.Time') return model.TIME
  const elem = 'elem' in type && !type.elem.reader ? modelOf(type.elem) : undefined
  if (!elem) return undefined
  if (kind === 'map') return type.key.kind === 'string' ? model.mapOf(model.STRING, elem) : undefined
  return kind === 'pointer'
    ? model.pointerTo(elem)
    : kind === 'slice' && type.length === undefined
      ? model.sliceOf(elem)
      : undefined
}

function varCall(state: FunctionState, [value, rules]: readonly Value[], { node }: Call): Value {
  const type = modelOf(value!.type)
  const receiver = node.kind === 'call' && node.callee.kind === 'select' ? node.callee.operand : undefined
  const schema =
    flawOf(value!) ??
    (type && receiver && typeof rules?.constant === 'string'
      ? state.program.tagReader.variable(type, rules.constant, receiver, state.file)
      : 'this use of Var is not translated')
  const about = value!.path ?? value!.about
  if (typeof schema === 'string') return { ...unknown(schema, ERROR), about }
  const key = keyFor(
    state,
    `${rules!.constant}`.replace(/\W.*/s, '') || 'rules',
    `${state.file.source.path} ${node.from} ${type!.text} ${rules!.constant}`,
    schema,
  )
  return {
    type: ERROR,
    code: stdCall('varErrors', [ts.literal(key), value!.code]),
    pending: about ?? state.blame,
    about,
  }
}

function holdsInterface(root: Type): boolean {
  const found = new Set<Type | Shape>([root])
  for (const each of found) {
    if (!('kind' in each)) for (const field of each.fields) found.add(field.missing ? root : field.type())
    else if (each.kind === 'any' || each.kind === 'opaque') return true
    else found.add(each.kind === 'struct' ? each.shape : 'elem' in each ? each.elem : root)
  }
  return false
}

/** `govalidator.ValidateStruct`. Its first result is also false, without an error, where an interface is nil. */
function validateStruct(state: FunctionState, args: readonly Value[]): Value {
  const error = structCall(state, undefined, args, false, true)
  const passes = holdsInterface(args[0]!.type)
    ? unknown('the first result of ValidateStruct is not translated for a struct with an interface', BOOL)
    : binary('==', error, nil(NIL))
  return tuple([passes, error])
}

/** `validate.Struct(x)`, `validate.Var(x, "email")` and their kin. */
export function validatorCall(
  state: FunctionState,
  { path: owner, name, receiver }: OutsideCallee,
  call: Call,
): Value | undefined {
  if (owner === GOVALIDATOR_PATH && name === 'ValidateStruct' && call.args.length === 1)
    return validateStruct(state, call.args)
  const { node, spreads } = call
  const [isStruct, part] = STRUCT_METHOD.exec(name) ?? []
  const args = call.args.slice(Number(name.endsWith('Ctx')))
  if (!receiver?.unknown || args.length === 0 || !(isStruct || /^Var(?:Ctx)?$/.test(name))) return undefined
  const callee = node.kind === 'call' ? state.program.checker.calleeOf(node, state.file) : undefined
  const path =
    callee?.kind === 'function'
      ? callee.declaration.file.package.path
      : callee?.kind === 'outside'
        ? callee.path
        : ''
  if (libraryAt(path).isValidator)
    return isStruct ? structCall(state, part, args, spreads) : varCall(state, args, call)
  if (!isStruct || pointee(args[0]!.type).kind !== 'struct') return undefined
  // Where the source cannot tell, a struct keeps its tags.
  state.program.tagRuns?.doubts.push({
    place: state.placeOf(node),
    reason: `the source does not show which validator ${state.textOf(node)} calls`,
  })
  return state.program.tagRuns && structCall(state, part, args, spreads)
}
