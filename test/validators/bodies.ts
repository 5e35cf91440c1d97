const home = { city: 'Oslo', zip: '01' }

const VALID = { name: 'ab', kind: 'a', size: 3, home, price: '7', note: { String: 'a', Valid: true } }

const CHANGES: Record<string, unknown[]> = {
  name: [undefined, ' ', ' abcd ', 'abc', 'abcde'],
  kind: [undefined, 'A', 'b', '1'],
  size: [undefined, 0, 7, 51],
  home: [undefined, { city: 'Oslo' }, { zip: '01' }],
  homes: [[home], [{}], [home, {}]],
  tags: [['a'], [''], ['a', 'b']],
  price: [undefined, '0', '100', 1000, '-1', '1.50', '0.125'],
  note: [undefined, { String: 'abc', Valid: true }, { String: 'a' }],
}

const changed = Object.entries(CHANGES).flatMap(([key, values]) =>
  values.map((value) => ({ ...VALID, [key]: value })),
)

/** Every type of the fixture gets the same bodies, and ignores the keys that it lacks. */
export const bodies = [{}, VALID, ...changed]
  .flatMap((body) => [body, { ...body, draft: true }])
  .map((body) => JSON.stringify(body))
