import type { Finding } from '../../core/context.js'
import type { Def, ObjectDef } from '../../core/description.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Issue } from '../../core/types.js'
import { shapeOf } from '../../core/walk.js'

export type Path = Issue['path']

/** A struct while the parts of a request fill it. */
export class Draft {
  /** By key: what the field would hold in JSON, the `Draft` of a struct, or `NoValue`. */
  readonly values = new Map<string, unknown>()
  /** By key: where the value stood in the request. */
  readonly origins = new Map<string, Path>()

  inner(key: string): Draft | undefined {
    const value = this.values.get(key)
    return value instanceof Draft ? value : undefined
  }

  /** Whether the text of a field could not be read. */
  isRefused(): boolean {
    return [...this.values.values()].some((value) =>
      value instanceof Draft ? value.isRefused() : value instanceof NoValue && value.findings.length > 0,
    )
  }
}

/** Stands for a field that has no value to judge: its text was refused, or only the service can know it. */
export class NoValue {
  constructor(
    readonly findings: readonly Finding[] = [],
    /** The text that the service's own code will read. */
    readonly text?: unknown,
  ) {}
}

/** The object that a struct's schema is, whatever makes it optional or recursive. */
export function structDefOf(def: Def): ObjectDef {
  const shape = shapeOf({ ...def, converted: false }, true)
  if (shape?.kind !== 'object')
    throw new SchemaError('only the schema of a struct can be bound from a request')
  return shape as ObjectDef
}

/** A field that no rule needs may be left out of the schema. */
export const fieldDefOf = ({ keys, children }: ObjectDef, key: string): Def | undefined =>
  children[keys.indexOf(key)]
