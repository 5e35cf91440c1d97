import { describe, expect, test } from 'vitest'
import type { Endpoint } from 'tagpipe/go'
import { typeErrors } from '../cli/harness.js'
import { compare, RECORDED_CASES } from './compare.js'
import { generate } from './generate.js'
import { replay } from './questions.js'
import { type Service, SERVICES } from './samples.js'

/** Every other endpoint is exact. */
const INEXACT: Record<Service, string[]> = {
  gin: [
    'GET /api/admin/audit',
    'PATCH /api/shelves/{id}',
    'POST /api/admin/imports',
    'POST /api/admin/roles',
    'POST /api/notifications',
    'PUT /api/admin/options',
  ],
  echo: ['GET /v1/statistics', 'POST /v1/shelves'],
  chi: ['GET /api/rooms', 'POST /api/rooms'],
  fiber: ['DELETE /api/shelves/{id}'],
  fiber3: [],
  mux: [
    'GET /api/labels/search',
    'POST /api/labels/merge',
    'POST /api/labels/print',
    'PUT /api/shelves/{id}',
  ],
  huma: [],
  std: ['GET /v1/greeting', 'POST /v1/entries', 'POST /v1/ratings', 'PUT /v1/books/{id}/price'],
}

const files = new Map<Service, Promise<string>>()
const fileOf = (service: Service) => files.get(service) ?? files.set(service, generate(service)).get(service)!
const endpointsOf = async (service: Service): Promise<Record<string, Endpoint>> =>
  (await import(await fileOf(service))).endpoints

describe.each(SERVICES)('the service written with %s', (service) => {
  test("has endpoints that agree with its handlers' recorded answers", async () => {
    const { found, asked, accepted } = await compare(
      service,
      await endpointsOf(service),
      replay(service),
      RECORDED_CASES,
    )
    expect(found).toEqual([])
    expect(Math.min(accepted, asked - accepted)).toBeGreaterThan(50)
  })

  test('has exact endpoints, but for those that are listed', async () => {
    const all = Object.entries(await endpointsOf(service))
    expect(all.flatMap(([key, { exact }]) => (exact ? [] : key)).sort()).toEqual(INEXACT[service])
  })
})

test('every response is typed, but for files and those that are listed', async () => {
  const unknown: string[] = []
  for (const service of SERVICES)
    for (const [key, { response }] of Object.entries(await endpointsOf(service)))
      if (response.def.kind === 'unknown' && !key.includes('/files/')) unknown.push(`${service} ${key}`)
  expect(unknown).toEqual(['chi GET /version', 'fiber GET /ping', 'mux POST /api/labels/merge'])
})

test('the generated files compile', async () => {
  const paths: string[] = []
  for (const service of SERVICES) paths.push(await fileOf(service))
  expect(typeErrors(...paths)).toEqual([])
})
