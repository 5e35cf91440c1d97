import { spansOf, syntaxProblem } from '../../interop/cli/data/json.js'
import { formatPath, type Issue, translate } from '../../src/index.js'
import { findLocale } from '../../src/messages/locales/find.js'
import type { State, Verdict } from './messages.js'

/** What a judge says of the JSON, with each issue at its place. */
export async function verdictOf(
  { json, type, language }: State,
  judge: (json: string) => readonly Issue[] | Promise<readonly Issue[]>,
): Promise<Verdict> {
  if (json.trim() === '') return { kind: 'none', reason: 'There is no JSON to judge.' }
  try {
    JSON.parse(json)
  } catch (error) {
    const { message, offset } = syntaxProblem(json, error as SyntaxError)
    const to = Math.min(offset + 1, json.length)
    return { kind: 'malformed', issues: [{ from: to - 1, to, severity: 'error', subject: '', message }] }
  }
  const issues = await judge(json)
  if (issues.length === 0) return { kind: 'valid', issues: [] }
  const locale = findLocale(language)
  const spans = spansOf(
    json,
    issues.map(({ path }) => path),
  )
  return {
    kind: 'invalid',
    issues: (locale ? translate(locale)(issues) : issues).map(({ path, message }, i) => ({
      ...spans[i]!,
      severity: 'error',
      subject: formatPath(path) || type,
      message,
    })),
  }
}
