import { pick, type Random } from '../formats/random.js'
import { randomQuestion } from '../go-playground/random-structs.js'
import type { Question } from './question.js'

/** The random structs of the JSON tests, without their rules and with the options that leave a field out. */
export function randomMarshalling(random: Random, count: number): Question {
  const { structs, bodies } = randomQuestion(random, count)
  for (const field of structs.flatMap(({ fields }) => fields)) {
    const [, json = ''] = /json:"([^"]*)"/.exec(field[2]) ?? []
    const options = json === '-' ? '' : pick(random, ['', ',omitempty', ',omitzero', ',omitempty,omitzero'])
    field[2] = `json:"${json}${options}"`
    // Go keeps the text of these as it came, and a value does not.
    field[1] = field[1].replace('json.RawMessage', 'any').replace(/Tree|sql\.Null\w+/, 'int64')
  }
  return { structs, binder: 'echo4', parts: [], requests: bodies.map((json) => ({ json })) }
}
