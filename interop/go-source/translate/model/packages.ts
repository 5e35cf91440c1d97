import { MAX_DEPTH } from '../../syntax/cursor.js'
import { walk } from '../../syntax/walk.js'
import { addFile, codeOf, emptyPackage } from '../../syntax/parse.js'
import { SourceText } from '../../workspace/text.js'
import { likelyName } from '../../types/type-text.js'
import type { Origin, Origins } from '../../types/origins.js'
import {
  type Declaration,
  type FuncDeclaration,
  type FuncSyntax,
  type GoFile,
  type GoPackage,
  GoSyntaxError,
} from '../../syntax/tree.js'
import { libraryAt } from '../../libraries/index.js'
import { STD_PACKAGES } from '../../libraries/std-declarations.js'

export function cached<Key, Item>(cache: Map<Key, Item>, key: Key, make: () => Item): Item {
  if (!cache.has(key)) cache.set(key, make())
  return cache.get(key)!
}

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

/** The packages that names lead to: those whose source is at hand, and those that `tagpipe/go/std` stands for. */
export class Packages {
  private readonly libraries = new Map<string, GoPackage>()
  private readonly functions = new Map<FuncDeclaration, FuncSyntax | GoSyntaxError>()
  private readonly imports = new Map<GoFile, Map<string, Origin | undefined>>()

  constructor(private readonly scopes: Origins) {}

  library(path: string): GoPackage | undefined {
    const text = Object.hasOwn(STD_PACKAGES, path) ? STD_PACKAGES[path] : libraryAt(path).equivalent
    if (text === undefined) return undefined
    return cached(this.libraries, path, () => {
      const owner = emptyPackage(likelyName(path), path)
      addFile(owner, new SourceText(path, `${text}\n`))
      return owner
    })
  }

  isLibrary = (owner: GoPackage): boolean =>
    this.libraries.get(owner.path) === owner && Object.hasOwn(STD_PACKAGES, owner.path)

  /** The package that has a name: the file's own, one that it imports with a dot, or the one that qualifies it. */
  originOf(file: GoFile, qualifier: string | undefined, name: string): Origin | undefined {
    const declares = (owner: GoPackage): boolean =>
      [owner.types, owner.constants, owner.variables, owner.functions].some((members) => members.has(name))
    if (qualifier === undefined) return this.scopes.originOf(file, undefined, declares)
    return cached(
      cached(this.imports, file, () => new Map()),
      qualifier,
      () => {
        const origin = this.scopes.originOf(file, qualifier, declares)
        const library = origin && this.library(origin.path)
        return library ? { path: library.path, package: library } : origin
      },
    )
  }

  syntaxOf(declaration: FuncDeclaration): FuncSyntax | GoSyntaxError {
    return cached(this.functions, declaration, () => limitIn(declaration) ?? declaration.parse())
  }
}
