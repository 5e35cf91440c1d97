import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { strictProgram } from '../typescript.js'

const pathOf = (relative: string): string =>
  fileURLToPath(new URL(relative, import.meta.url)).replaceAll('\\', '/')

/** A strict program of one file that is not on disk. It imports tagpipe by name, from the sources. */
export function programOf(source: string, more: ts.CompilerOptions = {}) {
  const name = pathOf('in-memory.ts')
  const options = { noErrorTruncation: true, lib: ['lib.es2023.d.ts'], ...more }
  const program = strictProgram([name], options, new Map([[name, source]]))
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
