// Bodies for the fixture: a valid one for each type, with one or two of its fields changed.

const ID = '6ba7b810-9dad-11d1-80b4-00c04fd430c8'
const nested = (depth: number): object[] => (depth === 0 ? [] : [{ name: 'a', children: nested(depth - 1) }])

const TYPES: Record<string, [valid: object, changes: Record<string, unknown[]>]> = {
  Ruled: [
    { slug: 'a-b' },
    {
      password: ['abc1', 'abcd', 'é1é', '٣a', 'a1'],
      genre: ['poetry', 'Poetry', 'prose', '__proto__', 'constructor'],
      count: [3, -6, 4],
      pairs: [[], ['a'], ['a', 'b'], ['a', ' \u001c']],
      card: ['79927398713', '79927398710', '/', 'é', '0'],
      slug: ['a', 'a-', 'a\n', 'A'],
      version: ['v2.0', 'v1.9', 'v10.0', '2.0', 'v99999999999999999999.0', ''],
      due: ['2001-01-01T00:00:00Z', '2999-01-01T00:00:00+02:00'],
      status: ['open', 'ajar'],
      settings: ['{}', ' {"a":[1]}', '[]', 'null', '{', '{"a":1e999}', '{"1e999":1}'],
      code: [' ab ', 'abc'],
      span: [
        { from: 1, to: 1 },
        { from: 2, to: 1 },
      ],
    },
  ],
  Basket: [
    { owner: 'a' },
    { lines: [[{ sku: 'a' }], [{ sku: 'a' }, {}], [{ sku: 'abcd' }]], draft: [true], owner: [''] },
  ],
  Loan: [
    { id: ID, days: 3, status: 'open', fee: '0.1', from: '2030-01-01T00:00:00Z' },
    {
      id: [null, '00000000000000000000000000000000', ID.toUpperCase()],
      by: ['', 'a', null],
      days: [0, 28, 29],
      status: ['closed', ''],
      level: [1, 2, 3],
      cap: ['0.3', '0.29999999999999999999', 1],
      to: ['2030-01-02T00:00:00Z', '2030-01-02T00:00:00+01:00'],
      link: ['', 'https://a', 'HTTPS://a', 'http://a', 'https://a b'],
    },
  ],
  Promoted: [{}, { id: [ID] }],
  Node: [
    {},
    {
      children: [
        nested(2),
        nested(3),
        [{ name: 'a' }, { name: 'a' }],
        [{ name: '__proto__' }, { name: 'toString' }],
        [null],
      ],
      labels: [{ abc: 1 }, { éé: 1 }, { a: -1 }, { a: 2147483647, b: 1 }],
      ranks: [{ 3: 'a' }, { 4: 'a' }, { '-9': 'a' }],
      extra: [true, '', 'a', [1], [1, 2], 1, {}],
    },
  ],
  Form: [
    { first: 'Ada', last: 'King' },
    {
      first: ['', ' '],
      last: ['', 'ada', 'Ada'],
      statuses: [['open'], ['open', 'ajar'], ['open', 'open', 'open']],
      data: ['', 'AA=='],
      ratio: [0.1, 0.09],
    },
  ],
  Partial: [{ name: 'b' }, { name: ['', 'a', 'c', 'd', 'e', 'f', 'g'], age: [-1], size: [-1] }],
}

export const cases = Object.entries(TYPES).flatMap(([type, [valid, changes]]) => {
  const single = Object.entries(changes).flatMap(([key, values]) => values.map((value) => ({ [key]: value })))
  const double = single.flatMap((change, i) =>
    [3, 7].map((step) => ({ ...change, ...single[(i + step) % single.length] })),
  )
  return [{}, ...single, ...double].map((change) => ({ type, body: JSON.stringify({ ...valid, ...change }) }))
})
