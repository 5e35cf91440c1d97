import { GoSyntaxError, parseFunction, parseValueSpec } from './parser.js'
import type { Expr, FuncSyntax } from './tree.js'
import type { FuncDeclaration, VarDeclaration } from './syntax.js'

function unlessMalformed<T>(parse: () => T): T | undefined {
  try {
    return parse()
  } catch (error) {
    if (error instanceof GoSyntaxError) return undefined
    throw error
  }
}

const functions = new WeakMap<FuncDeclaration, FuncSyntax | undefined>()

/** Absent if the function does not parse. */
export function syntaxOf(declaration: FuncDeclaration): FuncSyntax | undefined {
  const { file, span } = declaration
  if (!functions.has(declaration))
    functions.set(
      declaration,
      unlessMalformed(() => parseFunction(file.source, span)),
    )
  return functions.get(declaration)
}

/** What a package-level variable starts as, if its declaration says. */
export function initializerOf({ file, span, name }: VarDeclaration): Expr | undefined {
  const spec = unlessMalformed(() => parseValueSpec(file.source, span))
  return spec?.values[spec.values.length === 1 ? 0 : spec.names.indexOf(name)]
}
