import { ignoreIssues } from '../../src/go/index.js'
import { type InputOf, type Schema, SchemaError } from '../../src/index.js'
import { fieldFinder } from '../go/field-path.js'
import { locatorOf, structOf, withIndexes } from '../go/locate.js'

/** A struct whose rules ran only in part, so a field that is `required` may still be nil or zero. */
export type PartlyChecked<S extends Schema> = Schema<Unchecked<S['~types']['output']>, InputOf<S>>

type Unchecked<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends Date | Uint8Array
      ? T | null
      : T extends object
        ? { [K in keyof T]: Unchecked<T[K]> | null }
        : T

/** Drops the issues of each field that `skips` picks by its Go path, and of everything inside it. */
function skipping(caller: string, schema: Schema, skips: (path: string) => boolean): never {
  const locate = locatorOf(caller, schema)
  const step = ignoreIssues((issue) => {
    const { segments } = locate(issue)
    const paths = segments.map(({ goName }, i) =>
      [...segments.slice(0, i).map((outer) => withIndexes(outer.goName, outer)), goName].join('.'),
    )
    return paths.some(skips)
  })
  return step(schema) as never
}

function checkPaths(caller: string, schema: Schema, paths: readonly string[]): void {
  const struct = structOf(caller, schema)
  const find = fieldFinder(struct, [], struct.dialect?.keyTag ?? 'json')
  for (const path of paths) {
    try {
      find(path, (reason, suggestion) => {
        throw new SchemaError(`${caller}: ${reason}${suggestion ? `; did you mean "${suggestion}"?` : ''}`)
      })
    } catch (error) {
      // An embedded struct has no key of its own, but Go's namespaces do name it.
      if (!(error instanceof SchemaError && error.message.includes('is embedded'))) throw error
    }
  }
}

/** Go's `StructPartial`: validates only the fields at these Go paths, such as `Address.City` or `Items[0].SKU`. */
export function structPartial<S extends Schema>(schema: S, ...paths: readonly string[]): PartlyChecked<S> {
  checkPaths('structPartial', schema, paths)
  const included = new Set(
    paths.flatMap((path) => [path, ...[...path.matchAll(/[.[]/g)].map(({ index }) => path.slice(0, index))]),
  )
  return skipping('structPartial', schema, (path) => !included.has(path))
}

/** Go's `StructExcept`: validates all but the fields at these Go paths. */
export function structExcept<S extends Schema>(schema: S, ...paths: readonly string[]): PartlyChecked<S> {
  checkPaths('structExcept', schema, paths)
  return skipping('structExcept', schema, (path) => paths.includes(path))
}

/** Go's `StructFiltered`: skips each field for whose namespace, such as `User.Address.City`, `skips` is true. */
export function structFiltered<S extends Schema>(
  schema: S,
  skips: (namespace: string) => boolean,
): PartlyChecked<S> {
  const { name } = structOf('structFiltered', schema)
  return skipping('structFiltered', schema, (path) => skips(name ? `${name}.${path}` : path))
}
