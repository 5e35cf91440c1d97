import * as v from 'tagpipe'
import { parseJson, stringifyJson } from 'tagpipe/go'
import { struct } from 'tagpipe/go-playground'
import { expect, test } from 'vitest'
import { folderWith, goFile, tagpipe } from '../cli/harness.js'

const Line = struct({ Sum: ['json.Number', 'json:"sum"'] })
const Bill = struct(
  {
    Sum: ['*json.Number', 'json:"sum"'],
    Rate: ['float64', 'json:"rate"'],
    ByDay: ['map[string][]json.Number', 'json:"byDay"'],
    Lines: ['[]Line', 'json:"lines"'],
  },
  { types: { Line } },
)

// encoding/json keeps the text of a json.Number, and writes it again.
test.each([
  '1e30',
  '1.0000000000000000001',
  '9.50',
  '-0',
  '1E+2',
  '1e400',
  '0.0000001',
  '12345678901234567.5',
  '2.5',
])('a json.Number keeps %s', (number) => {
  const text = `{"sum":${number},"rate":0.5,"byDay":{"mon":[1,${number}]},"lines":[{"sum":${number}}]}`
  expect(parseJson(text)).toEqual(JSON.parse(text))
  expect(stringifyJson(Bill)(v.decodeOrThrow(Bill)(parseJson(text)))).toBe(text)
})

test('the text is found under another spelling, and not once the number is replaced', () => {
  const parsed = parseJson('{"data":{"SUM":9.50,"rate":1.50}}').data
  expect(Bill.decode(parsed).right).toMatchObject({ sum: '9.50', rate: 1.5 })
  parsed.SUM = 3
  expect(Bill.decode(parsed).right.sum).toBe('3')
})

test('check judges a number as it was written', async () => {
  const folder = folderWith({
    'model.go': goFile(`
      import ("encoding/json"; "github.com/shopspring/decimal")
      type Bill struct { N json.Number ~json:"n" validate:"max=4"~; D decimal.Decimal ~json:"d"~ }`),
    'bills.jsonl': '{"n":1e30,"d":1e30}\n{"n":1.500}\n{"n":1.0000000000000000001}\n',
  })
  const { stdout } = await tagpipe(folder, 'check . --type Bill bills.jsonl --format json')
  expect(JSON.parse(stdout).map(({ line, tag }) => [line, tag])).toEqual([
    [2, 'max'],
    [3, 'max'],
  ])
})
