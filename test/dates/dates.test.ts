import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'
import * as dates from 'tagpipe/dates'
import * as v from 'tagpipe'
import { codesOf, issuesOf } from '../dialects/outcome.js'

const isToday = (value: Date | string, now: string, timeZone?: string, options?: dates.DayOptions): boolean =>
  v
    .unknown()
    .pipe(dates.today(options))
    .decode(value, { now: new Date(now), timeZone })._tag === 'Right'

// Each day runs from its first instant up to its end, by the IANA database.
const DAYS = [
  ['UTC', '2024-02-29', '2024-02-29T00:00Z', '2024-03-01T00:00Z'],
  ['Pacific/Kiritimati', '2024-02-29', '2024-02-28T10:00Z', '2024-02-29T10:00Z'],
  ['Etc/GMT+12', '2024-02-29', '2024-02-29T12:00Z', '2024-03-01T12:00Z'],
  ['Asia/Kathmandu', '2025-01-01', '2024-12-31T18:15Z', '2025-01-01T18:15Z'],
  ['-03:30', '2025-01-01', '2025-01-01T03:30Z', '2025-01-02T03:30Z'],
  // Days of 23 and of 25 hours.
  ['America/New_York', '2024-03-10', '2024-03-10T05:00Z', '2024-03-11T04:00Z'],
  ['America/New_York', '2024-11-03', '2024-11-03T04:00Z', '2024-11-04T05:00Z'],
  // A day without a midnight, and one whose last hour comes twice.
  ['America/Sao_Paulo', '2018-11-04', '2018-11-04T03:00Z', '2018-11-05T02:00Z'],
  ['America/Sao_Paulo', '2019-02-16', '2019-02-16T02:00Z', '2019-02-17T03:00Z'],
  // Days that a process in Samoa lacks, and whose last hour a process in Greenland lacks.
  ['Asia/Tokyo', '2011-12-30', '2011-12-29T15:00Z', '2011-12-30T15:00Z'],
  ['Asia/Tokyo', '2024-03-30', '2024-03-29T15:00Z', '2024-03-30T15:00Z'],
]

describe.each([
  ['UTC', 0],
  ['America/Los_Angeles', 480],
  ['Pacific/Kiritimati', -840],
  ['Pacific/Apia', -780],
  ['America/Nuuk', 120],
])('in a process whose TZ is %s', (processZone, offset) => {
  beforeAll(() => {
    vi.stubEnv('TZ', processZone)
    expect(new Date('2025-01-15T00:00Z').getTimezoneOffset()).toBe(offset)
  })
  afterAll(() => vi.unstubAllEnvs())

  it.each(DAYS)('knows where %s has the day %s', (zone, day, start, end) => {
    const edges = [Date.parse(start) - 1, Date.parse(start), Date.parse(end) - 1, Date.parse(end)].map(
      (time) => new Date(time),
    )
    const expected = [false, true, true, false]
    expect(edges.map((now) => isToday(day, now.toISOString(), zone))).toEqual(expected)
    expect(edges.map((date) => isToday(date, start, zone))).toEqual(expected)
    expect(edges.map((date) => isToday(date.toISOString(), start, zone))).toEqual(expected)
    expect(isToday(`${day}T23:30`, start, zone)).toBe(true)
  })
})

const now = new Date('2024-02-29T12:00Z')

it.each([
  ['today', [false, true, false]],
  ['notToday', [true, false, true]],
  ['beforeToday', [true, false, false]],
  ['afterToday', [false, false, true]],
  ['todayOrBefore', [true, true, false]],
  ['todayOrAfter', [false, true, true]],
])('%s judges yesterday, today and tomorrow', (name, passes) => {
  const days = ['2024-02-28', '2024-02-29', '2024-03-01']
  const expected = passes.map((pass) => (pass ? [] : [name]))
  expect(days.map((day) => codesOf(v.string().pipe(dates[name]()), day, { now }))).toEqual(expected)
  expect(days.map((day) => codesOf(v.date().pipe(dates[name]()), new Date(day), { now }))).toEqual(expected)
  expect(codesOf(v.optional(v.string()).pipe(dates[name]()), undefined)).toEqual([])
  for (const text of ['2023-02-29', '29/02/2024', ''])
    expect(codesOf(v.string().pipe(dates[name]()), text, { errors: 'all' })).toEqual(['isoDate'])
})

it.each([
  ['2006-03-01', 18, '2024-02-29T23:59Z', 'UTC', false],
  ['2006-03-01', 18, '2024-02-29T10:00Z', 'Pacific/Kiritimati', true],
  ['2006-03-01', 18, '2024-03-01T11:59Z', 'Etc/GMT+12', false],
  ['2004-02-29', 18, '2022-02-28T23:59Z', 'UTC', false],
  ['2004-02-29', 18, '2022-03-01T00:00Z', 'UTC', true],
  ['2004-02-29', 20, '2024-02-29T00:00Z', 'UTC', true],
  ['2024-03-01', 0, '2024-02-29T00:00Z', 'UTC', false],
])('born on %s, minAge(%i) at %s in %s is %s', (born, years, at, timeZone, passes) => {
  const codes = codesOf(v.string().pipe(dates.minAge(years)), born, { now: new Date(at), timeZone })
  expect(codes).toEqual(passes ? [] : ['minAge'])
})

it('reads a Go layout, in which only a clock with a zone makes an instant', () => {
  const at = (text: string, layout: string) => isToday(text, '2024-02-29T12:00Z', 'Asia/Tokyo', { layout })
  expect(at('29.02.2024 23:00', '02.01.2006 15:04')).toBe(true)
  expect(at('29.02.2024 23:00 +0000', '02.01.2006 15:04 -0700')).toBe(false)
  expect(at('29.02.2024 +1400', '02.01.2006 -0700')).toBe(true)
  expect(issuesOf(v.string().pipe(dates.today({ layout: '02.01.2006' })), '2024-02-29')).toMatchObject([
    { code: 'goDateTime', params: { layout: '02.01.2006' } },
  ])
})

it.each(['Etc/GMT+12', 'Pacific/Kiritimati'])('judges the farthest dates in %s', (timeZone) => {
  const past = v.date().pipe(dates.beforeToday())
  const codes = [-8.64e15, Date.parse('0001-01-01T00:00Z'), 8.64e15].map((time) =>
    codesOf(past, new Date(time), { timeZone }),
  )
  expect(codes).toEqual([[], [], ['beforeToday']])
})

it('keeps the day that dateFromString read, and only that', () => {
  const options = { now, timeZone: 'Etc/GMT+12' }
  const codes = (text: string, format?: string) =>
    codesOf(v.dateFromString({ format }).pipe(dates.today()), text, options)
  expect(codes('2024-02-29')).toEqual([])
  expect(codes('29/02/2024', 'DD/MM/YYYY')).toEqual([])
  expect(codes('2024-02-29T00:00:00Z')).toEqual(['today'])
})

it('reads the clock by default, and options that are bound', () => {
  expect(codesOf(v.string().pipe(dates.afterToday()), '2020-01-01')).toEqual(['afterToday'])
  const bound = v.string().pipe(dates.today(), v.withOptions({ now, timeZone: 'Pacific/Kiritimati' }))
  expect(codesOf(v.array(bound), ['2024-03-01'])).toEqual([])
})

it.each(['Mars/Olympus', '', 'constructor', '+25:00'])('refuses the zone %j', (timeZone) => {
  const decode = () => v.string().pipe(dates.today()).decode('2024-02-29', { timeZone })
  expect(decode).toThrow(v.SchemaError)
  expect(decode).toThrow(`unknown time zone "${timeZone}"`)
})

it('refuses a bad definition', () => {
  expect(() => dates.minAge(1.5)).toThrow('whole number of years')
  expect(() => dates.today('2006-01-02')).toThrow('as an option')
  expect(() => v.int().pipe(dates.today())).toThrow('today applies to date, string, not to number')
})
