// Random structs whose methods use ozzo-validation, and bodies for them.
import { between, pick as pickWith, seeded } from '../formats/random.js'

const TEXTS = [
  '',
  'a',
  'ab',
  'abc',
  'éé',
  'ABCDE',
  '12',
  '2024-02-29',
  '2019-01-01',
  'a@b.co',
  '+12',
  'aB.co',
]
const NUMBERS = [0, 1, 2, 3, 6, 10]
const PARTS = [{}, { name: 'a' }, { name: 'abc', size: 9 }, { name: 'ab', size: 1 }]
const LISTS = [null, [], [''], ['a', 'abc'], ['ab', '', 'éé', '12']]
const MAPS = [null, {}, { a: '' }, { a: 'abc', b: 'a' }, { b: 'ab', c: '12' }]

const TEXT = [
  'v.Length(2, 3)',
  'v.Length(0, 2)',
  'v.Length(3, 0)',
  'v.Length(2, 2)',
  'v.Length(0, 0)',
  'v.RuneLength(1, 2)',
  'v.Length(2, 4).Error("from {{.min}} to {{.max}}")',
  'v.In("a", "abc")',
  'v.In(Open, Shut)',
  'v.NotIn("ab", "12")',
  'v.In(choices...)',
  'v.NotIn(boxed(s.Other, "abc")...)',
  'v.Match(lower)',
  'v.Match(regexp.MustCompile("^[0-9]+$")).Error("digits")',
  'short',
  'atMost(2)',
  'v.Date("2006-01-02")',
  'v.Date("2006-01-02").Min(epoch).RangeError("too old")',
  'v.NewStringRule(isLong, "too short")',
  'v.By(notAb)',
  'v.By(differsFrom(s.Other))',
  'v.By(s.differs)',
  'prefix{"a"}',
  'is.Digit',
  'is.Subdomain.Error("no label")',
  'is.Domain',
  'is.E164',
  'is.UTFNumeric',
]
const INTEGER = [
  'v.Min(1)',
  'v.Min(3)',
  'v.Max(2)',
  'v.Min(2).Exclusive()',
  'v.Max(6).Error("lost").Exclusive()',
  'v.In(1, 2)',
  'v.NotIn(3)',
  'v.Min(uint(2))',
  'v.In(int64(3))',
  'v.Max(3).Error("over {{.threshold}}")',
]
const FLOAT = ['v.Min(1.5)', 'v.Max(2.0)', 'v.Min(2)', 'v.In(1.0, 2.5)']
const EACH = ['v.Length(1, 2)', 'v.Each(RULES)', 'v.Each(RULES)']
const KEYS = [
  'v.Map(v.Key("a", RULES), v.Key("b", RULES).Optional())',
  'v.Map(v.Key("a", RULES)).AllowExtraKeys()',
]
const PRESENCE = [
  'v.Required',
  'v.Required',
  'v.NotNil',
  'v.NilOrNotEmpty',
  'v.Nil',
  'v.Empty',
  'v.Required.When(s.Flag)',
  'v.Required.Error("needed")',
  'v.Empty.When(!s.Flag)',
  'v.Skip.When(s.Flag)',
  'v.Skip',
  'requiredIf(s.Other == "")',
  'v.NotNil.ErrorObject(v.NewError("absent", "is absent"))',
]

/** A Go type, its values, its own rules, and the rules for its items. */
type Kind = readonly [
  type: string,
  values: readonly unknown[],
  rules: readonly string[],
  inner?: readonly string[],
]

const KINDS: readonly Kind[] = [
  ['string', TEXTS, TEXT],
  ['string', TEXTS, TEXT],
  ['*string', [null, ...TEXTS], TEXT],
  ['State', TEXTS, TEXT],
  ['[]byte', [null, '', 'YWI=', 'MTIz'], ['v.Length(3, 4)', 'v.Match(lower)', 'is.Digit']],
  ['int', [-1, ...NUMBERS], [...INTEGER, 'v.MultipleOf(3)', 'v.Length(1, 2)']],
  ['*int', [null, ...NUMBERS], INTEGER],
  ['int64', NUMBERS, INTEGER],
  ['uint8', NUMBERS, [...INTEGER, 'v.MultipleOf(uint(2))']],
  ['float64', [0, 1, 1.5, 2.5], FLOAT],
  ['time.Duration', [0, 5, 2e9], ['v.Min(time.Second)']],
  ['bool', [true, false], ['v.In(true)']],
  ['*bool', [null, true, false], ['v.NotIn(true)']],
  [
    'time.Time',
    ['0001-01-01T00:00:00Z', '2019-01-01T00:00:00Z', '2020-01-01T00:00:00Z'],
    ['v.Min(epoch).Error("early")', 'v.Max(epoch).Exclusive().Error("late")'],
  ],
  ['[]string', LISTS, EACH, TEXT],
  ['*[]string', LISTS, EACH, TEXT],
  ['[]*int', [null, [null, 0], [1, 6]], EACH, INTEGER],
  ['map[string]string', MAPS, [...EACH, ...KEYS], TEXT],
  [
    'map[string]any',
    [...MAPS, { a: null, b: 2 }, { a: [], b: true }],
    KEYS,
    ['v.Length(2, 3)', 'v.In("a", 2.0)'],
  ],
  ['any', [null, 0, 2.5, '', 'abc', true, [], ['a'], {}], ['v.Length(2, 3)', 'v.Max(2.0)', 'v.Match(lower)']],
  ['Part', PARTS, []],
  ['*Part', [null, ...PARTS], []],
  ['Addressed', PARTS, []],
  ['*Addressed', [null, ...PARTS], []],
  ['Level', NUMBERS, INTEGER],
  ['[]Part', [null, [], PARTS], EACH, []],
  ['[]Addressed', [[], PARTS], EACH, []],
  ['[]*Addressed', [[], PARTS, [null]], EACH, []],
  ['map[string]Part', [null, { a: {}, b: PARTS[2] }], EACH, []],
]

const PRELUDE = `package main

import (
  "context"
  "errors"
  "regexp"
  "strings"
  "time"

  v "github.com/go-ozzo/ozzo-validation/v4"
  "github.com/go-ozzo/ozzo-validation/v4/is"
)

type State string
const ( Open State = "ab"; Shut State = "abc" )
type Level int
func (l Level) Validate() error { if l > 3 { return errors.New("is too high") }; return nil }
type Part struct { Name string \`json:"name"\`; Size int \`json:"size"\` }
func (p Part) Validate() error { return v.ValidateStruct(&p, v.Field(&p.Name, v.Required, short), v.Field(&p.Size, v.Max(5))) }
type Addressed Part
func (p *Addressed) Validate() error { if p.Name == "" { return errors.New("has no name") }; return nil }
func (p *Addressed) ValidateWithContext(ctx context.Context) error { return v.ValidateStruct(p, v.Field(&p.Size, v.Required)) }
type prefix struct{ text string }
func (p prefix) Validate(value any) error {
  if text, ok := value.(string); ok && !strings.HasPrefix(text, p.text) { return v.NewError("prefix", "has no prefix") }
  return nil
}
var lower = regexp.MustCompile("^[a-z]+$")
var short = v.Length(2, 3)
var choices = []any{"a", "12"}
var common = []v.Rule{v.Required, is.Digit}
var epoch = time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
func atMost(most int) v.Rule { return v.Length(0, most) }
func requiredIf(condition bool) v.Rule { return v.When(condition, v.Required) }
func boxed(texts ...string) (all []any) { for _, text := range texts { all = append(all, text) }; return all }
func isLong(text string) bool { return len(text) > 2 }
func notAb(value any) error {
  if text, _ := value.(string); text == "ab" { return v.ErrInInvalid.SetMessage("is not {{.word}}").SetParams(map[string]any{"word": "free"}) }
  return nil
}
func differsFrom(other string) v.RuleFunc {
  return func(value any) error { if text, ok := value.(string); ok && text == other { return errors.New("is the same") }; return nil }
}
`

/** The ways to run the rules of some fields, each of which is a name and its rules. */
const FORMS: readonly ((fields: readonly (readonly [string, string])[]) => string)[] = [
  ...Array.from(
    { length: 3 },
    () => (fields: readonly (readonly [string, string])[]) =>
      `return v.ValidateStruct(&s, ${fields.map(fieldOf).join(',\n')})`,
  ),
  (fields) =>
    `return v.ValidateStruct(&s, ${fields.map(fieldOf)}, v.Field(&s.A, v.Empty.When(s.Flag), v.Skip))`,
  (fields) =>
    `return v.ValidateStructWithContext(context.Background(), &s, ${fields.map(fieldOf).join(',\n')})`,
  ([first, ...rest]) => `fields := []*v.FieldRules{${rest.map(fieldOf)}}
    if s.Flag { fields = append(fields, ${fieldOf(first!)}) }
    return v.ValidateStruct(&s, fields...)`,
  (fields) => `${fields.map(([name, rules]) => `rules${name} := []v.Rule{${rules}}`).join('\n')}
    return v.ValidateStruct(&s, ${fields.map(([name]) => fieldOf([name, `rules${name}...`]))})`,
  (fields) =>
    `return v.Errors{${fields.map(([name, rules]) => `"${name.toLowerCase()}": v.Validate(s.${name}, ${rules})`)}}.Filter()`,
  (fields) => `errs := v.Errors{}
    ${fields.map(([name, rules]) => `errs["${name.toLowerCase()}"] = v.Validate(s.${name}, ${rules})`).join('\n')}
    return errs.Filter()`,
  ([first, ...rest]) => `if err := v.ValidateStruct(&s, ${rest.map(fieldOf)}); err != nil { return err }
    return v.ValidateStruct(&s, ${fieldOf([first![0], `append(common, ${first![1]})...`])})`,
]

const fieldOf = ([name, rules]: readonly [string, string]): string => `v.Field(&s.${name}, ${rules})`

/** Of the package `is`, all but `Email`, which asks DNS, and `CurrencyCode`, which 4.5 has its own list for. */
const FORMATS =
  `EmailFormat URL RequestURL RequestURI Alpha Digit Alphanumeric UTFLetter UTFDigit UTFLetterNumeric
UTFNumeric LowerCase UpperCase Hexadecimal HexColor RGBColor Int Float UUIDv3 UUIDv4 UUIDv5 UUID
CreditCard ISBN10 ISBN13 ISBN JSON ASCII PrintableASCII Multibyte FullWidth HalfWidth VariableWidth
Base64 DataURI E164 CountryCode2 CountryCode3 DialString MAC IP IPv4 IPv6 Subdomain Domain DNSName Host
Port MongoID Latitude Longitude SSN Semver`.split(/\s/)

const SAMPLES =
  `a ABC aB.co ab12 éé ٣ ½ ａ ａb 12 -1.5 91 181 65536 +4930123 #fff rgb(1,2,3) a@b.co http://a.co/b /b {} YWI= DE DEU
10.0.0.1 ::1 00:00:5e:00:53:01 a.co:80 1.2.3 078-05-1120 4111111111111111 0306406152 9780306406157 507f1f77bcf86cd799439011
data:text/plain;base64,YWI= a3bb189e-8bf9-3888-9912-ace4e6543002 57b73598-8764-4ad0-a76a-679bb6640eb1
987fbc97-4bed-5078-af07-9141ba07c9f3`.split(/\s/)

/** One struct that tries each of them on the same text. */
const formats = (i: number) => ({
  source: `
type C${i} struct { ${FORMATS.map((name) => `${name} string`).join('; ')} }
func (s C${i}) Validate() error {
  return v.ValidateStruct(&s, ${FORMATS.map((name) => fieldOf([name, `is.${name}`])).join(',\n')})
}
`,
  bodies: SAMPLES.map((text) => Object.fromEntries(FORMATS.map((name) => [name, text]))),
})

const BODIES = 12

export function randomStructs(seed: number, count: number) {
  const random = seeded(seed)
  const pick = <A>(items: readonly A[]): A => pickWith(random, items)
  const below = (end: number): number => between(random, 0, end - 1)
  const rulesOf = (own: readonly string[], inner: readonly string[], depth: number): string =>
    Array.from({ length: 1 + below(depth > 0 ? 2 : 3) }, () => {
      const more = (): string => rulesOf(own, inner, depth + 1)
      if (depth < 2 && below(7) === 0) return `v.When(s.Flag, ${more()})${below(2) ? `.Else(${more()})` : ''}`
      const rule = pick(own.length > 0 && below(3) > 0 ? own : PRESENCE)
      return rule.replace(/RULES/g, () => rulesOf(inner, [], depth + 1))
    }).join(', ')
  const structs: { source: string; bodies: object[] }[] = Array.from({ length: count }, (_, i) => {
    const fields = ['A', 'B', 'C'].map((name) => ({ name, key: name.toLowerCase(), kind: pick(KINDS) }))
    const source = `
type C${i} struct {
  Flag bool \`json:"flag"\`
  Other string \`json:"other"\`
  ${fields.map(({ name, key, kind }) => `${name} ${kind[0]} \`json:"${key}"\``).join('\n  ')}
}
func (s C${i}) differs(value any) error { if text, ok := value.(string); ok && text == s.Other { return v.ErrNotInInvalid }; return nil }
func (s C${i}) Validate() error {
  ${pick(FORMS)(fields.map(({ name, kind }) => [name, rulesOf(kind[2], kind[3] ?? [], 0)]))}
}
`
    const bodies = Array.from({ length: BODIES }, () => ({
      flag: below(2) === 0,
      other: pick(['', 'ab']),
      ...Object.fromEntries(
        fields.flatMap(({ key, kind }) => (below(8) === 0 ? [] : [[key, pick(kind[1])]])),
      ),
    }))
    return { source, bodies }
  })
  structs.push(formats(count))
  return { source: PRELUDE + structs.map(({ source }) => source).join(''), structs }
}

export type RandomStructs = ReturnType<typeof randomStructs>
