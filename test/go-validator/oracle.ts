import { goProgram } from '../go-program.js'
import type { Question, Verdict } from './question.js'

const run = goProgram(new URL('oracle', import.meta.url))

/** The verdict of gopkg.in/validator.v2 on each body of each question. */
export const askGo = (questions: readonly Question[]): Verdict[][] =>
  run([], questions.map((question) => JSON.stringify(question)).join('\n'))
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
