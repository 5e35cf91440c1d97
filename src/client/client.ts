import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import type { Input } from '../core/description.js'
import type { TypeOf } from '../core/types.js'
import type { Endpoint } from '../go/endpoint.js'
import type { ClientError } from './errors.js'
import type { RequestOf } from './request-types.js'
import { writeRequest } from './request.js'
import { failure, readResponse } from './response.js'

/** The options of `fetch`, such as `signal`, `headers` and `credentials`. Those of a call win over the client's. */
export type CallOptions = Omit<RequestInit, 'method' | 'body'>

/** The options of `client`. */
export interface ClientOptions extends Omit<CallOptions, 'headers'> {
  /** What stands before each path, such as `https://example.com/v2` or, in a browser, `/v2`. Default: nothing. */
  readonly baseUrl?: string | URL | undefined
  /** A function is called for each request, as for a token that expires. */
  readonly headers?: CallOptions['headers'] | (() => CallOptions['headers'] | Promise<CallOptions['headers']>)
  /** Default: the global one. */
  readonly fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined
}

/** Calls one endpoint. The request is sent each time that the task is run. */
export type Call<E extends Endpoint> = (
  ...args: Record<never, never> extends RequestOf<E>
    ? [request?: RequestOf<E>, options?: CallOptions]
    : [request: RequestOf<E>, options?: CallOptions]
) => TaskEither<ClientError, TypeOf<E['response']>>

/** What `client` gives. */
export type Client = <E extends Endpoint>(endpoint: E) => Call<E>

/**
 * A thin layer over `fetch`: it validates a request, writes it as Go reads it, and decodes the response. It retries
 * nothing, and its tasks never reject.
 */
export function client({
  baseUrl = '',
  headers: shared,
  fetch: own,
  ...defaults
}: ClientOptions = {}): Client {
  const base = String(baseUrl).replace(/(?<!\/)\/+$/, '')

  const call = (endpoint: Endpoint, input?: Input, options?: CallOptions) => async () => {
    let signal = options?.signal ?? defaults.signal ?? null
    try {
      if (options?.signal && defaults.signal) signal = AbortSignal.any([options.signal, defaults.signal])
      const headers = new Headers(typeof shared === 'function' ? await shared() : shared)
      new Headers(options?.headers).forEach((value, name) => headers.set(name, value))
      const written = writeRequest(endpoint, input ?? {}, headers)
      if (!('target' in written)) return failure({ _tag: 'InvalidInput', issues: written })
      signal?.throwIfAborted()
      const init = {
        ...defaults,
        ...options,
        method: endpoint.method,
        headers,
        body: written.body ?? null,
        signal,
      }
      return await readResponse(await (own ?? fetch)(base + written.target, init), endpoint.response)
    } catch (cause) {
      return failure({ _tag: 'NetworkError', aborted: signal?.aborted ?? false, cause })
    }
  }
  return ((endpoint: Endpoint) => (input?: Input, options?: CallOptions) =>
    call(endpoint, input, options)) as Client
}
