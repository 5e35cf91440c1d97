import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { readText } from './text.js'

export interface GoModule {
  readonly path: string
  readonly folder: string
  /** The folders of the modules whose source is at hand, by path: itself, local replacements and its workspace. */
  readonly reachable: ReadonlyMap<string, string>
}

function findUpwards(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, name))) return folder
  return dirname(folder) === folder ? undefined : findUpwards(dirname(folder), name)
}

/** The words of each directive with this verb in a go.mod or go.work file, whether or not it is in a block. */
function directives(file: string, verb: string): string[][] {
  let block: string | undefined
  return readText(file)
    .split('\n')
    .flatMap((line) => {
      const tokens = line.match(/\/\/.*|"[^"]*"|`[^`]*`|[()]|[^\s()]+/g) ?? []
      const words = tokens
        .filter((word) => !word.startsWith('//'))
        .map((word) => word.replace(/^["`]|["`]$/g, ''))
      if (words.length === 0) return []
      if (words[1] === '(' || words[0] === ')') {
        block = words[1] === '(' && words[2] !== ')' ? words[0] : undefined
        return []
      }
      const [head, ...rest] = block ? [block, ...words] : words
      return head === verb ? [rest] : []
    })
}

const modulePathIn = (folder: string): string => directives(join(folder, 'go.mod'), 'module')[0]?.[0] ?? ''

const localReplacements = (folder: string, name: string): [string, string][] =>
  directives(join(folder, name), 'replace').flatMap((words): [string, string][] => {
    const target = words[words.indexOf('=>') + 1] ?? ''
    return /^(?:\.|\/|[A-Za-z]:)/.test(target) ? [[words[0]!, resolve(folder, target)]] : []
  })

function workspaceModules(moduleFolder: string): [string, string][] {
  const root = findUpwards(moduleFolder, 'go.work')
  if (root === undefined) return []
  const used = directives(join(root, 'go.work'), 'use')
    .map(([folder = '']) => resolve(root, folder))
    .filter((folder) => existsSync(join(folder, 'go.mod')))
  if (!used.includes(moduleFolder)) return []
  return [
    ...localReplacements(root, 'go.work'),
    ...used.map((folder): [string, string] => [modulePathIn(folder), folder]),
  ]
}

/** Gives the module that a folder is part of. */
export function moduleFinder(): (folder: string) => GoModule | undefined {
  const modules = new Map<string, GoModule>()
  return (inner) => {
    const folder = findUpwards(inner, 'go.mod')
    if (folder === undefined) return undefined
    if (!modules.has(folder)) {
      const path = modulePathIn(folder)
      const reachable = new Map([
        ...localReplacements(folder, 'go.mod'),
        ...workspaceModules(folder),
        [path, folder],
      ])
      modules.set(folder, { path, folder, reachable })
    }
    return modules.get(folder)
  }
}

/** Where an imported package lies, if its module is at hand. The longest module path wins, as in Go. */
export function folderOfImport({ reachable }: GoModule, importPath: string): string | undefined {
  const [owner] = [...reachable.keys()]
    .filter((path) => importPath === path || importPath.startsWith(`${path}/`))
    .sort((a, b) => b.length - a.length)
  return owner === undefined
    ? undefined
    : resolve(reachable.get(owner)!, `.${importPath.slice(owner.length)}`)
}
