import * as std from 'tagpipe/go/std'
import { nativeRegExp } from '../../interop/go-source/translate/regexp/native.js'

/** A name, a Go signature, its body, and the same in JavaScript. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Entry = readonly [string, string, string, (...args: any[]) => unknown]

const INTEGERS = [
  'int',
  'int8',
  'int16',
  'int32',
  'int64',
  'uint',
  'uint8',
  'uint16',
  'uint32',
  'uint64',
] as const
const OPERATORS = {
  add: '+',
  sub: '-',
  mul: '*',
  div: '/',
  rem: '%',
  and: '&',
  or: '|',
  xor: '^',
  andNot: '&^',
}

const arithmetic = (['int', 'int8', 'int32', 'uint16', 'uint32', 'uint64'] as const).flatMap(
  (type): Entry[] => [
    ...Object.entries(OPERATORS).map(([name, sign]): Entry => [
      `${type} ${sign}`,
      `(a, b ${type}) ${type}`,
      `return a ${sign} b`,
      (a, b) => std[name as 'add'](a, b, type),
    ]),
    [`${type} <<`, `(a ${type}, shift int) ${type}`, 'return a << shift', (a, b) => std.shl(a, b, type)],
    [`${type} >>`, `(a ${type}, shift int) ${type}`, 'return a >> shift', (a, b) => std.shr(a, b, type)],
    [`-${type}`, `(a ${type}) ${type}`, 'return -a', (a) => std.neg(a, type)],
  ],
)

const conversions = [...INTEGERS, 'float32', 'float64'].flatMap((type) =>
  ['int64', 'uint64'].map((from): Entry => [
    `${type}(${from})`,
    `(a ${from}) ${type}`,
    `return ${type}(a)`,
    std[type as 'int'],
  ]),
)

const formats = Object.entries({
  string: '%s|%v|%q|%x|%5s|%-5s|%.2s|%%',
  int64: '%d|%v|%x|%05d|%+d|%-4d|%b',
  float64: '%f|%.2f|%g|%e|%.0f|%.3g|%8.1f',
  bool: '%t|%v',
  '[]string': '%v|%s|%q',
}).map(([type, format]): Entry => {
  const count = format.match(/%[^%]*?[a-z]/g)!.length
  const go = `return fmt.Sprintf("${format}", ${Array(count).fill('a')})`
  return [
    `fmt.Sprintf ${type}`,
    `(a ${type}) string`,
    go,
    (a) => std.fmtSprintf(format, Array(count).fill(a ?? [])),
  ]
})

/** The literal is made by the code under test from a pattern of our own. */
const nativeOrRe2js = (source: string) => nativeRegExp(source)?.expression ?? std.regexpMustCompile(source)

const LETTERS = ['a', 'K', '\u212a', '\u017f', '-', '\n']

/** All the texts of up to four letters, the shorter first. */
const SHORT_TEXTS = ['']
for (const text of SHORT_TEXTS)
  if (text.length < 4) SHORT_TEXTS.push(...LETTERS.map((letter) => text + letter))

/** A parameter named `raw` may hold bytes that are not UTF-8. */
export const LANGUAGE: readonly Entry[] = [
  ...arithmetic,
  ...conversions,
  ...formats,
  ['int(float64)', '(finite float64) int', 'return int(finite)', std.int],
  [
    'sort.Slice',
    '(s []string) ([]string, bool)',
    `less := func(i, j int) bool { return len(s[i]) < len(s[j]) }
    was := sort.SliceIsSorted(s, less); sort.Slice(s, less); sort.SliceStable(s, less); return s, was`,
    (s) => {
      const less = (i: number, j: number) => std.len(s[i]) < std.len(s[j])
      const was = std.sortSliceIsSorted(s, less)
      return (std.sortSlice(s, less), [s, was])
    },
  ],
  [
    'strings.Builder',
    '(raw string, c byte, r rune, n int) (string, int)',
    `var b strings.Builder; b.WriteString(raw); b.Reset(); b.Grow(n); b.WriteRune(r); b.WriteString(raw); b.WriteByte(c)
    return b.String(), b.Len()`,
    (raw, c, r, n) => {
      const b = std.stringsBuilder()
      std.builderWriteString(b, raw)
      std.builderReset(b)
      std.builderGrow(b, n)
      std.builderWriteRune(b, r)
      std.builderWriteString(b, raw)
      std.builderWriteByte(b, c)
      return [std.builderString(b), std.builderLen(b)]
    },
  ],
  [
    'strings.NewReplacer',
    '(pairs []string, s string) string',
    'return strings.NewReplacer(pairs...).Replace(s)',
    (pairs, s) => std.replacerReplace(std.stringsNewReplacer(pairs), s),
  ],
  ['len', '(raw string) int', 'return len(raw)', std.len],
  ['len of a slice', '(s []string) int', 'return len(s)', std.len],
  ['len of a map', '(m map[string]string) int', 'return len(m)', std.len],
  ['index', '(raw string, n int) byte', 'return raw[n]', std.at],
  ['index of a slice', '(s []string, n int) string', 'return s[n]', std.at],
  ['cut', '(raw string, n, shift int) string', 'return raw[n:shift]', std.slice],
  [
    'cut a long text',
    '(raw string, n int) (string, int)',
    's := strings.Repeat(raw, 40)[n:][n:]; return s, len(s)',
    (raw, n) => {
      const s = std.slice(std.slice(raw.repeat(40), n), n)
      return [s, std.len(s)]
    },
  ],
  ['cut a slice', '(s []string, n int) []string', 'return s[n:]', std.slice],
  ['set an item', '(s []string, n int)', 's[n] = "x"', (s, n) => std.setAt(s, n, 'x')],
  ['append', '(s []string, a string) []string', 'return append(s, a)', std.append],
  ['append in place', '(s []string, a string) []string', 'return append(s, a)', std.push],
  ['append all', '(s, t []string) []string', 'return append(s, t...)', std.appendAll],
  [
    'look up',
    '(m map[string]string, key string) (string, bool)',
    'v, ok := m[key]; return v, ok',
    (m, key) => std.mapLookup(m, key, ''),
  ],
  ['set a key', '(m map[string]string, key string)', 'm[key] = "x"', (m, key) => std.mapSet(m, key, 'x')],
  ['delete', '(m map[string]string, key string)', 'delete(m, key)', std.mapDelete],
  ['dereference', '(p *string) string', 'return *p', std.deref],
  [
    'range',
    '(raw string) []int',
    'all := []int{}; for i, r := range raw { all = append(all, i, int(r)) }; return all',
    (raw) => std.rangeString(raw).flat(),
  ],
  ['[]rune', '(raw string) []rune', 'return []rune(raw)', std.runes],
  ['[]byte', '(raw string) []byte', 'return []byte(raw)', std.bytes],
  ['string([]byte)', '(b []byte) string', 'return string(b)', std.stringOfBytes],
  ['string([]rune)', '(r []rune) string', 'return string(r)', std.stringOfRunes],
  ['string <', '(raw, b string) bool', 'return raw < b', (a, b) => std.compareStrings(a, b) < 0],
  ['min', '(a, b, c float64) float64', 'return min(a+0, b+0, c+0) + 0', (a, b, c) => std.min(a, b, c) + 0],
  ['max', '(a, b string) string', 'return max(a, b)', std.max],
  ['DeepEqual', '(a, b [][]string) bool', 'return reflect.DeepEqual(a, b)', std.equal],
  [
    'sort floats',
    '(s []float64) []float64',
    'slices.SortStableFunc(s, cmp.Compare); return s',
    (s) => (std.slicesSort(s), s),
  ],
  [
    'time.Since',
    '(t, now time.Time) (time.Duration, time.Duration)',
    'return now.Sub(t), t.Sub(now)',
    (t, now) => [std.timeSince(t, now), std.timeUntil(t, now)],
  ],
  [
    'fmt.Sprint',
    '(a string, b int, c bool) string',
    'return fmt.Sprint(a, b, c, a, a)',
    (a, b, c) => std.fmtSprint([a, b, c, a, a]),
  ],
  [
    'wrapped errors',
    '(a, b error) (string, bool, bool)',
    'e := errors.Join(a, fmt.Errorf("%v: %w", a, errors.Join(b, io.EOF))); return e.Error(), errors.Is(e, b), errors.Is(fmt.Errorf("%v", a), a)',
    (a, b) => {
      const e = std.errorsJoin([a, std.fmtErrorf('%v: %w', [a, std.errorsJoin([b, std.errorsNew('EOF')])])])!
      return [e.message, std.errorsIs(e, b), std.errorsIs(std.fmtErrorf('%v', [a]), a)]
    },
  ],
  [
    'strconv.ErrRange',
    '(s string) (bool, bool)',
    '_, a := strconv.Atoi(s); _, b := strconv.ParseFloat(s, 64); return errors.Is(a, strconv.ErrRange), errors.Is(b, strconv.ErrSyntax)',
    (s) => [
      std.errorsIs(std.strconvAtoi(s)[1], std.strconvErrRange),
      std.errorsIs(std.strconvParseFloat(s, 64)[1], std.strconvErrSyntax),
    ],
  ],
  [
    'regexp.native',
    '(expr, s string) bool',
    'return regexp.MustCompile(expr).MatchString(s)',
    (source, text) => std.regexpMatchString(nativeOrRe2js(source), text),
  ],
  [
    'regexp.native on short texts',
    '(tangled string) uint32',
    `sum, re, texts := uint32(0), regexp.MustCompile(tangled), []string{""}
    for i := 0; i < ${SHORT_TEXTS.length}; i++ {
      for _, letter := range ${JSON.stringify(LETTERS.join(''))} { texts = append(texts, texts[i]+string(letter)) }
      sum *= 31
      if re.MatchString(texts[i]) { sum++ }
    }
    return sum`,
    (source) => {
      const expression = nativeOrRe2js(source)
      return SHORT_TEXTS.reduce((sum, text) => (sum * 31 + Number(expression.test(text))) % 2 ** 32, 0)
    },
  ],
  [
    'every rune',
    '(block int) uint32',
    `sum := uint32(0)
    for r := rune(block << 12); r < rune(block+1)<<12; r++ { sum = sum*31 + uint32(unicode.ToUpper(r)*3+unicode.ToLower(r)) }
    return sum`,
    (block) => {
      let sum = 0
      for (let r = block << 12; r < (block + 1) << 12; r++)
        sum = (sum * 31 + std.unicodeToUpper(r) * 3 + std.unicodeToLower(r)) % 2 ** 32
      return sum
    },
  ],
]
