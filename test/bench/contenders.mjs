import { spawn, spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { mustReject, textsOf, workloads } from './workloads.mjs'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

function versionOf(name) {
  for (const folder of createRequire(import.meta.url).resolve.paths(name)) {
    try {
      return JSON.parse(readFileSync(join(folder, name, 'package.json'), 'utf8')).version
    } catch (error) {
      if (error.code !== 'ENOENT') throw error
    }
  }
  throw new Error(`${name} is not installed: run npm ci`)
}

/** The first core that this process may use, where `taskset` can tell. */
export const CORE = /: (\d+)/.exec(
  spawnSync('taskset', ['-pc', process.pid], { encoding: 'utf8' }).stdout ?? '',
)?.[1]

/**
 * A process that answers each request with a number. The cores of a shared machine slow down at different times, so a
 * pinned one moves its main thread to `CORE`. That waits for the first answer, to leave the collector's threads free.
 */
function serve(command, args, pins = false) {
  const env = { ...process.env, TAGPIPE_COMPILE: 'auto' }
  const child = spawn(command, args, { env, stdio: ['pipe', 'pipe', 'inherit'] })
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  return {
    async ask(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`)
      const { value, done } = await answers.next()
      if (done) throw new Error(`${[command, ...args].join(' ')} failed`)
      if (pins && CORE) spawnSync('taskset', ['-pc', CORE, child.pid])
      pins = false
      return Number(value)
    },
    stop: () => child.stdin.end(),
  }
}

const inNode = (id, label, group, { library = id, flags = [] } = {}) => ({
  id,
  label,
  group,
  start: (worker = 'worker.mjs') =>
    serve(process.execPath, ['--expose-gc', ...flags, here(worker), library], true),
})

function startGo(binary) {
  const server = serve(binary, [])
  let loaded
  async function ask({ task, workload, milliseconds }) {
    if (task === 'check') {
      for (const [schema, inputs] of Object.entries(mustReject)) {
        await server.ask({ schema, issues: 1, texts: inputs.map((input) => JSON.stringify(input)) })
      }
      return 0
    }
    const { schema, issues } = workloads[workload]
    const texts = loaded === workload ? undefined : textsOf(workloads[workload])
    loaded = workload
    return server.ask({ schema, issues, texts, milliseconds })
  }
  return { ask, stop: server.stop }
}

function inGo() {
  const folder = mkdtempSync(join(tmpdir(), 'tagpipe-bench-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  const binary = join(folder, 'bench.exe')
  const { error, status } = spawnSync('go', ['build', '-o', binary], { cwd: here('go'), stdio: 'inherit' })
  if (error?.code === 'ENOENT') {
    console.error('Go is not installed, so go-playground/validator is left out.')
    return []
  }
  if (status !== 0) throw new Error('go build failed in test/bench/go')
  const [, version] = /validator\/v10 v(\S+)/.exec(readFileSync(here('go/go.mod'), 'utf8'))
  const [go] = /go\d\S+/.exec(spawnSync('go', ['version'], { encoding: 'utf8' }).stdout)
  return [
    {
      id: 'go',
      label: `go-playground/validator ${version}, ${go}`,
      group: 'text',
      start: () => startGo(binary),
    },
  ]
}

/** The libraries to time. `only` lists ids, and is empty for all. */
export function contenders(only) {
  const isChosen = (id) => only.length === 0 || only.includes(id)
  const [zod, arktype] = [versionOf('zod'), versionOf('arktype')]
  const all = [
    inNode('tagpipe', 'tagpipe', 'decode'),
    inNode('tagpipe-tags', 'tagpipe, from struct tags', 'decode'),
    inNode('interpreter', 'tagpipe, no code generation', 'decode', {
      library: 'tagpipe',
      flags: ['--disallow-code-generation-from-strings'],
    }),
    inNode('zod-compiled', `zod ${zod}, z.compile`, 'decode'),
    inNode('zod', `zod ${zod}`, 'decode'),
    inNode('sury', `sury ${versionOf('sury')} (first issue only)`, 'decode'),
    inNode('arktype', `arktype ${arktype} (no copy)`, 'decode'),
    inNode('valibot', `valibot ${versionOf('valibot')}`, 'decode'),
    inNode('io-ts', `io-ts ${versionOf('io-ts')}`, 'decode'),
    inNode('tagpipe-is', 'tagpipe, is', 'guard'),
    inNode('arktype-allows', `arktype ${arktype}, allows`, 'guard'),
    inNode('tagpipe-text', 'tagpipe, JSON.parse and struct tags', 'text'),
    ...(isChosen('go') ? inGo() : []),
  ]
  const stray = only.find((id) => id !== 'go' && !all.some((contender) => contender.id === id))
  if (stray) throw new Error(`no library "${stray}": choose from ${all.map(({ id }) => id).join(', ')}`)
  return all.filter(({ id }) => isChosen(id))
}
