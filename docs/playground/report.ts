import { spansOf, syntaxProblem } from '../../interop/cli/data/json.js'
import { textJudge } from '../../interop/cli/data/verdict.js'
import { DIALECTS } from '../../interop/go-source/readers/structs/dialects.js'
import { formatPath, type Issue, type Schema, translate } from '../../src/index.js'
import { findLocale, locales } from '../../src/messages/locales/find.js'
import { type Reading, readGo } from './go-source.js'
import type { Choices, Report, State, Verdict } from './messages.js'

export const CHOICES: Choices = {
  dialects: Object.keys(DIALECTS),
  // Those that are held to the real modules. Any other can be typed.
  versions: ['10.30.6', '10.30.1', '10.27.0', '10.26.0', '10.22.1', '10.20.0', '10.14.0'],
  languages: locales.map(({ id }) => id),
}

function verdictOf(schema: Schema, type: string, { json, language }: State): Verdict {
  if (json.trim() === '') return { kind: 'none', reason: 'There is no JSON to judge.' }
  let issues: readonly Issue[]
  try {
    issues = textJudge(schema, (value) => {
      const result = schema.decode(value)
      return result._tag === 'Left' ? result.left : []
    })(json)
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
    const { message, offset } = syntaxProblem(json, error)
    const to = Math.min(offset + 1, json.length)
    return { kind: 'malformed', issues: [{ from: to - 1, to, severity: 'error', subject: '', message }] }
  }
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

/** The Go source is read again only when it, or a choice about it, has changed. */
export function reporter(): (state: State) => Promise<Report> {
  let last: { key: string; reading: Reading } | undefined
  return async (state) => {
    const key = JSON.stringify([state.go, state.type, state.dialect, state.version])
    if (last?.key !== key) last = { key, reading: await readGo(state) }
    const { outputs, schema } = last.reading
    return {
      ...outputs,
      verdict:
        typeof schema === 'string'
          ? { kind: 'none', reason: schema }
          : verdictOf(schema, outputs.type, state),
    }
  }
}
