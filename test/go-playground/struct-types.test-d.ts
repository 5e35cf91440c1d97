import { expectTypeOf, test } from 'vitest'
import { create, goType, struct } from 'tagpipe/go-playground'
import * as v from 'tagpipe'

declare function output<S extends v.Schema>(schema: S): v.TypeOf<S>
declare function input<S extends v.Schema>(schema: S): v.InputOf<S>
declare const anyText: string

const Address = struct({
  City: ['*string', 'json:"city" validate:"required"'],
  Kind: ['string', 'json:"kind" validate:"oneof=home work"'],
})
type Address = { city: string; kind: 'home' | 'work' }
type UnjudgedAddress = { city: string | null; kind: string }
const types = { Address }

test('Go types', () => {
  const schema = struct({
    A: ['string'],
    B: ['*bool'],
    C: ['[]float32'],
    D: ['map[int][]*uint8'],
    E: ['[2]rune'],
    F: ['[]byte'],
    G: ['time.Time'],
    H: ['time.Duration'],
    I: ['interface {}'],
    J: ['json.Number'],
    K: ['*uint64'],
    L: ['int'],
  })
  expectTypeOf(output(schema)).toEqualTypeOf<{
    A: string
    B: boolean | null
    C: number[] | null
    D: Record<string, (number | null)[] | null> | null
    E: number[]
    F: Uint8Array | null
    G: Date
    H: number | bigint
    I: unknown
    J: string
    K: number | bigint | null
    L: number
  }>()
  expectTypeOf(output(struct({ Raw: ['json.RawMessage'] }))).toEqualTypeOf<{ Raw?: unknown }>()
  expectTypeOf(output(goType('[]*int8'))).toEqualTypeOf<(number | null)[] | null>()
  expectTypeOf(output(goType('*Address', { types }))).toEqualTypeOf<Address | null>()
  expectTypeOf(output(goType('[]Address', { types }))).toEqualTypeOf<UnjudgedAddress[] | null>()
})

test('keys', () => {
  const schema = struct({
    A: ['string', 'xjson:"no"  json:"a,omitempty"'],
    B: ['string', 'json:"-"'],
    C: ['string', 'json:"-,"'],
    D: ['string', 'json:",omitempty"'],
    E: ['string', `json:"it's"`],
    F: ['string', 'note:"say \\"json:\\" twice" json:"f"'],
    hidden: ['string', 'json:"hidden"'],
    _: ['string'],
  })
  expectTypeOf(output(schema)).toEqualTypeOf<{ a: string; '-': string; D: string; E: string; f: string }>()
})

test('of the fields that claim one key, the tagged one wins, and a tie leaves it to none', () => {
  const schema = struct({
    A: ['string'],
    B: ['bool', 'json:"A"'],
    C: ['int', 'json:"x"'],
    D: ['int', 'json:"x"'],
  })
  expectTypeOf(output(schema)).toEqualTypeOf<{ A: boolean }>()
})

test('nil', () => {
  const schema = struct({
    A: ['*string', 'validate:"required"'],
    B: ['*string', 'validate:"email"'],
    C: ['*string', 'validate:"omitempty,required"'],
    D: ['*string', 'validate:"required_with=A,email"'],
    E: ['*string', 'validate:"excluded_with=A,required"'],
    F: ['*string', 'validate:"isdefault"'],
    G: ['[]bool', 'validate:"max=3"'],
    H: ['[]bool', 'validate:"min=1"'],
    I: ['[]*bool', 'validate:"required,dive,required"'],
    J: ['*[]bool', 'validate:"dive"'],
    K: ['*string', 'validate:"-"'],
    L: ['[]bool', 'validate:"required|max=1"'],
  })
  expectTypeOf(output(schema)).toEqualTypeOf<{
    A: string
    B: string
    C: string | null
    D: string | null
    E: string
    F: string | null
    G: boolean[] | null
    H: boolean[]
    I: boolean[]
    J: boolean[]
    K: string | null
    L: boolean[] | null
  }>()
})

test('oneof', () => {
  const schema = struct({
    A: ['string', 'validate:"required,oneof=a b"'],
    B: ['string', `validate:"omitempty,oneof='a b' c0x2Cd"`],
    C: ['*string', 'validate:"omitempty,oneof=a"'],
    D: ['*string', 'validate:"omitzero,oneof=a"'],
    E: ['int', 'validate:"omitempty,oneof=1 -2 03"'],
    F: ['map[string][]string', 'validate:"required,dive,keys,oneof=k,endkeys,required,dive,oneof=a b"'],
    G: ['string', 'validate:"oneof=a|email"'],
    H: ['string', 'validate:"oneof=a,omitempty"'],
    I: ['int64', 'validate:"oneof=1 2"'],
  })
  expectTypeOf(output(schema)).toEqualTypeOf<{
    A: 'a' | 'b'
    B: '' | 'a b' | 'c,d'
    C: 'a' | null
    D: '' | 'a' | null
    E: 0 | 1 | -2
    F: Record<string, ('a' | 'b')[]>
    G: string
    H: 'a'
    I: 1 | 2
  }>()
})

test('a param proves something only for the rules that read it, and never among alternatives', () => {
  const schema = struct({
    A: ['[]bool', 'validate:"gt=0"'],
    B: ['[]bool', 'validate:"gte=0"'],
    C: ['[]bool', 'validate:"len=2"'],
    D: ['[]bool', 'validate:"ne=1"'],
    E: ['[]bool', 'validate:"min=1|max=0"'],
    F: ['[]bool', 'validate:"unique|min=1"'],
    G: ['*string', 'validate:"required_with=A|max=1"'],
    H: ['*string', 'validate:"email|required_with=A"'],
    I: ['string', 'validate:"email|oneof=a"'],
  })
  expectTypeOf(output(schema)).toEqualTypeOf<{
    A: boolean[]
    B: boolean[] | null
    C: boolean[]
    D: boolean[] | null
    E: boolean[] | null
    F: boolean[] | null
    G: string | null
    H: string
    I: string
  }>()
})

test('the rules are found among the other pairs of a tag', () => {
  const schema = struct({
    A: ['*string', 'json:"a" db:"a" validate:"required"'],
    B: ['*string', 'json:"b,omitempty" validate:"required" db:"b"'],
    C: ['*string', 'json:"c" db:"required"'],
    D: ['*string', 'json:"d"  validate:"omitempty" validate:"required"'],
    E: ['string', 'json:"e" validate:"oneof=x\\"y z"'],
  })
  expectTypeOf(output(schema)).toEqualTypeOf<{
    a: string
    b: string
    c: string | null
    d: string | null
    e: 'x"y' | 'z'
  }>()
})

test('a struct is narrowed only where Go runs its rules', () => {
  const schema = struct(
    {
      A: ['Address'],
      B: ['*Address', 'validate:"omitempty"'],
      C: ['Address', 'validate:"omitempty"'],
      D: ['[]Address', 'validate:"required"'],
      E: ['[]Address', 'validate:"required,dive"'],
      F: ['*Address', 'validate:"structonly"'],
      G: ['Address', 'validate:"-"'],
      H: ['[1]Address', 'validate:"omitempty,dive"'],
    },
    { types },
  )
  expectTypeOf(output(schema)).toEqualTypeOf<{
    A: Address
    B: Address | null
    C: UnjudgedAddress
    D: UnjudgedAddress[]
    E: Address[]
    F: UnjudgedAddress
    G: UnjudgedAddress
    H: UnjudgedAddress[]
  }>()
})

test('embedded structs', () => {
  const Base = struct({ ID: ['int', 'json:"id"'], Kind: ['bool', 'json:"kind"'] })
  const own = { types: { Address, Base } }
  const shadowed = struct({ Address: ['Address', '', 'embedded'], Kind: ['int', 'json:"kind"'] }, own)
  expectTypeOf(output(shadowed)).toEqualTypeOf<{ city: string; kind: number }>()
  const tied = struct({ Address: ['Address', '', 'embedded'], Base: ['*Base', '', 'embedded'] }, own)
  expectTypeOf(output(tied)).toEqualTypeOf<{ city: string; id?: number }>()
  expectTypeOf(input(tied)).toEqualTypeOf<{ city?: string | null; id?: number | bigint | null }>()
  const named = struct({ Address: ['Address', 'json:"at"', 'embedded'] }, own)
  expectTypeOf(output(named)).toEqualTypeOf<{ at: Address }>()
  const skipped = struct({ Address: ['Address', 'validate:"-"', 'embedded'] }, own)
  expectTypeOf(output(skipped)).toEqualTypeOf<UnjudgedAddress>()
})

test('named types', () => {
  const schema = struct(
    {
      A: ['Role', 'validate:"oneof=a b"'],
      B: ['Tags'],
      C: ['uuid.UUID'],
      D: ['uuid.UUID', 'validate:"required"'],
      E: ['Checked'],
      F: ['List'],
      G: ['time.Time'],
      H: ['Note'],
    },
    {
      types: {
        Role: 'string',
        Tags: goType('[]string'),
        'uuid.UUID': v.string().pipe(v.uuid()),
        Checked: Address.pipe(v.check(() => true)),
        List: v.array(Address),
        'time.Time': 'float64',
        Note: v.optional(v.string()),
      },
    },
  )
  expectTypeOf(output(schema)).toEqualTypeOf<{
    A: 'a' | 'b'
    B: string[] | null
    C: string | null
    D: string
    E: Address
    F: Address[] | null
    G: number
    H?: string | null | undefined
  }>()
})

test('recursion needs no annotation', () => {
  const Node = struct(
    {
      Name: ['*string', 'json:"name" validate:"required,nefield=Next.Name"'],
      Next: ['*Node', 'json:"next"'],
      Kids: ['[]Node', 'json:"kids" validate:"dive"'],
    },
    { types: { Node: () => Node } },
  )
  interface Node {
    name: string
    next: Node | null
    kids: Node[] | null
  }
  expectTypeOf(output(Node)).toEqualTypeOf<Node>()

  const Team = struct({ Members: ['[]Member', 'validate:"required"'] }, { types: { Member: () => Member } })
  const Member = struct({ Team: ['*Team', 'validate:"required"'] }, { types: { Team } })
  expectTypeOf(output(Member).Team.Members[0]!.Team?.Members).toBeNullable()

  type Link = { Next: Link | null }
  const Link: v.Schema<Link> = struct({ Next: ['*Link'] }, { types: { Link: () => Link } })
  expectTypeOf(output(Link)).toEqualTypeOf<Link>()
})

test('every key of the input is optional and nullable', () => {
  const schema = struct(
    {
      A: ['string', 'validate:"required,oneof=a"'],
      B: ['*int', 'json:"b,string"'],
      C: ['[]time.Time'],
      D: ['Address'],
    },
    { types },
  )
  expectTypeOf(input(schema)).toEqualTypeOf<{
    A?: string | null
    b?: string | null
    C?: (string | null)[] | null
    D?: { city?: string | null; kind?: string | null } | null
  }>()
  expectTypeOf(output(schema).b).toEqualTypeOf<number | bigint | null>()
})

test('text sources name the keys, and take text', () => {
  const form = create({ keySource: 'form' })
  const Page = form.struct({ Size: ['int', 'json:"no" form:"size,default=9"'], IDs: ['[]int'] })
  expectTypeOf(output(Page)).toEqualTypeOf<{ size: number; IDs: number[] | null }>()
  expectTypeOf(input(Page)).toEqualTypeOf<{ size?: string | string[]; IDs?: string | string[] }>()
  const Search = form.struct({ Page: ['Page'] }, { types: { Page } })
  expectTypeOf(output(Search).Page.size).toEqualTypeOf<number>()
  expectTypeOf({ size: '1' }).toExtend<v.InputOf<typeof Search>>()
})

test('integer modes', () => {
  const fields = { A: ['int64'], B: ['uint'], C: ['int32'], D: ['int64', 'validate:"oneof=1"'] } as const
  const big = create({ int64: 'bigint' })
  expectTypeOf(output(big.struct(fields))).toEqualTypeOf<{ A: bigint; B: number; C: number; D: 1n }>()
  expectTypeOf(output(big.create({ int64: 'number', int: 'exact' }).struct(fields))).toEqualTypeOf<{
    A: number
    B: number | bigint
    C: number
    D: 1
  }>()
})

test('what the compiler cannot read is typed widely', () => {
  expectTypeOf(output(struct({ A: [anyText, 'json:"a"'] }))).toEqualTypeOf<{ a: unknown }>()
  expectTypeOf(output(struct({ A: ['string', anyText] }))[anyText]).toEqualTypeOf<unknown>()
  const limit: number = anyText.length
  expectTypeOf(output(struct({ A: ['*int', `json:"a" validate:"max=${limit}"`] }))).toEqualTypeOf<{
    a: number | null
  }>()
  const fields: Record<string, [string, string]> = {}
  expectTypeOf(output(struct(fields))).toEqualTypeOf<Record<string, unknown>>()
  const unnamed: Record<string, v.Schema> = {}
  expectTypeOf(output(struct({ A: ['Who'], B: ['bool'] }, { types: unnamed }))).toEqualTypeOf<{
    A: unknown
    B: boolean
  }>()
  expectTypeOf(output(goType(anyText))).toEqualTypeOf<unknown>()
})

test('a struct is an ordinary object schema', () => {
  expectTypeOf(output(v.object({ at: Address }))).toEqualTypeOf<{ at: Address }>()
  expectTypeOf(output(v.extend(Address, { n: v.int() })).n).toEqualTypeOf<number>()
})
