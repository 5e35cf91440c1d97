import { didYouMean } from '../../../src/core/suggest.js'
import { Failure } from '../workspace/failure.js'
import type { GoFile, TypeDeclaration, TypeSyntax } from '../syntax/tree.js'
import { parseSnippet } from '../syntax/parse.js'
import { typeSyntaxOf } from '../syntax/walk.js'

/** A declared type, and the type arguments that `--type` gave it. */
export interface Choice {
  readonly declaration: TypeDeclaration
  readonly args: readonly TypeSyntax[]
  /** Where the arguments are written. */
  readonly file: GoFile
}

/** The shortest spelling that `--type` takes for one among several of a name. */
function qualifiedAmong(rivals: readonly TypeDeclaration[], { name, file }: TypeDeclaration): string {
  const isAlone = rivals.filter((rival) => rival.file.package.name === file.package.name).length === 1
  return `${isAlone ? file.package.name : file.package.path}.${name}`
}

function typeArguments(text: string, host: GoFile): Pick<Choice, 'args' | 'file'> | undefined {
  const snippet = parseSnippet(host, text)
  const type = 'node' in snippet ? typeSyntaxOf(snippet.node) : undefined
  return type?.kind === 'name' && 'file' in snippet ? { args: type.args, file: snippet.file } : undefined
}

/** Finds `User`, `model.User`, `v2/model.User` or `Page[User]` among the types of these files. */
export function choose(wanted: string, files: readonly GoFile[]): Choice {
  const [, qualifier, name = '', brackets = ''] = /^(?:([^[]*)\.)?([^.[]*)(\[.*)?$/s.exec(wanted) ?? []
  const all = files.flatMap(({ types }) => types)
  const matches = all.filter(
    ({ name: own, file: { package: owner } }) =>
      own === name &&
      (qualifier === undefined || owner.name === qualifier || `/${owner.path}`.endsWith(`/${qualifier}`)),
  )
  const [declaration] = matches
  if (!declaration) {
    const names = all.map((type) =>
      qualifier === undefined ? type.name : `${type.file.package.name}.${type.name}`,
    )
    throw new Failure(`the Go source declares no type ${wanted}${didYouMean(wanted, names)}`)
  }
  if (matches.some(({ file }) => file.package !== declaration.file.package)) {
    const spellings = matches.map((match) => qualifiedAmong(matches, match))
    throw new Failure(`several packages declare ${name}: choose one of ${spellings.join(', ')}`)
  }
  const { file } = declaration
  const given = brackets === '' ? { args: [], file } : typeArguments(`T${brackets}`, file)
  if (!given || (brackets !== '' && given.args.length !== declaration.params.length))
    throw new Failure(
      `${wanted} does not fit the declaration ${name}${declaration.params.length > 0 ? `[${declaration.params.map((param) => param.name).join(', ')}]` : ''}`,
    )
  return { declaration, ...given }
}
