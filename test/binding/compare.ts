import { isDeepStrictEqual } from 'node:util'
import * as v from 'tagpipe'
import { parseJson, stringifyJson } from 'tagpipe/go'
import {
  type Answer,
  dumped,
  goVerdict,
  inputOf,
  ourVerdict,
  partsOf,
  type Question,
  structOf,
} from './question.js'

const READS_ANOTHER = /required_with|excluded_with|nefield/

const shown = (value: unknown): string =>
  JSON.stringify(value, (_key, part) => (typeof part === 'bigint' ? `${part}n` : part))

/** How many requests were compared, which is fewer than were drawn. */
export const tally = { compared: 0 }

export function differences(
  question: Question,
  answers: Answer[],
  check: (input, answer: Answer) => unknown[][],
): string[] {
  return question.requests.flatMap((request, i) => {
    const pairs = answers[i].panic ? [] : check(inputOf(request), answers[i])
    tally.compared += Number(pairs.length > 0)
    return pairs
      .filter(([, ours, go]) => !isDeepStrictEqual(ours, go))
      .map(([what, ours, go]) =>
        [
          `${what} under ${question.binder}`,
          shown(question.structs),
          shown(request),
          `ours ${shown(ours)}`,
          `Go's ${shown(go)}`,
        ].join('\n  '),
      )
  })
}

/** Where the verdict or the merged value of a request is not Go's. A generated schema has names and keys of its own. */
export function requestDifferences(
  question: Question,
  answers: Answer[],
  request = partsOf(question).request,
  isGenerated = false,
): string[] {
  return differences(question, answers, (input, answer) => {
    const result = request.decode(input)
    const ours = ourVerdict(request, input).map((row) => row.replace(/^RootQ\d+\.|Q\d+/g, ''))
    const verdicts = ['verdict', ours, goVerdict(answer)]
    return result._tag === 'Left' || isGenerated
      ? [verdicts]
      : [verdicts, ['value', dumped(result.right), answer.value]]
  })
}

/** A form may fill any field that the query has. */
const isForm = (body): boolean => body instanceof FormData || body instanceof URLSearchParams

/** JSON may fill another part's field under its Go name, with a value that the other part could not carry. */
const hasStrayKeys = ({ structs }: Question, body): boolean =>
  structs!.some(({ fields }) =>
    fields.some(
      ([name, , tag]) => !/json:"\w/.test(tag) && shown(body ?? {}).includes(`"${name.toLowerCase()}"`),
    ),
  )

/** For structs whose fields have one part each: the parts find nothing that Go does not, and miss only what needs two. */
export function partDifferences(question: Question, answers: Answer[]): string[] {
  const schemas = partsOf(question)
  const names = ['path', 'query', 'headers', 'body']
  return differences(question, answers, (input, answer) => {
    if (answer.value === undefined || isForm(input.body) || hasStrayKeys(question, input.body)) return []
    const found = names.flatMap((name) => ourVerdict(schemas[name], input[name]))
    const go = goVerdict(answer)
    const isOwn = (row: string) => /^A\d/.test(row) && !READS_ANOTHER.test(row)
    return [
      ['wrongly refused by a part', found.filter((row) => !go.includes(row)), []],
      ['missed by the parts', go.filter((row) => isOwn(row) && !found.includes(row)), []],
    ]
  })
}

/** Where `stringifyJson` does not write what `json.Marshal` does. */
export function marshalDifferences(
  question: Question,
  answers: Answer[],
  schema = structOf(question),
): string[] {
  return differences(question, answers, ({ body }, { marshal }) => {
    const result = schema.decode(body)
    if (result._tag === 'Left' || marshal === undefined) return []
    const ours = stringifyJson(schema)(result.right)
    // A json.Number keeps its spelling in Go, so there the values are compared.
    const hasSpelling = shown(question.structs).includes('json.Number')
    return [hasSpelling ? ['JSON', parseJson(ours), parseJson(marshal)] : ['JSON text', ours, marshal]]
  })
}

/** The requests that `encode` makes of the values that a question's requests give, each with the value. */
export function rewritten(question: Question): [Question, unknown[]] {
  const { request } = partsOf(question)
  const pairsOf = (record = {}) =>
    Object.entries(record).flatMap(([name, texts]) => [texts].flat().map((text) => [name, text]))
  const cases = question.requests.flatMap((given) => {
    const result = request.decode(inputOf(given))
    if (result._tag === 'Left' || hasStrayKeys(question, inputOf(given).body)) return []
    let encoded
    try {
      encoded = v.encode(request)(result.right)
    } catch (error) {
      // Refusing a value that no request can carry is right.
      if (error instanceof TypeError && error.message.startsWith('cannot write')) return []
      throw error
    }
    const { path, query, headers, body } = encoded
    // The oracle takes one value for each of these, and a default may hold several.
    if ([path, headers].some((part) => pairsOf(part).length > Object.keys(part ?? {}).length)) return []
    const sent = {
      path: Object.fromEntries(pairsOf(path)),
      query: new URLSearchParams(pairsOf(query)).toString(),
      headers: Object.fromEntries(pairsOf(headers)),
      ...(body instanceof FormData
        ? {
            multipart: [...body].map(([name, value]) =>
              value instanceof File ? [name, '', value.name] : [name, value],
            ),
          }
        : body instanceof URLSearchParams
          ? { form: body.toString() }
          : body && { json: shown(body).replace(/"(-?\d+)n"/g, '$1') }),
    }
    return [[sent, dumped(result.right)]]
  })
  return [{ ...question, requests: cases.map(([sent]) => sent) }, cases.map(([, value]) => value)]
}

/** Where Go binds such a request to another value than the one that was written. */
export const roundTripDifferences = (question: Question, answers: Answer[], written: unknown[]): string[] =>
  differences(question, answers, (_input, answer) => [
    ['round trip', written[answers.indexOf(answer)], answer.value],
  ])
