import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { deflateRawSync } from 'node:zlib'
import type { Browser, BrowserContextOptions, Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished } from 'vitest'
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
  if (script) await page.addInitScript(script)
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
const jsonOf = async (page: Page): Promise<unknown> =>
  JSON.parse((await texts(page, '#json .cm-line')).join('\n'))

/** A link, as the released playground writes it. */
const linkTo = (state: object, base = address): string =>
  `${base}#${deflateRawSync(JSON.stringify({ go: '', json: '{}', type: '', dialect: 'go-playground', version: '', language: 'en', ...state })).toString('base64url')}`

async function pick(page: Page, example: string): Promise<void> {
  await page.getByLabel('Example').selectOption(example)
  await settled(page)
}

async function press(page: Page, name: string | RegExp): Promise<void> {
  await page.getByRole('button', { name, exact: true }).click()
  await settled(page)
}

it('opens as a file with no network, on the example, and follows the JSON', async () => {
  const page = await open(pathToFileURL(join(folder, 'index.html')).href, { offline: true })
  expect(await texts(page, '#json .cm-lintRange-error')).toEqual(['{', '"ada@example"', '"B12"'])
  expect(await texts(page, '#left li')).toEqual([expect.stringContaining('"member"')])
  await paste(page, 'JSON', '{"email": "ada@example.com", "shelf": "B-12", "days": 7, "rare": true}')
  expect(await verdictOf(page)).toMatch(/No issue found\s+as Loan\. 1 check is left to the server/)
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
  await page.getByLabel('Judge as').selectOption('B')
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

it('opens a link of version 0.3 on the struct that it showed then', async () => {
  const page = await open(linkTo({ go: 'type A struct { N int }\ntype B struct { A A }', json: '{"N": 5}' }))
  expect(await verdictOf(page)).toMatch(/Valid\s+as A/)
  expect(await jsonOf(page)).toEqual({ N: 5 })
})

it('has examples, each of which shows something wrong', async () => {
  const page = await open()
  for (const [example, verdict] of [
    ['Structs with tags', '3 issues as Order'],
    ['A gin router', '2 issues as PUT /shelves/{id}'],
    ['Mistakes in tags', 'Go panics'],
    ['A TypeScript schema', '3 issues as Signup'],
    ['A Validate method', '3 issues as Loan'],
  ] as const) {
    await pick(page, example)
    expect(await verdictOf(page)).toContain(verdict)
  }
})

it('starts a pasted struct with a sample of the outermost, and keeps JSON that was typed', async () => {
  const page = await open()
  await paste(page, 'Go source', 'type In struct { N int ~validate:"min=3"~ }\ntype Out struct { In In }')
  expect(await jsonOf(page)).toEqual({ In: { N: 3 } })
  expect(await verdictOf(page)).toMatch(/Valid\s+as Out/)
  await paste(page, 'JSON', '{"mine": 1}')
  await paste(page, 'Go source', 'type A struct { S string ~validate:"requierd,min=abc"~ }')
  expect(await jsonOf(page)).toEqual({ mine: 1 })
  expect(await verdictOf(page)).toContain('Go panics')
  expect(await page.getByRole('status').getAttribute('data-kind')).toBe('mistake')
  await press(page, 'Fill in a sample')
  expect(await jsonOf(page)).toEqual({ S: 'text' })
})

it('lists the endpoints of a router, and judges a request to the chosen one', async () => {
  const page = await open()
  await pick(page, 'A gin router')
  expect(await texts(page, '#endpoints li')).toEqual([
    'PUT /shelves/{id} exact',
    'GET /shelves exact',
    'POST /reminders 1 left to the server',
  ])
  await press(page, /^GET/)
  expect(await jsonOf(page)).toEqual({ query: { size: 1 } })
  await paste(page, 'JSON', '{"query": {"size": 101}}')
  expect(await texts(page, '#json .cm-lintRange-error')).toEqual(['101'])
  await press(page, 'Copy')
  expect(await clipboardOf(page)).toContain('export const listShelves')
  await press(page, /^POST/)
  expect(await verdictOf(page)).toContain('1 check is left to the server')
  await press(page, /^GET/)
  expect(await jsonOf(page)).toEqual({ query: { size: 101 } })
})

it('runs TypeScript with its imports, as a file with no network', async () => {
  const page = await open(pathToFileURL(join(folder, 'index.html')).href, { offline: true })
  await press(page, 'TypeScript')
  await paste(
    page,
    'TypeScript source',
    `import * as v from 'tagpipe'; import { goInt } from 'tagpipe/go'; import { pipe } from 'fp-ts/lib/function.js'
export const Pet = v.object({ name: pipe(v.string(), v.trim()), age: goInt('uint8') })`,
  )
  expect(await verdictOf(page)).toMatch(/Valid\s+as Pet/)
  await paste(page, 'JSON', '{"name": " Rex ", "age": 256}')
  expect(await texts(page, '#json .cm-lintRange-error')).toEqual(['256'])
  await paste(page, 'JSON', '{"name": " Rex ", "age": 2}')
  expect(await page.getByRole('tabpanel').textContent()).toContain('name: "Rex"')
  await press(page, 'Go')
  expect(await verdictOf(page)).toContain('3 issues as Loan')
  await press(page, 'TypeScript')
  expect(await jsonOf(page)).toEqual({ name: ' Rex ', age: 2 })
})

it('runs the code of a link only when asked', async () => {
  const page = await open(linkTo({ mode: 'ts', ts: 'throw new Error("it ran")' }))
  await paste(page, 'JSON', '1')
  await paste(page, 'TypeScript source', 'throw new Error("it ran, edited")')
  await press(page, 'Go')
  await press(page, 'TypeScript')
  expect(await verdictOf(page)).toContain('has not run yet')
  await press(page, 'Run')
  expect(await verdictOf(page)).toContain('it ran, edited')
})

it('gives code no origin, page, storage or network', async () => {
  // The page comes from this server too, so that its own origin is among what is refused.
  const asked: string[] = []
  const own = createServer(({ url = '' }, response) => {
    asked.push(url)
    const isFile = readdirSync(folder).includes(url.slice(1))
    response.setHeader('Access-Control-Allow-Origin', '*')
    response.setHeader(
      'Content-Type',
      `text/${url.endsWith('.html') ? 'html' : url.endsWith('.css') ? 'css' : 'javascript'}`,
    )
    response.end(isFile ? readFileSync(join(folder, url)) : '')
  }).listen(0, '127.0.0.1')
  onTestFinished(() => void own.close())
  await once(own, 'listening')
  const origin = `http://127.0.0.1:${(own.address() as AddressInfo).port}`
  const ts = `import * as v from 'tagpipe'
    import { right } from 'fp-ts/Either'
    const tries = {
      fetch: () => fetch('${origin}/fetch', { mode: 'no-cors' }),
      script: () => importScripts('${origin}/script'),
      module: () => eval('import("${origin}/module")'),
      storage: () => indexedDB.open('any'),
      page: () => parent.document,
    }
    const outcomes = Promise.all(Object.entries(tries).map(async ([name, attempt]) => {
      try { await attempt(); return name + ' allowed' } catch { return name + ' refused' }
    }))
    export default v.unknown().pipe(v.chainAsync(() => async () => right([self.origin, ...(await outcomes)].join())))`
  const page = await open(linkTo({ mode: 'ts', ts }, `${origin}/index.html`))
  await press(page, 'Run')
  expect(await texts(page, '#typescript .cm-line')).toContain(
    '"null,fetch refused,script refused,module refused,storage refused,page refused"',
  )
  expect(asked.toSorted()).toEqual(['/index.html', '/main.js', '/style.css'])
  expect(mishaps.splice(0).filter((each) => !each.includes('Content Security Policy'))).toEqual([])
})

it('stays usable beside an endless loop, and stops it', async () => {
  const page = await open(linkTo({ mode: 'ts', ts: 'for (;;);' }))
  await page.getByRole('button', { name: 'Run' }).click()
  await page.getByRole('tab', { name: 'JSON Schema' }).click()
  expect(await page.locator('#schema').isVisible()).toBe(true)
  await settled(page)
  expect(await verdictOf(page)).toContain('more than 5 seconds')
  expect(await page.locator('iframe').count()).toBe(0)
  await paste(page, 'TypeScript source', 'for (;;) postMessage({ verdict: 1 })')
  expect(await verdictOf(page)).toContain('a message of its own')
})

it('says that a link is damaged', async () => {
  const page = await open(`${address}#nonsense`)
  expect(await page.getByRole('alert').textContent()).toContain('damaged')
  expect(await verdictOf(page)).toContain('as Loan')
})

it('works by keyboard', async () => {
  const page = await open()
  const stops: string[] = []
  for (let i = 0; i < 17; i++) {
    await page.keyboard.press('Tab')
    stops.push(await page.evaluate(() => document.activeElement!.closest('[id]')!.id))
  }
  expect(stops.join(' ')).toBe(
    'example type dialect version language share go-mode ts-mode go fill json issues issues issues typescript-tab copy typescript',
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
  const [button, code] = await Promise.all(
    ['#copy', '#typescript'].map((id) => page.locator(id).boundingBox()),
  )
  expect(button!.y + button!.height).toBeLessThanOrEqual(code!.y)
  expect(await brightness()).toBeLessThan(50)
  await page.emulateMedia({ colorScheme: 'light' })
  expect(await brightness()).toBeGreaterThan(200)
})
