// Calls of go-playground's validator.

import * as ts from '../../../typescript/build.js'
import { stdCall } from '../model/code.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { ERROR, pointee, type Shape } from '../model/types.js'
import { nil, type OutsideCallee, tagsReach, unknown, type Value } from '../model/values.js'

/** A step hands on only the keys that are read, and an embedded struct's are among the outer struct's. */
function readAll({ fields, read }: Shape): void {
  for (const field of fields.filter(({ missing }) => !missing)) {
    read.add(field)
    const inner = pointee(field.type())
    if (field.key === undefined && inner.kind === 'struct') readAll(inner.shape)
  }
}

/** `validate.Struct(x)`. Where the schema checks these tags already, nothing else matters if they fail. */
export function validatorCall(
  state: FunctionState,
  { name, receiver }: OutsideCallee,
  { args }: Call,
): Value | undefined {
  const target = args.at(-1)
  const struct = target && pointee(target.type)
  if (!receiver?.unknown || !/^Struct(?:Ctx)?$/.test(name) || struct?.kind !== 'struct' || target!.unknown)
    return undefined
  const { path, code, about } = target!
  if (path && state.isReached && tagsReach(path)) return (state.tagged.push(path), nil(ERROR))
  const { schema, label, id } = struct.shape
  if (!schema || struct.lost)
    return unknown('the validator runs on a value that Go has made or changed', ERROR)
  const key = `${label.replace(/\W/g, '_')}${[...state.program.schemas].some(([name, other]) => name === label && other !== schema) ? id : ''}`
  state.program.schemas.set(key, schema)
  if (!path?.at(-1)?.key) readAll(struct.shape)
  return {
    type: ERROR,
    code: stdCall('tagErrors', [ts.literal(key), code]),
    pending: path ?? state.blame,
    about: path ?? about,
  }
}
