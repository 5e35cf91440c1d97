// A starting point for the JSON. It has the right keys and types, and makes no promise to pass every rule.
import { toJsonSchema } from '../../interop/json-schema/index.js'
import type { Schema } from '../../src/index.js'

/** The keywords of JSON Schema that a sample follows. */
interface Shape {
  readonly $ref?: string
  readonly $defs?: Readonly<Record<string, Shape>>
  readonly allOf?: readonly Shape[]
  readonly anyOf?: readonly Shape[]
  readonly oneOf?: readonly Shape[]
  readonly const?: unknown
  readonly enum?: readonly unknown[]
  readonly type?: string | readonly string[]
  readonly format?: string
  readonly minLength?: number
  readonly maxLength?: number
  readonly minimum?: number
  readonly exclusiveMinimum?: number
  readonly maximum?: number
  readonly items?: Shape
  readonly prefixItems?: readonly Shape[]
  readonly properties?: Readonly<Record<string, Shape>>
}

const FORMATS: Readonly<Record<string, string>> = {
  email: 'ada@example.com',
  uri: 'https://example.com',
  uuid: '3b241101-e2bb-4255-8caf-4136c566a962',
  date: '2025-01-31',
  'date-time': '2025-01-31T09:30:00Z',
  hostname: 'example.com',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
}

/** Structs that share their parts can have a sample of any size. */
const MOST_VALUES = 500
const MOST_CHARACTERS = 100

export const textOf = (value: unknown): string => `${JSON.stringify(value ?? {}, null, 2)}\n`

const isEmpty = (value: unknown): boolean => value === null || value === ''

/** One shape in the place of a combination: all of its parts, and the first alternative that is not empty. */
function flat({ allOf = [], anyOf, oneOf, ...own }: Shape): Shape {
  const chosen = (anyOf ?? oneOf)?.find(
    (each) => each.type !== 'null' && !isEmpty(each.const) && each.maxLength !== 0,
  )
  return [...allOf, ...(chosen ? [chosen] : [])]
    .map(flat)
    .reduce((all, part) => ({ ...part, ...all, properties: { ...part.properties, ...all.properties } }), own)
}

export function sampleOf(schema: Schema): unknown {
  const root = toJsonSchema(schema, { style: 'readable', unsupported: 'nearest' }) as Shape
  let count = 0
  /** Gives nothing where a type comes to itself again. */
  function valueOf(given: Shape, entered: readonly string[]): unknown {
    const shape = flat(given)
    const { $ref, minLength = 0, maxLength, minimum, exclusiveMinimum, maximum = Infinity } = shape
    if (++count > MOST_VALUES || ($ref && entered.includes($ref))) return undefined
    if ($ref) return valueOf(root.$defs?.[$ref.split('/').at(-1)!] ?? {}, [...entered, $ref])
    if ('const' in shape) return shape.const
    if (shape.enum) return shape.enum.find((each) => !isEmpty(each))
    switch ([shape.type].flat().find((type) => type !== 'null')) {
      case 'string':
        return (
          FORMATS[shape.format ?? ''] ??
          'text'.padEnd(Math.min(minLength, MOST_CHARACTERS), 'x').slice(0, maxLength)
        )
      case 'integer':
      case 'number':
        return Math.min(Math.max(1, minimum ?? 1, (exclusiveMinimum ?? 0) + 1), maximum)
      case 'boolean':
        return true
      case 'array':
        return (shape.prefixItems ?? [shape.items ?? {}])
          .map((item) => valueOf(item, entered))
          .filter((item) => item !== undefined)
      case 'object':
        return Object.fromEntries(
          Object.entries(shape.properties ?? {}).map(([key, part]) => [key, valueOf(part, entered)]),
        )
      default:
        return null
    }
  }
  return valueOf(root, ['#'])
}
