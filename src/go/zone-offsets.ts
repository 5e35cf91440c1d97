/**
 * How far a zone's clocks are ahead of UTC at an instant, in seconds. Throws a `RangeError` for a zone that the host
 * lacks. Go keeps the seconds of an offset, as in Monrovia's -00:44:30, which date-fns-tz drops.
 */
export function zoneOffsets(timeZone: string): (milliseconds: number) => number {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  return (milliseconds) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(\D)(\d+):(\d+)(?::(\d+))?/.exec(format.format(milliseconds)) ?? []
    const size = +hours * 3600 + +minutes * 60 + +seconds
    return sign === '+' ? size : 0 - size
  }
}
