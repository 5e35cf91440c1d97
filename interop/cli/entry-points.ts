import * as dates from '../../src/dates/index.js'
import * as formats from '../../src/formats/index.js'
import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import * as playground from '../go-playground/index.js'
import * as structValidator from '../go-struct-validator/index.js'
import * as goValidator from '../go-validator/index.js'
import * as node from '../node/index.js'

export interface EntryPoint {
  readonly specifier: string
  /** What generated source calls it. */
  readonly alias: string
  readonly exports: object
}

/** What recipes are made of, and what a --rules file may import. Of two that export one thing, the first is used. */
export const ENTRY_POINTS: readonly EntryPoint[] = [
  { specifier: 'tagpipe', alias: 'v', exports: v },
  { specifier: 'tagpipe/dates', alias: 'dates', exports: dates },
  { specifier: 'tagpipe/formats', alias: 'formats', exports: formats },
  { specifier: 'tagpipe/go', alias: 'go', exports: go },
  { specifier: 'tagpipe/go-playground', alias: 'playground', exports: playground },
  { specifier: 'tagpipe/go-struct-validator', alias: 'structValidator', exports: structValidator },
  { specifier: 'tagpipe/go-validator', alias: 'goValidator', exports: goValidator },
  { specifier: 'tagpipe/node', alias: 'node', exports: node },
]
