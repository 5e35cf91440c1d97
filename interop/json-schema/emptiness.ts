import type { ArrayDef, Def, ObjectDef, ReaderDef } from '../../src/core/description.js'
import { emptyTest, GO_ZERO_TIME } from '../../src/steps/rules/emptiness.js'
import { all, type Formula, oneOfValues, says, tuple } from './formula.js'
import type { Place } from './place.js'
import { ask, fieldIn, type Slot, valueIn } from './slot.js'
import { isKnown, type Sent, type Subject, TIDYING } from './subject.js'

type IsEmpty = (value: unknown) => boolean

/** Makes the gap of the step that is being converted. */
export type Refuse = (reason: string) => Formula

export const afterChange = ({ changes }: Sent): string =>
  `judges a value that differs from the JSON (${changes[0]})`

const ZERO_TIME = '^0001-01-01T00?:00:00(?:[.,]0{1,3}|[.,]000\\d+)?(?:Z|[+-]00:00)$'

const zeroIn = (def: Def, place: Place, refuse: Refuse): Slot =>
  ask(def, place, (part) =>
    def.view ? refuse('judges a custom type') : emptiness(part, emptyTest('go', def), place, refuse),
  )

function zeroStruct(shape: ObjectDef, place: Place, refuse: Refuse): Formula {
  if (shape.kind !== 'object' || shape.embedded) return refuse('cannot tell the zero value of this object')
  return all(
    ...shape.keys.map((key, i) => fieldIn(shape, key, place, (at) => zeroIn(shape.children[i]!, at, refuse))),
  )
}

function zeroArray({ fixedLength, children }: ArrayDef, place: Place, refuse: Refuse): Formula {
  if (place.options.target === 'openapi-3.0') return refuse('needs tuples, which OpenAPI 3.0 lacks')
  return tuple(Array<Formula>(fixedLength!).fill(valueIn(zeroIn(children[0]!, place, refuse))))
}

/** For the value of a reader, whose JSON is text. */
function emptyText(subject: Sent, isEmpty: IsEmpty, refuse: Refuse): Formula {
  const { kind, nil, read } = subject.shape as ReaderDef
  // Only an absent json.Number is empty.
  if (kind === 'goNumber') return false
  if (kind === 'goQuoted') {
    if (!isEmpty(read('null')) || (nil && !isEmpty(0) && !isEmpty('')))
      return oneOfValues(isEmpty(read('null')) ? ['null'] : [])
    if (subject.type === 'boolean')
      return oneOfValues(['false', 'null'].filter((text) => isEmpty(read(text))))
    if (subject.type === 'string') return oneOfValues(['""', 'null'])
    return read('0.5') === undefined ? says({ pattern: '^(?:-?0+|null)$' }) : refuse(afterChange(subject))
  }
  if (
    !isEmpty(
      subject.type === 'date' ? new Date(GO_ZERO_TIME) : subject.type === 'bytes' ? new Uint8Array() : 0,
    )
  ) {
    return false
  }
  return kind === 'goTime' ? says({ pattern: ZERO_TIME }) : refuse(afterChange(subject))
}

/** Whether a value is empty. The test is tried on the few values that any idea of emptiness can pick. */
export function emptiness(subject: Subject, isEmpty: IsEmpty, place: Place, refuse: Refuse): Formula {
  if (isKnown(subject)) return isEmpty(subject.value)
  const { shape, type, changes } = subject
  const change = changes.filter((name) => !TIDYING.includes(name)).join()
  if ((shape as ArrayDef).fixedLength !== undefined && (change === 'goArray' || change === '')) {
    return isEmpty([]) && zeroArray(shape, place, refuse)
  }
  if (change === shape.kind && 'read' in shape) return emptyText(subject, isEmpty, refuse)
  if (change !== '' || (changes.length > 0 && type !== 'string')) return refuse(afterChange(subject))
  switch (type) {
    case 'string':
      if (!isEmpty('')) return false
      return changes.includes('trim')
        ? says({ pattern: '^\\s*$' }, { pattern: '\\S' })
        : says({ maxLength: 0 }, { minLength: 1 })
    case 'number':
      return isEmpty(0) && says({ const: 0 })
    case 'boolean':
      return isEmpty(false) && says({ const: false }, { const: true })
    case 'array':
      return isEmpty([]) && says({ maxItems: 0 }, { minItems: 1 })
    case 'record':
      return isEmpty({}) && says({ maxProperties: 0 }, { minProperties: 1 })
    case 'object':
      return isEmpty({}) && zeroStruct(shape as ObjectDef, place, refuse)
    default:
      return oneOfValues(['', 0, false, [], {}].filter(isEmpty))
  }
}
