import { struct } from 'tagpipe/go-playground'
import { describe, expect, it } from 'vitest'
import { read } from './read.js'

const Line = struct({ Qty: ['uint8', 'json:"qty" validate:"required"'] })
const Order = struct(
  {
    Id: ['int64', 'json:"id"'],
    Note: ['*string', 'json:"note" validate:"omitempty,min=2"'],
    Gift: ['bool', 'json:"gift"'],
    To: ['string', 'json:"to" validate:"required_if=Gift true"'],
    Due: ['*time.Time', 'json:"due"'],
    Lines: ['[]Line', 'json:"lines" validate:"dive"'],
    Rates: ['map[int]float32', 'json:"rates"'],
  },
  { types: { Line } },
)

describe('a tagged struct as a form', () => {
  it('gives zero values for empty controls', () => {
    const zero = { id: 0, note: null, gift: false, to: '', due: null, lines: null, rates: null }
    expect(read(Order, '')).toEqual(zero)
    expect(read(Order, 'id=&note=&to=&due=&lines=')).toEqual(zero)
  })

  it('reads each Go type, and keys in any case', () => {
    expect(
      read(Order, 'ID=9007199254740993&note=hi&gift=on&to=Ann&due=2026-03-04&lines[0].qty=2&rates[7]=0.5'),
    ).toEqual({
      id: 9007199254740993n,
      note: 'hi',
      gift: true,
      to: 'Ann',
      due: new Date('2026-03-04'),
      lines: [{ qty: 2 }],
      rates: { 7: 0.5 },
    })
  })

  it('reports types, ambiguity and rules', () => {
    expect(read(Order, 'id=1.5&gift=on&due=03/04/2026&lines[0].qty=256')).toEqual([
      'id: must be an integer',
      'to: is required when gift is true',
      expect.stringMatching(/^due: is ambiguous/),
      'lines[0].qty: must be an integer from 0 to 255',
    ])
  })

  it('reports a rule behind dive under the index that was sent', () => {
    expect(read(Order, 'lines[3].qty=1&lines[8].qty=0')).toEqual(['lines[8].qty: is required'])
    const Outer = struct({ Order: ['Order', 'json:"order"'] }, { types: { Order } })
    expect(read(Outer, 'order.lines[8].qty=0')).toEqual(['order.lines[8].qty: is required'])
  })
})
