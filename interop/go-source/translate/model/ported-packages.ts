import { declaredIn } from '../../types/scope.js'
import type { GoSymbol } from '../../types/symbols.js'
import { MAX_DEPTH } from '../../syntax/cursor.js'
import { walk } from '../../syntax/walk.js'
import { addFile, codeOf, emptyPackage } from '../../syntax/parse.js'
import { cached } from '../../workspace/cached.js'
import { SourceText } from '../../workspace/text.js'
import { likelyName } from '../../types/type-text.js'
import {
  type Declaration,
  type FuncDeclaration,
  type FuncSyntax,
  type GoPackage,
  GoSyntaxError,
} from '../../syntax/tree.js'
import { equivalentPackage } from '../../libraries/index.js'
import { STD_PACKAGES } from '../../libraries/std-declarations.js'

/** The longest declaration that is translated, in characters. */
const MAX_LENGTH = 200_000

/** Why a declaration is too much to translate, if it is. Here each link of a chain such as `a + b + c` is a level. */
export function limitIn(declaration: Declaration): GoSyntaxError | undefined {
  const { file, from, to } = declaration
  const at = (message: string, offset: number): GoSyntaxError =>
    new GoSyntaxError(message, { source: file.source, offset })
  if (to - from > MAX_LENGTH) return at(`it is longer than ${MAX_LENGTH} characters`, from)
  let found: GoSyntaxError | undefined
  walk(codeOf(declaration), (node, depth) => {
    if (depth > MAX_DEPTH) found ??= at(`it nests more than ${MAX_DEPTH} levels deep`, node.from)
    return !found
  })
  return found
}

/** The packages that `tagpipe/go/std` stands for, in the form that it has them. */
export class PortedPackages {
  private readonly libraries = new Map<string, GoPackage>()
  private readonly functions = new Map<FuncDeclaration, FuncSyntax | GoSyntaxError>()

  library(path: string): GoPackage | undefined {
    if (!this.isPorted(path)) return equivalentPackage(path)
    return cached(this.libraries, path, () => {
      const owner = emptyPackage(likelyName(path), path)
      addFile(owner, new SourceText(path, `${STD_PACKAGES[path]}\n`))
      return owner
    })
  }

  isPorted = (path: string): boolean => Object.hasOwn(STD_PACKAGES, path)

  isLibrary = (owner: GoPackage): boolean => this.libraries.get(owner.path) === owner

  /** What a symbol is to translated code: the declaration of its port, if it has one. */
  ported(symbol: GoSymbol | undefined): GoSymbol | undefined {
    const isDeclared = symbol && 'file' in symbol && declaredIn(symbol.file.package, symbol.name) === symbol
    const path = symbol?.kind === 'outside' ? symbol.path : isDeclared ? symbol.file.package.path : ''
    if (!symbol || path === '') return symbol
    const library = this.library(path)
    // The table of libraries only declares what it does not port.
    const isAtHand = !library && isDeclared && symbol.file.package.folder !== undefined
    return isAtHand
      ? symbol
      : ((library && declaredIn(library, symbol.name)) ?? { kind: 'outside', path, name: symbol.name })
  }

  syntaxOf(declaration: FuncDeclaration): FuncSyntax | GoSyntaxError {
    return cached(this.functions, declaration, () => limitIn(declaration) ?? declaration.parse())
  }
}
