import type { GoFile, GoPackage } from '../syntax/tree.js'
import type { Importer } from './scope.js'
import { likelyName } from './type-text.js'

/** What a name in a file refers to: something in a package at hand, or only the path of its package. */
export interface Origin {
  readonly path: string
  readonly package: GoPackage | undefined
}

/** Follows the names in a file to their packages. */
export class Origins {
  private readonly qualified = new Map<GoFile, Map<string, Origin | undefined>>()

  constructor(private readonly importer: Importer) {}

  /** `declares` says whether a package has the name; it decides between the file's own and its dot imports. */
  originOf(
    file: GoFile,
    qualifier: string | undefined,
    declares: (owner: GoPackage) => boolean,
  ): Origin | undefined {
    if (qualifier === undefined) {
      if (declares(file.package)) return { path: file.package.path, package: file.package }
      const dotted = file.imports
        .filter(({ alias }) => alias === '.')
        .map(({ path }) => this.open(file, path))
      return dotted.find((origin) => origin.package && declares(origin.package))
    }
    const known = this.qualified.get(file) ?? new Map<string, Origin | undefined>()
    if (!known.has(qualifier))
      this.qualified.set(file, known.set(qualifier, this.importedAs(file, qualifier)))
    return known.get(qualifier)
  }

  private open(file: GoFile, path: string): Origin {
    return { path, package: this.importer(file, path) }
  }

  private importedAs(file: GoFile, qualifier: string): Origin | undefined {
    const open = ({ path }: { path: string }): Origin => this.open(file, path)
    const named = file.imports.find(({ alias }) => alias === qualifier)
    if (named) return open(named)
    // Only its source says what a package is called. The likely one is read first, which mostly spares the rest.
    const plain = file.imports.filter(({ alias }) => alias === undefined)
    const likely = plain.filter(({ path }) => likelyName(path) === qualifier)
    for (const candidate of [...likely, ...plain]) {
      const origin = open(candidate)
      if ((origin.package?.name ?? likelyName(origin.path)) === qualifier) return origin
    }
    // As in k8s.io/api/core/v1, the version may be the name.
    const versioned = plain.find(({ path }) => path.endsWith(`/${qualifier}`))
    return versioned && open(versioned)
  }
}
