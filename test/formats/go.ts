import { goProgram } from '../go-program.js'

export const runOracle = goProgram(new URL('oracle', import.meta.url))

/** Go's answer to each `[tag, Go type, value]`. */
export function askGo(cases: readonly (readonly [string, string, unknown])[]): string[] {
  const answers = runOracle([], cases.map((entry) => JSON.stringify(entry)).join('\n'))
    .split('\n')
    .slice(0, -1)
  if (answers.length !== cases.length)
    throw new Error(`Go answered ${answers.length} of ${cases.length} cases`)
  return answers
}
