import type { Server } from 'node:http'
import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { serve } from '../../docs/examples/booking/serve.mjs'
import { launchChromium } from './chromium.js'

let app: { server: Server; url: string }
let browser: Browser

beforeAll(async () => {
  app = await serve(0)
  browser = await launchChromium()
})

afterAll(async () => {
  await browser?.close()
  app?.server.close()
})

async function open() {
  const page = await browser.newPage()
  const [asked, crashes]: [unknown[], string[]] = [[], []]
  page.on('pageerror', (error) => crashes.push(error.message))
  page.on('request', (request) => {
    const { pathname, searchParams } = new URL(request.url())
    if (pathname === '/free') asked.push(searchParams.get('user'))
  })
  await page.goto(app.url)
  const control = (name: string) => page.locator(`[name="${name}"]`)
  const press = (name: string) => page.getByRole('button', { name }).first().click()
  const fill = async (texts: Record<string, string>) => {
    for (const [name, text] of Object.entries(texts)) await control(name).fill(text)
  }
  const expectAlerts = (...texts: string[]) =>
    expect.poll(() => page.getByRole('alert').allTextContents(), { timeout: 10_000 }).toEqual(texts)
  return { page, asked, crashes, control, press, fill, expectAlerts }
}

const ACCOUNT = { 'account.user': 'ann', 'account.password': 'long enough', 'account.confirm': 'long enough' }

it('asks about the user name once, and keeps the repeated password in step', async () => {
  const { asked, crashes, control, press, fill, expectAlerts } = await open()
  await fill({ 'account.user': 'admin' })
  await expectAlerts('is taken')
  await control('account.password').pressSequentially('0123456789')
  await expectAlerts('is taken')
  await fill({ 'account.confirm': '01234567890' })
  await expectAlerts('is taken', 'must match the password')
  await press('Deutsch')
  await expectAlerts('ist vergeben', 'muss mit dem Passwort übereinstimmen')
  await fill({ 'account.password': '01234567890' })
  await expectAlerts('ist vergeben')
  await fill({ 'account.user': 'ann' })
  await press('Weiter')
  await control('stay.arrival').waitFor()
  expect([asked, crashes]).toEqual([['admin', 'ann'], []])
})

it('goes through every step, and gives typed values', async () => {
  const { page, asked, crashes, press, fill, expectAlerts } = await open()
  await fill(ACCOUNT)
  await press('Next')
  await fill({ 'stay.arrival': '2030-05-10', 'stay.departure': '2030-05-09' })
  await expectAlerts('must be after Arrival')
  await fill({ 'stay.arrival': '2030-05-01' })
  await expectAlerts()

  await page.getByLabel('Business').check()
  await press('Next')
  await expectAlerts('is needed for a business trip')
  await fill({ 'stay.company': 'Acme', 'stay.budget': '5' })
  await expectAlerts('must be at least 50')
  await fill({ 'stay.budget': '' })
  await expectAlerts()
  await press('Next')

  await press('Remove')
  await expectAlerts('must have at least 1 item')
  await press('Add a guest')
  await press('Add a guest')
  await fill({ 'guests.0.name': 'Bo', 'guests.0.age': '40', 'guests.1.name': ' Bo' })
  await press('Book')
  await expectAlerts('repeats an earlier value', 'is required', 'must be accepted')
  await fill({ 'guests.0.name': 'Al', 'guests.1.age': '0' })
  await page.getByLabel('I accept').check()
  await expectAlerts()
  await press('Book')

  expect(JSON.parse((await page.textContent('output'))!)).toEqual({
    account: { user: 'ann', password: 'long enough', confirm: 'long enough' },
    stay: {
      arrival: '2030-05-01T00:00:00.000Z',
      departure: '2030-05-09T00:00:00.000Z',
      purpose: 'business',
      company: 'Acme',
    },
    guests: [
      { name: 'Al', age: 40 },
      { name: 'Bo', age: 0 },
    ],
    terms: true,
  })
  expect([asked, crashes]).toEqual([['ann'], []])
})

it('is not blocked by a field that is hidden again', async () => {
  const { page, control, press, fill, expectAlerts } = await open()
  await fill(ACCOUNT)
  await press('Next')
  await page.getByLabel('Business').check()
  await fill({ 'stay.arrival': '2030-05-01', 'stay.departure': '2030-05-09', 'stay.budget': '5' })
  await expectAlerts('must be at least 50')
  await page.getByLabel('Holiday').check()
  await press('Next')
  await control('guests.0.name').waitFor()
  await expectAlerts()
})
