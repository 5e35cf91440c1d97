// Asks the real library, and rewrites what `npm test` replays: tsx record.ts
import { writeFileSync } from 'node:fs'
import { SchemaError } from 'tagpipe'
import { seeded } from '../formats/random.js'
import { EXAMPLES } from './examples.js'
import { askGo, builtInNames } from './oracle.js'
import { type Question, schemaOf } from './question.js'
import { randomForm } from './random-forms.js'
import { randomQuestion } from './random-structs.js'

const write = (name: string, lines: string[]): void =>
  writeFileSync(new URL(`recorded/${name}`, import.meta.url), `${lines.join('\n')}\n`)

function isDefinable(question: Question): boolean {
  try {
    schemaOf(question).decode({})
    return true
  } catch (error) {
    if (error instanceof SchemaError) return false
    throw error
  }
}

const random = seeded(2026)
const questions = Array.from({ length: 420 }, (_, i) =>
  (i % 8 === 0 ? randomForm : randomQuestion)(random, 4),
).filter(isDefinable)
const withoutAliases = (question: Question) => ({
  ...question,
  options: { ...question.options, aliases: undefined },
})
write(
  'random.jsonl',
  askGo(questions).map((verdicts, i) => JSON.stringify([withoutAliases(questions[i]!), verdicts])),
)

const names = Object.keys(EXAMPLES)
write(
  'examples.jsonl',
  askGo(Object.values(EXAMPLES)).map((verdicts, i) => JSON.stringify([names[i], verdicts])),
)
write('names.txt', builtInNames())
