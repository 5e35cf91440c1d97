import type { Def } from '../../core/description.js'
import { allNodes } from '../../core/walk.js'

/** Whether a schema's text is an ISO time, of which one instant has many spellings. */
export const holdsIsoTime = (def: Def | undefined): boolean =>
  def !== undefined &&
  (allNodes(def.steps).some(({ code }) => code === 'isoDateTime' || code === 'isoTime') ||
    (def.kind === 'union' && def.children.some(holdsIsoTime)))

const ISO_TIME = /^(\d{4}-\d\d-\d\dT)?(\d\d:\d\d(?::\d\d)?)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/

/** Whole seconds, and the digits of the fraction, which may be finer than a Date. A time without a zone is UTC. */
function instantOf(text: unknown): readonly [time: number, fraction: string] {
  const [, day = '1970-01-01T', time, fraction = '', zone = 'Z'] =
    (typeof text === 'string' && ISO_TIME.exec(text)) || []
  return [time ? Date.parse(day + time + zone) : NaN, fraction]
}

/** The sign of a comparison of two ISO times, or NaN when either is none. */
export function compareInstants(a: unknown, b: unknown): number {
  const [[timeA, fractionA], [timeB, fractionB]] = [instantOf(a), instantOf(b)]
  if (timeA !== timeB) return timeA - timeB
  const [left, right] = [fractionA.padEnd(fractionB.length, '0'), fractionB.padEnd(fractionA.length, '0')]
  return left < right ? -1 : Number(left > right)
}
