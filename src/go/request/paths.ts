import { type Finding, nested } from '../../core/context.js'
import { type Draft, type Path } from './draft.js'
import { type Plan, type RequestPart, type Slot, tagOf } from './fields.js'

/** How one request was given, which decides where a field that is absent was looked for. */
export interface Given {
  /** The parts that an absent field is first looked for in. */
  readonly parts: readonly RequestPart[]
  readonly hasFormBody: boolean
}

/** Where a field that the request lacks should have been. `chain` ends with it, after the structs around it. */
function homeOf(chain: readonly Slot[], plan: Plan, given: Given): Path {
  const slot = chain.at(-1)!
  const part = given.parts.find((each) => slot.parts.includes(each)) ?? slot.parts[0]
  if (!part) return chain.map(({ key }) => key)
  const name = slot.bindings[tagOf(part, plan.binder)]?.name
  const isText = part !== 'body' || !slot.isJson || given.hasFormBody
  return isText && name !== undefined ? [part, name] : [part, ...chain.map(({ json, key }) => json ?? key)]
}

/** Moves a finding from the keys of the struct to the part and the name under which the request spells the field. */
export function relocated(finding: Finding, root: Draft, plan: Plan, given: Given): Finding {
  const chain: Slot[] = []
  let [slots, draft]: [readonly Slot[] | undefined, Draft | undefined] = [plan.slots, root]
  let origin: Path | undefined
  while ('key' in finding) {
    const { key } = finding
    const slot: Slot | undefined = slots?.find((each) => each.key === key)
    if (!slot) break
    chain.push(slot)
    origin = draft?.origins.get(slot.key)
    ;[slots, draft, finding] = [slot.inner, draft?.inner(slot.key), finding.inner]
  }
  return chain.length === 0 ? finding : nested(origin ?? homeOf(chain, plan, given), finding)
}

/** The way back: the keys of the struct for a path in a request. Several fields may share one name in a form. */
export function keysAt(path: Path, plan: Plan): Path[] {
  const [part, name, ...rest] = path as [RequestPart, ...Path]
  if (!plan.parts.includes(part) && part !== 'body') return [path]
  const inJson = (slots: readonly Slot[] | undefined, names: Path): Path | undefined => {
    const slot = slots?.find(({ json }) => json !== undefined && json === names[0])
    return slot && [slot.key, ...(inJson(slot.inner, names.slice(1)) ?? names.slice(1))]
  }
  const inText = (slots: readonly Slot[]): Path[] =>
    slots.flatMap(({ key, bindings, inner }) =>
      name !== undefined && bindings[tagOf(part, plan.binder)]?.name === name
        ? [[key, ...(inJson(inner, rest) ?? rest)]]
        : inText(inner ?? []).map((keys) => [key, ...keys]),
    )
  const asJson = part === 'body' ? inJson(plan.slots, path.slice(1)) : undefined
  const found = [...(asJson ? [asJson] : []), ...inText(plan.slots)]
  return found.length > 0 ? found : [path.slice(1)]
}
