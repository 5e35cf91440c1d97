// The oracle's answers, on disk. The first line has the bodies. Each other has a type, its commonest word, and the
// numbers of the bodies that get each other word. The last has the two letters of each call.
import { readFileSync } from 'node:fs'
import { CALLS } from './calls.js'
import { BODIES, subjectsOf, TYPES } from './cases.js'

export const RECORD = new URL('recorded.jsonl', import.meta.url)

export const MARSHALLED = new URL('marshalled.txt', import.meta.url)

/** Of the values that Go marshals for a type, the record keeps one of each form, under the name of the type. */
export function marshalledOf(output: string): string {
  const subjects = subjectsOf(TYPES)
  const lines = output.trimEnd().split('\n')
  const formOf = (line: string) =>
    line.replace(/ .*/, (json) => json.replace(/"(?:[^"\\]|\\.)+"/g, '"a"').replace(/\d{1,15}/g, '1'))
  return [...new Map(lines.map((line) => [formOf(line), line])).values()]
    .map((line) => line.replace(/^T(\d+)K0/, (_, i) => `${subjects[i]!.path}.${subjects[i]!.name}`) + '\n')
    .join('')
}

export function recordOf(answers: string[][]): string[] {
  const rows = subjectsOf(TYPES).map(({ path, name }, i) => {
    const groups = [...new Set(answers[i])]
      .map((word) => [word, BODIES.flatMap((_, at) => (answers[i]![at] === word ? at : []))] as const)
      .sort((a, b) => b[1].length - a[1].length)
    return [`${path}.${name}`, groups[0]![0], Object.fromEntries(groups.slice(1))]
  })
  const calls = CALLS.map(({ path, code }, i) => [
    `${path} ${code}`,
    answers.at(-1)![0]!.slice(2 * i, 2 * i + 2),
  ])
  return [BODIES, ...rows, Object.fromEntries(calls)].map((row) => JSON.stringify(row))
}

/** By type, the word for each body. */
export function recorded(): {
  bodies: string[]
  words: Map<string, string[]>
  calls: Record<string, string>
} {
  const [bodies, ...rows] = readFileSync(RECORD, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
  const calls = rows.pop()
  const wordsOf = (commonest: string, others: Record<string, number[]>): string[] =>
    bodies.map((_, at) => Object.keys(others).find((word) => others[word]!.includes(at)) ?? commonest)
  return {
    bodies,
    calls,
    words: new Map(rows.map(([type, commonest, others]) => [type, wordsOf(commonest, others)])),
  }
}
