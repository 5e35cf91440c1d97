import type { GoFile, TypeDeclaration } from '../../syntax/tree.js'
import { isOutside, type Type, type Types } from '../../analysis/run/types.js'
import { ENT } from '../../analysis/run/values.js'

export const typeFor = (declaration: TypeDeclaration): Type => ({ kind: 'declared', declaration, args: [] })

export const embeds = (types: Types, declaration: TypeDeclaration, name: string): boolean =>
  types.withEmbedded(typeFor(declaration)).some(({ type }) => isOutside(type, ENT, name))

/** As ent does, it takes each exported struct that embeds `ent.Schema` or `ent.View`. */
export const schemasIn = (files: readonly GoFile[], types: Types): TypeDeclaration[] =>
  files
    .flatMap((file) => file.types)
    .filter(
      ({ name, type, params }) => /^\p{Lu}/u.test(name) && type.kind === 'struct' && params.length === 0,
    )
    .filter((declaration) => embeds(types, declaration, 'Schema') || embeds(types, declaration, 'View'))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
