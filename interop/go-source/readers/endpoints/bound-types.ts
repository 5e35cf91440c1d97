import type { TypeDeclaration } from '../../syntax/tree.js'
import { instanceOf, isLocal, underlying } from '../../types/type.js'
import type { Project } from '../project.js'
import { declaredIn } from '../validators.js'
import { handlingOf } from './handlers/index.js'
import { routesOf } from './routes/index.js'

/** The declared types that handlers bind, and the structs in the bound types that have no name. */
export function boundTypesOf(project: Project): TypeDeclaration[] {
  const { checker, diagnostics, files } = project
  /** The structs with tags do not depend on routes, so nothing that goes wrong here may cost them. */
  const attempt = <T>(read: () => readonly T[]): readonly T[] => {
    try {
      return read()
    } catch (error) {
      const message = `a route could not be read, so a struct that only it binds may be left out: ${(error as Error).message}`
      const place = { source: files[0]!.source, offset: 0 }
      diagnostics.add({ code: 'note', place, message, mend: 'name such a struct with --type' })
      return []
    }
  }
  const routes = attempt(() => routesOf(project).routes)
  const types = routes
    .flatMap((route) => attempt(() => handlingOf(project, route).bindings))
    .map(({ type }) => type)
  const found = types.flatMap((type) => {
    const own = instanceOf(type)?.declaration
    const parts = declaredIn(own && isLocal(own) ? underlying(type) : type)
    return parts.filter((each) => each === own || underlying(checker.declaredType(each)).kind === 'struct')
  })
  return [...new Set(found)].filter((each) => {
    const { folder, isDependency } = each.file.package
    return folder !== undefined && !isDependency && !isLocal(each)
  })
}
