import { join } from 'node:path'
import ts from 'typescript'
import { entries, specifierOf } from '../../entries.config.mjs'
import type { Example } from './examples.js'

/** Type-checks all the examples as one program, and gives a function from an example to its errors. */
export function typeCheck(root: string, examples: readonly Example[]): (example: Example) => string[] {
  // Each example stands beside its page, so that relative imports work.
  const fileOf = ({ page, line }: Example): string => join(root, `${page}.${line}.mts`).replaceAll('\\', '/')
  const sources = new Map(examples.map((example) => [fileOf(example), example.source]))
  const options: ts.CompilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
    paths: Object.fromEntries(
      Object.entries<string>(entries).map(([name, source]) => [specifierOf(name), [join(root, source)]]),
    ),
  }
  const host = ts.createCompilerHost(options)
  const { readFile } = host
  host.readFile = (file) => sources.get(file) ?? readFile(file)
  const program = ts.createProgram([...sources.keys()], options, host)

  return (example) => {
    const file = program.getSourceFile(fileOf(example))!
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start = 0, messageText }) => {
        const line = file.getLineAndCharacterOfPosition(start).line + 1
        return `${example.page}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
      },
    )
  }
}
