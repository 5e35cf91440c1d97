// Asks gin, echo, fiber and the validator, and rewrites what `npm test` replays: tsx record.ts
import { writeFileSync } from 'node:fs'
import { seeded } from '../formats/random.js'
import { EXAMPLES, MAPS } from './examples.js'
import { FAMILIES, questionsOf } from './families.js'
import { linesFrom } from './oracle.js'

const write = (name: string, lines: string[]): void =>
  writeFileSync(new URL(`recorded/${name}.jsonl`, import.meta.url), `${lines.join('\n')}\n`)

write(
  'examples',
  EXAMPLES.flatMap((question) => linesFrom('requests', [question], question.ginVersion)),
)
write('maps', linesFrom('map', MAPS))
for (const [name, family] of Object.entries(FAMILIES)) {
  const questions = questionsOf(family, seeded(2026), ['requests', 'fiber'].includes(name) ? 70 : 35, 4)
  write(
    name,
    linesFrom('requests', questions, questions[0].ginVersion).map(
      (line, i) => `[${JSON.stringify(questions[i])},${line}]`,
    ),
  )
}
