/**
 * Go's semantics and the common parts of its library, for the Go code that `tagpipe generate` translates. A function
 * is named after its package and a method after its type: `stringsHasPrefix(s, prefix)`, `timeBefore(t, u)`.
 * Where both would have one name, the method ends in `Of`: `timeHour` and `timeHourOf(t)`. Several results are a tuple,
 * a variadic parameter is one array, and a generic function takes its zero value as an argument: `loFromPtr(name, '')`.
 *
 * Nil is `null`, an error is a `GoError`, and a panic throws a `GoPanic`. The library's own errors never quote the input.
 * A time is a Date whose zone and nanoseconds are kept beside it, so a copy loses them. Decimals, UUIDs and IP addresses
 * are text. `equal` compares what pointers lead to. A stray byte of a string is a lone surrogate from U+DC80 on.
 *
 * All of it is meant for generated code, so it is left out of the API reference.
 *
 * @hidden
 * @module tagpipe/go/std
 */
export * from './builtins.js'
export * from './byte-formats.js'
export * from './decimal.js'
export {
  timeNanosecond,
  timeMicrosecond,
  timeMillisecond,
  timeSecond,
  timeMinute,
  timeHour,
  timeParseDuration,
  durationHours,
  durationMinutes,
  durationSeconds,
  durationMilliseconds,
  durationMicroseconds,
  durationNanoseconds,
  durationAbs,
  durationTruncate,
  durationRound,
  durationString,
} from './duration.js'
export {
  bytes,
  stringOfBytes,
  runes,
  rangeString,
  stringOfRune,
  stringOfRunes,
  compareStrings,
} from './encoding.js'
export { equal, type Ordered, cmpCompare, min, max } from './equality.js'
export { GoError, type Fallible, errorsNew, errorsJoin, errorsIs } from './errors.js'
export * from './fmt.js'
export * from './govalidator/index.js'
export {
  type IntOf,
  int,
  int8,
  int16,
  int32,
  int64,
  uint,
  uint8,
  uint16,
  uint32,
  uint64,
  float64,
  float32,
  type IntOperator,
  add,
  sub,
  mul,
  div,
  rem,
  and,
  or,
  xor,
  andNot,
  shl,
  shr,
  neg,
} from './integers.js'
export * from './lo.js'
export * from './mail.js'
export * from './math.js'
export * from './net.js'
export * from './netip.js'
export * from './panic.js'
export * from './path.js'
export * from './regexp-match.js'
export * from './regexp.js'
export * from './slices.js'
export * from './strconv.js'
export * from './strings.js'
export * from './text-builders.js'
export { type Location } from './time-detail.js'
export * from './time-text.js'
export * from './time-zones.js'
export * from './time.js'
export * from './unicode.js'
export * from './url.js'
export * from './utf8.js'
export * from './uuid.js'
export * from './values.js'
export { withoutValues } from './sentences.js'
export {
  errorAt,
  errorFor,
  errorsByName,
  errorsOf,
  errorsUnder,
  errorUnder,
  unexpectedKeys,
  groupErrors,
  groupOrNil,
  ifError,
  newError,
  type PathKey,
  wrapError,
} from './failures.js'
export {
  asserted,
  embedded,
  entries,
  grown,
  grownBy,
  holds,
  intKey,
  items,
  jsonError,
  make,
  pushAll,
  upTo,
  withEntry,
  withItem,
} from './statements.js'
export {
  fieldsValidatedBy,
  fieldValidatedBy,
  inTurn,
  judgedBy,
  type Keeping,
  now,
  parent,
  projectionOf,
  reportError,
  rewritingRule,
  rewrittenBy,
  ruleOf,
  setField,
  structLevel,
  tagErrors,
  tick,
  usingTags,
  validatedBy,
  varErrors,
} from './validation.js'
export { once } from '../../core/on-first-use.js'
export type { SpeltOut } from '../custom-rule.js'
