// Requests as the oracle takes them, and its answers.
import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import type { Fields, Sample, Service } from './samples.js'

export interface Question {
  readonly method: string
  readonly url: string
  readonly headers: readonly [string, string][]
  readonly body: string
}

export interface Answer {
  readonly status: number
  readonly type?: string
  readonly body?: string
  /** What the handler told its store. */
  readonly stored?: readonly string[]
}

export type Ask = (questions: readonly Question[]) => Answer[]

/** What fetch would send. */
export async function questionOf(url: string, init: RequestInit): Promise<Question> {
  const request = new Request(`http://service.test${url}`, init)
  const boundary = /boundary=(.+)/.exec(request.headers.get('content-type') ?? '')?.[1]
  const steady = (text: string): string => (boundary ? text.replaceAll(boundary, 'boundary') : text)
  return {
    method: request.method,
    url: request.url.replace('http://service.test', ''),
    headers: [...request.headers].map(([name, value]) => [name, steady(value)]),
    body: steady(await request.text()),
  }
}

export function filled<Form extends URLSearchParams | FormData>(form: Form, fields: Fields = {}): Form {
  for (const [name, values] of Object.entries(fields))
    for (const value of [values].flat()) form.append(name, value as string)
  return form
}

export const jsonWithBigints = (value: unknown): string =>
  JSON.stringify(value, (_, each) =>
    typeof each === 'bigint' ? `bigint:${each}` : each instanceof File ? `file:${each.name}` : each,
  ).replace(/"bigint:(\d+)"/g, '$1')

export const formOf = ({ form, multipart }: Sample): URLSearchParams | FormData | undefined =>
  form ? filled(new URLSearchParams(), form) : multipart && filled(new FormData(), multipart)

/** Writes a sample without the client. */
export function plainQuestion(key: string, sample: Sample): Promise<Question> {
  const [method, template] = key.split(' ') as [string, string]
  const path = template.replace(/\{(.+?)\}/g, (_, name) => encodeURI(sample.path![name]!))
  const query = String(filled(new URLSearchParams(), sample.query))
  const isJson = sample.json !== undefined
  return questionOf(query ? `${path}?${query}` : path, {
    method,
    headers: { ...sample.headers, ...(isJson && { 'content-type': 'application/json' }) },
    body: isJson ? jsonWithBigints(sample.json) : formOf(sample),
  })
}

const digestOf = (question: Question): string =>
  createHash('sha256').update(JSON.stringify(question)).digest('base64url').slice(0, 8)

const recordOf = (service: Service): URL => new URL(`recorded/${service}.jsonl`, import.meta.url)

/** Each line has an answer, and the digests of the questions that got it. */
export function record(service: Service, asked: readonly (readonly [Question, Answer])[]): void {
  const digests = new Map<string, Set<string>>()
  for (const [question, answer] of asked) {
    const text = JSON.stringify(answer)
    digests.set(text, (digests.get(text) ?? new Set<string>()).add(digestOf(question)))
  }
  const lines = [...digests].map(([answer, all]) => `[${answer},"${[...all].join(' ')}"]\n`)
  writeFileSync(recordOf(service), lines.join(''))
}

export function replay(service: Service): Ask {
  const lines = readFileSync(recordOf(service), 'utf8').trim().split('\n')
  const answers = new Map(
    lines.flatMap((line) => {
      const [answer, digests] = JSON.parse(line) as [Answer, string]
      return digests.split(' ').map((digest) => [digest, answer] as const)
    }),
  )
  return (questions) =>
    questions.map((question) => {
      const answer = answers.get(digestOf(question))
      if (answer) return answer
      throw new Error(
        `Run test/endpoints/against-go.ts --record: Go was never asked ${JSON.stringify(question)}`,
      )
    })
}
