// Needs Go as well as Chromium.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { oracle } from '../endpoints/oracle.js'
import { launchChromium } from './chromium.js'

const fileOf = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

// Inside the package, so that the generated file finds `tagpipe`.
const folder = mkdtempSync(fileOf('../../.build/page-'))
let service: ChildProcess
let origin: string
let browser: Browser

beforeAll(async () => {
  const api = join(folder, 'api.ts')
  const source = fileOf('../endpoints/services/ginapp')
  execFileSync(
    process.execPath,
    [fileOf('../../dist/cli.js'), 'generate', source, '--endpoints', '--out', api],
    { stdio: 'pipe' },
  )
  await build({
    entryPoints: [fileOf('rename-shelf.tsx')],
    alias: { 'generated-api': api },
    // The paths of tsconfig.json would lead to the source.
    tsconfigRaw: { compilerOptions: { jsx: 'react-jsx' } },
    bundle: true,
    format: 'esm',
    outfile: join(folder, 'page.js'),
  })
  writeFileSync(
    join(folder, 'index.html'),
    '<!doctype html><meta charset="utf-8"><script type="module" src="page.js"></script>',
  )
  service = spawn(oracle.binary(), ['serve', folder], { stdio: ['pipe', 'pipe', 'inherit'] })
  ;[origin] = await once(createInterface(service.stdout!), 'line')
  browser = await launchChromium()
})

afterAll(async () => {
  await browser?.close()
  service?.kill()
  rmSync(folder, { recursive: true, force: true })
})

it('checks a form as the gin handler does, and sends it there', async () => {
  const page = await browser.newPage()
  const [sent, crashes]: [string[], string[]] = [[], []]
  page.on('pageerror', (error) => crashes.push(error.message))
  page.on('request', (request) => {
    if (request.method() !== 'GET') sent.push(`${request.method()} ${request.url()} ${request.postData()}`)
  })
  await page.goto(`${origin}/page/`)

  async function submit(title: string, role: 'alert' | 'status', expected: string) {
    await page.getByRole('textbox').fill(title)
    await page.getByRole('button').click()
    await expect.poll(() => page.getByRole(role).textContent(), { timeout: 10_000 }).toBe(expected)
  }
  await submit('', 'alert', 'is required')
  // No tag says this: the handler does.
  await submit('  ', 'alert', 'the title is blank')
  await submit('Poèmes', 'status', 'Shelf 7 of the year 1 is now Poèmes')
  expect([sent, crashes]).toEqual([[`PUT ${origin}/api/shelves/7 {"title":"Poèmes"}`], []])
})
