// Indexes, slices and composite literals.

import * as ts from '../../../typescript/build.js'
import type { Expr, ExprOf } from '../../syntax/tree.js'
import { NO_CODE } from '../model/code.js'
import type { FunctionState } from '../model/function-state.js'
import { isHeld } from '../model/output.js'
import {
  BOOL,
  BYTE,
  type Field,
  INT,
  isBytes,
  isScalar,
  keyOf,
  sliceOf,
  type Type,
  type TypeOf,
  UNKNOWN,
} from '../model/types.js'
import {
  aboutOf,
  constant,
  derived,
  firstFlaw,
  flawOf,
  loaded,
  type Path,
  std,
  tuple,
  unknown,
  type Value,
} from '../model/values.js'
import { assigned, heldAs, widened, zeroValue } from './conversions.js'
import { address, dereference, reasonIn } from './members.js'
import { placed } from './messages.js'

/** What a map is keyed by here, where text can stand for it. */
export function mapKey(state: FunctionState, key: Value, { key: type }: TypeOf<'map'>): Value {
  if (type.text === 'uuid.UUID') return std('uuidString', type, [key])
  const value = assigned(state, key, type)
  return isScalar(type) && type.kind !== 'float'
    ? value
    : unknown(`a map with keys of the type ${type.text} is not translated`)
}

function pathTo({ path }: Value, key: Value): Path | undefined {
  if (!path || !(key.isStable || key.variable)) return undefined
  return [...path, { key: key.code, varies: key.constant === undefined }]
}

/** Go's `collection[index]`, with `ok` where a tuple is wanted. */
export function itemOf(state: FunctionState, given: Value, index: Value, hint?: Type): Value {
  const collection = given.type.kind === 'pointer' ? dereference(state, given) : given
  const { type } = collection
  // One of the errors that an error lists.
  if (collection.unknown && collection.isFailure && collection.words) return { ...collection, type: UNKNOWN }
  const about = collection.path ?? aboutOf([collection, index])
  if (type.kind === 'string') return { ...std('at', BYTE, [collection, assigned(state, index, INT)]), about }
  if (type.kind === 'slice')
    return loaded({
      ...std('at', type.elem, [collection, assigned(state, index, INT)]),
      path: pathTo(collection, index),
      about,
    })
  if (type.kind !== 'map') return unknown(flawOf(collection) ?? reasonIn(type))
  const key = mapKey(state, index, type)
  const found = std('mapGet', type.elem, [collection, key, zeroValue(state, type.elem)])
  const value = loaded({ ...found, path: pathTo(collection, key), about })
  return hint?.kind === 'tuple' ? tuple([value, std('mapHas', BOOL, [collection, key])]) : value
}

export function sliced(state: FunctionState, { operand, low, high, capacity }: ExprOf<'slice'>): Value {
  const whole = state.expression(operand)
  const { type } = whole
  if (type.kind !== 'string' && type.kind !== 'slice') return unknown(flawOf(whole) ?? reasonIn(type))
  state.share(whole)
  const bound = (node: Expr | undefined): Value =>
    node ? assigned(state, state.expression(node), INT) : constant(0n, INT)
  const result = type.kind === 'slice' && type.length !== undefined ? sliceOf(type.elem) : type
  if (result !== type && isBytes(result))
    return unknown('a slice of an array of bytes is not translated', result)
  return std('slice', result, [whole, bound(low), ...(high ? [bound(high)] : [])], {
    isWindow: type.kind === 'slice' && (high ? !capacity : whole.isWindow),
  })
}

function element(state: FunctionState, node: Expr, type: Type): Value {
  const isElided = node.kind === 'composite' && !node.type
  const value = !isElided
    ? state.expression(node, type)
    : type.kind === 'pointer'
      ? address(composite(state, node, type.elem))
      : composite(state, node, type)
  state.share(value)
  state.release(value)
  return placed(assigned(state, value, type))
}

/** The type that holds all of a literal's items, with their code. */
function holding(
  state: FunctionState,
  items: readonly Value[],
  declared: Type,
): { elem: Type; codes: ts.Expression[] } | string {
  const flaw = items
    .map(
      (item) => item.unknown ?? (item.approximation && declared.kind !== 'error' ? flawOf(item) : undefined),
    )
    .find(Boolean)
  for (const elem of flaw
    ? []
    : [
        declared,
        ...items
          .filter((item) => !item.isBoxed)
          .slice(0, 1)
          .map(({ type }) => widened(type)),
      ]) {
    const codes = items.map((item) => heldAs(state, item, elem))
    if (codes.every((code) => code !== undefined) && isHeld(elem)) return { elem, codes }
  }
  return flaw ?? `a collection of ${declared.text} is not translated`
}

function flagsOf(parts: readonly Value[]): Partial<Value> {
  const all = (flag: keyof Value): boolean => parts.every((part) => part[flag])
  return {
    about: aboutOf(parts),
    isFixed: all('isFixed'),
    isGlobal: all('isGlobal'),
    isStable: all('isStable'),
  }
}

/** A slice of these items. They are known one by one even where the slice is not. */
export function listOf(state: FunctionState, items: readonly Value[], type: TypeOf<'slice'>): Value {
  const held = holding(state, items, type.elem)
  if (typeof held === 'string') return { ...unknown(held, type), ...flagsOf(items), items }
  const list = ts.array(held.codes)
  return {
    type: { ...type, elem: held.elem },
    code: isBytes(type)
      ? ts.call(ts.member(ts.member(ts.name('globalThis'), 'Uint8Array'), 'from'), [list])
      : items.length === 0
        ? ts.cast(list, { kind: 'list', item: state.program.output.typeOf(type.elem) })
        : list,
    ...flagsOf(items),
    items,
    isFresh: true,
    approximation: items.find((item) => item.approximation)?.approximation,
    isFailure: items.some((item) => item.isFailure),
    isDense: items.every((item) => item.isFailure),
    hasChain: items.every((item) => item.hasChain),
  }
}

function mapLiteral(state: FunctionState, node: ExprOf<'composite'>, type: TypeOf<'map'>): Value {
  const keys = node.items.map(({ key }) =>
    key ? mapKey(state, element(state, key, type.key), type) : unknown('a map has no key'),
  )
  const items = node.items.map(({ value }) => element(state, value, type.elem))
  const held =
    firstFlaw([...keys, ...items.filter((item) => item.approximation)]) ?? holding(state, items, type.elem)
  const parts = { ...flagsOf([...keys, ...items]), keys, items }
  if (typeof held === 'string') return { ...unknown(held, type), ...parts }
  const entries = keys.map(({ constant, code }, i) =>
    ts.property(
      constant === undefined ? { kind: 'template', value: code } : String(constant),
      held.codes[i]!,
    ),
  )
  return { type: { ...type, elem: held.elem }, code: ts.object(entries), ...parts, isFresh: true }
}

function structLiteral(state: FunctionState, node: ExprOf<'composite'>, type: TypeOf<'struct'>): Value {
  const { types, output } = state.program
  const fields = new Map<string, Value>()
  node.items.forEach(({ key, value }, i) => {
    const field =
      key?.kind === 'name' ? type.shape.fields.find(({ name }) => name === key.name) : type.shape.fields[i]
    if (field) fields.set(field.name, element(state, value, field.type()))
  })
  if (type.shape.isDecoded)
    return fields.size === 0
      ? { ...zeroValue(state, type), fields }
      : { ...unknown(reasonIn(type), type), fields }

  // A field that is given a decoded value holds it as it is, and one whose value is not known is left out.
  const changed = new Map<Field, Field>()
  for (const field of type.shape.fields) {
    const value = fields.get(field.name)
    const missing =
      value &&
      (flawOf(value) ?? (value.isBoxed ? `the interface ${field.name} is not translated` : undefined))
    if (missing && isHeld(field.type())) changed.set(field, { ...field, missing })
    else if (value && !missing && heldAs(state, value, field.type()) === undefined)
      changed.set(field, { ...field, type: () => value.type })
  }
  const variant = [...changed.values()]
    .map((field) => `${field.name} ${field.missing ?? keyOf(field.type())}`)
    .join()
  const own = type.shape.fields.map((field) => changed.get(field) ?? field)
  const shape = variant
    ? types.shape(type.shape, variant, () => ({ ...type.shape, fields: own }))
    : type.shape
  const code = output.objectOf(shape, (field) =>
    fields.has(field.name) ? heldAs(state, fields.get(field.name)!, field.type()) : undefined,
  )
  return { type: { ...type, shape }, code, ...flagsOf([...fields.values()]), fields }
}

export function composite(state: FunctionState, node: ExprOf<'composite'>, hint?: Type): Value {
  const syntax = node.type
  const isCounted = syntax?.kind === 'array' && !syntax.length
  const type = isCounted
    ? { ...sliceOf(state.type(syntax.elem)), length: node.items.length }
    : syntax
      ? state.type(syntax)
      : hint!
  if (type?.kind === 'map') return mapLiteral(state, node, type)
  if (type?.kind === 'struct') return structLiteral(state, node, type)
  if (
    type?.kind === 'slice' &&
    node.items.every(({ key }) => !key) &&
    (type.length ?? node.items.length) === node.items.length
  )
    return listOf(
      state,
      node.items.map(({ value }) => element(state, value, type.elem)),
      type,
    )
  if (!type) return unknown('a literal has no type')
  if (node.items.length === 0 && type.kind !== 'opaque') return zeroValue(state, type)
  const parts = node.items.map(({ value }) => element(state, value, type.kind === 'opaque' ? type : BOOL))
  return {
    ...derived(type, NO_CODE, [unknown(reasonIn(type)), ...parts]),
    fields: new Map(parts.map((part, i) => [String(i), part])),
  }
}
