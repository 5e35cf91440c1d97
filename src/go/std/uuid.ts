// github.com/google/uuid.
import { toBinary } from './encoding.js'
import { failed, type Fallible, GoError } from './errors.js'
import { panic } from './panic.js'

/** A UUID as it was decoded: text in any spelling, or `null` for the nil UUID. Compare them by {@link uuidString}. */
export type UUID = string | null | undefined

export const uuidNil = '00000000-0000-0000-0000-000000000000'

/** After an error the value is the nil UUID, where Go leaves what it had read so far. */
export function uuidParse(text: string): Fallible<string> {
  const binary = toBinary(text)
  // Go does not look at the two characters around the 38-byte form.
  const bare = binary.length === 38 ? binary.slice(1, -1) : binary.replace(/^urn:uuid:(?=[^]{36}$)/i, '')
  const groups = /^([\da-f]{8})(-?)([\da-f]{4})\2([\da-f]{4})\2([\da-f]{4})\2([\da-f]{12})$/i.exec(bare)
  if (groups)
    return [
      groups
        .filter((_, i) => i !== 0 && i !== 2)
        .join('-')
        .toLowerCase(),
      null,
    ]
  return failed(
    uuidNil,
    [32, 36, 38, 45].includes(binary.length) ? 'invalid UUID format' : 'invalid UUID length',
  )
}

export function uuidMustParse(text: string): string {
  const [uuid, error] = uuidParse(text)
  return error ? panic(error.message) : uuid
}

export function uuidValidate(text: string): GoError | null {
  const hasOtherBrackets = toBinary(text).length === 38 && !/^\{[^]*\}$/.test(text)
  return hasOtherBrackets ? new GoError('invalid bracketed UUID format') : uuidParse(text)[1]
}

export const uuidString = (uuid: UUID): string => uuidParse(uuid ?? uuidNil)[0]

export const uuidVersion = (uuid: UUID): number => parseInt(uuidString(uuid)[14]!, 16)
