import { each, type Library } from '../library.js'

const numbered = (type: string, first: number, names: string): string =>
  names
    .split(' ')
    .map((name, i) => `const ${name} ${type} = ${first + i}`)
    .join('\n')

export const TIME: readonly Library[] = [
  {
    path: 'time',
    intrinsics: { Now: 'now' },
    declarations: `
type Location struct{ _ hidden }
type Time struct{ _ hidden }
func Now() Time
func Since(t Time) Duration
func Until(t Time) Duration`,
    ported: `
type Duration int64
type Month int
type Weekday int
const Nanosecond Duration = 1
const Microsecond Duration = 1000
const Millisecond Duration = 1000000
const Second Duration = 1000000000
const Minute Duration = 60000000000
const Hour Duration = 3600000000000
${numbered('Month', 1, 'January February March April May June July August September October November December')}
${numbered('Weekday', 0, 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday')}
const ANSIC = "Mon Jan _2 15:04:05 2006"
const DateOnly = "2006-01-02"
const DateTime = "2006-01-02 15:04:05"
const Kitchen = "3:04PM"
const RFC1123 = "Mon, 02 Jan 2006 15:04:05 MST"
const RFC1123Z = "Mon, 02 Jan 2006 15:04:05 -0700"
const RFC3339 = "2006-01-02T15:04:05Z07:00"
const RFC3339Nano = "2006-01-02T15:04:05.999999999Z07:00"
const RFC822 = "02 Jan 06 15:04 MST"
const RFC822Z = "02 Jan 06 15:04 -0700"
const RFC850 = "Monday, 02-Jan-06 15:04:05 MST"
const TimeOnly = "15:04:05"
const UnixDate = "Mon Jan _2 15:04:05 MST 2006"
var Local *Location
var UTC *Location
func Date(year int, month Month, day, hour, minute, sec, nsec int, loc *Location) Time
func FixedZone(name string, offset int) *Location
func LoadLocation(name string) (*Location, error)
func Parse(layout, value string) (Time, error)
func ParseDuration(s string) (Duration, error)
func ParseInLocation(layout, value string, loc *Location) (Time, error)
func Unix(sec, nsec int64) Time
func UnixMilli(msec int64) Time
func (d Duration) Abs() Duration
func (d Duration) Hours() float64
func (d Duration) Microseconds() int64
func (d Duration) Milliseconds() int64
func (d Duration) Minutes() float64
func (d Duration) Nanoseconds() int64
func (d Duration) Round(m Duration) Duration
func (d Duration) Seconds() float64
func (d Duration) String() string
func (d Duration) Truncate(m Duration) Duration
func (l *Location) String() string
func (m Month) String() string
func (d Weekday) String() string
func (t Time) Add(d Duration) Time
func (t Time) AddDate(years, months, days int) Time
func (t Time) After(u Time) bool
func (t Time) Before(u Time) bool
func (t Time) Clock() (int, int, int)
func (t Time) Compare(u Time) int
func (t Time) Date() (int, Month, int)
func (t Time) Day() int
func (t Time) Equal(u Time) bool
func (t Time) Format(layout string) string
func (t Time) Hour() int
func (t Time) In(loc *Location) Time
func (t Time) IsZero() bool
func (t Time) Location() *Location
func (t Time) Minute() int
func (t Time) Month() Month
func (t Time) Nanosecond() int
func (t Time) Round(d Duration) Time
func (t Time) Second() int
func (t Time) Sub(u Time) Duration
func (t Time) Truncate(d Duration) Time
func (t Time) UTC() Time
func (t Time) Unix() int64
func (t Time) UnixMilli() int64
func (t Time) UnixNano() int64
func (t Time) Weekday() Weekday
func (t Time) Year() int
func (t Time) YearDay() int`,
    adapted: `
type Location struct{}
type Time struct{}
func Since(t Time, now Time) Duration
func Until(t Time, now Time) Duration`,
    types: {
      ...each('Month Weekday', { json: { like: 'int' } }),
      Duration: { json: 'builtIn' },
      Location: { held: { type: 'std.Location' } },
      Time: { json: 'builtIn', held: { type: 'globalThis.Date', zero: 'timeZero' } },
    },
  },
]
