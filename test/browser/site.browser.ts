import { type ChildProcess, spawn } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import type { Browser, Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest'
import { launchChromium } from './chromium.js'

const docs = fileURLToPath(new URL('../../docs', import.meta.url))
const folder = mkdtempSync(join(tmpdir(), 'tagpipe-site-'))
let server: ChildProcess
let address: string
let browser: Browser
let files: string[]
/** Errors, and requests to other hosts. */
const mishaps: string[] = []

beforeAll(async () => {
  server = spawn(process.execPath, [join(docs, '.vitepress/build.mjs'), '--serve', '--out', folder], {
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  for await (const line of createInterface(server.stdout!)) {
    address = /(?<=is at )http\S+/.exec(line)?.[0] ?? ''
    if (address) break
  }
  if (!address) throw new Error('The site was not built')
  files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  browser = await launchChromium()
}, 600_000)

afterEach(async () => {
  for (const context of browser.contexts()) await context.close()
  expect(mishaps.splice(0)).toEqual([])
})

afterAll(async () => {
  await browser?.close()
  server?.kill()
  rmSync(folder, { recursive: true, force: true })
})

const DESKTOP = { width: 1280, height: 800 }
const PHONE = { width: 375, height: 700 }

async function open(viewport: typeof PHONE): Promise<Page> {
  const page = await browser.newPage({ viewport })
  const note = (text: string) => mishaps.push(`${page.url()}: ${text}`)
  page.on('pageerror', ({ message }) => note(message))
  page.on('console', (message) => message.type() === 'error' && note(message.text()))
  page.on('request', (request) => {
    if (!request.url().startsWith(address) && !/^(?:blob|data):/.test(request.url())) note(request.url())
  })
  return page
}

async function visit(page: Page, file: string): Promise<void> {
  await page.goto(address + file)
  // Vue marks the element once the page is interactive.
  await page.waitForFunction(() => {
    const app = document.querySelector('#app')
    return !app || '__vue_app__' in app
  })
}

const fileOf = ({ pathname }: URL): string => pathname.replace(/\/$/, '/index.html').slice(1)

it('has no broken link or anchor, and no page that scrolls sideways', { timeout: 600_000 }, async () => {
  const page = await open(DESKTOP)
  const anchors = new Map<string, string[]>()
  const links = new Map<string, string>()
  const tooWide: string[] = []
  for (const file of files.filter((name) => name.endsWith('.html'))) {
    await visit(page, file)
    // Each page is loaded once, at the width at which the last one was left.
    for (const viewport of page.viewportSize()!.width === PHONE.width ? [PHONE, DESKTOP] : [DESKTOP, PHONE]) {
      await page.setViewportSize(viewport)
      const width = await page.evaluate(() => document.documentElement.scrollWidth)
      if (width > viewport.width) tooWide.push(`${file}: ${width} of ${viewport.width}`)
    }
    const found = await page.evaluate(() => ({
      ids: [...document.querySelectorAll('[id]')].map(({ id }) => id),
      hrefs: [...document.links].map(({ href }) => href),
    }))
    anchors.set(file, found.ids)
    for (const href of found.hrefs) if (href.startsWith(address)) links.set(href, file)
  }
  const broken = [...links].filter(([href]) => {
    const url = new URL(href)
    const anchor = decodeURIComponent(url.hash.slice(1))
    return !files.includes(fileOf(url)) || (anchor && !anchors.get(fileOf(url))?.includes(anchor))
  })
  expect([...anchors.keys()]).toContain('reference/tagpipe.html')
  expect({ broken, tooWide }).toEqual({ broken: [], tooWide: [] })
})

it('has every page of the manual in its navigation', () => {
  const sidebar = /<aside class="VPSidebar[^]*?<\/aside>/.exec(
    readFileSync(join(folder, 'guide.html'), 'utf8'),
  )![0]
  const pages = readdirSync(docs).filter((name) => name.endsWith('.md') && name !== 'index.md')
  expect(pages.filter((name) => !sidebar.includes(`href="/${name.replace(/md$/, 'html')}"`))).toEqual([])
})

describe.each([DESKTOP, PHONE])('at a width of $width', (viewport) => {
  it('finds requiredIf in the manual and in the API reference', async () => {
    const page = await open(viewport)
    await visit(page, 'index.html')
    await page.click('#local-search button')
    await page.fill('#localsearch-input', 'requiredIf')
    await page.waitForSelector('a.result[href^="/cross-field.html"]')
    await page.click('a.result[href="/reference/tagpipe.html#requiredif"]')
    await page.waitForSelector('h3#requiredif')
  })

  it('leads to the playground and back', async () => {
    const page = await open(viewport)
    await visit(page, 'index.html')
    if (viewport === PHONE) await page.click('.VPNavBarHamburger')
    await page.click('header a:visible:has-text("Playground")')
    await page.waitForSelector('main[aria-busy=false]')
    await page.click('nav.site a:has-text("Guide")')
    await page.waitForSelector('h1#guide')
  })
})
