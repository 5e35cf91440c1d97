import { goProgram } from '../go-program.js'
import type { Question, Verdict } from './question.js'

const run = goProgram(new URL('oracle', import.meta.url))

/** Go's verdict on each body of each question. */
export const askGo = (questions: readonly Question[]): Verdict[][] =>
  run([], questions.map((question) => JSON.stringify(question)).join('\n'))
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))

export const builtInNames = (): string[] => run(['names']).trim().split('\n')
