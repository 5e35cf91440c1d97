import { v4, v7 } from 'uuid'
import { SchemaError } from '../core/schema-error.js'
import type { Schema } from '../core/types.js'
import { withDefault } from '../steps/filters/default.js'
import { toLowerCase } from '../steps/filters/text.js'
import { uuid } from '../formats/everyday/index.js'
import { string } from '../schemas/primitives.js'

/** A UUID in lower case, generated when absent: at random (version 4, the default) or in order of time (7). */
export function generatedUuid({ version = 4 }: { readonly version?: 4 | 7 } = {}): Schema<
  string,
  string | undefined
> {
  if (version !== 4 && version !== 7) throw new SchemaError('generatedUuid makes version 4 or 7')
  return string().pipe(
    withDefault(() => (version === 4 ? v4() : v7())),
    toLowerCase(),
    uuid(),
  )
}
