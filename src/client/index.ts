/**
 * Calls the endpoints that `tagpipe generate --endpoints` writes, through `fetch`.
 *
 * @module tagpipe/client
 */
export { type Call, type CallOptions, type Client, client, type ClientOptions } from './client.js'
export type { BadResponse, ClientError, HttpError, InvalidInput, NetworkError } from './errors.js'
export type { RequestOf } from './request-types.js'
