// Runs the core suite on Bun and on Deno. They have a package of their own, so that the usual install stays small.
import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const here = fileURLToPath(new URL('.', import.meta.url))
const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    stdio: 'inherit',
    env: { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
  })

/** The program in the package for this platform. Only an install script would put it anywhere else. */
function programIn(scope, path) {
  const folder = join(here, 'node_modules', scope)
  const found = readdirSync(folder)
    .sort()
    .map((name) => join(folder, name, path))
    .find(existsSync)
  if (!found) throw new Error(`${scope} has no package for this platform`)
  return found
}

const RUNTIMES = {
  bun: () => [programIn('@oven', 'bin/bun'), '--bun'],
  deno: () => [programIn('@deno', 'deno'), 'run', '--allow-all', '--no-lock', '--node-modules-dir=manual'],
}

run(here, 'npm', 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund')
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RUNTIMES)) {
  if (!Object.hasOwn(RUNTIMES, name)) throw new Error(`there is no runtime "${name}": use bun or deno`)
  process.env.RUNTIME = name
  run(
    join(here, '../..'),
    ...RUNTIMES[name](),
    'node_modules/vitest/vitest.mjs',
    'run',
    '-c',
    'test/runtimes/vitest.config.mjs',
  )
}
