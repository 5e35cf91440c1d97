import { addFile, emptyPackage } from '../../syntax/file.js'
import { outlineOf, type Span } from '../../syntax/outline.js'
import { likelyName, type Origin, type Scopes } from '../../types/scope.js'
import type { ConstDeclaration, FuncDeclaration, GoFile, GoPackage } from '../../syntax/syntax.js'
import { SourceText } from '../../workspace/text.js'
import { STD_PACKAGES } from '../../libraries/std-declarations.js'
import { GoSyntaxError, parseFunction, parseValueSpecs } from '../../syntax/parser.js'
import type { FuncSyntax, ValueSpec } from '../../syntax/tree.js'

export function cached<Key, Item>(cache: Map<Key, Item>, key: Key, make: () => Item): Item {
  if (!cache.has(key)) cache.set(key, make())
  return cache.get(key)!
}

/** What a parser gives, or why it cannot. */
export function parsed<T>(parse: () => T): T | GoSyntaxError {
  try {
    return parse()
  } catch (error) {
    if (error instanceof GoSyntaxError) return error
    throw error
  }
}

/** Rules of other modules that are often registered, as Go that gives the same verdicts. */
const STAND_INS: Readonly<Record<string, string>> = {
  'github.com/go-playground/validator/v10/non-standard/validators': `import ("reflect"; "strings")
func NotBlank(level any) bool {
  value := level.Field()
  if value.Kind() == reflect.String { return strings.Trim(strings.TrimSpace(value.String()), "\\x1c\\x1d\\x1e\\x1f") != "" }
  if kind := value.Kind(); kind == reflect.Slice || kind == reflect.Array || kind == reflect.Map { return value.Len() > 0 }
  return !value.IsZero()
}`,
}

/** The packages that names lead to: those whose source is at hand, and those that `tagpipe/go/std` stands for. */
export class Packages {
  private readonly libraries = new Map<string, GoPackage>()
  private readonly functions = new Map<FuncDeclaration, FuncSyntax | GoSyntaxError>()
  private readonly sections = new Map<GoFile, readonly Span[]>()
  private readonly groups = new Map<Span, ValueSpec[] | GoSyntaxError>()
  private readonly imports = new Map<GoFile, Map<string, Origin | undefined>>()

  constructor(private readonly scopes: Scopes) {}

  library(path: string): GoPackage | undefined {
    const text = [STD_PACKAGES, STAND_INS].find((table) => Object.hasOwn(table, path))?.[path]
    if (text === undefined) return undefined
    return cached(this.libraries, path, () => {
      const owner = emptyPackage(likelyName(path), path)
      addFile(owner, new SourceText(path, `${text}\n`))
      return owner
    })
  }

  isLibrary = (owner: GoPackage): boolean =>
    this.libraries.get(owner.path) === owner && !Object.hasOwn(STAND_INS, owner.path)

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
    return cached(this.functions, declaration, () =>
      parsed(() => parseFunction(declaration.file.source, declaration.span)),
    )
  }

  specOf({ file, place, iota }: ConstDeclaration): ValueSpec | GoSyntaxError | undefined {
    const sections = cached(this.sections, file, () => outlineOf(file.source.text).sections)
    const section = sections.findLast(({ from }) => from <= place.offset)!
    const specs = cached(this.groups, section, () => parsed(() => parseValueSpecs(file.source, section)))
    return specs instanceof GoSyntaxError ? specs : specs[iota]
  }
}
