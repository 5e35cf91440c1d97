import { NULL } from '../../core/constants.js'
import { textFilter } from '../../define/rule.js'
import { defOf, make } from '../../define/schema.js'
import type { Accepts, Rule, Schema } from '../../core/types.js'

/** Removes white space from both ends. */
export const trim = (): Rule<string> => textFilter('trim', (text) => text.trim())

/** Changes text to lower case. */
export const toLowerCase = (): Rule<string> => textFilter('toLowerCase', (text) => text.toLowerCase())

/** Changes text to upper case. */
export const toUpperCase = (): Rule<string> => textFilter('toUpperCase', (text) => text.toUpperCase())

/** Turns `''` into `null`, which later rules let through. */
export const nullIfEmpty =
  (): (<O, I, R>(schema: Schema<O, I, R> & Accepts<string, O>) => Schema<O | null, I, R>) =>
  (schema: Schema) => {
    const def = defOf(textFilter('nullIfEmpty', (text) => text || null)(schema as Schema<string>))
    return make({ ...def, nil: def.nil | NULL })
  }
