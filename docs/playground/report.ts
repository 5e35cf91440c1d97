import { textJudge } from '../../interop/cli/data/verdict.js'
import { DIALECTS } from '../../interop/go-source/readers/structs/dialects.js'
import type { Schema } from '../../src/index.js'
import { locales } from '../../src/messages/locales/find.js'
import { type Reading, readGo } from './go-source.js'
import type { Choices, Report, State } from './messages.js'
import { verdictOf } from './verdict.js'

export const CHOICES: Choices = {
  dialects: Object.keys(DIALECTS),
  // Those that are held to the real modules. Any other can be typed.
  versions: ['10.30.6', '10.30.1', '10.27.0', '10.26.0', '10.22.1', '10.20.0', '10.14.0'],
  languages: locales.map(({ id }) => id),
}

const judgeOf = (schema: Schema): ReturnType<typeof textJudge> =>
  textJudge(schema, (value) => {
    const result = schema.decode(value)
    return result._tag === 'Left' ? result.left : []
  })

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
          : await verdictOf({ ...state, type: outputs.type }, judgeOf(schema)),
    }
  }
}
