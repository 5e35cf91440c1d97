// For each endpoint of the services, requests that it accepts. They are written from its Go, and owe nothing to a schema.

export type Fields = Readonly<Record<string, string | File | readonly string[]>>

export interface Sample {
  readonly path?: Readonly<Record<string, string>>
  readonly query?: Fields
  readonly headers?: Readonly<Record<string, string>>
  readonly json?: unknown
  readonly form?: Fields
  readonly multipart?: Fields
}

const UUID = '6ba7b810-9dad-11d1-80b4-00c04fd430c9'
const [shelf, book, member] = [{ id: '7' }, { id: UUID }, { name: 'ada' }]
const file = new File(['some bytes'], 'page.png', { type: 'image/png' })
const DUE = '2025-03-01T10:00:00.123456789+02:00'

const gin: Record<string, Sample[]> = {
  'GET /health': [{}],
  'POST /login': [
    { form: { name: 'ada', password: 'long enough', remember: 'true' } },
    { json: { Name: 'ada', Password: 'long enough' } },
  ],
  'GET /api/shelves': [{ query: { page: '2', size: '10', sort: 'created', tag: ['a', 'b', 'c'] } }, {}],
  'POST /api/shelves': [
    { json: { title: 'Poems', note: 'New', capacity: 5, tags: ['verse'] } },
    { json: { title: 'Maps' } },
  ],
  'GET /api/shelves/{id}': [{ path: shelf }],
  'PUT /api/shelves/{id}': [{ path: shelf, json: { title: 'Poems' } }],
  'PATCH /api/shelves/{id}': [
    { path: shelf, json: { title: 'Poems', capacity: 3 } },
    { path: shelf, json: {} },
  ],
  'DELETE /api/shelves/{id}': [
    { path: shelf, query: { books: 'move', to: '8' } },
    { path: shelf, query: { books: 'discard' } },
  ],
  'PUT /api/shelves/{id}/order': [{ path: shelf, json: [{ book: 'Odes', index: 1 }, { book: 'Maps' }] }],
  'POST /api/shelves/{id}/close': [{ path: shelf, json: { reason: 'damp' } }, { path: shelf }],
  'GET /api/books/{id}': [{ path: book }],
  'POST /api/books': [
    { json: { title: 'Odes', pages: 96, price: 7.5, barcode: 2n ** 53n + 1n } },
    { json: { title: 'Atlas', pages: 2001, price: 10 } },
  ],
  'POST /api/books/{id}/cover': [{ path: book, multipart: { image: file, caption: 'Front' } }],
  'GET /api/loans': [
    { query: { from: '2024-02-29', member: ['1,2', '3'], overdue: 'true' }, headers: { 'X-Version': '2' } },
  ],
  'POST /api/loans': [
    { headers: { 'X-Tenant': 'acme' }, json: { book: UUID, due: DUE, kind: 'room', branch: 'North' } },
    { headers: { 'X-Tenant': 'acme' }, json: { book: UUID, due: DUE, kind: 'room', dryRun: true } },
    { headers: { 'X-Tenant': 'acme' }, json: { book: UUID, due: DUE } },
  ],
  'PUT /api/members/{name}': [{ path: member, json: { email: 'ada@example.com', role: 'reader' } }],
  'POST /api/members/{name}/reservations': [
    { path: member, json: { pickup: 'desk', until: '29.02.2024', copies: 0, remind: false } },
    { path: member, json: {} },
  ],
  'POST /api/notifications': [
    { json: { channel: 'mail', address: 'ada@example.com' } },
    { json: { channel: 'phone', number: '123' } },
  ],
  'POST /api/admin/pages': [{ json: { slug: 'about-us', rank: 0 } }],
  'POST /api/admin/roles': [{ json: { name: 'editor' } }],
  'POST /api/admin/search': [
    { json: { text: 'odes', limit: 50 } },
    { form: { q: 'odes', limit: '50' } },
    { query: { q: 'odes' } },
  ],
  'PUT /api/admin/options': [{ json: { theme: 'dark', size: 2 } }],
  'GET /api/admin/audit': [{ query: { before: '7', kind: ['loan', 'fine', 'OTHER'] } }],
  'POST /api/admin/imports': [{ multipart: { file, mode: 'replace' } }, { form: { text: 'Odes' } }],
  'POST /api/events': [{ json: { name: 'visit', count: 1 } }],
  'GET /api/files/{path}': [{ path: { path: 'a/b.txt' } }],
}

const echo: Record<string, Sample[]> = {
  'POST /subscribe': [{ form: { email: 'ada@example.com', list: 'news' } }, { query: { email: 'a@b' } }],
  'GET /v1/me': [{}],
  'GET /v1/books': [{ query: { q: 'odes', limit: '50', tag: ['verse', 'old'] } }, { query: { q: 'maps' } }],
  'POST /v1/books': [{ json: { title: 'Odes', pages: 4, labels: { lang: 'en', era: 'old' } } }],
  'PUT /v1/books/{id}': [{ path: book, json: { title: 'Odes', pages: 4, labels: { lang: 'en' } } }],
  'POST /v1/books/{id}/reviews': [
    { path: book, json: { stars: 5, text: 'Good' } },
    { path: book, json: { stars: 1, text: 'Far too long' } },
  ],
  'POST /v1/books/{id}/scan': [{ path: book, multipart: { page: '3', scan: file } }],
  'GET /v1/shelves': [{ query: { limit: '10', offset: '20' } }],
  'POST /v1/shelves': [{ json: { title: ' Poems ', capacity: 1, owner: 'bo' } }, { json: { title: 'ab' } }],
  'GET /v1/members/{name}': [{ path: member, query: { view: 'short' } }],
  'GET /v1/report': [{ query: { page: '1', size: '100', since: DUE } }],
  'POST /v1/exports': [{ query: { depth: '3' }, json: { format: 'csv' } }],
  'GET /v1/things/{key}': [{ path: { key: '7' } }, { path: { key: UUID } }, { path: { key: 'ada' } }],
  'GET /v1/statistics': [{ query: { days: '7', detailed: 'true' } }],
  'POST /v1/returns': [{ json: { barcodes: [978] } }],
  'GET /v1/files/{*}': [{ path: { '*': 'a/b.txt' } }],
  'GET /v1/shelves/{shelf}': [{ path: { shelf: '7' } }],
  'DELETE /v1/shelves/{shelf}': [{ path: { shelf: '7' }, headers: { 'X-Confirm': 'yes' } }],
  'PUT /v1/shelves/{shelf}/tags': [{ path: { shelf: '7' }, json: ['a', 'b', 'c'] }],
}

const chi: Record<string, Sample[]> = {
  'GET /api/branches/{branch}/loans/{year}': [
    {
      path: { branch: UUID, year: '2024' },
      query: {
        page: '2',
        overdue: 'true',
        since: DUE,
        member: ['1', '2'],
        books: `${UUID},${UUID}`,
        fine: '1.5',
      },
    },
    { path: { branch: UUID, year: '1' }, query: { page: '1', since: '2024-02-29', sort: 'due,title' } },
  ],
  'POST /api/branches': [{ json: { name: 'North' } }],
  'GET /version': [{}],
  'GET /api/shelves': [{ query: { page: '1', order: '-title', tag: ['a', 'b'] } }],
  'POST /api/shelves': [{ json: { Title: 'Poems', Capacity: 5, Tags: ['verse'] } }],
  'GET /api/shelves/{shelfID}': [{ path: { shelfID: '7' } }],
  'PUT /api/shelves/{shelfID}': [
    { path: { shelfID: '7' }, json: { title: 'Poems', capacity: 5, closedAt: DUE } },
  ],
  'DELETE /api/shelves/{shelfID}': [{ path: { shelfID: '7' } }],
  'POST /api/members': [
    { json: { name: 'ada', email: 'ada@example.com', password: 'long enough' } },
    { json: { name: 'long', email: 'bo@example.com', password: 'ada knows it' } },
  ],
  'GET /api/members/{name}': [{ path: member }],
  'PUT /api/members/{name}/password': [
    { path: member, json: { password: 'long enough', repeated: 'long enough' } },
  ],
  'POST /api/invitations': [
    { json: { guests: [{ email: 'bo@example.com' }, { email: 'cy@example.com', role: 'librarian' }] } },
  ],
  'POST /api/rooms': [{ json: { name: 'North', seats: 500 } }],
  'GET /api/rooms': [
    { query: { floor: 'First', seats: '4,x,-1' } },
    { query: { floor: 'ground', seats: '4' } },
  ],
  'PUT /api/rooms/{room}/hours': [{ path: { room: 'a' }, json: { from: 9, to: 5 } }],
  'POST /api/rooms/{room}/keys': [{ path: { room: 'a' }, query: { count: '2', quiet: 'true' } }],
  'POST /api/rooms/{room}/lights': [{ path: { room: 'a' }, headers: { 'X-Level': '50' } }],
  'GET /api/archive/{year}': [{ path: { year: '2024' } }],
  'GET /api/files/{*}': [{ path: { '*': 'a/b.txt' } }],
}

const fiber: Record<string, Sample[]> = {
  'GET /ping': [{}],
  'GET /api/shelves': [{ query: { limit: '100', offset: '3', q: 'poems' } }],
  'POST /api/shelves': [{ json: { title: 'Poems', capacity: 500 } }],
  'GET /api/shelves/{id}': [{ path: shelf }],
  'PATCH /api/shelves/{id}': [{ path: shelf, json: { title: 'Poems', note: 'New' } }],
  'DELETE /api/shelves/{id}': [{ path: shelf }],
  'GET /api/books/{id}': [{ path: book }],
  'POST /api/books': [
    {
      headers: { 'Idempotency-Key': UUID },
      json: [{ id: UUID, title: 'Odes', cover: 'AQI=', barcode: '978' }],
    },
  ],
  'GET /api/members/{name}': [{ path: member }],
  'GET /api/loans': [{ query: { member: 'ada', limit: '50' } }],
  'GET /api/search': [
    {
      query: {
        q: 'odes',
        loaned: 'on',
        year: ['1819,1820', '1821'],
        'pages.from': '1',
        'PAGES[to]': '9',
        Limit: '50',
      },
    },
    { query: { q: 'odes' } },
  ],
  'POST /api/reservations/{id}': [
    { path: shelf, headers: { 'X-Desk': 'north' }, form: { name: 'ada', urgent: 'on' } },
    { path: shelf, headers: { 'X-Desk': 'north' }, json: { Name: 'ada' } },
  ],
  'POST /api/renewals': [{ json: { weeks: 5, why: 'Travel' } }, { json: { weeks: 4 } }],
  'GET /api/fines/{code}': [{ path: { code: 'A123' } }, { path: { code: 'é' } }],
  'POST /api/feedback': [{ json: { text: 'Thanks' } }],
  'GET /api/files/{*}': [{ path: { '*': 'a/b.txt' } }],
}

const fiber3: Record<string, Sample[]> = {
  'GET /books': [{ query: { q: 'odes', page: '2', tag: 'a,b' } }, { query: { q: 'odes' } }],
  'POST /books': [{ json: { title: 'Odes', pages: 90 } }, { form: { title: 'Odes', pages: '90' } }],
  'POST /drafts': [{ json: { title: '', pages: 90 } }],
  'GET /shelves/{id}': [{ path: shelf, headers: { 'X-Org': 'acme' } }],
  'PUT /shelves/{id}': [{ path: shelf, query: { dry: 'on' }, json: { title: 'Poems' } }],
  'POST /covers': [{ multipart: { caption: 'Front', image: file } }],
  'GET /rooms/{floor}': [{ path: { floor: '1' }, query: { limit: '50', seats: '2', q: 'north' } }],
}

const mux: Record<string, Sample[]> = {
  'GET /status': [{}],
  'POST /api/shelves': [
    { json: { Title: 'Poems', Kind: 1 } },
    { json: { Title: 'Maps', Kind: 2, Code: '1234' } },
  ],
  'GET /api/shelves': [{ query: { room: 'North', sort: 'title', since: '2024-02-29' } }],
  'GET /api/shelves/{id}': [{ path: shelf }],
  'PUT /api/shelves/{id}': [{ path: shelf, json: { Title: 'Poems', Capacity: 40 } }],
  'DELETE /api/shelves/{id}': [{ path: shelf, query: { force: 'true' } }],
  'GET /api/labels': [{}],
  'POST /api/labels': [{ json: { name: 'old', extra: { a: 1 }, below: [{ name: 'older' }] } }],
  'GET /api/labels/search': [{ query: { q: 'old' } }],
  'POST /api/labels/print': [{ json: { text: 'Old' } }, { form: { text: 'Old' } }],
  'POST /api/labels/merge': [{ json: ['old', 'older'] }, { json: 'old' }],
  'POST /api/backups': [{ multipart: { archive: file, password: 'secret' } }],
  'GET /api/members/{name}': [{ path: member }],
  'PUT /api/settings': [{ json: { theme: 'dark', tenletters: 'yes' } }],
  'POST /api/notices': [{ json: { text: 'Closed', days: 30 } }, { json: { days: 31 } }],
  'GET /api/files/{path}': [{ path: { path: 'a/b.txt' } }],
}

const std: Record<string, Sample[]> = {
  'GET /healthz': [{}],
  'POST /contact': [{ form: { message: 'Hello' } }, { form: { message: 'Hi', website: 'example.com' } }],
  'GET /v1/shelves': [{ query: { size: '10' } }],
  'POST /v1/shelves': [{ json: { title: 'Poems', capacity: 500, tags: ['verse'] } }],
  'GET /v1/shelves/{id}': [{ path: shelf }],
  'POST /v1/shelves/{id}/sweep': [{ path: shelf, json: { days: 7 } }, { path: shelf }],
  'DELETE /v1/books': [{ query: { id: [UUID, `urn:uuid:${UUID}`] } }],
  'PUT /v1/books/{id}/price': [
    { path: book, json: 7.5 },
    { path: book, headers: { 'X-Refund': 'yes' }, json: -1 },
  ],
  'GET /v1/members/{name}': [{ path: member }],
  'POST /v1/payments': [
    { json: { cents: 2n ** 53n + 1n, currency: 'usd', card: { number: '4242424242424242' } } },
    { json: { cents: 1 } },
  ],
  'GET /v1/visits': [{ query: { days: '30' } }],
  'POST /v1/visits': [{ json: { guests: 2 } }, {}],
  'DELETE /v1/visits/{id}': [{ path: shelf }],
  'POST /v1/ratings': [{ json: { stars: 5 } }],
  'GET /v1/greeting': [{ headers: { 'X-Language': 'de' } }, {}],
  'GET /v1/entry': [{ query: { view: 'bare' } }, { query: { view: 'full' } }],
  'GET /v1/entries': [{ query: { q: 'ode' } }],
  'POST /v1/entries': [
    { json: [{ title: 'Odes', by: 'ada', due: DUE, counts: { 1: 0.5 } }, { tags: ['maps'] }] },
  ],
  'GET /v1/files/{path}': [{ path: { path: 'a/b.txt' } }],
}

const tenant = { 'X-Tenant': 'acme' }

const huma: Record<string, Sample[]> = {
  'GET /api/health': [{}],
  'GET /api/v1/shelves': [
    { query: { limit: '50', offset: '1', sort: 'title', tags: 'ab,cd', floor: ['1', '65535'] } },
    {},
  ],
  'POST /api/v1/shelves': [
    { json: { title: 'Poems', note: 'New', capacity: 100, tags: ['a', 'b'] } },
    { json: { title: 'Maps', capacity: 0 } },
  ],
  'PUT /api/v1/shelves/{id}/tags': [{ path: shelf, json: ['a', 'b', 'c'] }],
  'DELETE /api/v1/shelves/{id}': [{ path: shelf, json: { reason: 'damp' } }, { path: shelf }],
  'POST /api/v1/loans/new': [
    {
      headers: { ...tenant, 'X-Version': '2' },
      json: { book: UUID, email: 'ada@example.com', due: DUE, kind: 'room', branch: 'North' },
    },
  ],
  'GET /api/v1/loans/count': [
    { headers: tenant, query: { from: '3', to: '3', member: UUID, since: '2024-02-29' } },
  ],
}

export const SAMPLES = { gin, echo, chi, fiber, fiber3, mux, std, huma }

export type Service = keyof typeof SAMPLES

export const SERVICES = Object.keys(SAMPLES) as Service[]
