import type { GoObjectOptions } from '../../src/go/index.js'
import type { Slot } from './layout.js'
import type { GoType } from './model.js'

type Omit = NonNullable<GoObjectOptions['omit']>

/** When `json.Marshal` leaves a field out. */
function omissionOf(type: GoType, omitsEmpty: boolean, omitsZero: boolean): Omit[string] | undefined {
  switch (type.kind) {
    case 'pointer':
      // `omitzero` asks a time's own IsZero, even behind a pointer.
      return omitsZero && type.elem.kind === 'time' ? 'zero' : 'nil'
    case 'any':
      return 'nil'
    case 'slice':
    case 'map':
      return omitsEmpty ? 'zeroOrEmpty' : 'nil'
    case 'array':
      return omitsZero || type.length === 0 ? 'zero' : undefined
    case 'struct':
    case 'time':
      return omitsZero ? 'zero' : undefined
    // Such a value is there only if it was given.
    case 'rawMessage':
      return undefined
    case 'custom':
      if (type.mayBeNil) return undefined
      return type.judged === 'projection'
        ? omitsZero
          ? 'zero'
          : undefined
        : omissionOf(type.judged, omitsEmpty, omitsZero)
    default:
      return 'zero'
  }
}

/** The option `omit` of `goObject`. */
export const omittedKeys = (slots: readonly Slot[]): Omit =>
  Object.fromEntries(
    slots.flatMap(({ key, field, hidden, options }) => {
      const [omitsEmpty, omitsZero] = [options.includes('omitempty'), options.includes('omitzero')]
      const omission = !hidden && (omitsEmpty || omitsZero) && omissionOf(field.type(), omitsEmpty, omitsZero)
      return omission ? [[key, omission]] : []
    }),
  )
