// Seeded random Go: small Validate methods on one struct, and bodies for them.
import { type Random, seeded } from '../formats/random.js'
import { HELPERS, OTHERS, WHOLE } from './pitfalls.js'
import * as writes from './writes.js'

/** `coin`, `flaky` and `scramble` use a package that is not translated, so whatever calls them must be left out. */
const PRELUDE = `package main

import (
	"errors"
	"fmt"
	"hash/crc32"
	"math/rand"
	"maps"
	"reflect"
	"slices"
	"sort"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/go-playground/validator/v10"
)

var tags = validator.New()

type Tagged struct {
	Name  string \`validate:"required"\`
	Count int    \`validate:"min=1"\`
}

var _, _, _, _ = slices.Contains([]int{}, 0), strconv.Itoa(0), unicode.IsUpper('a'), utf8.ValidString("")

type Part struct {
	Name  string
	Count int
	Next  *Part
}

type In struct {
	S, T  string
	N, M  int
	I8    int8
	U8    uint8
	I32   int32
	U32   uint32
	I64   int64
	U64   uint64
	F     float64
	B     bool
	P     *int
	Texts []string
	Ints  []int
	Map   map[string]int
	Part  Part
	Ptr   *Part
	Parts []Part
	Any   any
}

var words = map[string]int{"a": 1, "é": 2, "": 3}

func coin(s string) bool { return crc32.ChecksumIEEE([]byte(s))%2 == 0 }

func flaky(s string) error {
	if coin(s) {
		return errors.New("e0")
	}
	return nil
}

func scramble(ns []int) {
	rand.New(rand.NewSource(1)).Shuffle(len(ns), func(i, j int) { ns[i], ns[j] = ns[j], ns[i] })
}

func mostly(s string) bool {
	if coin(s) {
		return false
	}
	return len(s) < 3
}

// Text that a loop adds to itself would outgrow the memory.
func clip(s string) string {
	if len(s) > 24 {
		return "long"
	}
	return s
}

func halve(n int) (int, error) {
	if n%2 != 0 {
		return 0, errors.New("e1")
	}
	return n / 2, nil
}

func (p *Part) trim() { p.Name = strings.TrimSpace(p.Name) }

func (p *Part) strict() error {
	if p.Count < 0 {
		return errors.New("e2")
	}
	if p.Next != nil {
		return p.Next.strict()
	}
	return nil
}

func (p Part) loose() error {
	if err := flaky(p.Name); err != nil {
		return err
	}
	if p.Count > 2 {
		return fmt.Errorf("e3 %d", p.Count)
	}
	return nil
}
`

const INTEGERS = {
  int: ['v.N', 'v.M'],
  int8: ['v.I8'],
  uint8: ['v.U8'],
  int32: ['v.I32'],
  uint32: ['v.U32'],
  int64: ['v.I64'],
  uint64: ['v.U64'],
}
type Integer = keyof typeof INTEGERS
type Kind = Integer | 'string' | 'bool' | 'error' | '[]int' | 'map[string]int' | 'Part'

const TEXTS = ['', 'a', 'b', 'ab', ' a ', 'é', 'A1', '12', '-7', 'a,b', '日本', '😀', '\uffff', '__proto__']

class Writer {
  private locals: [name: string, kind: Kind][] = []
  private count = 10
  private loops: string[] = []
  /** The helpers and the package variables that the method uses. */
  readonly declarations: string[] = []

  /** `isOpaque`: it may use what is not translated. */
  constructor(
    private readonly random: Random,
    private readonly isOpaque: boolean,
    private readonly id: number,
  ) {}

  private pick<T>(items: readonly T[]): T {
    return items[Math.floor(this.random() * items.length)]!
  }

  private choose(usual: (() => string)[], opaque: (() => string)[] = []): string {
    return this.pick(this.isOpaque && opaque.length > 0 && this.random() < 0.15 ? opaque : usual)()
  }

  private leaf(kind: Kind, fields: readonly string[]): string {
    const own = this.locals.filter((local) => local[1] === kind).map(([name]) => name)
    return this.pick(own.length > 0 && this.random() < 0.65 ? own : fields)
  }

  private small = (): string => this.pick(['0', '1', '2', '3', '7', '100'])
  private literal = (): string => JSON.stringify(this.pick(TEXTS))
  private anyInteger = (): Integer =>
    this.random() < 0.6 ? 'int' : this.pick(Object.keys(INTEGERS) as Integer[])
  private ints = (): string => this.leaf('[]int', ['v.Ints'])
  private map = (): string => this.leaf('map[string]int', ['v.Map', 'words'])
  private part = (): string => this.leaf('Part', ['v.Part', 'v.Part', 'v.Ptr'])

  /** It is never a constant, which Go would check for overflow. */
  private integer(kind: Integer, depth: number): string {
    if (depth <= 0) return this.leaf(kind, INTEGERS[kind])
    const inner = (of = kind): string => this.integer(of, depth - 1)
    const text = (): string => this.text(depth - 1)
    const shared = [
      inner,
      () =>
        `(${inner()} ${this.pick(['+', '-', '*', '&', '|', '^', '&^'])} ${this.random() < 0.5 ? inner() : this.small()})`,
      () =>
        `(${inner()} ${this.pick(['/', '%'])} ${this.random() < 0.2 ? inner() : this.pick(['2', '3', '10'])})`,
      () => `(${inner()} ${this.pick(['<<', '>>'])} ${this.pick(['1', '5', '33', '(v.U8 % 70)'])})`,
      () => `(${this.pick(['-', '^'])}${inner()})`,
      () => `${kind}(${inner(this.anyInteger())})`,
      () => `${this.pick(['min', 'max'])}(${inner()}, ${inner()})`,
    ]
    const ofInt = [
      () => `len(${this.pick([text, this.ints, this.map, () => 'v.Texts'])()})`,
      () => `utf8.RuneCountInString(${text()})`,
      () => `strings.Index(${text()}, ${this.literal()})`,
      () => `${this.map()}[${text()}]`,
      () => `${this.part()}.Count`,
      () => this.pick(['(*v.P)', `${this.ints()}[0]`, `int(${text()}[0])`, 'int(v.F)']),
    ]
    return this.choose(kind === 'int' ? [...shared, ...ofInt] : shared, [
      () => `${kind}(crc32.ChecksumIEEE([]byte(${text()})) % 4)`,
    ])
  }

  private text(depth: number): string {
    if (depth <= 0) return this.leaf('string', ['v.S', 'v.T'])
    const inner = (): string => this.text(depth - 1)
    return this.choose(
      [
        inner,
        inner,
        () => `(${inner()} + ${this.random() < 0.5 ? inner() : this.literal()})`,
        () => `strings.${this.pick(['ToUpper', 'TrimSpace'])}(${inner()})`,
        () => `strconv.Itoa(${this.integer('int', depth - 1)})`,
        () => `fmt.Sprintf("%s-%d", ${inner()}, ${this.integer('int', depth - 1)})`,
        () => `${this.part()}.Name`,
        () =>
          this.pick([`${inner()}[1:]`, `string([]rune(${inner()}))`, `strings.Split(${inner()}, ",")[0]`]),
      ],
      [() => `strconv.QuoteToASCII(${inner()})`],
    )
  }

  private condition(depth: number): string {
    const order = (): string => this.pick(['==', '!=', '<', '<=', '>', '>='])
    const inner = (): string => this.condition(depth - 1)
    const kind = this.anyInteger()
    const simple = [
      () => this.leaf('bool', ['v.B']),
      () =>
        `${this.integer(kind, 2)} ${order()} ${this.random() < 0.5 ? this.small() : this.integer(kind, 1)}`,
      () => `${this.integer(kind, 3)}%2 == 0`,
      () => `${this.text(1)} ${order()} ${this.random() < 0.5 ? this.literal() : this.text(1)}`,
      () =>
        `${this.pick(['v.P', 'v.Ptr', 'v.Any', 'v.Part.Next', this.ints(), this.map()])} ${this.pick(['==', '!='])} nil`,
      () => `${this.error()} ${this.pick(['==', '!=', '!='])} nil`,
      () => `len(errs) ${this.pick(['== 0', '> 0', '> 1'])}`,
      () =>
        this.pick([
          `v.F/2 ${order()} float64(v.N)`,
          'v.P != nil && *v.P > 1',
          'v.Ptr == nil || v.Ptr.Count > 0',
          'v.Any == "a"',
        ]),
      () => this.packageState(),
      () => `slices.Contains(${this.ints()}, ${this.integer('int', 1)})`,
      () => `slices.ContainsFunc(v.Texts, func(s string) bool { return s ${order()} ${this.text(1)} })`,
    ]
    const compound = [
      () => `(${inner()} && ${inner()})`,
      () => `(${inner()} || ${inner()})`,
      () => `!(${inner()})`,
    ]
    if (depth > 0 && this.random() < 0.35) return this.choose(compound)
    return this.choose(simple, [
      () => `coin(${this.text(0)})`,
      () => `mostly(${this.text(0)})`,
      () => `!mostly(${this.text(0)})`,
      () => `tags.Var(${this.text(0)}, "required,max=2") != nil`,
      () => `tags.Struct(Tagged{${this.text(0)}, ${this.integer('int', 0)}}) ${this.pick(['==', '!='])} nil`,
    ])
  }

  private failure = (): string =>
    this.random() < 0.7 ? `errors.New("e${this.count++}")` : `fmt.Errorf("e${this.count++}: %d", v.N)`

  private error(): string {
    const own = (): string => this.leaf('error', ['v.Part.strict()'])
    // In a loop that appends it to the list, Go's message would double at every turn.
    const joined = (): string => 'errors.Join(errs...)'
    return this.choose(
      [own, own, own, () => `${this.part()}.strict()`, this.loops.length > 0 ? own : joined],
      [() => `flaky(${this.text(0)})`, () => `${this.part()}.loose()`],
    )
  }

  private valueOf(kind: Kind): string {
    if (kind === 'string') return `clip(${this.text(2)})`
    if (kind === 'bool') return this.random() < 0.5 ? this.pick(['true', 'false']) : this.condition(1)
    if (kind === 'error')
      return this.random() < 0.3 ? this.pick([this.failure(), 'error(nil)']) : this.error()
    if (kind === 'Part')
      return this.pick(['v.Part', 'Part{}', `Part{Name: ${this.text(1)}, Count: ${this.integer('int', 1)}}`])
    if (kind === '[]int')
      return this.pick(['[]int(nil)', '[]int{}', `[]int{${this.integer('int', 1)}, 2}`, this.ints()])
    if (kind === 'map[string]int')
      return this.pick(['map[string]int{}', 'make(map[string]int)', 'map[string]int{"a": 1}'])
    return this.random() < 0.3 ? `${kind}(${this.small()})` : this.integer(kind, 2)
  }

  private declare(kind: Kind): string {
    const name = `x${this.count++}`
    this.locals.push([name, kind])
    return name
  }

  private scoped(write: () => string): string {
    const { length } = this.locals
    const text = write()
    this.locals.length = length
    return text
  }

  private block(depth: number, opening = ''): string {
    const length = 1 + Math.floor(this.random() * 2.5)
    return this.scoped(
      () => `{\n${opening}${Array.from({ length }, () => this.statement(depth - 1)).join('\n')}\n}`,
    )
  }

  private loop(depth: number): string {
    const label = `l${this.count++}`
    const range = (kinds: readonly Kind[], subject: string) => (): string => {
      const names = kinds.map((kind) => this.declare(kind)).join(', ')
      return `for ${names} := range ${subject} ${this.block(depth, `${kinds.map(() => '_').join(', ')} = ${names}\n`)}`
    }
    const counter = `i${this.count++}`
    const forms = [
      range(['int', 'int32'], this.text(1)),
      range(['int', 'int'], this.ints()),
      range(['int', 'string'], this.pick(['v.Texts', '[]string{v.S, v.T}'])),
      range(['int', 'Part'], 'v.Parts'),
      range(['int'], '(v.N % 4)'),
      () =>
        `for ${counter} := 0; ${counter} < min(len(v.S), 9); ${counter}++ ${this.block(depth, `${this.declare('uint8')} := v.S[${counter}]\n_ = x${this.count - 1}\n`)}`,
    ]
    this.loops.push(label)
    const text = this.scoped(() => this.choose(forms))
    this.loops.pop()
    return text.includes(` ${label}\n`) ? `${label}:\n${text}` : text
  }

  private change(): string {
    if (this.locals.length === 0) return '_ = v'
    const [name, kind] = this.pick(this.locals)
    if (this.random() < 0.3 || kind === 'bool' || kind === 'error') return `${name} = ${this.valueOf(kind)}`
    if (kind === 'string') return `${name} += ${this.literal()}`
    if (kind === 'Part') return this.pick([`${name}.Count = ${this.integer('int', 1)}`, `${name}.trim()`])
    if (kind === 'map[string]int')
      return this.pick([`${name}[${this.text(0)}]++`, `delete(${name}, ${this.text(0)})`])
    // Slicing to the length keeps Go's append from writing into a shared array.
    if (kind === '[]int')
      return this.pick([
        `${name} = append(${name}[:len(${name}):len(${name})], ${this.integer('int', 1)})`,
        `if len(${name}) > 0 {\n${name}[0] = 9\n}`,
      ])
    return this.pick([`${name}++`, `${name} -= ${this.small()}`, `${name} *= ${this.integer(kind, 1)}`])
  }

  /** Declares a function of the package, and gives its name. */
  private helper(rest: string, receiver = ''): string {
    const name = `h${this.id}x${this.count++}`
    this.declarations.push(`func ${receiver}${name}${rest}`)
    return name
  }

  /** A test of a package variable, which is written to in one of many ways before the first request, or not at all. */
  private packageState(): string {
    const [name, key] = [`g${this.id}x${this.count++}`, this.literal()]
    const isTable = this.random() < 0.5
    const [type, start, change] = isTable
      ? [
          'map[string]int',
          'map[string]int{"a": 1}',
          this.pick([`p[${key}] = 7`, 'delete(p, "a")', '_ = len(p)']),
        ]
      : ['*Pair', 'Pair{1, 2}', this.pick(['p.A = 7', '*p = Pair{}', 'bump(&p.A)', '_ = p.A'])]
    const given = isTable ? name : `&${name}`
    const write = this.choose([
      () => '',
      () => `p := ${given}\n${change}`,
      () => `${this.helper(`(p ${type}) {\n${change}\n}`)}(${given})`,
      () => `p := ${this.helper(`() ${type} { return ${given} }`)}()\n${change}`,
      () => `${this.helper(`(a any) {\np := a.(${type})\n${change}\n}`)}(${given})`,
      () => `for _, p := range []${type}{${given}} {\n${change}\n}`,
      () => `twice(func() {\np := ${given}\n${change}\n})`,
    ])
    this.declarations.push(`var ${name} = ${start}`, `func init() {\n${write}\n}`)
    return `${name}${isTable ? `[${this.text(0)}]` : '.A'} ${this.pick(['<', '>'])} ${this.integer('int', 0)}`
  }

  /** A write through a pointer: by a helper, a method or a local alias. */
  private pointerWrite(): string {
    const own = (kind: Kind): string[] => this.locals.flatMap(([name, other]) => (other === kind ? name : []))
    const part = this.pick([
      '&v.Part',
      '&v.Part',
      'v.Ptr',
      '&v.Parts[0]',
      ...own('Part').map((name) => `&${name}`),
    ])
    const guard = this.choose(
      [() => '', () => 'if s == "a" {\nreturn\n}\n'],
      [() => 'if coin(s) {\nreturn\n}\n'],
    )
    const [type, pointer, change] = this.pick([
      [
        '*int',
        `&${this.pick(['v.N', 'v.Part.Count', 'v.Ints[0]', ...own('int')])}`,
        this.pick(['*p += len(s)', 'bump(p)', 'orElse(p, 2)']),
      ],
      ['*string', `&${this.pick(['v.S', 'v.Part.Name', ...own('string')])}`, '*p = strings.TrimSpace(s)'],
      [
        '*Part',
        part,
        this.pick(['p.Count--', 'p.trim()', '*p = Part{}', 'p.Next = nil', 'p.deep()', '_ = p.settle()']),
      ],
      ['*[]error', '&errs', `if s == "" {\n*p = append(*p, errors.New("e${this.count++}"))\n}`],
      ['[]int', this.ints(), 'for i := range p {\np[i]++\n}'],
    ])
    const [body, text] = [`{\n${guard}${change}\n}`, this.text(0)]
    return this.choose(
      [
        () => `${this.helper(`(p ${type}, s string) ${body}`)}(${pointer}, ${text})`,
        () => `func(p ${type}, s string) ${body}(${pointer}, ${text})`,
        () => `{\np := ${pointer}\ns := ${text}\n_ = s\n${this.statement(0)}\n${change}\n}`,
        () => `(${part}).${this.helper(`(s string) {\n${guard}p.Name = s\n}`, '(p *Part) ')}(${text})`,
      ].map((write) => () => this.scoped(write)),
    )
  }

  private exit(): string {
    const jumps = this.loops.flatMap((label) => ['break', 'continue', `continue ${label}`, `break ${label}`])
    const exits = [
      `return ${this.failure()}`,
      `return ${this.failure()}`,
      `errs = append(errs, ${this.failure()})`,
    ]
    return this.pick(this.random() < 0.25 ? ['return nil', `return ${this.error()}`, ...jumps] : exits)
  }

  statement(depth: number): string {
    const local = (): string => {
      const kind = this.pick<Kind>([
        this.anyInteger(),
        'int',
        'string',
        'bool',
        'bool',
        'error',
        '[]int',
        'map[string]int',
        'Part',
      ])
      const value = this.valueOf(kind)
      const name = this.declare(kind)
      return `${name} := ${value}\n_ = ${name}`
    }
    const pair = (): string => {
      const [value, kinds] = this.pick<[string, Kind[]]>([
        [`strconv.Atoi(${this.text(1)})`, ['int']],
        [`halve(${this.integer('int', 1)})`, ['int', 'error']],
        [`${this.map()}[${this.text(1)}]`, ['int', 'bool']],
        ['v.Any.(string)', ['string', 'bool']],
      ])
      const names = kinds.map((kind) => this.declare(kind))
      return `${names[0]}, ${names[1] ?? '_'} := ${value}\n${names.map((name) => `_ = ${name}`).join('\n')}`
    }
    const check = (): string => `if ${this.condition(2)} {\n${this.exit()}\n}`
    const nested = (): string =>
      `if err := ${this.error()}; err != nil {\n${this.pick(['return err', 'errs = append(errs, err)', 'return fmt.Errorf("in: %w", err)'])}\n}`
    const write = (): string =>
      this.pick([
        `v.S = clip(${this.text(1)})`,
        'v.N++',
        'v.Part.trim()',
        'v.Part.Count = 1',
        'slices.Sort(v.Ints)',
        'scramble(v.Ints)',
      ])
    const flat = [
      local,
      local,
      local,
      pair,
      check,
      check,
      check,
      nested,
      () => this.pointerWrite(),
      () => this.change(),
      () => this.change(),
      () => this.change(),
    ]
    if (depth <= 0) return this.choose(flat, [write])
    const body = (): string => this.block(depth).slice(1, -1)
    const closure = (): string => {
      const [name, loops] = [`f${this.count++}`, this.loops]
      const text = `${name} := func(s string) {\nif ${this.condition(0)} || s == "" {\n${this.pick([this.change(), `errs = append(errs, ${this.failure()})`])}\n}\n}`
      this.loops = loops
      return `${text}\n${name}(${this.text(1)})\n${this.statement(0)}\n${name}(v.T)`
    }
    return this.choose(
      [
        ...flat,
        () => `if ${this.condition(2)} ${this.block(depth)}`,
        () => `if ${this.condition(2)} ${this.block(depth)} else ${this.block(depth)}`,
        () =>
          `switch ${this.text(1)} {\ncase "a", "":${body()}${this.pick(['', 'fallthrough\n'])}case ${this.pick(['"b"', 'v.T'])}:${body()}default:${body()}}`,
        () =>
          `switch {\ncase ${this.condition(1)}:${body()}case ${this.condition(1)}:\nif ${this.condition(0)} {\nbreak\n}${body()}}`,
        () => this.loop(depth),
        () => this.loop(depth),
        closure,
      ],
      [write],
    )
  }
}

export interface RandomGo {
  /** Declares `C0`, `C1` and so on, each with a `Validate` method. The pitfalls follow the random ones. */
  readonly source: string
  readonly methods: readonly string[]
  /** JSON that every one of them decodes. */
  readonly bodies: readonly string[]
}

function bodyOf(random: Random): string {
  const pick = <T>(...items: T[]): T => items[Math.floor(random() * items.length)]!
  const text = (): string => JSON.stringify(pick(...TEXTS))
  const small = (): number => pick(0, 1, 2, 3, -1, -4, 7, 100)
  const list = (item: () => unknown): string =>
    pick('null', '[]', `[${item()}]`, `[${item()},${item()}]`, `[${item()},${item()},${item()}]`)
  const part = (): string => `{"Name":${text()},"Count":${small()},"Next":${random() < 0.3 ? part() : null}}`
  const fields = {
    ...{
      S: text(),
      T: text(),
      N: small(),
      M: pick(small(), small(), Number.MAX_SAFE_INTEGER),
      I8: pick(small(), 127, -128),
    },
    ...{ U8: pick(0, 1, 64, 255), I32: pick(small(), 2 ** 31 - 1, -(2 ** 31)), U32: pick(0, 3, 2 ** 32 - 1) },
    ...{
      I64: pick<unknown>(small(), 2n ** 63n - 1n, -(2n ** 63n)),
      U64: pick<unknown>(0, 5, 2n ** 64n - 1n),
    },
    ...{
      F: pick(0, 1.5, -2.5, 6),
      B: pick(true, false),
      P: pick(null, small(), small(), small()),
      Texts: list(text),
      Ints: list(small),
    },
    ...{
      Map: pick('null', '{}', `{${text()}:${small()}}`),
      Part: part(),
      Ptr: pick('null', part(), part(), part()),
      Parts: list(part),
    },
    Any: pick('null', '"a"', text(), '1', '[]'),
  }
  return `{${Object.entries(fields).map(([key, value]) => `"${key}":${value}`)}}`
}

const KEPT_NAMES = new Set(
  `break case chan const continue default defer else fallthrough for func go goto if import interface map package range
  return select struct switch type var any bool byte comparable error float64 int int8 int32 int64 rune string uint8
  uint32 uint64 true false iota nil append cap clear copy delete len make max min new panic recover main init _
  errors fmt crc32 rand maps reflect slices sort strconv strings sync unicode utf8 validator`.split(/\s+/),
)

/** Words that suggest what a function or a variable does. */
const HINTS =
  'load set get is check validate add reset parse new newError wrap must close unlock now err errorf'.split(
    ' ',
  )

/** The same program, in which every function and variable has a name that suggests something else. */
export function renamed(source: string, seed: number): string {
  const [random, names] = [seeded(seed), new Map<string, string>()]
  const methods = new Set(Array.from(source.matchAll(/^func \([^)]*\) (\w+)/gm), ([, name]) => name))
  return source.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|\/\/.*|\w+/g, (word) => {
    const isOwn = /^[a-z_]/.test(word)
      ? !KEPT_NAMES.has(word)
      : methods.has(word) && !/^(?:Validate|Error|String)$/.test(word)
    if (!isOwn) return word
    const hint = `${HINTS[Math.floor(random() * HINTS.length)]}X${names.size}`
    if (!names.has(word)) names.set(word, /^[A-Z]/.test(word) ? hint[0]!.toUpperCase() + hint.slice(1) : hint)
    return names.get(word)!
  })
}

export function randomGo(seed: number, count: number, bodies = 24): RandomGo {
  const random = seeded(seed)
  const methods = Array.from({ length: count }, (_, i) => {
    const writer = new Writer(random, i % 2 === 1, i)
    const statements = Array.from({ length: 2 + Math.floor(random() * 4) }, () => writer.statement(2))
    return `type C${i} In\n\nfunc (v ${random() < 0.5 ? '*' : ''}C${i}) Validate() error {\nvar errs []error\n${statements.join('\n')}\nreturn errors.Join(errs...)\n}\n${writer.declarations.join('\n')}\n`
  })
  for (const [lines, mark] of [
    [WHOLE, 'whole'],
    [OTHERS, 'other'],
    [writes.WHOLE, 'whole'],
    [writes.OTHERS, 'other'],
  ] as const) {
    for (const line of lines.trim().split('\n')) {
      const name = `C${methods.length}`
      methods.push(
        `type ${name} In // ${mark}\n\nfunc (v *${name}) Validate() error {\nno := errors.New("e5")\n_ = no\n${line}\nreturn nil\n}\n`,
      )
    }
  }
  return {
    source: [PRELUDE, HELPERS, writes.HELPERS, ...methods].join('\n'),
    methods,
    bodies: Array.from({ length: bodies }, () => bodyOf(random)),
  }
}
