import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import ts from 'typescript'
import { expect } from 'vitest'
import { withAssertions } from './claims.js'
import type { Example } from './examples.js'

/** The modules that the code requires, loaded through vitest so that `tagpipe` is the source. */
async function modulesOf(code: string, folder: string): Promise<Map<string, unknown>> {
  const modules = new Map<string, unknown>()
  for (const { fileName } of ts.preProcessFile(code, true, true).importedFiles) {
    const loaded = await import(
      /* @vite-ignore */ fileName.startsWith('.') ? join(folder, fileName) : fileName
    )
    modules.set(fileName, { __esModule: true, ...loaded, default: 'default' in loaded && loaded.default })
  }
  return modules
}

/** Runs an example, and fails unless every result that it states is reached and true. */
export async function run(root: string, example: Example): Promise<void> {
  const { code, places } = withAssertions(example)
  // As the body of an async function, CommonJS can await at the top level and needs no file.
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
  })
  const page = join(root, example.page)
  const modules = await modulesOf(outputText, dirname(page))
  const reached = new Set<string>()
  const scope = {
    exports: {},
    require: (name: string) => modules.get(name),
    __meta: { url: pathToFileURL(page).href },
    __equals(actual: unknown, expected: unknown, place: string) {
      expect(actual, place).toEqual(expected)
      reached.add(place)
      return actual
    },
    __throws(action: () => unknown, name: string, start: string, place: string) {
      let thrown: Partial<Error> = {}
      try {
        action()
      } catch (error) {
        thrown = error as Error
      }
      expect([thrown.name, thrown.message?.slice(0, start.length)], place).toEqual([name, start])
      reached.add(place)
    },
  }
  const body = `return (async () => {${outputText.replaceAll('import.meta', '__meta')}\n})()`
  await new Function(...Object.keys(scope), body)(...Object.values(scope))
  expect(
    places.filter((place) => !reached.has(place)),
    'results that were never reached',
  ).toEqual([])
}
