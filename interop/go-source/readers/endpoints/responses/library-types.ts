// What the types in the table of libraries marshal as.
import * as go from '../../../../../src/go/index.js'
import { call, type Recipe } from '../../../../go/recipe.js'
import { isPlainReading, libraryType, standInPackage } from '../../../libraries/index.js'
import { basic, isNamed, nameOf, type Type, UNKNOWN } from '../../../types/type.js'
import { typeText } from '../../../types/type-text.js'
import type { Project } from '../../project.js'
import { ANY_NUMBER, NULL, orNull, TEXT, unionOf, Unknown } from './recipes.js'

/** A type writes its `own` JSON by a method, or Go's usual rules write it `like` another. */
export type LibraryForm =
  | { readonly own: (recipeOf: (type: Type) => Recipe) => Recipe }
  | { readonly like: Type }
  | { readonly unknown: string }

const TIME: Type = { kind: 'unknown', outside: { path: 'time', name: 'Time', args: [] } }
/** Any struct of which JSON shows nothing will do. */
const NO_FIELDS: Type = { kind: 'unknown', outside: { path: 'sync', name: 'Mutex', args: [] } }
const BARE = 'MarshalJSONWithoutQuotes'
const DURATION = basic('int64')

export const isJsonNumber = (type: Type): boolean => isNamed(type, 'encoding/json', 'Number')

/** Absent for a type whose source is at hand. */
export function libraryFormOf(type: Type, { checker, search }: Project): LibraryForm | undefined {
  const named = nameOf(type)
  const owner = type.kind === 'named' ? type.declaration.file.package : undefined
  if (!named || named.path === '' || owner?.folder !== undefined) return undefined
  const { path, name, args } = named
  if (owner && owner === standInPackage(path)) return undefined
  const { json, is, marshals } = libraryType(named) ?? {}
  const own = (recipe: Recipe): LibraryForm => ({ own: () => recipe })

  // The libraries of decimals have a switch that leaves the quotes out.
  const mayBeBare =
    libraryType({ path, name: 'Decimal' })?.is === 'decimal' && search.filesWith(BARE).length > 0
  const text = mayBeBare ? unionOf([TEXT, ANY_NUMBER]) : TEXT

  if (marshals) return own(unionOf(marshals.map((kind) => ({ text, number: ANY_NUMBER, null: NULL })[kind])))
  if (is === 'ormModel' && !json) return { like: NO_FIELDS }
  if (json === 'builtIn') {
    if (name === 'Time') return own(call(go.goTime))
    if (name === 'Duration') return { like: DURATION }
    return own(name === 'Number' ? ANY_NUMBER : new Unknown(`${typeText(type)} holds any JSON`))
  }
  if (!json) return { unknown: `${typeText(type)} comes from ${path}, where its source is not at hand` }
  if (isPlainReading(json)) {
    const like = checker.declaredType(standInPackage(path)!.types.get(name)!, args)
    return typeof json === 'object' && 'isStruct' in json ? { own: (recipeOf) => recipeOf(like) } : { like }
  }
  if ('optional' in json) {
    const { optional } = json
    const inner = optional === 'T' ? (args[0] ?? UNKNOWN) : optional === 'time.Time' ? TIME : basic(optional)
    return { own: (recipeOf) => orNull(recipeOf(inner)) }
  }
  return own(text)
}
