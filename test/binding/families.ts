import { SchemaError } from 'tagpipe'
import type { Random } from '../formats/random.js'
import { marshalDifferences, partDifferences, requestDifferences } from './compare.js'
import { allDifferences, randomAllQuestion } from './fiber-all.js'
import { type Answer, OLDER_GINS, type Question, structOf } from './question.js'
import { randomFiberQuestion } from './random-fiber.js'
import { randomMarshalling } from './random-marshal.js'
import { randomQuestion } from './random-requests.js'

interface Family {
  draw: (random: Random, requests: number) => Question
  differences: (question: Question, answers: Answer[]) => string[]
}

/** The kinds of random question, and how each is held to Go's answers. */
export const FAMILIES: Record<string, Family> = {
  requests: { draw: randomQuestion, differences: requestDifferences },
  parts: { draw: (random, requests) => randomQuestion(random, requests, true), differences: partDifferences },
  marshal: { draw: randomMarshalling, differences: marshalDifferences },
  fiber: { draw: randomFiberQuestion, differences: requestDifferences },
  'fiber-all': { draw: randomAllQuestion, differences: allDifferences },
  ...Object.fromEntries(
    OLDER_GINS.map((version) => [
      `gin-${version}`,
      {
        draw: (random: Random, requests: number) => randomQuestion(random, requests, false, version),
        differences: requestDifferences,
      },
    ]),
  ),
}

/** Leaves out the definitions that tagpipe refuses as mistakes. */
export const questionsOf = ({ draw }: Family, random: Random, count: number, requests: number): Question[] =>
  Array.from({ length: count }, () => draw(random, requests)).filter((question) => {
    try {
      structOf(question).decode({})
      return true
    } catch (error) {
      if (error instanceof SchemaError) return false
      throw error
    }
  })
