import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Browser, BrowserContextOptions, Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'
import { launchChromium } from './chromium.js'

const near = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

const folder = mkdtempSync(join(tmpdir(), 'tagpipe-playground-'))
let server: ChildProcess
let address: string
let browser: Browser
/** Uncaught errors, violations of the page's policy, and requests for anything but its own files. */
const mishaps: string[] = []

beforeAll(async () => {
  const args = [near('../../docs/playground/build.mjs'), '--serve', '--out', folder]
  server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] })
  address = /http\S+/.exec(String(await once(server.stdout!, 'data')))![0]
  browser = await launchChromium()
})

afterEach(async () => {
  for (const context of browser.contexts()) await context.close()
  expect(mishaps.splice(0)).toEqual([])
})

afterAll(async () => {
  await browser?.close()
  server?.kill()
  rmSync(folder, { recursive: true, force: true })
})

const settled = (page: Page) => page.waitForSelector('main[aria-busy=false]')

async function open(url = address, options: BrowserContextOptions = {}, script = ''): Promise<Page> {
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options })
  page.on('pageerror', ({ message }) => mishaps.push(message))
  page.on('console', (message) => message.type() === 'error' && mishaps.push(message.text()))
  page.on(
    'request',
    (request) => /^(?:file:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || mishaps.push(request.url()),
  )
  await page.addInitScript(script)
  await page.goto(url)
  await settled(page)
  return page
}

async function paste(page: Page, label: string, text: string): Promise<void> {
  await page.getByRole('textbox', { name: label, exact: true }).focus()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(text.replaceAll('~', '`'))
  await page.waitForSelector('main[aria-busy=true]', { timeout: 1000 }).catch(() => undefined)
  await settled(page)
}

const texts = (page: Page, selector: string) => page.locator(selector).allTextContents()
const verdictOf = (page: Page) => page.getByRole('status').textContent()
const clipboardOf = (page: Page) => page.evaluate(() => navigator.clipboard.readText())

it('opens as a file with no network, on the example, and follows the JSON', async () => {
  const page = await open(pathToFileURL(join(folder, 'index.html')).href, { offline: true })
  expect(await texts(page, '#json .cm-lintRange-error')).toEqual(['{', '"ada@example"', '"B12"'])
  expect(await texts(page, '#left li')).toEqual([expect.stringContaining('"member"')])
  await paste(page, 'JSON', '{"email": "ada@example.com", "shelf": "B-12", "days": 7, "rare": true}')
  expect(await verdictOf(page)).toMatch(/Valid\s+as Loan, but for 1 check left to the server/)
  expect(await texts(page, '#json .cm-lintRange')).toEqual([])
})

it('keeps the texts and the choices in its link', async () => {
  const page = await open()
  await paste(
    page,
    'Go source',
    'type A struct{}\ntype B struct { P string ~validate:"e164"~; Q int ~validate:"emial"~ }',
  )
  await paste(page, 'JSON', '{"P": "4930123456"}')
  expect(await texts(page, '#go .cm-lintRange-error')).toEqual(['emial'])
  await page.getByLabel('Struct', { exact: false }).first().selectOption('B')
  await page.getByLabel('Validator version').fill('10.26.0')
  await page.getByLabel('Language').selectOption({ label: 'Deutsch' })
  await page.getByRole('button', { name: 'Copy link' }).click()
  await page.getByText('Copied').waitFor()

  const other = await open(await clipboardOf(page))
  expect(await texts(other, '#issues li')).toEqual([expect.stringMatching(/^P muss /)])
  expect(await other.getByLabel('Validator version').inputValue()).toBe('10.26.0')
  const locales = readdirSync(near('../../src/messages/locales')).filter((name) =>
    /^[a-z]{2}(?:-\w+)?\.ts$/.test(name),
  )
  expect(await texts(other, '#language option')).toHaveLength(locales.length)
})

it('says that a link is damaged', async () => {
  const page = await open(`${address}#nonsense`)
  expect(await page.getByRole('alert').textContent()).toContain('damaged')
  expect(await verdictOf(page)).toContain('as Loan')
})

it('works by keyboard', async () => {
  const page = await open()
  const stops: string[] = []
  for (let i = 0; i < 13; i++) {
    await page.keyboard.press('Tab')
    stops.push(await page.evaluate(() => document.activeElement!.closest('[id]')!.id))
  }
  expect(stops.join(' ')).toBe(
    'type dialect version language share go json issues issues issues typescript-tab copy typescript',
  )
  await page.locator('#copy').press('Enter')
  await page.getByText('Copied').waitFor()
  expect(await clipboardOf(page)).toMatch(/^\/\/ Code generated by tagpipe[^]*formats\.goEmail\(\)[^]*\n$/)
  await page.getByRole('tab', { selected: true }).press('ArrowRight')
  expect(await page.getByRole('tabpanel').textContent()).toContain('"$schema"')
  await page.locator('#issues button').nth(1).press('Enter')
  await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe('"B12"')
})

it('keeps pasted text as text', async () => {
  const markup = '<img src=x onerror=alert(1)>'
  const page = await open()
  await paste(
    page,
    'Go source',
    `type A struct { M map[string]int ~validate:"${markup}"~ }\nfunc (a A) Validate() error { return errors.New("${markup}") }`,
  )
  await paste(page, 'JSON', `{"M": {"${markup}": ""}}`)
  expect((await texts(page, '#issues li'))[0]).toContain(markup)
  await paste(page, 'JSON', '{}')
  expect(await texts(page, '#issues li')).toEqual([`A ${markup}`])
  expect(await page.locator('img[src=x]').count()).toBe(0)
})

it('stops a worker that takes too long, and goes on with a new one', async () => {
  // Translated loops have a limit of their own, so the endless one is put into the worker here.
  const hangs = 'addEventListener("message", ({ data }) => { while (data.json === "0"); });'
  const script = `const Plain = Blob
    globalThis.Blob = class extends Plain {
      constructor(parts, options) { super(options?.type === 'text/javascript' ? ['${hangs}', ...parts] : parts, options) }
    }`
  const page = await open(address, {}, script)
  await paste(page, 'JSON', '0')
  expect(await verdictOf(page)).toContain('more than 5 seconds')
  await paste(page, 'JSON', '[]')
  expect(await verdictOf(page)).toContain('Invalid')
})

it('fits a phone, and follows the colour scheme', async () => {
  const page = await open(address, { viewport: { width: 320, height: 640 }, colorScheme: 'dark' })
  const brightness = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)![0]))
  const rightEdges = await page
    .locator('button:visible, select, .card')
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().right))
  expect(Math.max(...rightEdges)).toBeLessThanOrEqual(310)
  expect(await brightness()).toBeLessThan(50)
  await page.emulateMedia({ colorScheme: 'light' })
  expect(await brightness()).toBeGreaterThan(200)
})
