import type { Def, Keywords, ObjectDef } from '../../src/core/description.js'
import { structDefOf } from '../../src/go/request/draft.js'
import type { JsonReader } from '../../src/go/request/endpoint/json-body.js'
import {
  isDueParameter,
  type ParametersReader,
  type RequestParameter,
} from '../../src/go/request/endpoint/parameters.js'
import type { RequestReader } from '../../src/go/request/endpoint/reader.js'
import { type EndpointDef, partsOf } from '../../src/go/request/endpoint/schema.js'
import type { StructReader } from '../../src/go/request/endpoint/struct-binding.js'
import { anySlot, type RequestPart, tagOf } from '../../src/go/request/fields.js'
import { contextOf } from '../../src/core/decoder.js'
import { runnerOf } from '../../src/core/interpreter.js'
import { defOf } from '../../src/define/schema.js'
import { all, ANYTHING, field, type Formula, says } from './formula.js'
import { below, gap, type Place, USER_CODE } from './place.js'
import { partFormula } from './request.js'
import type { Slot } from './slot.js'

// As for a struct's request, text is described by the values that it stands for.

type SlotOf = (def: Def, place: Place) => Slot

const isStruct = (reader: RequestReader): reader is StructReader => reader.kind === 'struct'
const isNamed = (reader: RequestReader): reader is ParametersReader => reader.kind === 'parameters'

function keywordsOf({ reads, parsedAs }: RequestParameter): Keywords {
  if (reads === 'file') return { type: 'string', format: 'binary' }
  const one = parsedAs === 'uuid' ? { type: 'string', format: 'uuid' } : { type: parsedAs ?? 'string' }
  return reads === 'all' ? { type: 'array', items: one } : one
}

function structFormula(
  { struct, plan }: StructReader,
  part: RequestPart,
  isText: boolean,
  place: Place,
  slotOf: SlotOf,
): Formula {
  const { keys, children } = structDefOf(struct)
  const isShared = (i: number): boolean =>
    plan.slots.some(({ key, parts }) => key === keys[i] && parts.length > 1)
  // Another part may bring such a field.
  const optional = children.map((child, i) =>
    isShared(i) && part !== 'path' ? { ...child, zero: undefined, undefinedAt: child.steps.length } : child,
  )
  const shared: ObjectDef = { ...structDefOf(struct), children: optional }
  return partFormula({ struct: shared, plan: { ...plan, sendsForm: isText } }, part, place, slotOf)
}

/** What the route and the parameters say of the names that no struct describes, and which names must be there. */
function namesFormula(
  { route, readers }: EndpointDef,
  part: RequestPart,
  place: Place,
  slotOf: SlotOf,
): Formula {
  const isBound = (name: string): boolean =>
    readers.some(
      (reader) =>
        isStruct(reader) &&
        anySlot(
          reader.plan.slots,
          ({ parts, bindings }) =>
            parts.includes(part) && bindings[tagOf(part, reader.plan.binder)]?.name === name,
        ),
    )
  const named = readers.filter(isNamed).filter(({ parts }) => parts.includes(part))
  const own = named.flatMap((reader) =>
    reader.parameters.flatMap(([, each]) =>
      each.part === part ? { ...each, isDue: isDueParameter(reader, each) } : [],
    ),
  )
  const routed = (part === 'path' ? route.path! : []).map((name) => ({
    part,
    name,
    isDue: name !== route.rest,
  }))
  const parameters: (RequestParameter & { isDue: boolean })[] = [...own, ...routed].filter(
    ({ name }) => part !== 'path' || route.path!.includes(name),
  )
  const fields = [...new Set(parameters.map(({ name }) => name))].map((name) => {
    const namesakes = parameters.filter((each) => each.name === name)
    const keywords = keywordsOf(
      namesakes.find(({ reads }) => reads === 'all') ??
        namesakes.find(({ parsedAs }) => parsedAs) ??
        namesakes[0]!,
    )
    const isDue = namesakes.some((each) => each.isDue)
    const parsed = namesakes.find((each) => each.parsed)?.parsed
    if (parsed) return field(name, !isDue, slotOf(defOf(parsed.schema), below(place, name)).sent)
    const pattern =
      part === 'path' &&
      keywords.type === 'string' &&
      Object.hasOwn(route.patterns ?? {}, name) &&
      route.patterns![name]
    const value = says({
      ...keywords,
      ...(pattern && { pattern: pattern.source }),
      ...(part === 'path' && isDue && keywords.type === 'string' && { minLength: 1 }),
    })
    return field(name, !isDue, isBound(name) ? ANYTHING : value)
  })
  const hasGuards = named.some(({ struct }) => struct.steps.length > 0)
  return all(says({ type: 'object' }), ...fields, !hasGuards || gap(place, 'checkFields', USER_CODE))
}

function endpointPartFormula(def: EndpointDef, part: RequestPart, place: Place, slotOf: SlotOf): Formula {
  const isText = part !== 'body' || def.route.bodyType !== undefined
  const shares = def.readers
    .filter(({ parts }) => parts.includes(part))
    .map((reader) => {
      if (isStruct(reader)) return structFormula(reader, part, isText, place, slotOf)
      return reader.kind !== 'json' || isText || slotOf(defOf((reader as JsonReader).schema), place).sent
    })
  const isLenient = def.readers.some(({ isLenient, parts }) => isLenient && parts.includes(part))
  return all(
    ...shares,
    !isText || namesFormula(def, part, place, slotOf),
    !isLenient || gap(place, 'goEndpoint', 'accepts what it cannot bind'),
  )
}

/** Whether a request without the part fails there. */
function isDue(def: EndpointDef, part: RequestPart): boolean {
  const ctx = contextOf()
  runnerOf({ ...def, steps: [] })({}, ctx)
  return ctx.findings.some((finding) => 'key' in finding && finding.key === part)
}

/** What an endpoint's request, or one of its parts, accepts. */
export function endpointFormula(def: EndpointDef, place: Place, slotOf: SlotOf): Formula {
  if (place.side === 'output') return gap(place, 'goEndpoint', 'gives what several readers make of a request')
  if (def.part) return endpointPartFormula(def, def.part, place, slotOf)
  return all(
    says({ type: 'object' }),
    ...partsOf(def).map((part) =>
      field(part, !isDue(def, part), endpointPartFormula(def, part, below(place, part), slotOf)),
    ),
    gap(place, 'goEndpoint', 'judges its parts together'),
  )
}
