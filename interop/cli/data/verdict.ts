import { parseWithNumbers, unsafeIntegerOf } from '../../../src/go/parse-json.js'
import type { Issue } from '../../../src/index.js'

export type IssuesOf = (value: unknown) => readonly Issue[]

/** A number of which `JSON.parse` may lose something. It may also find one inside a string, which costs only time. */
const SUSPECT = /(?:^|[\s:,[])-?(\d(?:[\d.]{15}[\d.eE+-]*|\d*\.0+|[\d.]*[eE][+-]?\d+))(?![^\s,\]}])/g

/** `1.0` and `1e2` are whole numbers to `JSON.parse`, and no integers to Go. */
const isDisguised = (literal: string): boolean => /[.eE]/.test(literal) && Number.isInteger(Number(literal))

/** A fraction in its place, which the fields that take only integers refuse. */
const unmasked = (literal: string): unknown =>
  isDisguised(literal) ? (Number(literal) % 2 ** 32) + 0.5 : unsafeIntegerOf(literal)

const placeOf = ({ path }: Issue): string => JSON.stringify(path)

function withSpelling(issue: Issue): Issue {
  if (issue.params.expected !== 'int' || issue.params.custom) return issue
  return { ...issue, message: `${issue.message}, written with neither a point nor an exponent` }
}

/** The issues of JSON text, whose numbers are read as Go reads them. Throws a `SyntaxError` if it is not JSON. */
export function issuesOfText(text: string, issuesOf: IssuesOf): readonly Issue[] {
  let [hasUnsafe, hasDisguised] = [false, false]
  SUSPECT.lastIndex = 0
  for (let match = SUSPECT.exec(text); match; match = SUSPECT.exec(text)) {
    hasUnsafe ||= unsafeIntegerOf(match[1]!) !== undefined
    hasDisguised ||= isDisguised(match[1]!)
  }
  const issues = issuesOf(hasUnsafe ? parseWithNumbers(text, unsafeIntegerOf) : JSON.parse(text))
  if (!hasDisguised) return issues

  // Only the schema knows which fields are integers, so it is asked again. What rules say of the fractions is dropped.
  const isRefusal = ({ code }: Issue): boolean => code === 'type'
  const known = new Set(issues.filter(isRefusal).map(placeOf))
  const refusals = issuesOf(parseWithNumbers(text, unmasked)).filter((issue) => isRefusal(issue) && !known.has(placeOf(issue)))
  const refused = new Set(refusals.map(placeOf))
  return [...refusals.map(withSpelling), ...issues.filter((issue) => !refused.has(placeOf(issue)))]
}
