/* global test, expect */
/* eslint-disable @typescript-eslint/no-require-imports -- require is what this tests */
// Jest in its default mode has a loader of its own, which cannot require an ES module.
test.each(process.env.ENTRIES.split(' '))('%s loads', (specifier) => {
  expect(Object.keys(require(specifier)).length).toBeGreaterThan(0)
})

test('what the CommonJS files take in works', () => {
  const v = require('tagpipe')
  const { ethChecksumAddress } = require('tagpipe/formats')
  const { beforeToday } = require('tagpipe/dates')
  const isAddress = v.is(v.string().pipe(ethChecksumAddress()))
  // From EIP-55, and the same with one letter in the other case.
  expect(isAddress('0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed')).toBe(true)
  expect(isAddress('0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAeD')).toBe(false)
  const isPast = (timeZone) =>
    v.is(v.string().pipe(beforeToday()), { now: Date.UTC(2026, 0, 1, 20), timeZone })('2026-01-01')
  expect([isPast('UTC'), isPast('Asia/Tokyo')]).toEqual([false, true])
})
