// Fields, methods and pointers.

import * as ts from '../../../typescript/build.js'
import { intrinsicOf, libraryAt } from '../../libraries/index.js'
import { type FuncDeclaration, GoSyntaxError } from '../../syntax/tree.js'
import { stdCall } from '../model/code.js'
import { factOf } from '../model/flow.js'
import type { FunctionState } from '../model/function-state.js'
import { isHeld } from '../model/output.js'
import { addressOf, type Field, FUNC, pointee, type Type } from '../model/types.js'
import { loaded, unknown, type Value } from '../model/values.js'

export function methodOf(type: Type, name: string): FuncDeclaration | undefined {
  const declaration = pointee(type).naming?.declaration
  return declaration?.file.package.functions.get(`${declaration.name}.${name}`)
}

function fieldsOf(type: Type): readonly Field[] {
  const target = pointee(type)
  return ('shape' in target && target.shape?.fields) || []
}

export interface Member {
  /** The embedded fields that lead to it, and then itself if it is a field. */
  readonly trail: readonly Field[]
  readonly method?: FuncDeclaration
}

/** A field or a method, by Go's rule: the shallowest, if it is alone at its depth. */
export function findMember(type: Type, name: string): Member | undefined {
  const seen = new Set<readonly Field[]>()
  for (let level = [{ type, trail: [] as Field[] }]; level.length > 0;) {
    const found: Member[] = []
    for (const { type, trail } of level) {
      const method = methodOf(type, name)
      const field = method ? undefined : fieldsOf(type).find((each) => each.name === name)
      if (method ?? field) found.push(method ? { trail, method } : { trail: [...trail, field!] })
    }
    if (found.length > 0) return found.length === 1 ? found[0] : undefined
    level = level.flatMap(({ type, trail }) => {
      const fields = fieldsOf(type)
      if (seen.has(fields)) return []
      seen.add(fields)
      return fields
        .filter(({ embedded }) => embedded)
        .map((field) => ({ type: field.type(), trail: [...trail, field] }))
    })
  }
  return undefined
}

export const isNonNil = (state: FunctionState, { type, code }: Value): boolean =>
  type.kind === 'pointer' && (type.isAddress === true || state.flow.facts.has(factOf(code) ?? ''))

/** Go's `*pointer`. */
export function dereference(state: FunctionState, pointer: Value): Value {
  if (pointer.type.kind !== 'pointer') return unknown(pointer.unknown ?? reasonIn(pointer.type))
  const code = pointer.unknown || isNonNil(state, pointer) ? pointer.code : stdCall('deref', [pointer.code])
  return loaded({ ...pointer, code, type: pointer.type.elem, isNil: false })
}

export const address = (value: Value): Value => ({
  ...value,
  type: addressOf(value.type),
  constant: undefined,
  isNil: false,
})

export const reasonIn = (type: Type): string =>
  type.kind === 'opaque' ? type.reason : `this use of ${type.text} is not translated`

export function divesOf({ tag }: Field): number {
  const rules = ['validate', 'binding'].flatMap((key) => tag?.get(key)?.split(',') ?? [])
  return rules.some((rule) => ['-', 'structonly', 'nostructlevel'].includes(rule))
    ? -1
    : rules.filter((rule) => rule === 'dive').length
}

export function fieldOf(state: FunctionState, owner: Value, field: Field): Value {
  const struct = owner.type.kind === 'pointer' ? dereference(state, owner) : owner
  const { name, key, marker } = field
  const given = struct.fields?.get(name)
  if (given) return given
  const type = field.type()
  const path = struct.path && [
    ...struct.path,
    { key: key === undefined ? key : ts.literal(key), field: name, dives: divesOf(field) },
  ]
  const isLost = struct.type.kind === 'struct' && struct.type.lost?.includes(name)
  const reason =
    struct.unknown ??
    field.missing ??
    (isLost ? `Go may have changed the field ${name}` : isHeld(type) ? undefined : reasonIn(type))
  const where = { path, about: struct.about }
  if (reason) return { ...unknown(reason, type), ...where }
  if ('shape' in struct.type) struct.type.shape?.read.add(field)
  const code = marker
    ? stdCall('embedded', [struct.code, ts.literal(marker)], state.program.output.typeOf(pointee(type)))
    : key === undefined
      ? struct.code
      : ts.member(struct.code, key)
  const { isFixed, isGlobal, isStable } = struct
  return loaded({ type, code, ...where, isFixed, isGlobal, isStable })
}

/** A function of the source, as a value. */
export function functionOf(state: FunctionState, declaration: FuncDeclaration, receiver?: Value): Value {
  const { file, place, name } = declaration
  const { packages } = state.program
  const isFilter = name === 'Filter' && libraryAt(file.package.path).ozzo
  if (packages.isLibrary(file.package) || intrinsicOf(file.package.path, name) || isFilter)
    return outside(file.package.path, name, receiver)
  const syntax = packages.syntaxOf(declaration)
  if (syntax instanceof GoSyntaxError) {
    const { source, offset } = syntax.place
    const where = `${source.path.replace(/^.*[/\\]/, '')}:${source.position(offset).line}`
    return { ...outside('', name, receiver), unknown: `${name} (${where}) cannot be read: ${syntax.message}` }
  }
  const label = `${declaration.receiver ?? file.package.name}$${name}`
  const callee = { kind: 'source', syntax, file, place, label, receiver } as const
  return {
    ...unknown('a function is used as a value', FUNC),
    callee,
    isGlobal: !receiver || receiver.isGlobal || Boolean(receiver.unknown),
  }
}

/** A function whose source is not at hand. A method of a value that is not known has no package. */
export function outside(path: string, name: string, receiver?: Value): Value {
  const reason = path
    ? `${name} comes from ${path}`
    : (receiver?.unknown ?? reasonIn(pointee(receiver?.type ?? FUNC)))
  return {
    ...unknown(reason),
    callee: { kind: 'outside', path, name, ...(receiver && { receiver }) },
    isGlobal: !receiver,
    isStable: !receiver,
    about: receiver?.path ?? receiver?.about,
  }
}

/** Go's `value.name`. */
export function select(state: FunctionState, value: Value, name: string): Value {
  const found = findMember(value.type, name)
  if (!found) return outside('', name, value)
  const target = found.trail.reduce((owner, field) => fieldOf(state, owner, field), value)
  return found.method ? functionOf(state, found.method, { ...target, isBoxed: false }) : target
}
