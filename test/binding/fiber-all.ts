// fiber's `Bind().All`, which only an endpoint's request follows.
import { endpointRequest, fiberBinding } from 'tagpipe/go'
import { fiberReader } from '../../interop/go/fiber-fields.js'
import { goMetaOf } from '../../interop/go/named-types.js'
import { requestFieldsOf } from '../../interop/go/request-fields.js'
import { defOf } from '../../src/define/schema.js'
import { allReaders } from '../../src/go/form/readers.js'
import type { Random } from '../formats/random.js'
import { differences } from './compare.js'
import { type Answer, goVerdict, type Question, structOf } from './question.js'
import { randomFiberQuestion } from './random-fiber.js'

/** An embedded pointer is left to the server. */
export function randomAllQuestion(random: Random, count: number): Question {
  const question = randomFiberQuestion(random, count, false, 'fiber3')
  const [name, type] = question.structs!.at(-1)!.fields.at(-1)!
  return name === 'Inner' && type === '*Inner'
    ? randomAllQuestion(random, count)
    : { ...question, parts: ['all'] }
}

/** Where the verdict is not Go's. */
export function allDifferences(question: Question, answers: Answer[]): string[] {
  const [schema, binder] = [structOf(question), 'fiber3' as const]
  const reader = { ...fiberReader({ binder, splitsCommas: question.splitsCommas }), tagOf: ({ tag }) => tag }
  const binding = fiberBinding(schema, {
    binder,
    merges: true,
    parts: ['body', 'path', 'query', 'headers'],
    bodies: ['json', 'form'],
    withoutBody: 'judged',
    readers: allReaders(),
    fields: requestFieldsOf(goMetaOf(defOf(schema))!.struct!, 'json', reader),
  })
  return differences(question, answers, (input, answer) => {
    const result = endpointRequest({ path: Object.keys(input.path) }, binding).decode(input)
    return [['accepted', result._tag === 'Right', goVerdict(answer).length === 0]]
  })
}
