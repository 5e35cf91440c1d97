import type { GoType } from '../../go/model.js'
import type { Recipe } from '../../go/recipe.js'
import type { Code } from '../source/registrations.js'
import type { Place, TypeDeclaration } from '../source/syntax.js'

export interface Translation {
  readonly recipe: Recipe | undefined
  readonly omissions: readonly { readonly place: Place; readonly reason: string }[]
  readonly changesValue: boolean
  readonly runsTags?: boolean
  readonly changedFields?: readonly string[] | undefined
}

const leftAt = (place: Place): Translation => ({
  recipe: undefined,
  omissions: [{ place, reason: 'it is Go code' }],
  changesValue: false,
})

const leftCode = ({ file, from }: Code): Translation => leftAt({ source: file.source, offset: from })

/** Leaves every function to the server. */
export class Translator {
  rule: (code: Code, use: object) => Translation = leftCode
  structLevel: (code: Code, type: GoType, keyTag: string) => Translation = leftCode
  validator: (code: Code, type: GoType) => Translation = leftCode

  constructor(readonly options: object) {}

  hasMethod = ({ name, file }: TypeDeclaration, method: string): boolean =>
    file.package.functions.has(`${name}.${method}`)

  method: (
    declaration: TypeDeclaration,
    name: string,
    type: GoType,
    keyTag: string,
  ) => Translation | undefined = (declaration, name) => {
    const found = declaration.file.package.functions.get(`${declaration.name}.${name}`)
    return found && leftAt(found.place)
  }

  print: (recipes: readonly Recipe[]) => { text: string; names: string[] } = () => ({ text: '', names: [] })
}
