// Holds the generated endpoints of a service, and the client, to what its handlers answer.
import { isDeepStrictEqual } from 'node:util'
import * as v from 'tagpipe'
import { client } from 'tagpipe/client'
import type { Endpoint } from 'tagpipe/go'
import { seeded } from '../formats/random.js'
import { nearMisses } from './near-misses.js'
import {
  type Answer,
  type Ask,
  filled,
  formOf,
  jsonWithBigints,
  plainQuestion,
  type Question,
  questionOf,
} from './questions.js'
import { type Sample, SAMPLES, type Service } from './samples.js'

/** How many requests for each endpoint `npm test` replays. */
export const RECORDED_CASES = 40

export interface Disagreement {
  readonly key: string
  readonly kind: string
  readonly detail: string
}

type Endpoints = Readonly<Record<string, Endpoint>>

interface Case {
  readonly key: string
  readonly endpoint: Endpoint
  readonly sample: Sample
  readonly isSample: boolean
}

const inputOf = (sample: Sample) => ({
  path: sample.path,
  query: sample.query && filled(new URLSearchParams(), sample.query),
  headers: sample.headers,
  body: formOf(sample) ?? sample.json,
})

/** The input with its query and its body as their own schemas decode them, as a form hands them over. */
function decodedOf({ endpoint, sample }: Case): object {
  const input = inputOf(sample)
  const decoded = (part: 'query' | 'body') => {
    const result = input[part] === undefined ? undefined : endpoint[part]?.decode(input[part])
    return result?._tag === 'Right' ? result.right : input[part]
  }
  return { ...input, query: decoded('query'), body: decoded('body') }
}

/** Calls the client, with Go's answer in the place of a server. */
async function call(endpoint: Endpoint, input: object, { status, type, body }: Answer = { status: 404 }) {
  let question: Question | undefined
  const fetch = async (url: string, init: RequestInit) => {
    question = await questionOf(url, init)
    return new Response(status === 204 ? null : (body ?? null), {
      status,
      headers: type ? { 'content-type': type } : {},
    })
  }
  const result = await client({ fetch })(endpoint)(input)()
  return { question, error: result._tag === 'Left' ? result.left : undefined }
}

function verdictFault(
  { endpoint, sample, isSample }: Case,
  { status, stored }: Answer,
): [string, string] | undefined {
  const verdict = endpoint.request.decode(inputOf(sample))
  if (status >= 400 && isSample) return ['Go refuses a sample', String(status)]
  if (status < 400 && verdict._tag === 'Left') return ['refuses what Go accepts', v.report(verdict.left)]
  for (const part of status < 400 ? (['query', 'body'] as const) : []) {
    const input = inputOf(sample)[part]
    const alone = input === undefined ? undefined : endpoint[part]?.decode(input)
    if (alone?._tag === 'Left') return [`has a ${part} that refuses what Go accepts`, v.report(alone.left)]
  }
  // To be exact is to leave out no check before the handler's first I/O: the store, or opening an upload.
  const isAfterIo = stored !== undefined || (status === 500 && sample.multipart !== undefined)
  if (status >= 400 && !isAfterIo && endpoint.exact && verdict._tag === 'Right')
    return ['is exact, but accepts what Go refuses', String(status)]
}

function casesOf(service: Service, endpoints: Endpoints, count: number, seed: number): Case[] {
  return Object.entries(SAMPLES[service]).flatMap(([key, samples]) => {
    const endpoint = endpoints[key]
    if (!endpoint) return []
    // A seed for each, so that a new endpoint leaves the requests of the others as they are.
    const random = seeded([...key].reduce((sum, letter) => Math.imul(sum, 31) + letter.charCodeAt(0), seed))
    const distinct = new Map(nearMisses(samples, count, random).map((each) => [jsonWithBigints(each), each]))
    // Where the endpoint sends a form, an object is one, and no input stands for JSON.
    const isInput = ({ json }: Sample): boolean => json === undefined || !endpoint.bodyType
    return [...distinct.values()].filter(isInput).map((sample) => ({
      key,
      endpoint,
      sample,
      isSample: samples.includes(sample),
    }))
  })
}

const AWKWARD = [
  '../x?y',
  'a/b',
  '/a',
  'a//b',
  'a/',
  '.',
  '..',
  '',
  '...',
  '%2F',
  '%2e%2e',
  'a b',
  'a+b@c:d',
  "é!'(*)",
  'x?y#z',
  '\\..',
  '$&,;=',
]

/** Each value that the client sends must reach the same handler, whole. fiber gives its handlers the escaped text. */
async function pathFaults(service: Service, endpoints: Endpoints, ask: Ask): Promise<Disagreement[]> {
  const found: Disagreement[] = []
  const sent: [key: string, value: string, Question][] = []
  for (const [key, [sample]] of Object.entries(SAMPLES[service])) {
    const name = /\/(?:members|files)\/\{([^}]+)\}$/.exec(key)?.[1]
    if (!name || !endpoints[key]) continue
    for (const value of AWKWARD) {
      const { question } = await call(endpoints[key], { ...inputOf(sample!), path: { [name]: value } })
      if (question) sent.push([key, value, question])
      else if (!/\/|^\.{0,2}$/.test(value))
        found.push({ key, kind: 'the client refuses a path', detail: value })
    }
  }
  const bare = (text: string): string => text.replace(/^\/|\/$/g, '')
  ask(sent.map(([, , question]) => question)).forEach((answer, i) => {
    const [key, value] = sent[i]!
    const told = JSON.parse(answer.stored?.[0] ?? '[]')[1]
    const text = told?.name ?? told
    if (
      text === undefined ||
      bare(service.startsWith('fiber') ? decodeURIComponent(text) : text) !== bare(value)
    )
      found.push({ key, kind: 'a path value changes', detail: `${value}: ${JSON.stringify(answer)}` })
  })
  return found
}

export async function compare(service: Service, endpoints: Endpoints, ask: Ask, count: number, seed = 1) {
  const found = await pathFaults(service, endpoints, ask)
  for (const key of Object.keys({ ...SAMPLES[service], ...endpoints })) {
    if (!endpoints[key]) found.push({ key, kind: 'is not found', detail: '' })
    if (!SAMPLES[service][key]) found.push({ key, kind: 'has no sample', detail: '' })
  }
  const note = ({ key, sample }: Case, kind: string, detail: string) =>
    found.push({ key, kind, detail: `${jsonWithBigints(sample)}: ${detail}` })

  const cases = casesOf(service, endpoints, count, seed)
  const answers = ask(await Promise.all(cases.map(({ key, sample }) => plainQuestion(key, sample))))
  const again: { each: Case; answer: Answer; what: string; question: Question }[] = []
  for (const [i, each] of cases.entries()) {
    const answer = answers[i]!
    const fault = verdictFault(each, answer)
    if (fault) note(each, ...fault)
    if (fault || answer.status >= 300) continue
    const inputs = { 'the input': inputOf(each.sample), 'the decoded value': decodedOf(each) }
    for (const [what, input] of Object.entries(inputs)) {
      const { question, error } = await call(each.endpoint, input, answer)
      if (question) again.push({ each, answer, what, question })
      if (error?._tag === 'BadResponse')
        note(each, 'refuses a response', `${answer.body} ${v.report(error.issues)}`)
      else if (error)
        note(each, `the client refuses ${what}`, 'issues' in error ? v.report(error.issues) : error._tag)
      if (error) break
    }
  }
  ask(again.map(({ question }) => question)).forEach((second, i) => {
    const { each, answer, what, question } = again[i]!
    if (isDeepStrictEqual(second, answer)) return
    const [now, before] = [second, answer].map(({ status, stored = [] }) => `${status} ${stored.at(-1)}`)
    note(each, `${what} gets another answer`, `${question.url} ${question.body} gets ${now}, not ${before}`)
  })
  return { found, asked: cases.length, accepted: answers.filter(({ status }) => status < 400).length }
}
