import { parseJson } from 'tagpipe/go'
import { goProgram } from '../go-program.js'
import type { Answer, Question } from './question.js'

const run = goProgram(new URL('../go-playground/oracle', import.meta.url))

/** The oracle's line for each question, as it wrote it: its integers may not fit a number. */
export const linesFrom = (mode: 'requests' | 'map', questions: readonly unknown[]): string[] =>
  run([mode], questions.map((question) => JSON.stringify(question)).join('\n'))
    .trimEnd()
    .split('\n')

/** What gin or echo makes of each request of each question. */
export const askGo = (questions: readonly Question[]): Answer[][] =>
  linesFrom('requests', questions).map((line) => parseJson(line) as Answer[])
