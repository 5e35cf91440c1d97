import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { PassThrough, Readable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import ts from 'typescript'
import { expect } from 'vitest'
import { entries, specifierOf } from '../../entries.config.mjs'
import { run } from '../../interop/cli/program.js'
import type { Streams } from '../../interop/cli/terminal.js'
import { strictProgram } from '../typescript.js'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** A new folder with these files. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(tmpdir(), 'project-'))
  for (const [name, content] of Object.entries({ 'package.json': '{"type":"module"}', ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

/** Go source, with `~` for the backtick. */
export const goFile = (body: string, name = 'model'): string =>
  `package ${name}\n${body.replaceAll('~', '`')}\n`

/** Runs the command in a folder. A line is split at spaces. */
export async function tagpipe(folder: string, line: string | string[], streams: Partial<Streams> = {}) {
  const output = { stdout: '', stderr: '' }
  const capture = (channel: keyof typeof output) =>
    new PassThrough().setEncoding('utf8').on('data', (text) => (output[channel] += text))
  const before = process.cwd()
  process.chdir(folder)
  try {
    const all = {
      stdin: Readable.from([]),
      stdout: capture('stdout'),
      stderr: capture('stderr'),
      env: {},
      ...streams,
    }
    const code = await run(typeof line === 'string' ? line.split(' ').filter(Boolean) : line, all, '1.2.3')
    await new Promise(setImmediate)
    return { code, ...output }
  } finally {
    process.chdir(before)
  }
}

/** Generates schemas.ts, which must succeed, and loads it. */
export async function generated(folder: string, line: string) {
  const { code, stderr } = await tagpipe(folder, `generate ${line} --out schemas.ts`)
  expect(code, stderr).toBe(0)
  const path = join(folder, 'schemas.ts')
  return { path, stderr, text: readFileSync(path, 'utf8'), exports: await import(path) }
}

/** What the strictest settings of tsc say about these files. */
export function typeErrors(...paths: string[]): string[] {
  const program = strictProgram(paths, {
    exactOptionalPropertyTypes: true,
    noUnusedLocals: true,
    noPropertyAccessFromIndexSignature: true,
    verbatimModuleSyntax: true,
    declaration: true,
  })
  return paths.flatMap((path) => {
    const file = program.getSourceFile(path)!
    const found = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...program.getDeclarationDiagnostics(file),
    ]
    return found.map(({ start = 0, messageText }) => {
      const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line]
      return `${line}\n${ts.flattenDiagnosticMessageText(messageText, '\n')}`
    })
  })
}

/** What a bundler keeps for one export of a folder's schemas.ts. */
export async function bundled(folder: string, name: string): Promise<string> {
  const alias = Object.fromEntries(
    Object.entries<string>(entries).map(([entry, source]) => [specifierOf(entry), root + source]),
  )
  const stdin = { contents: `export { ${name} } from './schemas.ts'`, resolveDir: folder }
  const { outputFiles } = await build({
    stdin,
    alias,
    bundle: true,
    write: false,
    format: 'esm',
    minifySyntax: true,
  })
  return outputFiles[0]!.text
}
