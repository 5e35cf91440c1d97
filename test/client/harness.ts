import * as v from 'tagpipe'
import { client, type ClientOptions } from 'tagpipe/client'
import type { Endpoint } from 'tagpipe/go'

export const endpoint = (parts: Partial<Endpoint> = {}): Endpoint => ({
  method: 'POST',
  path: '/things',
  request: v.unknown(),
  response: v.unknown(),
  exact: true,
  ...parts,
})

/** A client whose fetch keeps each request, and answers it without a network. */
export function recording(answer = () => new Response(null, { status: 204 }), options: ClientOptions = {}) {
  const sent: Request[] = []
  const fetch = async (url: string, init: RequestInit) => {
    sent.push(new Request(url, init))
    return answer()
  }
  return { sent, api: client({ baseUrl: 'http://service.test', fetch, ...options }) }
}

/** The request that a call sends, or its issues as text. */
export async function written(parts: Partial<Endpoint>, input?: unknown): Promise<Request | string> {
  const { api, sent } = recording()
  const result = await api(endpoint(parts))(input as never)()
  return result._tag === 'Left' && result.left._tag === 'InvalidInput' && sent.length === 0
    ? v.report(result.left.issues)
    : sent[0]!
}
