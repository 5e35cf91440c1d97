// Holds the endpoints that are generated from random input structs to huma's verdicts.
import { createHash } from 'node:crypto'
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'tagpipe'
import type { Endpoint } from 'tagpipe/go'
import { generateFrom } from '../endpoints/generate.js'
import { filled, plainQuestion } from '../endpoints/questions.js'
import { seeded } from '../formats/random.js'
import { casesOf } from './cases.js'

export const RECORDED = { file: new URL('recorded.json', import.meta.url), seed: 1, structs: 80 }

/** Each has a go.mod and a go.sum in the oracle's folder. */
export const VERSIONS = ['2.39.1', '2.34.1']

const REQUESTS_EACH = 40

/** Writes a Go module under `parent`, and makes the requests for it. */
export async function trial(seed: number, structs: number, version: string, parent: string) {
  const { source, operations } = casesOf(seeded(seed), structs)
  const folder = mkdtempSync(join(parent, 'huma-'))
  cpSync(new URL('oracle', import.meta.url), folder, { recursive: true })
  for (const kind of ['mod', 'sum']) cpSync(join(folder, `${version}.${kind}`), join(folder, `go.${kind}`))
  writeFileSync(join(folder, 'cases.go'), source)
  const cases = operations.flatMap(({ key, sample }) =>
    Array.from({ length: REQUESTS_EACH }, () => ({ key, sample: sample() })),
  )
  const questions = await Promise.all(cases.map(({ key, sample }) => plainQuestion(key, sample)))
  const asked = questions.map((question) => JSON.stringify(question)).join('\n')

  /** `verdicts` has a 1 for each request that huma accepts, and a 0 for each other. */
  async function compare(verdicts: string) {
    const endpoints: Record<string, Endpoint> = (await import(await generateFrom(folder, parent))).endpoints
    const disagreements = cases.flatMap(({ key, sample: { path, query, headers, json } }, i) => {
      const { request, exact } = endpoints[key]!
      const result = request.decode({
        path,
        query: filled(new URLSearchParams(), query),
        headers,
        body: json,
      })
      const said = `${JSON.stringify(questions[i])}`
      if (result._tag === 'Left')
        return verdicts[i] === '1' ? `refuses ${said}: ${v.report(result.left)}` : []
      return verdicts[i] === '0' && exact ? `accepts ${said}` : []
    })
    return { disagreements, exact: Object.values(endpoints).filter(({ exact }) => exact).length }
  }
  return {
    folder,
    asked,
    digest: createHash('sha256')
      .update(source + asked)
      .digest('hex'),
    compare,
  }
}
