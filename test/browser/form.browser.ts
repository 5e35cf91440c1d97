import { readFileSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import type { Browser, Page } from 'playwright-core'
import { afterAll, beforeAll, expect, it, vi } from 'vitest'
import { launchChromium } from './chromium.js'

const POLICY = "default-src 'none'; script-src 'self'; img-src 'self'"

const fileOf = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

/** Bundles the built package as a user's bundler would, since its `browser` condition keeps the compiler out. */
async function bundle(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileOf('page.ts')],
    platform: 'browser',
    // Or the paths of tsconfig.json would lead to the source.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return outputFiles[0]!.text
}

let server: Server
let browser: Browser

beforeAll(async () => {
  const files: Record<string, readonly [type: string, body: string]> = {
    '/': ['text/html', readFileSync(fileOf('page.html'), 'utf8')],
    '/page.js': ['text/javascript', await bundle()],
    '/probe.js': ['text/javascript', "try { new Function('') } catch {}"],
  }
  server = createServer((request, response) => {
    const [type, body] = files[request.url!] ?? ['text/plain', '']
    response.writeHead(200, { 'content-type': type, 'content-security-policy': POLICY }).end(body)
  })
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening))
  browser = await launchChromium()
})

afterAll(async () => {
  await browser?.close()
  server?.close()
})

/** The page, and what it has reported so far: violations of the policy and uncaught errors. */
async function open(): Promise<{ page: Page; reports: string[] }> {
  const page = await browser.newPage()
  const reports: string[] = []
  page.on('pageerror', (error) => reports.push(error.message))
  await page.exposeFunction('noteViolation', (blocked: string) => reports.push(blocked))
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (event) => noteViolation(event.blockedURI))",
  )
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
  return { page, reports }
}

async function send(page: Page, fields: Record<string, string>): Promise<unknown> {
  for (const [name, text] of Object.entries(fields)) await page.fill(`[name="${name}"]`, text)
  await page.click('button')
  return JSON.parse((await page.textContent('output')) ?? '')
}

/**
 * Reports arrive late and in order. So the page breaks the policy on purpose, by eval and then by a style: those
 * two reports show that the policy is in force, and that none came before them.
 */
async function expectNoViolation(page: Page, reports: readonly string[]): Promise<void> {
  await page.addScriptTag({ url: '/probe.js' })
  await page.evaluate(() => document.body.setAttribute('style', 'color: red'))
  await vi.waitFor(() => expect(reports).toContain('inline'), { timeout: 10_000 })
  expect(reports).toEqual(['eval', 'inline'])
}

const REQUIRED = {
  email: 'ann@example.com',
  password: 'long enough',
  confirm: 'long enough',
  'address.city': 'Oslo',
}

it('shows the issues of a tagged struct', async () => {
  const { page, reports } = await open()
  await page.check('[name=company]')
  expect(await send(page, { email: 'ann', age: '1,234', password: 'short', confirm: 'other' })).toEqual({
    errors: {
      email: ['must be a valid email address'],
      age: [expect.stringContaining('ambiguous')],
      password: ['must have at least 8 characters'],
      confirm: ['must equal password'],
      vat: ['is required when company is true'],
      'address.city': ['is required'],
    },
  })
  await expectNoViolation(page, reports)
})

it('reads untouched controls as absent', async () => {
  const { page, reports } = await open()
  const { 'address.city': city, ...texts } = REQUIRED
  expect(await send(page, REQUIRED)).toEqual({
    value: { ...texts, age: null, company: false, vat: '', address: { city }, start: null, topics: null },
  })
  await expectNoViolation(page, reports)
})

it('reads every kind of control', async () => {
  const { page, reports } = await open()
  await page.check('[name=company]')
  await page.selectOption('[name=topics]', ['go', 'ts'])
  await page.setInputFiles('[name=photo]', {
    name: 'me.png',
    mimeType: 'image/png',
    buffer: Buffer.from('x'),
  })
  expect(await send(page, { ...REQUIRED, age: '30', vat: 'NO1', start: '2026-03-04' })).toMatchObject({
    value: {
      age: 30,
      company: true,
      start: '2026-03-04T00:00:00.000Z',
      topics: ['go', 'ts'],
      photo: 'me.png',
    },
  })
  await expectNoViolation(page, reports)
})
