import { Call, Named, Piped, Thunk } from '../../go/recipe.js'

/** A function in a recipe, with the source that stands for it in a generated file. */
export class Snippet extends Named {
  constructor(
    source: string,
    value: (value: never) => unknown,
    /** The imports that the source needs. */
    readonly uses: readonly string[] = [],
  ) {
    super('type', source, () => value)
  }
}

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

export function partsOf(part: unknown): readonly unknown[] {
  if (part instanceof Call) return part.args
  if (part instanceof Piped) return [part.schema, part.steps]
  if (part instanceof Thunk) return [part.body]
  return Array.isArray(part) ? part : isPlainObject(part) ? Object.values(part) : []
}
