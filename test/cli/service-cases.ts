import { casesOf } from './mutations.js'

const hold = { reader: 'Al', length: 7 }
const span = { from: 1, to: 2 }

/** A valid value of each type in the service. */
const VALID = {
  Book: {
    shelf: 'S1',
    pages: 4,
    genre: 'prose',
    cover: 'a',
    codes: ['ab', 'long.one'],
    word: 'ab',
    author: 'al@corp',
  },
  Pick: { id: '', name: 'S' },
  Mirror: { host: 'a', path: ' ab ' },
  Loan: { days: 1 },
  Renewal: { days: 1, note: '' },
  Basket: { first: { days: 1 }, others: [{ days: 1 }] },
  Signup: { name: ' Al ', age: 1 },
  Stay: { ...span, breaks: [span], spare: [span] },
  Legacy: { name: 'ab' },
  AddBook: { title: 'Emma' },
  Hold: { ...hold, days: 99 },
  Card: { code: 'a1', extra: true, seen: 'ignored' },
  Desk: { hold, next: hold, queue: [hold], books: [{ title: 'Emma' }], card: { code: 'a1' } },
  Search: { query: 'q', sort: 'year', wait: '1s' },
  Notice: {
    ...{ every: '30m', timeout: '5s', due: '2024-02-29', at: '09:30' },
    ...{ format: 'paper', levels: ['low'], count: 1, serial: '12' },
  },
  Tally: { counts: { low: 1 } },
}

const texts = (...all: string[]): string[] => all.map((text) => JSON.stringify(text))

export const cases = casesOf(VALID, [
  [/^(?:shelf|word|author|genre|cover)$/, texts('hard', 'Sx', 'b', 'ba', 'poetry', 'al@b.example')],
  [/^(?:every|timeout|wait)$/, texts('1h', '1h0m0.000000001s', '-1s', '1d')],
  [/^(?:due|at)$/, texts('2023-02-29', '0001-01-01', '24:00', '9:30')],
  [/^0$/, texts('HIGH')],
])
