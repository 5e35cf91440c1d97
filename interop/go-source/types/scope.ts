import { isExported } from '../../go/model.js'
import { declarationAt } from '../syntax/parse.js'
import type { Declaration, Expr, GoFile, GoPackage, Import, NameSyntax } from '../syntax/tree.js'
import { Binder, type Bindings } from './binder.js'
import type { GoSymbol, PackageName } from './symbols.js'
import { likelyName } from './type-text.js'
import { universe, UNSAFE } from './universe.js'

/** Gives the package that a file imports, if its source is at hand or tagpipe describes it. */
export type Importer = (from: GoFile, importPath: string) => GoPackage | undefined

export const declaredIn = (owner: GoPackage, name: string): Declaration | undefined =>
  owner.types.get(name) ?? owner.constants.get(name) ?? owner.functions.get(name) ?? owner.variables.get(name)

interface FileScope extends Bindings {
  readonly bound: Set<unknown>
  /** The names that are not local. */
  readonly globals: Map<string, GoSymbol | undefined>
}

/** Says what each name refers to. A declaration is bound when a name in it is first asked about. */
export class Scopes {
  private readonly files = new Map<GoFile, FileScope>()

  constructor(private readonly importer: Importer) {}

  /** What the name at an offset declares or refers to. */
  symbolAt(file: GoFile, offset: number, name: string): GoSymbol | undefined {
    return this.bindings(file, offset).symbols.get(offset) ?? this.global(file, name)
  }

  /** The symbol of `x` or of `pkg.X`. A field or a method has none, not even as the key of a literal. */
  symbolOf(node: Expr | NameSyntax, file: GoFile): GoSymbol | undefined {
    if (node.kind !== 'name' && (node.kind !== 'select' || node.operand.kind !== 'name')) return undefined
    const qualifier = node.kind === 'select' ? node.operand : 'qualifier' in node && node.qualifier
    if (!qualifier) return this.symbolAt(file, node.from, node.name)
    const owner =
      typeof qualifier === 'string'
        ? this.symbolAt(file, node.from, qualifier)
        : this.symbolOf(qualifier, file)
    return owner?.kind === 'package' ? this.exported(owner, node.name) : undefined
  }

  /** What a name means outside all functions of a file. */
  global(file: GoFile, name: string): GoSymbol | undefined {
    const { globals } = this.bindings(file)
    if (!globals.has(name)) globals.set(name, this.lookUp(file, name))
    return globals.get(name)
  }

  /** Makes a name stand for a symbol in a file that tagpipe has written. */
  define(file: GoFile, name: string, symbol: GoSymbol): void {
    this.bindings(file).globals.set(name, symbol)
  }

  protected bindings(file: GoFile, offset?: number): FileScope {
    if (!this.files.has(file))
      this.files.set(file, { symbols: new Map(), literals: new Map(), bound: new Set(), globals: new Map() })
    const scope = this.files.get(file)!
    const declaration = offset === undefined ? undefined : declarationAt(file, offset)
    if (declaration && !scope.bound.has(declaration)) {
      scope.bound.add(declaration)
      new Binder(file, scope).bind(declaration)
    }
    return scope
  }

  private exported({ path, package: owner }: PackageName, name: string): GoSymbol | undefined {
    if (path === 'unsafe') return UNSAFE.get(name)
    return (owner && declaredIn(owner, name)) ?? { kind: 'outside', path, name }
  }

  private open(file: GoFile, { path, alias }: Import): PackageName {
    const owner = path === 'unsafe' ? undefined : this.importer(file, path)
    return { kind: 'package', path, package: owner, name: alias ?? owner?.name ?? likelyName(path) }
  }

  private lookUp(file: GoFile, name: string): GoSymbol | undefined {
    const own = declaredIn(file.package, name)
    if (own || name === '_') return own
    const among = (imports: readonly Import[]): PackageName | undefined => {
      for (const each of imports) if (this.open(file, each).name === name) return this.open(file, each)
      return undefined
    }
    // Only its source says what a package is called. The likely one is read first, which mostly spares the rest.
    const plain = file.imports.filter(({ alias }) => alias === undefined)
    const likely = among(file.imports.filter(({ alias, path }) => (alias ?? likelyName(path)) === name))
    const found = likely ?? universe().get(name) ?? this.dotImported(file, name) ?? among(plain)
    // As in k8s.io/api/core/v1, the version may be the name.
    const versioned = found ? undefined : plain.find(({ path }) => path.endsWith(`/${name}`))
    return versioned ? { ...this.open(file, versioned), name } : found
  }

  private dotImported(file: GoFile, name: string): GoSymbol | undefined {
    if (!isExported(name)) return undefined
    const packages = file.imports.filter(({ alias }) => alias === '.').map((each) => this.open(file, each))
    const known = packages
      .map((each) => this.exported(each, name))
      .find((each) => each && each.kind !== 'outside')
    const [absent, other] = packages.filter((each) => each.package?.folder === undefined)
    return known ?? (absent && !other ? this.exported(absent, name) : undefined)
  }
}
