import { addFile, emptyPackage } from '../../../interop/go-source/syntax/parse.js'
import { GoSyntaxError, type GoFile } from '../../../interop/go-source/syntax/tree.js'
import { SourceText } from '../../../interop/go-source/workspace/text.js'

export const parsed = (text: string, path = 'a.go') =>
  addFile(emptyPackage('a', 'a', '/'), new SourceText(path, text))

/** Every syntax error of a file, those in its functions too. */
export const errorsOf = (file: GoFile) =>
  [
    ...file.errors,
    ...file.declarations.map((each) => (each.kind === 'func' ? each.parse() : each.error)),
  ].filter((each) => each instanceof GoSyntaxError)

/** The declarations of a file, as the oracle lists them. */
export const outlineOf = (file: GoFile) => [
  ...file.imports.map(({ path, place }) => `import ${path} ${place.offset}`),
  ...file.declarations.map((each) => {
    const end =
      each.kind === 'func' ? `-${each.to}` : each.kind === 'type' ? `-${each.to} [${each.params.length}]` : ''
    return `${each.kind} ${each.name} ${each.place.offset}${end}`
  }),
]
