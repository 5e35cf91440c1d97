import { SchemaError } from 'tagpipe'
import { formatRules } from '../../interop/go-playground/format-rules.js'
import { pick, type Random } from '../formats/random.js'
import { nearly, sampleFor } from '../formats/samples.js'
import { canonical, ourVerdict, type Question, schemaOf, type Verdict } from '../go-playground/question.js'
import { randomQuestion } from '../go-playground/random-structs.js'
import { CHANGED_STRUCTS, CHANGED_TEXTS } from './changes.js'

/** The versions that CI holds to the real modules. */
export const HELD = ['10.14.0', '10.20.0', '10.22.1', '10.26.0', '10.27.0', '10.30.1']

/** Every release in the range but 10.15.2, 10.15.3 and 10.21.0, which the module proxy does not list. */
export const RELEASES = (
  '14.0 14.1 15.0 15.1 15.4 15.5 16.0 17.0 18.0 19.0 20.0 22.0 22.1 23.0 24.0 25.0 26.0 27.0 28.0 29.0 ' +
  '30.0 30.1 30.2 30.3 30.4 30.5 30.6'
)
  .split(' ')
  .map((rest) => `10.${rest}`)

const onText = (tag: string, texts: readonly unknown[]): Question => ({
  structs: [{ name: 'S', fields: [['A', 'string', `validate:${JSON.stringify(tag)}`]] }],
  bodies: texts.map((text) => JSON.stringify({ A: String(text).toWellFormed() })),
})

export const CHANGES = [
  ...Object.entries(CHANGED_TEXTS).map(([tag, texts]) => onText(tag, texts)),
  ...CHANGED_STRUCTS,
]

// The address rules have not changed, and Go would look names up for them.
const FORMATS = Object.keys(formatRules).filter(
  (name) => formatRules[name].on.includes('string') && !/_addr$/.test(name.replace(/^(?:eth|btc).*/, '')),
)

function randomFormat(random: Random, bodies: number): Question {
  if (random() < 0.5) {
    const [tag, texts] = pick(random, Object.entries(CHANGED_TEXTS))
    const sample = () =>
      random() < 0.5 || tag.includes('=') || tag === 'iscolor'
        ? pick(random, texts)
        : String(sampleFor(tag, random).value)
    return onText(
      tag,
      Array.from({ length: bodies }, () => nearly(sample(), random)),
    )
  }
  const name = pick(random, FORMATS)
  const { param, value } = sampleFor(name, random)
  const texts = Array.from({ length: bodies }, () =>
    param ? nearly(String(value), random) : sampleFor(name, random).value,
  )
  return onText(param ? `${name}=${param}` : name, texts)
}

/** A random struct or format, without the custom rules and options that only the main oracle has. */
export function randomCase(random: Random, bodies: number): Question {
  if (random() < 0.3) return randomFormat(random, bodies)
  for (;;) {
    const { structs, options, bodies: texts } = randomQuestion(random, bodies)
    if (!/\b(?:even|isnil)\b/.test(JSON.stringify(structs)))
      return {
        structs,
        options: { aliases: options!.aliases, requiredStruct: options!.requiredStruct },
        bodies: texts,
      }
  }
}

/** What tagpipe says of each body at a version, unless it refuses the struct or warns of it. */
export function answerAt(version: string, question: Question): Verdict[] | 'refused' | 'warned' {
  let isWarned = false
  const pinned = {
    ...question,
    options: { ...question.options, version, onWarning: () => (isWarned = true) },
  }
  try {
    const schema = schemaOf(pinned)
    schema.decode({})
    return isWarned ? 'warned' : question.bodies.map((body) => ourVerdict(pinned, schema, body))
  } catch (error) {
    if (error instanceof SchemaError) return 'refused'
    throw error
  }
}

/** Where Go panics there is no verdict to match. */
export const agree = (go: Verdict, ours: Verdict): boolean =>
  go === 'panic' || canonical(go).join('\n') === canonical(ours).join('\n')
