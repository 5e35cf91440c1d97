import { SchemaError } from '../../core/schema-error.js'
import { textFilter } from '../../define/rule.js'
import type { TextFilter } from './text-types.js'

/** Brings text into a Unicode normal form, so that `é` as one code point equals `e` with an accent. */
export function normalize(form: 'NFC' | 'NFD' | 'NFKC' | 'NFKD' = 'NFC'): TextFilter<'other'> {
  if (!/^NFK?[CD]$/.test(form))
    throw new SchemaError(`normalize takes NFC, NFD, NFKC or NFKD, not ${String(form)}`)
  return textFilter('normalize', (text) => text.normalize(form)) as never
}
