import * as longTail from 'tagpipe/formats'
import * as v from 'tagpipe'
import * as everyday from '../../src/formats/everyday/index.js'

const ARGUMENTS: Record<string, unknown[][]> = {
  base64url: [[], [{ padding: true }], [{ padding: false }]],
  bic: [[], [2014]],
  digest: [['md5']],
  goDateTime: [['2006-01-02 15:04:05 MST'], [' Jan _2 .999 -07:00']],
  hexDigest: [['sha256']],
  goPostcode: [['GB'], ['ZZ']],
  // It needs an enclosing object, and runs the same patterns as `postcode`.
  postcodeOfField: [],
  postcodeOfFieldAt: [],
  goHostnameAt: [['10.14.0'], ['10.14.0', 1123]],
  goPostcodeAt: [['10.14.0', 'GB']],
  goUuid: [[], [{ version: 4, lowercase: true }]],
  postcode: [['CA'], ['US']],
  spiceDb: [[], ['permission'], ['type']],
  urn: [[], [2141]],
  uuid: [[], [4]],
}

const VERSIONS = [['10.14.0'], ['10.23.0']]

/** Every exported format, in each of its modes, on a schema that lets any type reach it. */
export const everyFormat: [name: string, schema: v.Schema][] = Object.entries({
  ...everyday,
  ...longTail,
}).flatMap(([name, make]) =>
  (ARGUMENTS[name] ?? (name.endsWith('At') ? VERSIONS : [[]])).map((args): [string, v.Schema] => [
    `${name}(${JSON.stringify(args).slice(1, -1)})`,
    v.unknown().pipe((make as (...args: unknown[]) => v.Rule<unknown>)(...args)),
  ]),
)
