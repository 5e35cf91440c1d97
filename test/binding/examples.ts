import { OLDER_GINS, type Question, type Request } from './question.js'

const ID = '6ba7b810-9dad-11d1-80b4-00c04fd430c8'
const json = (value: unknown) => ({ json: JSON.stringify(value) })
const queries = (...texts: string[]): Request[] => texts.map((query) => ({ query }))
const shelf = { path: { id: 's1' }, headers: { 'x-ORG': 'acme' } }
const cover = ['cover', 'text', 'cover.png']
const page = ['pages', 'text', 'page.png']

/** For each type of oracle/service: the parts that its handler binds beside the body, and requests. */
const REQUESTS: Record<string, [string[], Request[]]> = {
  RenameShelf: [
    ['path', 'headers'],
    [
      { ...shelf, ...json({ title: 'a' }) },
      { ...shelf, ...json({}) },
      json({ title: 'a' }),
      json({ title: 'a', id: 's2', org: 'other' }),
      { ...shelf, ...json({ title: 'a', id: 5 }) },
      { ...shelf, ...json({ title: 'a', id: null }) },
      { ...shelf, ...json([]) },
      {},
    ],
  ],
  Browse: [
    ['query'],
    [
      ...queries(
        'limit=500',
        'limit=50',
        'LIMIT=500',
        'limit=x',
        'limit=',
        'limit=%C2%855',
        'limit=%EF%BB%BF5',
      ),
      { query: 'limit=500', ...json({ limit: 5 }) },
      { query: 'limit=x', ...json({ limit: 5 }) },
      { query: 'limit=5', form: 'limit=500' },
      { query: 'limit=500', form: 'other=1' },
    ],
  ],
  Move: [
    ['path', 'query'],
    [
      { path: { from: '1' }, ...json({ to: 2 }) },
      { path: { from: '3' }, ...json({ to: 2 }) },
      { path: { from: '2' }, ...json({ to: 2 }) },
      { path: { from: 'x' }, ...json({ to: 2 }) },
      { path: { from: '1' }, query: 'force=true', ...json({ to: 2 }) },
      { path: { from: '1' }, query: 'force=true', ...json({ to: 2, why: 'full' }) },
    ],
  ],
  Filter: [['query'], queries('level=high', 'level=high&words=a+b', 'words=a+b', 'level=high&page=-1')],
  Alarm: [
    ['query'],
    [...queries('level=high', ''), json({ level: 3 }), json({ level: 10 }), json({ level: 'high' })],
  ],
  Swatch: [
    ['query'],
    queries(
      '',
      'color=blue',
      'color=red',
      'color=pink',
      'color=',
      'color=+blue',
      'also=red&also=blue',
      'also=red&also=x',
      'day=2024-02-29',
      'day=2023-02-29',
      'day=',
      'span=a..b',
      'span=a',
    ),
  ],
  Repaint: [
    ['query'],
    [
      ...queries('color=blue', 'color=red', 'color=pink', 'span=a..b', 'span=a'),
      json({ color: 'pink' }),
      { query: 'color=pink', ...json({ color: 'blue' }) },
    ],
  ],
  Lend: [
    ['path', 'query'],
    [
      {},
      { query: 'to=everyone' },
      { form: 'to=' },
      json({}),
      json({ to: 'me' }),
      { query: 'to=me', ...json({}) },
      ...['1e30', '9.50', '9.500', '1e400', '1.0000000000000000001'].map((fee) => ({
        json: `{"to":"me","fee":${fee}}`,
      })),
    ].map((request) => ({ path: { book: 'b1' }, ...request })),
  ],
  Label: [
    ['path', 'query'],
    [
      { path: { book: 'b1' } },
      ...[json('new'), json({ name: 'new' })].flatMap((body) => [
        { path: { book: 'b1' }, ...body },
        { path: { book: 'b' }, ...body },
        { path: { book: 'b1' }, query: 'dry=maybe', ...body },
      ]),
    ],
  ],
  Paging: [
    ['query'],
    queries(
      'size=5',
      ...'size= size=+5 pair=1|2 pair=1&pair=2 wait= wait=+1s since= since=5 until= until=5 mark=a mark=+a'
        .split(' ')
        .map((text) => `sort=a&${text}`),
    ),
  ],
  Paint: [['query'], queries('shade=2', 'shade=4', 'shade=red')],
  Lookup: [
    ['query'],
    queries(
      '',
      `id=${ID}`,
      'id=zz',
      'ip=192.0.2.1',
      `parsed=${ID}`,
      'parsed=zz',
      'parsed=',
      'host=192.0.2.1',
      'host=example',
      `many=${ID}`,
      `many=${ID}&many=${ID.toUpperCase()}`,
    ),
  ],
  Upload: [
    ['query'],
    [
      [cover],
      [cover, page, page, ['note', 'abc']],
      [cover, page, page, page],
      [['note', 'long']],
      [['cover', 'text']],
      [['cover', '', '']],
      [cover, ['note', 'text', 'note.txt']],
      [['COVER', 'text', 'cover.png']],
    ].map((multipart) => ({ multipart })),
  ],
  Twice: [['query'], queries('q=7', 'q=3', 'q=100', 'q=a')],
  Restock: [
    ['path'],
    [{ items: [{ sku: 'a' }] }, { items: [{}] }, {}].map((body) => ({ path: { shelf: '1' }, ...json(body) })),
  ],
  Counts: [
    [],
    [
      { byId: { [ID]: 1 } },
      { byId: { zz: 1 } },
      { byDay: { '2020-01-01T00:00:00Z': 1 } },
      { byDay: { monday: 1 } },
      { ids: [ID, ID.toUpperCase()] },
      { ids: [ID, ID.replaceAll('-', '')] },
      { ids: [ID, ID.replace('6', '7')] },
      { ids: [null, '00000000-0000-0000-0000-000000000000'] },
      { owners: [{ id: ID }, { id: ID.toUpperCase() }] },
      { owners: [{ id: ID }, { id: ID, name: 'a' }] },
      { admins: [{ id: ID }, { id: ID.toUpperCase(), name: 'a' }] },
    ].map(json),
  ],
}

export const EXAMPLES: Question[] = [
  ...(['gin', 'echo4', 'echo5'] as const).flatMap((binder) =>
    Object.entries(REQUESTS).map(([type, [parts, requests]]) => ({ type, binder, parts, requests })),
  ),
  {
    type: 'Items',
    binder: 'gin',
    parts: [],
    requests: [[], [{ sku: 'a' }], [{ sku: 'a' }, {}], {}].map(json),
  },
  ...OLDER_GINS.flatMap((ginVersion) =>
    ['Paging', 'Filter', 'Swatch', 'Repaint', 'Lookup', 'Upload'].map((type): Question => {
      const [parts, requests] = REQUESTS[type]
      return { type, binder: 'gin', ginVersion, parts, requests }
    }),
  ),
]

const READING_RULES = [
  ...['required_if', 'required_unless', 'excluded_if', 'excluded_unless', 'skip_unless'].flatMap((name) => [
    `${name}=kind a`,
    `${name}=kind nil`,
  ]),
  ...['required', 'excluded']
    .flatMap((name) => ['with', 'with_all', 'without', 'without_all'].map((way) => `${name}_${way}`))
    .concat('eqfield nefield gtfield ltefield eqcsfield necsfield fieldcontains fieldexcludes'.split(' '))
    .flatMap((name) => [`${name}=kind`, `${name}=absent`]),
  'required_if=kind a,max=0',
  'eqfield=kind|len=1',
]

/** Calls of ValidateMap whose rules name a sibling. */
export const MAPS = READING_RULES.flatMap((rule) =>
  ['', 'a', 0, 1, true, undefined].map((ref) => ({ data: { kind: 'a', ref }, rules: { ref: rule } })),
).filter(({ data, rules }) => typeof data.ref === 'string' || !/field(?:con|exc)|max|len/.test(rules.ref))
