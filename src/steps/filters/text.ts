import { NULL } from '../../core/constants.js'
import { textFilter } from '../../define/rule.js'
import { defOf, make } from '../../define/schema.js'
import type { Accepts, Schema } from '../../core/types.js'
import type { TextFilter } from './text-types.js'

/** Removes white space from both ends. */
export const trim = (): TextFilter<'trim'> => textFilter('trim', (text) => text.trim()) as never

/** Changes text to lower case. */
export const toLowerCase = (): TextFilter<'lower'> =>
  textFilter('toLowerCase', (text) => text.toLowerCase()) as never

/** Changes text to upper case. */
export const toUpperCase = (): TextFilter<'upper'> =>
  textFilter('toUpperCase', (text) => text.toUpperCase()) as never

/** Turns `''` into `null`, which later rules let through. */
export const nullIfEmpty =
  (): (<O, I, R>(schema: Schema<O, I, R> & Accepts<string, O>) => Schema<O | null, I, R>) =>
  (schema: Schema) => {
    const def = defOf(textFilter('nullIfEmpty', (text) => text || null)(schema as Schema<string>))
    return make({ ...def, nil: def.nil | NULL })
  }
