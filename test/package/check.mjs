// Checks the package as a user gets it: `node test/package/check.mjs [tarball] [git]`. Needs the npm registry.
// The git install takes the last commit, and not the working tree.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { entries, specifierOf } from '../../entries.config.mjs'

const root = fileURLToPath(new URL('../..', import.meta.url))
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const scratch = mkdtempSync(join(tmpdir(), 'tagpipe-package-'))
const tool = (name) => join(root, 'node_modules/.bin', name)

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 })
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`, {
      cause: error,
    })
  }
}

/** A module that exports what each function of each entry point returns, so that no such type lacks a name. */
function resultsModule(exported) {
  const lines = Object.entries(exported).flatMap(([specifier, names], i) => [
    `import * as entry${i} from '${specifier}'`,
    ...names.map((name) => `export const ${name}_${i} = resultOf(entry${i}.${name})`),
  ])
  const resultOf = 'declare function resultOf<F>(f: F): F extends (...args: never) => infer R ? R : F'
  return [resultOf, ...lines].join('\n')
}

function typeCheck(project, exported) {
  const library = readFileSync(join(project, 'library.ts'), 'utf8')
  const sources = { library, results: resultsModule(exported) }
  const setups = [
    { module: 'node16', moduleResolution: 'node16', extensions: ['mts', 'cts'] },
    { module: 'esnext', moduleResolution: 'bundler', exactOptionalPropertyTypes: true, extensions: ['ts'] },
  ]
  for (const { extensions, ...options } of setups) {
    const files = Object.entries(sources).flatMap(([name, source]) =>
      extensions.map((extension) => {
        writeFileSync(join(project, `${name}.${extension}`), source)
        return `${name}.${extension}`
      }),
    )
    const emit = { declaration: true, emitDeclarationOnly: true, outDir: 'out' }
    const compilerOptions = { strict: true, target: 'es2022', types: [], ...emit, ...options }
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }))
    run(project, tool('tsc'))
  }
}

function checkInstall(name, spec) {
  const project = join(scratch, name)
  mkdirSync(project)
  cpSync(join(root, 'test/package/consumer'), project, { recursive: true })
  writeFileSync(join(project, 'package.json'), '{ "private": true }')
  const install = (...specs) => run(project, 'npm', 'install', '--no-audit', '--no-fund', ...specs)
  install(spec)
  // The main entry must not need an optional peer.
  run(project, process.execPath, '--eval', "require('tagpipe'); import('tagpipe')")
  install(...Object.entries(manifest.peerDependencies).map(([peer, range]) => `${peer}@${range}`))
  const exported = JSON.parse(
    run(project, process.execPath, 'load.mjs', ...Object.keys(entries).map(specifierOf)),
  )
  typeCheck(project, exported)
  console.log(`${name}: ${Object.keys(exported).length} entry points load and type-check, from ESM and CJS`)
}

const checks = {
  tarball() {
    run(root, 'npm', 'pack', '--pack-destination', scratch)
    const tarball = join(
      scratch,
      readdirSync(scratch).find((file) => file.endsWith('.tgz')),
    )
    run(root, tool('publint'), 'run', '--strict', tarball)
    run(root, tool('attw'), tarball)
    console.log('tarball: publint and arethetypeswrong find nothing')
    checkInstall('tarball', tarball)
  },
  git() {
    const commit = run(root, 'git', 'rev-parse', 'HEAD').trim()
    checkInstall('git', `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${commit}`)
  },
}

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(checks)) {
    if (!Object.hasOwn(checks, name)) throw new Error(`there is no check "${name}": use tarball or git`)
    checks[name]()
  }
} catch (error) {
  console.error(error.message)
  process.exitCode = 1
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
