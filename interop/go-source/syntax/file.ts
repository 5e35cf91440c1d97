import { Failure } from '../workspace/failure.js'
import { docFinder } from './comments.js'
import { MAX_FILE_SIZE } from '../workspace/limits.js'
import { functionAt, variablesAt } from './members.js'
import { outlineOf, type Span } from './outline.js'
import type { GoFile, GoPackage } from './syntax.js'
import { shown, type SourceText } from '../workspace/text.js'
import { Fragment, type Node, stringValue } from './fragment.js'

const specsOf = (declaration: Node, name: string): Node[] =>
  (declaration.getChild('SpecList') ?? declaration).getChildren(name)

function readImports(file: GoFile, fragment: Fragment, declaration: Node): void {
  for (const spec of specsOf(declaration, 'ImportSpec')) {
    const [alias, path] = [spec.getChild('DefName') ?? spec.getChild('.'), spec.getChild('String')]
    if (path)
      file.imports.push({
        alias: alias ? fragment.text(alias) : undefined,
        path: stringValue(fragment.text(path)),
      })
  }
}

function readTypes(file: GoFile, fragment: Fragment, declaration: Node): void {
  const specs = specsOf(declaration, 'TypeSpec')
  for (const spec of specs) {
    const name = spec.getChild('DefName')
    if (!name || fragment.text(name) === '_') continue
    const type = spec.getChildren('Type').at(-1)
    const params = spec.getChild('TypeParams')?.getChildren('TypeParam') ?? []
    // The last child of a parameter is its constraint.
    const namesIn = (param: Node): Node[] => param.getChildren('TypeName').filter(({ to }) => to < param.to)
    file.types.push({
      name: fragment.text(name),
      isAlias: type?.prevSibling ? fragment.text(type.prevSibling) === '=' : false,
      params: params.flatMap(namesIn).map(fragment.text),
      type: fragment.type(type),
      doc: fragment.doc(spec) || (specs.length === 1 ? fragment.doc(declaration) : ''),
      place: fragment.place(name),
      // After a mistake, the parser may end the declaration early and take the rest for statements.
      error: fragment.firstError(specs.length === 1 ? fragment.top : spec),
      file,
    })
  }
}

function readConstants(file: GoFile, fragment: Fragment, declaration: Node): void {
  const specs = specsOf(declaration, 'ConstSpec')
  let model: Node | undefined
  specs.forEach((spec, iota) => {
    // A line without values repeats the last one that has them.
    if (spec.getChild('Expr')) model = spec
    const [type, values] = [model?.getChild('Type'), model?.getChildren('Expr')]
    spec.getChildren('DefName').forEach((name, i) => {
      if (fragment.text(name) === '_') return
      file.constants.push({
        name: fragment.text(name),
        type: type ? fragment.type(type) : undefined,
        value: fragment.expression(values?.[i]),
        iota,
        doc: fragment.doc(spec) || (specs.length === 1 ? fragment.doc(declaration) : ''),
        place: fragment.place(name),
        file,
      })
    })
  })
}

const READERS: Readonly<Record<string, readonly [node: string, read: typeof readTypes]>> = {
  import: ['ImportDecl', readImports],
  type: ['TypeDecl', readTypes],
  const: ['ConstDecl', readConstants],
}

/** Reads the declarations of a file, and adds them to its package. */
export function addFile(owner: GoPackage, source: SourceText): GoFile {
  if (source.text.length > MAX_FILE_SIZE)
    throw new Failure(
      `${shown(source.path)} is larger than ${MAX_FILE_SIZE / 2 ** 20} MB, the limit for a Go file`,
    )
  const outline = outlineOf(source.text)
  const findDoc = docFinder(source.text, outline.comments)
  const structAt = (span: Span): ReturnType<GoFile['localStructs']> => {
    const fragment = new Fragment(source, span, findDoc, 'type _ ')
    const node = fragment.top.getChild('TypeDecl')?.getChild('TypeSpec')?.getChild('StructType')
    return node && !fragment.firstError(fragment.top) ? [fragment.struct(node)] : []
  }
  const file: GoFile = {
    source,
    package: owner,
    imports: [],
    types: [],
    constants: [],
    functions: [],
    variables: [],
    errors: [],
    localStructs: () => outline.localStructs.flatMap(structAt),
  }

  for (const section of outline.sections) {
    if (section.keyword === 'func') file.functions.push(...functionAt(file, section))
    if (section.keyword === 'var') file.variables.push(...variablesAt(file, section))
    const [nodeName, read] = READERS[section.keyword] ?? []
    if (!read) continue
    const fragment = new Fragment(source, section, findDoc)
    const known = file.types.length
    const declaration = fragment.top.getChild(nodeName!)
    if (declaration) read(file, fragment, declaration)
    const error = section.keyword === 'const' ? undefined : fragment.firstError(fragment.top)
    if (error && !file.types.slice(known).some((type) => type.error)) file.errors.push(error)
  }
  if (outline.unclosed !== undefined && !file.types.some((type) => type.error))
    file.errors.push({ source, offset: outline.unclosed })

  owner.files.push(file)
  for (const type of file.types) if (!owner.types.has(type.name)) owner.types.set(type.name, type)
  for (const constant of file.constants) owner.constants.set(constant.name, constant)
  for (const each of file.functions)
    owner.functions.set(each.receiver ? `${each.receiver}.${each.name}` : each.name, each)
  for (const variable of file.variables) owner.variables.set(variable.name, variable)
  return file
}

export const emptyPackage = (name: string, path: string, folder?: string): GoPackage => ({
  name,
  path,
  folder,
  files: [],
  types: new Map(),
  constants: new Map(),
  functions: new Map(),
  variables: new Map(),
})
