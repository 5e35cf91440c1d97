import { reachable } from '../../../src/core/walk.js'
import { defOf } from '../../../src/define/schema.js'
import { parseJson, parseWithNumbers, unsafeIntegerOf } from '../../../src/go/parse-json.js'
import type { Issue, Schema } from '../../../src/index.js'
import { documentWith, routesTo } from './routes.js'

export type IssuesOf = (value: unknown) => readonly Issue[]

/** A number of which `JSON.parse` may lose something. It may also find one inside a string, which costs only time. */
const SUSPECT = /(?:^|[\s:,[])-?(\d(?:[\d.]{15}[\d.eE+-]*|\d*\.0+|[\d.]*[eE][+-]?\d+))(?![^\s,\]}])/g

// Each such number has a part that one of these finds. Written out, sixteen digits let the engine skip ahead.
const WHOLE_HINT = /\d[.eE][\d+-](?<=\.0|[eE].)/
const LONG_HINT = new RegExp('[\\d.]'.repeat(16))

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

const isRefusal = ({ code }: Issue): boolean => code === 'type'

/** Only the schema knows which fields are integers, so it is asked again. What rules say of the fractions is dropped. */
function withDisguisedRefused(text: string, issues: readonly Issue[], issuesOf: IssuesOf): readonly Issue[] {
  const known = new Set(issues.filter(isRefusal).map(placeOf))
  const refusals = issuesOf(parseWithNumbers(text, unmasked)).filter(
    (issue) => isRefusal(issue) && !known.has(placeOf(issue)),
  )
  const refused = new Set(refusals.map(placeOf))
  return [...refusals.map(withSpelling), ...issues.filter((issue) => !refused.has(placeOf(issue)))]
}

const MOST_ROUTES = 10_000

/** Gives the issues of JSON text, whose numbers it reads as Go does. That throws a `SyntaxError` for other text. */
export function textJudge(schema: Schema, issuesOf: IssuesOf): (text: string) => readonly Issue[] {
  // Noting how numbers are written takes time, and only a json.Number or a decimal asks.
  const readsLiterals = reachable(defOf(schema)).some(({ kind }) => kind === 'goNumber')
  const parse = readsLiterals ? parseJson : (text: string): unknown => JSON.parse(text)
  // Some languages write every whole float as `10.0`, and such records should not all be judged twice.
  const routes = new Map<string, boolean>()
  const takesFractions = (route: string): boolean => {
    let takes = routes.get(route)
    if (takes !== undefined || routes.size >= MOST_ROUTES) return takes ?? false
    takes = !issuesOf(JSON.parse(documentWith(route, '0.5'))).some(
      (issue) => isRefusal(issue) && !issue.params.missing,
    )
    routes.set(route, takes)
    return takes
  }

  return (text) => {
    if (!WHOLE_HINT.test(text) && !LONG_HINT.test(text)) return issuesOf(parse(text))
    let hasUnsafe = false
    let disguised: number[] | undefined
    SUSPECT.lastIndex = 0
    for (let match = SUSPECT.exec(text); match; match = SUSPECT.exec(text)) {
      hasUnsafe ||= unsafeIntegerOf(match[1]!) !== undefined
      if (isDisguised(match[1]!)) (disguised ??= []).push(SUSPECT.lastIndex)
    }
    const issues = issuesOf(hasUnsafe ? parseJson(text) : parse(text))
    return !disguised || routesTo(text, disguised)?.every(takesFractions)
      ? issues
      : withDisguisedRefused(text, issues, issuesOf)
  }
}
