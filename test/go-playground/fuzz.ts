// Compares random structs and bodies with the real library: tsx fuzz.ts [--cases N] [--seed S]
import { parseArgs } from 'node:util'
import { SchemaError } from 'tagpipe'
import { seeded } from '../formats/random.js'
import { askGo } from './oracle.js'
import { canonical, ourVerdict, type Question, schemaOf } from './question.js'
import { randomForm } from './random-forms.js'
import { randomQuestion } from './random-structs.js'

const BODIES = 20
const { values } = parseArgs({
  options: {
    cases: { type: 'string', default: '100000' },
    seed: { type: 'string', default: '1' },
    show: { type: 'string', default: '5' },
  },
})
const random = seeded(Number(values.seed))
const tally = { compared: 0, passed: 0, unmarshal: 0, panicked: 0, disagreed: 0, refusedStructs: 0 }
const refusals = new Map<string, number>()
const disagreements: string[] = []

function build(question: Question) {
  try {
    const schema = schemaOf(question)
    schema.decode({})
    return [{ question, schema }]
  } catch (error) {
    if (!(error instanceof SchemaError)) throw new Error(JSON.stringify(question.structs), { cause: error })
    const reason = (error.reason ?? error.message)
      .replace(/"[^"]*"|\S*[^\sa-z,:]\S*/g, '_')
      .replace(/^(in the alias \w+, )?\w+ (?=does|app|needs|comp|cannot)/, '_ ')
    refusals.set(reason, (refusals.get(reason) ?? 0) + 1)
    tally.refusedStructs++
    return []
  }
}

while (tally.compared < Number(values.cases)) {
  const built = Array.from({ length: 500 }, (_, i) =>
    (i % 10 === 0 ? randomForm : randomQuestion)(random, BODIES),
  ).flatMap(build)
  askGo(built.map(({ question }) => question)).forEach((verdicts, i) => {
    const { question, schema } = built[i]!
    const differing = verdicts.flatMap((verdict, j) => {
      // Where Go panics there is no verdict to match, but tagpipe must still give one.
      const [go, ours] = [canonical(verdict), canonical(ourVerdict(question, schema, question.bodies[j]!))]
      tally[verdict === 'panic' ? 'panicked' : 'compared']++
      if (verdict === 'unmarshal') tally.unmarshal++
      if (verdict.length === 0) tally.passed++
      if (verdict === 'panic' || go.join('\n') === ours.join('\n')) return []
      const only = (a: string[], b: string[]) => a.filter((row) => !b.includes(row)).join('; ')
      const { structs, options, partial, except } = question
      const setup = JSON.stringify({ ...options, aliases: undefined, partial, except })
      const lines = structs.flatMap(({ name, fields }) =>
        fields.map((field) => `${name}: ${field.join(' ')}`),
      )
      return [
        [
          ...lines,
          `${setup} ${question.bodies[j]}`,
          `only Go: ${only(go, ours)}`,
          `only tagpipe: ${only(ours, go)}`,
        ].join('\n'),
      ]
    })
    tally.disagreed += differing.length
    disagreements.push(...differing.sort((a, b) => a.length - b.length).slice(0, 1))
  })
}

const shortest = disagreements.sort((a, b) => a.length - b.length).slice(0, Number(values.show))
for (const text of shortest) console.log(`${text}\n`)
console.log('Refused as a SchemaError:')
for (const [reason, count] of [...refusals].sort((a, b) => b[1] - a[1]).slice(0, Number(values.show)))
  console.log(`  ${count} ${reason}`)
console.log(tally)
process.exitCode = tally.disagreed > 0 ? 1 : 0
