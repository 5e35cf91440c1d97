import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { entries, specifierOf } from '../entries.config.mjs'

const root = fileURLToPath(new URL('..', import.meta.url)).replaceAll('\\', '/')

/** Parsing the libraries and the sources takes longer than most checks, so all programs share them. */
const parsed = new Map<string, ts.SourceFile | undefined>()
const UNCHANGING = ['node_modules/', 'src/', 'interop/'].map((folder) => root + folder)

/** A strict program that imports tagpipe by name, from the sources. `texts` holds the files that are not on disk. */
export function strictProgram(
  files: readonly string[],
  more: ts.CompilerOptions,
  texts = new Map<string, string>(),
): ts.Program {
  const options: ts.CompilerOptions = {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
    types: [],
    paths: Object.fromEntries(
      Object.entries<string>(entries).map(([name, source]) => [specifierOf(name), [root + source]]),
    ),
    ...more,
  }
  const host = ts.createCompilerHost(options)
  const { readFile, getSourceFile } = host
  host.readFile = (file) => texts.get(file) ?? readFile(file)
  host.getSourceFile = (file, ...settings) => {
    if (!UNCHANGING.some((folder) => file.startsWith(folder))) return getSourceFile(file, ...settings)
    if (!parsed.has(file)) parsed.set(file, getSourceFile(file, ...settings))
    return parsed.get(file)
  }
  return ts.createProgram(files, options, host)
}
