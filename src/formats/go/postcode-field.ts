import type { Message, Rule } from '../../core/types.js'
import { fieldRule } from '../../steps/fields/field-rule.js'
import { parsePath } from '../../core/fields/path.js'
import { patternOf } from './postcode.js'

export const postcodeByField = (path: string, patternFor: typeof patternOf, custom?: Message): Rule<string> =>
  fieldRule(() => ({
    code: 'postcodeOfField',
    params: { field: path },
    message: (nameOf) => `must be a valid postcode for ${nameOf(path)}`,
    accepts: ['string'],
    reads: [parsePath(path)],
    args: [path],
    custom,
    bind:
      () =>
      (text, [country]) =>
        typeof text === 'string' && typeof country === 'string' && patternFor(country)?.test(text) === true,
  }))

/** A postcode of the country whose ISO 3166-1 alpha-2 code is in another field. Fails for an unknown country. */
export const postcodeOfField = (path: string, message?: Message): Rule<string> =>
  postcodeByField(path, patternOf, message)
