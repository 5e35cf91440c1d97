import type { GoType } from '../../../go/model.js'
import type { Recipe } from '../../../go/recipe.js'
import type { Expr, GoFile, TypeDeclaration } from '../../syntax/tree.js'
import type { Type } from './types.js'
import type { Omission } from './values.js'

/** What the readers know of the service's tags. */
export interface TagReader {
  /** The keys of a struct tag that hold rules. */
  readonly ruleTags: readonly string[]
  /** The key whose rules the binder runs before any method, and that no other validator reads. */
  readonly boundTag: string | undefined
  hasStructLevel(declaration: TypeDeclaration): boolean
  /** Whether the schema of a struct has the rules of govalidator, and not those of go-playground. */
  isGovalidated(schema: Recipe | undefined): boolean
  /** The schema of an object whose key `value` has this type and these rules, or why there is none. */
  variable(type: GoType, rules: string, validator: Expr, file: GoFile): Recipe | string
}

export const NO_TAGS: TagReader = {
  ruleTags: [],
  boundTag: undefined,
  hasStructLevel: () => false,
  isGovalidated: () => false,
  variable: () => 'Var is not translated here',
}

/** The calls of the validator that one pass over a method makes on its own struct, or on what that one's tags reach. */
export interface TagRuns {
  readonly subject: Type
  /**
   * What such a call gives. `passes`: nil, since the schema has run the tags. `fails`: an error, to find out whether
   * the method can then succeed. `runs`: what the tags say of the value that it is given.
   */
  readonly mode: 'passes' | 'fails' | 'runs'
  /** `isPlain`: it runs all the tags, on a value that came with the request. */
  readonly calls: { readonly type: Type; readonly isPlain: boolean }[]
  readonly doubts: Omission[]
  /** How many calls of the validator it has met, on any value. */
  count: number
}
