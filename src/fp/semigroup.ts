import type { Semigroup } from 'fp-ts/lib/Semigroup.js'
import type { Issues } from '../core/types.js'

/** Joins issues in order. `E.getApplicativeValidation(issuesSemigroup)` collects those of several decodes. */
export const issuesSemigroup: Semigroup<Issues> = {
  concat: (first, second) => first.concat(second) as unknown as Issues,
}
