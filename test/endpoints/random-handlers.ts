// Random handlers for net/http, and random requests to them. They share a few variables, so that their statements interact.
import { between, pick, type Random } from '../formats/random.js'

/** The server is in one of these many states, which `state(bit)` and the store read. */
export const STATES = 4

const SHARED = `package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strconv"
	"strings"
)

type Item struct { Name string; Count int }
type Page struct { Size int }
type Body struct { Title string; Count int; Note *string; Items []Item; Page Page; Flag bool }

var errEmpty = errors.New("is empty")

func state(bit int) bool { n, _ := strconv.Atoi(os.Getenv("STATE")); return n&bit != 0 }
func fail(w http.ResponseWriter, said string) { http.Error(w, said, 400) }
func need(w http.ResponseWriter, holds bool) bool { if !holds { fail(w, "is needed") }; return holds }
func short(s string) bool { return len(s) < 2 }
func check(n int) error { if n == 0 { return errEmpty }; if n > 4 { return fmt.Errorf("%d is large", n) }; return nil }
func orDefault(n *int, otherwise int) { if *n == 0 { *n = otherwise } }
func (b *Body) tidy() { b.Title = strings.TrimSpace(b.Title); if b.Page.Size == 0 { b.Page.Size = 3 } }
func (b *Body) clear() { for i := range b.Items { b.Items[i].Count = 1 } }
func (b Body) Validate() error { if b.Title == "" && b.Count > 1 { return errEmpty }; return nil }
func number(r *http.Request, name string) (n int, err error) {
	if text := r.URL.Query().Get(name); text != "" { n, err = strconv.Atoi(text) }
	return
}
func decode[T any](r *http.Request, into *T) error { return json.NewDecoder(r.Body).Decode(into) }
func when(holds bool, then func()) { if holds { then() } }
func open(name string) error { _, err := os.Stat("/" + strings.Repeat("absent", len(name)*(map[bool]int{true: 1})[state(2)])); return err }

func main() {
	mux := routes()
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		parts := strings.SplitN(lines.Text(), " ", 2)
		statuses := []int{}
		for n := range ${STATES} {
			os.Setenv("STATE", strconv.Itoa(n))
			recorder := httptest.NewRecorder()
			func() {
				defer func() { if recover() != nil && recorder.Body.Len() == 0 { recorder.Code = 500 } }()
				mux.ServeHTTP(recorder, httptest.NewRequest("POST", parts[0], strings.NewReader(parts[1])))
			}()
			statuses = append(statuses, recorder.Code)
		}
		json.NewEncoder(os.Stdout).Encode(statuses)
	}
}
`

class Writer {
  /** It reads the state of the server. */
  isStateful = false

  constructor(private readonly random: Random) {}

  private one = (...options: (string | (() => string))[]): string => {
    const option = pick(this.random, options)
    return typeof option === 'string' ? option : option()
  }

  private small = (): string => String(between(this.random, 0, 4))
  private word = (): string => this.one('""', '"a"', '"b"')
  private text = (): string =>
    this.one('s', 's', 't', 'b.Title', 'b.Title', 'r.URL.Query().Get("a")', 'strings.TrimSpace(s)')
  private int = (): string =>
    this.one(
      'n',
      'n',
      'b.Count',
      'b.Count',
      'b.Page.Size',
      'c.Page.Size',
      'len(b.Items)',
      'len(s)',
      'len(problems)',
    )

  private test = (depth = 0): string =>
    this.one(
      () => `${this.text()} ${this.one('==', '!=')} ${this.word()}`,
      () => `${this.int()} ${this.one('==', '<', '>', '>=', '!=')} ${this.small()}`,
      () => `${this.int()} ${this.one('==', '<', '>')} ${this.small()}`,
      () =>
        this.one(
          'b.Flag',
          'ok',
          '!ok',
          'err != nil',
          'err == nil',
          'errors.Is(err, errEmpty)',
          'b.Note == nil',
        ),
      () =>
        this.one(
          `short(${this.text()})`,
          `check(${this.int()}) != nil`,
          'b.Validate() != nil',
          'b.Note != nil && *b.Note == ""',
        ),
      () =>
        this.random() < 0.4
          ? ((this.isStateful = true), this.one('state(1)', 'open(s) != nil'))
          : 'r.URL.Query().Has("n")',
      () =>
        depth > 1 ? 'ok' : `(${this.test(depth + 1)}) ${this.one('&&', '||')} !(${this.test(depth + 1)})`,
    )

  private change = (): string =>
    this.one(
      () => `${this.one('s', 't', 'b.Title')} = ${this.one(this.word, this.text)}`,
      () =>
        `${this.one('n', 'b.Count', 'b.Page.Size', 'c.Page.Size')} ${this.one('=', '=', '+=')} ${this.one(this.small, this.int)}`,
      () => `ok = ${this.test(1)}`,
      () =>
        this.one(
          'n, err = strconv.Atoi(t)',
          'n, err = number(r, "n")',
          `err = check(${this.int()})`,
          'err = b.Validate()',
          'err = nil',
        ),
      () =>
        this.one(
          'orDefault(&n, 2)',
          'orDefault(&b.Count, 2)',
          'b.tidy()',
          'b.clear()',
          'c = b',
          'b.Note = &t',
          's, t = t, s',
        ),
      () =>
        this.one(
          'problems = append(problems, "is wrong")',
          'err = fmt.Errorf("wrapped: %w", errEmpty)',
          'b.Page = Page{1}',
        ),
    )

  private exit = (): string =>
    this.one(
      ...Array<string>(5).fill('fail(w, "is wrong"); return'),
      'w.WriteHeader(422); return',
      'w.Write([]byte("early")); return',
      'return',
      'fail(w, "goes on")',
      'panic("is wrong")',
    )

  private loop = (depth: number): string => {
    const test = (): string =>
      this.one('item.Count > 1', 'item.Name == ""', 'item.Name == s', 'i > 0', () => this.test(1))
    const step = (): string =>
      `if ${test()} { ${this.one(this.exit, this.exit, 'break', 'continue', this.change, 'if i < len(b.Items) { b.Items[i].Count = 0 }')} }`
    const body = `${step()}\n${this.one('', step, () => this.block(depth + 1))}`
    return `for i, item := range ${this.one('b.Items', 'b.Items', 'b.Items', '[]Item{{"a", n}, {t, 2}}')} { _, _ = i, item\n${body} }`
  }

  private statement = (depth: number): string => {
    const guard = (): string => `if ${this.test()} { ${this.exit()} }`
    const inner = (): string => this.block(depth + 1)
    if (depth > 1) return this.one(guard, this.change)
    return this.one(
      guard,
      guard,
      guard,
      this.change,
      this.change,
      () => `if ${this.test()} { ${this.change()} }`,
      () => `if ${this.test()} { ${inner()} } else { ${inner()} }`,
      () => `if !need(w, ${this.test()}) { return }`,
      () =>
        `switch ${this.text()} { case "a": ${inner()}${this.one('', '\nfallthrough')}\ncase "", "b": ${inner()}\ndefault: ${this.one('', this.exit)} }`,
      () =>
        this.one(
          `when(${this.test()}, func() { ${inner()} })`,
          `func() { ${inner()} }()`,
          `defer func() { ${this.one('', 'recover()\n')}${inner()} }()`,
        ),
      () => this.loop(depth),
    )
  }

  private block = (depth: number): string =>
    Array.from({ length: between(this.random, 1, depth === 0 ? 5 : 2) }, () => this.statement(depth)).join(
      '\n',
    )

  handler(): string {
    const start = this.one('Body{}', 'Body{}', 'Body{Count: 2}', 'Body{Title: "a", Page: Page{2}}')
    const decode = this.one('decode(r, &b)', 'json.NewDecoder(r.Body).Decode(&b)')
    return `func(w http.ResponseWriter, r *http.Request) {
      var ( n int; ok bool; err error; problems []string; c Body )
      b, s, t := ${start}, r.URL.Query().Get("a"), r.URL.Query().Get("n")
      _, _, _, _, _, _, _ = n, ok, err, problems, c, s, t
      ${this.one('', '', '', () => this.statement(1))}
      if ${decode} != nil { fail(w, "is malformed"); return }
      ${this.block(0)}
      ${this.one('', 'w.Write([]byte("done"))')}
    }`
  }

  middleware(): string {
    const test = `r.URL.Query().Get("${this.one('a', 'n')}") == ${this.word()}`
    const before = this.one(
      `if ${test} { fail(w, "is wrong"); return }`,
      `if ${test} { next.ServeHTTP(w, r); return }`,
      '',
    )
    return `func(next http.Handler) http.Handler { return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { ${before}\nnext.ServeHTTP(w, r) }) }`
  }
}

export interface RandomHandler {
  readonly path: string
  readonly source: string
  readonly isStateful: boolean
}

export function randomService(random: Random, count: number): { main: string; handlers: RandomHandler[] } {
  const handlers = Array.from({ length: count }, (_, i) => {
    const writer = new Writer(random)
    const source = `func handle${i}${writer.handler().slice(4)}\nfunc wrap${i}${writer.middleware().slice(4)}`
    return { path: `/h${i}`, source, isStateful: writer.isStateful }
  })
  const routes = handlers.map(
    ({ path }, i) => `mux.Handle("POST ${path}", wrap${i}(http.HandlerFunc(handle${i})))`,
  )
  const main = `${SHARED}\nfunc routes() *http.ServeMux {\nmux := http.NewServeMux()\n${routes.join('\n')}\nreturn mux\n}\n`
  return { main: main + handlers.map(({ source }) => `${source}\n`).join(''), handlers }
}

export function randomRequest(random: Random): { query: Record<string, string>; body: object } {
  const some = (choices: Record<string, readonly unknown[]>): Record<string, never> =>
    Object.fromEntries(
      Object.entries(choices).flatMap(([key, values]) =>
        random() < 0.3 ? [] : [[key, pick(random, values)]],
      ),
    ) as never
  const [texts, numbers] = [
    ['', 'a', 'b', ' a', 'long'],
    [0, 1, 2, 3, 5],
  ]
  const items = Array.from({ length: between(random, 0, 3) }, () => some({ Name: texts, Count: numbers }))
  return {
    query: some({ a: texts, n: ['', '0', '1', '3', '7', 'a'] }),
    body: some({
      Title: texts,
      Count: numbers,
      Note: [null, '', 'a'],
      Items: [items],
      Page: [some({ Size: numbers })],
      Flag: [true, false],
    }),
  }
}
