// Joins a route, what its handler does and what it answers.
import type { Endpoint, RequestPart } from '../../../../src/go/index.js'
import type { Recipe } from '../../../go/recipe.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Handling, Route } from './model.js'

/** All that is known of an endpoint. Its recipes can be evaluated. */
export interface EndpointModel {
  readonly route: Route
  readonly handling: Handling
  /** Such as `POST /api/shelves/{id}`. No other endpoint has it. */
  readonly key: string
  /** What it is exported as, such as `renameShelf`. No other endpoint has it. */
  readonly name: string
  /** The first paragraph of its handler's comment, without annotations. */
  readonly doc: string
  readonly request: Recipe
  /** Each part that the route or the handler has, alone. */
  readonly parts: Readonly<Partial<Record<RequestPart, Recipe>>>
  /** The parts that a request fails without. */
  readonly dueParts: readonly RequestPart[]
  readonly bodyType: Endpoint['bodyType']
  /** The checks that are left to the server. */
  readonly gaps: readonly Diagnostic[]
  readonly isExact: boolean
}
