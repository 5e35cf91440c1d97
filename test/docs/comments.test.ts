import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { entries, specifierOf } from '../../entries.config.mjs'
import { strictProgram } from '../typescript.js'

const fileOf = (source: string): string =>
  fileURLToPath(new URL(`../../${source}`, import.meta.url)).replaceAll('\\', '/')

/** `@hidden` keeps helpers for generated code out of the reference. Unlike `@internal`, no compiler option strips it. */
function isHidden(node: ts.Node): boolean {
  const { text } = node.getSourceFile()
  const comments = ts.getLeadingCommentRanges(text, node.pos) ?? []
  return comments.some(({ pos, end }) => text.slice(pos, end).includes('@hidden'))
}

/** The exports without a doc comment, but for those of a hidden module or a hidden `export` statement. */
function undocumented(program: ts.Program, file: string): string[] {
  const checker = program.getTypeChecker()
  const module = program.getSourceFile(file)!
  if (isHidden(module)) return []
  const lacksComment = (symbol: ts.Symbol): boolean => {
    const statement = ts.findAncestor(symbol.declarations?.[0], ts.isExportDeclaration)
    if (statement && isHidden(statement)) return false
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    return target.getDocumentationComment(checker).length === 0
  }
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(module)!)
    .filter(lacksComment)
    .map(({ name }) => name)
}

test('every export that is meant for people has a doc comment', () => {
  const sources = Object.entries<string>(entries)
  const program = strictProgram(
    sources.map(([, source]) => fileOf(source)),
    {},
  )
  const missing = sources.flatMap(([name, source]) =>
    undocumented(program, fileOf(source)).map((exported) => `${specifierOf(name)}: ${exported}`),
  )
  expect(missing).toEqual([])
})

test('the check finds an export without one', () => {
  const file = fileOf('sample.ts')
  const text = `
    /** Documented. */
    export const a = 1
    export const b = 2
    const c = 3
    /** @hidden */
    export { c }
    export { c as d }`
  expect(undocumented(strictProgram([file], {}, new Map([[file, text]])), file)).toEqual(['b', 'd'])
})
