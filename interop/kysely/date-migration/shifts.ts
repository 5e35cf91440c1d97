import { changesIn, DAY, instantsOf, UTC, type Zone } from './zones.js'

/** How the first release's values came to be in a column. */
export interface Origin {
  /** The zone whose clock time was sent. */
  readonly writer: Zone
  /** The zone in which MySQL took that for an instant. The other types keep it as it is, which is UTC today. */
  readonly reader: Zone
  /** The column has kept only the day, of a midnight in UTC. */
  readonly isDay?: boolean
}

export const UNCHANGED: Origin = { writer: UTC, reader: UTC }

/** The stored times from `start` up to the next span's, which all move alike. In milliseconds. */
export interface Span {
  readonly start: number
  readonly shift: number
  readonly doubt?: 'repeated' | 'skipped'
  /** The shift to the other instant that a repeated time stands for. */
  readonly otherShift?: number
}

function spanAt(start: number, { writer, reader, isDay }: Origin): Span {
  const clock = start + reader(start)
  const isOnThatDay = (midnight: number): boolean =>
    Math.floor((midnight + writer(midnight)) / DAY) * DAY === start
  const instants = isDay ? [start, start + DAY].filter(isOnThatDay) : instantsOf(writer, clock)
  // JavaScript takes the offset from before the clocks went forward.
  if (instants.length === 0)
    return { start, shift: isDay ? 0 : reader(start) - writer(clock - DAY), doubt: 'skipped' }
  // The first release read the earlier one. But where the column already holds one of the two, it stays.
  const chosen = reader !== UTC && instants.includes(start) ? start : instants[0]!
  const other = instants.find((instant) => instant !== chosen)
  return {
    start,
    shift: chosen - start,
    ...(other !== undefined && { doubt: 'repeated', otherShift: other - start }),
  }
}

/** Each stored time in the year at which the shift may change. */
function startsIn(year: number, { writer, reader, isDay }: Origin): number[] {
  const changes = changesIn(writer, year)
  if (isDay)
    return changes.flatMap((change) => [-1, 0, 1].map((days) => (Math.floor(change / DAY) + days) * DAY))
  const clocks = changes.flatMap((change) => [change + writer(change - 1), change + writer(change)])
  return [
    ...(reader === UTC ? [] : changesIn(reader, year)),
    ...clocks.flatMap((clock) => [clock - reader(clock - DAY), clock - reader(clock + DAY)]),
  ]
}

const movesAlike = (a: Span, b: Span): boolean =>
  a.shift === b.shift && a.doubt === b.doubt && a.otherShift === b.otherShift

/** The spans that hold for these years, in order. The first reaches back without end. */
export function spansOf(origin: Origin, years: readonly number[]): Span[] {
  const starts = [...new Set(years.flatMap((year) => startsIn(year, origin)))].sort((a, b) => a - b)
  return starts
    .map((start) => spanAt(start, origin))
    .filter((span, i, all) => i === 0 || !movesAlike(span, all[i - 1]!))
}

export const areSame = (a: readonly Span[], b: readonly Span[]): boolean =>
  a.length === b.length &&
  a.every((span, i) => movesAlike(span, b[i]!) && (i === 0 || span.start === b[i]!.start))
