import type { GoFile, TypeDeclaration } from '../../syntax/tree.js'
import type { Checker } from '../../types/checker.js'
import { isNamed } from '../../types/type.js'
import { withEmbedded } from './types.js'
import { ENT } from '../../libraries/modules/ent.js'

export const embeds = (checker: Checker, declaration: TypeDeclaration, name: string): boolean =>
  withEmbedded(checker.declaredType(declaration)).some((type) => isNamed(type, ENT, name))

/** As ent does, it takes each exported struct that embeds `ent.Schema` or `ent.View`. */
export const schemasIn = (files: readonly GoFile[], checker: Checker): TypeDeclaration[] =>
  files
    .flatMap((file) => file.types)
    .filter(
      ({ name, type, params }) => /^\p{Lu}/u.test(name) && type.kind === 'struct' && params.length === 0,
    )
    .filter((declaration) => embeds(checker, declaration, 'Schema') || embeds(checker, declaration, 'View'))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
