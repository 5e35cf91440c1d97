import type { DecodedDef, Def } from '../../core/description.js'
import { allNodes, isLazy } from '../../core/walk.js'

/** The kinds whose value is that of a child. */
const HANDING_ON = ['union', 'intersection', 'fallback', 'json']

/** Whether a schema's text is an ISO time, of which one instant has many spellings. */
export function holdsIsoTime(root: Def | undefined): boolean {
  const sources = new Set(root && [root])
  for (const def of sources) {
    const nodes = allNodes(def.steps)
    if (nodes.some(({ code }) => code === 'isoDateTime' || code === 'isoTime')) return true
    for (const node of nodes) if (node.code === 'into') sources.add(node.children![0]!)
    if (isLazy(def)) sources.add(def.target())
    if (def.kind === 'decoded') sources.add((def as DecodedDef).of)
    if (HANDING_ON.includes(def.kind)) def.children.forEach((child) => sources.add(child))
  }
  return false
}

const ISO_TIME = /^(\d{4}-\d\d-\d\dT)?(\d\d:\d\d(?::\d\d)?)(?:\.(?=\d)(\d*[1-9])?0*)?(Z|[+-]\d\d:\d\d)?$/

/** Whole seconds, and the fraction without trailing zeros, which may be finer than a Date. A time without a zone is UTC. */
export function instantOf(text: unknown): readonly [time: number, fraction: string] {
  const [, day = '1970-01-01T', time, fraction = '', zone = 'Z'] =
    (typeof text === 'string' && ISO_TIME.exec(text)) || []
  return [time ? Date.parse(day + time + zone) : NaN, fraction]
}

type Instant = ReturnType<typeof instantOf>

/** The sign of a comparison of two instants, or NaN when either is none. */
export const compareInstants = ([timeA, a]: Instant, [timeB, b]: Instant): number =>
  timeA !== timeB ? timeA - timeB : a < b ? -1 : Number(a > b)
