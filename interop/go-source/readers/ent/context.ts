import type { Translator } from '../../translate/index.js'
import type { JsonShapes } from './json-shapes.js'
import type { Evaluator } from '../../analysis/evaluator.js'

/** What all the schemas of one run share. */
export interface Context {
  readonly evaluator: Evaluator
  readonly json: JsonShapes
  readonly translator: Translator
  /** The declarations that the output needs, as source. */
  readonly helpers: Set<string>
}
