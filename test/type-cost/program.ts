import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { entries, specifierOf } from '../../entries.config.mjs'

const pathOf = (relative: string): string =>
  fileURLToPath(new URL(relative, import.meta.url)).replaceAll('\\', '/')

/** A strict program of one file that is not on disk. It imports tagpipe by name, from the sources. */
export function programOf(source: string, more: ts.CompilerOptions = {}) {
  const name = pathOf('in-memory.ts')
  const options: ts.CompilerOptions = {
    strict: true,
    skipLibCheck: true,
    noErrorTruncation: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
    paths: Object.fromEntries(
      Object.entries<string>(entries).map(([entry, file]) => [specifierOf(entry), [pathOf(`../../${file}`)]]),
    ),
    ...more,
  }
  const host = ts.createCompilerHost(options)
  const { readFile } = host
  host.readFile = (file) => (file === name ? source : readFile(file))
  const program = ts.createProgram([name], options, host)
  const file = program.getSourceFile(name)!

  /** Each error with the line that has it. */
  const errors = () =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start = 0, messageText }) => ({
        line: source.split('\n')[file.getLineAndCharacterOfPosition(start).line]!,
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      }),
    )
  return { program, file, errors }
}
