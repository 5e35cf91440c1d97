import { Failure } from '../workspace/failure.js'
import { MAX_FILE_SIZE } from '../workspace/limits.js'
import { shown, SourceText } from '../workspace/text.js'
import { FileParser } from './file-parser.js'
import { Lexer } from './lexer.js'
import {
  type Declaration,
  type Expr,
  type FuncDeclaration,
  type FuncSyntax,
  type GoFile,
  type GoPackage,
  GoSyntaxError,
  type SyntaxNode,
  type VarDeclaration,
} from './tree.js'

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

/** The comments before the package clause, and the package's name. */
export function headOf(text: string): { header: string; name: string | undefined } {
  const lexer = new Lexer(text)
  const first = lexer.at(0)
  const second = lexer.after(first)
  const isClause = first.text === 'package' && second.kind === 'name'
  return { header: text.slice(0, first.from), name: isClause ? second.text : undefined }
}

function parseFile(owner: GoPackage, source: SourceText): GoFile {
  if (source.text.length > MAX_FILE_SIZE)
    throw new Failure(
      `${shown(source.path)} is larger than ${MAX_FILE_SIZE / 2 ** 20} MB, the limit for a Go file`,
    )
  const file: GoFile = { source, package: owner, imports: [], declarations: [], types: [], errors: [] }
  new FileParser(file, 0).read()
  return file
}

function declare({ types, constants, variables, functions }: GoPackage, declaration: Declaration): void {
  const { name } = declaration
  if (declaration.kind === 'const') constants.set(name, declaration)
  else if (declaration.kind === 'var') variables.set(name, declaration)
  else if (declaration.kind === 'type') types.set(name, types.get(name) ?? declaration)
  else if (declaration.receiver) functions.set(`${declaration.receiver}.${name}`, declaration)
  else if (name !== 'init') functions.set(name, declaration)
}

/** Reads the declarations of a file, and adds them to its package. */
export function addFile(owner: GoPackage, source: SourceText): GoFile {
  const file = parseFile(owner, source)
  owner.files.push(file)
  for (const declaration of file.declarations.filter(({ name }) => name !== '_')) {
    declare(owner, declaration)
    if (declaration.kind === 'type') file.types.push(declaration)
  }
  return file
}

/** An expression that no file holds, read as if it stood in this one. Its lines count from the file's first. */
export function parseSnippet(host: GoFile, text: string): { file: GoFile; node: Expr } | GoSyntaxError {
  const parsed = parseFile(host.package, new SourceText(host.source.path, `var _ = ${text}`))
  parsed.imports.push(...host.imports)
  const [only, other] = parsed.declarations
  const node = only?.kind === 'var' && !other && only.spec.values.length === 1 && only.spec.values[0]
  if (node && parsed.errors.length === 0) return { file: parsed, node }
  const error = only?.kind === 'var' ? only.error : undefined
  return (
    error ??
    parsed.errors[0] ??
    new GoSyntaxError('it is no expression', { source: parsed.source, offset: 0 })
  )
}

/** Absent if the function does not parse. */
export function syntaxOf(declaration: FuncDeclaration): FuncSyntax | undefined {
  const syntax = declaration.parse()
  return syntax instanceof GoSyntaxError ? undefined : syntax
}

/** The statements of a function, or the values of a constant or a variable. */
export const codeOf = (declaration: Declaration): readonly SyntaxNode[] =>
  declaration.kind === 'func'
    ? (syntaxOf(declaration)?.body ?? [])
    : 'spec' in declaration
      ? declaration.spec.values
      : []

/** What a package variable starts as, if its declaration has an expression for it. */
export const initializerOf = ({ spec: { values }, index }: VarDeclaration): Expr | undefined =>
  values[values.length === 1 ? 0 : index]

/** The declaration of a file that holds an offset. */
export function declarationAt({ declarations }: GoFile, offset: number): Declaration | undefined {
  let [low, high] = [0, declarations.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (declarations[middle]!.to <= offset) low = middle + 1
    else high = middle
  }
  return declarations[low] && declarations[low]!.from <= offset ? declarations[low] : undefined
}
