import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { looseness, misread, openFixture, RECORD, sampleResponses, textsIn } from './samples.js'

const responses = sampleResponses(await openFixture())
const texts = textsIn(readFileSync(RECORD, 'utf8'))

const MAPS = /\.(?:Map|By\w+|Unknown|Header)$/

/** What may hold any JSON. `goBytes` also takes a list, and the keys of a `Forest` are not fields. */
const OPEN = /^\.(?:Raw|Interface|Unknown\.\*|Inner\.Buffered|Bytes|Named)/

describe.each([...responses])('what Go marshals of %s', (name, response) => {
  it('is accepted, and keeps its value', () => {
    expect(texts.get(name)!.length).toBeGreaterThan(5)
    expect(misread(response, texts.get(name)!)).toEqual([])
  })

  it.skipIf(name === 'Forest')('is optional, null or of another kind only where Go wrote that', () => {
    expect(looseness(response, texts.get(name)!, MAPS).filter((path) => !OPEN.test(path))).toEqual([])
  })
})
