import { join } from 'node:path'
import ts from 'typescript'
import { strictProgram } from '../typescript.js'
import type { Example } from './examples.js'

/** Type-checks all the examples as one program, and gives a function from an example to its errors. */
export function typeCheck(root: string, examples: readonly Example[]): (example: Example) => string[] {
  // Each example stands beside its page, so that relative imports work.
  const fileOf = ({ page, line }: Example): string => join(root, `${page}.${line}.mts`).replaceAll('\\', '/')
  const sources = new Map(examples.map((example) => [fileOf(example), example.source]))
  const options = { noEmit: true, types: ['node'], typeRoots: [join(root, 'node_modules/@types')] }
  const program = strictProgram([...sources.keys()], options, sources)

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
