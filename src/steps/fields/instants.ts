import type { Def } from '../../core/description.js'
import { allNodes } from '../../core/walk.js'

/** Whether a schema's text is an ISO time, of which one instant has many spellings. */
export const holdsIsoTime = (def: Def | undefined): boolean =>
  def !== undefined &&
  (allNodes(def.steps).some(({ code }) => code === 'isoDateTime' || code === 'isoTime') ||
    (def.kind === 'union' && def.children.some(holdsIsoTime)))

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
