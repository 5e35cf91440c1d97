// Checks the package as a user gets it: `node test/package/check.mjs [tarball] [git]`. Needs the npm registry.
// The git install takes the last commit, and not the working tree.
import { execFileSync } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { entries, specifierOf } from '../../entries.config.mjs'

const root = fileURLToPath(new URL('../..', import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'tagpipe-package-'))
const MAX_INSTALL_BYTES = 12_000_000
/** The oldest TypeScript that we support, which is the first with NoInfer, and the newest. */
const COMPILERS = { 'typescript-oldest': 'npm:typescript@5.4', 'typescript-newest': 'npm:typescript@7' }
const specifiers = Object.keys(entries).map(specifierOf)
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

function typeCheck(project, exported, compilers) {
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
    for (const compiler of compilers) run(project, process.execPath, compiler)
  }
}

/** A program that imports one entry point, and not `tagpipe` itself, must be able to name its types too. */
function typeCheckAlone(project, exported, compiler) {
  const flags = '--ignoreConfig --strict --skipLibCheck --module node16 --declaration --emitDeclarationOnly'
  for (const [specifier, names] of Object.entries(exported)) {
    if (specifier.includes('/locales/')) continue
    writeFileSync(join(project, 'alone.mts'), resultsModule({ [specifier]: names }))
    run(project, process.execPath, compiler, ...flags.split(' '), '--outDir', 'out', 'alone.mts')
  }
}

/** The bytes of all that is installed, besides fp-ts. */
function installedBytes(project) {
  const folder = join(project, 'node_modules')
  const files = readdirSync(folder, { recursive: true }).filter((file) => !/^(?:fp-ts|\.bin)\b/.test(file))
  return files.map((file) => statSync(join(folder, file))).reduce((sum, { size }) => sum + size, 0)
}

const install = (project, ...specs) => run(project, 'npm', 'install', '--no-audit', '--no-fund', ...specs)

/** A new project with tagpipe and nothing else. */
function projectWith(name, spec) {
  const project = join(scratch, name)
  mkdirSync(project)
  cpSync(join(root, 'test/package/consumer'), project, { recursive: true })
  writeFileSync(join(project, 'package.json'), '{ "private": true }')
  install(project, spec)
  // These must not need an optional peer.
  for (const specifier of ['tagpipe', 'tagpipe/dates'])
    run(project, process.execPath, '--eval', `require('${specifier}'); import('${specifier}')`)
  return project
}

const load = (project) => JSON.parse(run(project, process.execPath, 'load.mjs', ...specifiers))

function checkTarball(tarball) {
  const project = projectWith('tarball', tarball)
  const bytes = installedBytes(project)
  if (bytes > MAX_INSTALL_BYTES) throw new Error(`the install has ${bytes} bytes, over ${MAX_INSTALL_BYTES}`)
  console.log(`tarball: installs ${(bytes / 1e6).toFixed(1)} MB besides fp-ts`)

  const compilers = Object.entries(COMPILERS).map(([name, spec]) => `${name}@${spec}`)
  install(project, '--no-bin-links', 'io-ts@2', 'kysely@0.28', 'jest@30', ...compilers)
  const bins = Object.keys(COMPILERS).map((name) => join(project, 'node_modules', name, 'bin/tsc'))
  const exported = load(project)
  typeCheck(project, exported, bins)
  typeCheckAlone(project, exported, bins.at(-1))
  console.log(`tarball: ${specifiers.length} entry points load and type-check, from ESM and CJS`)

  process.env.ENTRIES = specifiers.join(' ')
  run(project, process.execPath, 'node_modules/jest/bin/jest.js', '--testMatch', '**/*.test.cjs')
  install(project, '--no-bin-links', 'kysely@0.29')
  load(project)
  console.log('tarball: loads in Jest, and installs beside Kysely 0.29')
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
    checkTarball(tarball)
  },
  git() {
    const commit = run(root, 'git', 'rev-parse', 'HEAD').trim()
    const project = projectWith('git', `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${commit}`)
    install(project, 'io-ts@2', 'kysely@0.28')
    console.log(`git: ${Object.keys(load(project)).length} entry points load`)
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
