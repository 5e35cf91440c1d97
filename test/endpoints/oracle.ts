import { goProgram } from '../go-program.js'
import type { Ask } from './questions.js'
import type { Service } from './samples.js'

/** MessagePack takes longer to compile than all the rest. */
export const oracle = goProgram(new URL('services/oracle/', import.meta.url), ['-tags=nomsgpack'])

const humaOracle = goProgram(new URL('services/humaapp/oracle/', import.meta.url))

export const askGo =
  (service: Service): Ask =>
  (questions) =>
    (service === 'huma' ? humaOracle : oracle)(
      [service],
      questions.map((question) => JSON.stringify(question)).join('\n'),
    )
      .split('\n')
      .flatMap((line) => (line ? JSON.parse(line) : []))
