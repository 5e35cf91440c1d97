import type { Library } from '../../library.js'
import { STATUS_ERRORS } from './echo.js'
import { methods, serverMethods } from './net-http.js'

const context = (names: string, rest: string): string => methods('c *Ctx', names, rest)

/** Empty text gets the default too. */
const readers = Object.entries({ Params: 'path', Query: 'query', Get: 'headers', FormValue: 'form' }).map(
  ([name, part]) => `
func (c *Ctx) ${name}(name any, otherwise ...any) string {
  value := text("${part}", name)
  if len(otherwise) > 0 && value == "" { return otherwise[0] }
  return value
}`,
)

const parsers = Object.entries({
  Int: ['strconv.Atoi(text("query", name))', '0'],
  Bool: ['strconv.ParseBool(text("query", name))', 'false'],
  Float: ['strconv.ParseFloat(text("query", name), 64)', '0.0'],
}).map(
  ([name, [parse, zero]]) => `
func (c *Ctx) Query${name}(name any, otherwise ...any) any {
  value, err := ${parse}
  if err == nil { return value }
  if len(otherwise) > 0 { return otherwise[0] }
  return ${zero}
}`,
)

const FIBER = `
type Ctx struct { w *Writer; r *Request }
func start(w *Writer, r *Request) []any { return []any{&Ctx{w: w, r: r}} }
func Handler(f any) any { return f }
type Map map[string]any

type Error struct { Code int; Message any }
func (e *Error) Error() string { return e.Message }
func NewError(status int, said ...any) *Error { return &Error{status, said} }
${STATUS_ERRORS}
const ( HeaderAuthorization = "Authorization"; HeaderContentType = "Content-Type" )

${readers.join('')}${parsers.join('')}
func (c *Ctx) ParamsInt(name any, otherwise ...any) (int, error) {
  value, err := strconv.Atoi(text("path", name))
  if err != nil && len(otherwise) > 0 { return otherwise[0], nil }
  if err != nil { return 0, err }
  return value, nil
}
func (c *Ctx) AllParams() Variables { return Variables{} }
func (c *Ctx) Path(other ...any) string { if len(other) > 0 { rewrite("path", nil) }; return c.r.URL.Path }
func (c *Ctx) Method() string { return method() }
${context('Body BodyRaw', '() any { return &Body{} }')}
func (c *Ctx) FormFile(name any) (any, error) { _, file, err := c.r.FormFile(name); return file, err }

func (c *Ctx) Next() error { return passOn() }
func (c *Ctx) Locals(key any, value ...any) any { if len(value) > 0 { keep(key, value[0]) }; return kept(key) }
func (c *Ctx) Status(status int) *Ctx { c.w.status = status; return c }
func (c *Ctx) SendStatus(status int) error { c.w.status = status; return nil }
func (c *Ctx) JSON(value any, args ...any) error { c.w.body = marshalled(value); return nil }
${context(
  'Send SendString SendFile SendStream Download Render XML Write WriteString',
  '(said any, args ...any) error { c.w.body = []any{said}; return nil }',
)}
func (c *Ctx) Redirect(args ...any) error { return c.w.send(302, "") }
${serverMethods(
  'c *Ctx',
  `Context UserContext SetUserContext SetContext RequestCtx Cookies Cookie ClearCookie IP IPs Hostname Protocol Secure
  BaseURL Set Append Type Attachment Vary Location App Route Accepts Is SaveFile SaveFileToStorage`,
)}`

const FIBER_2 = `
func (c *Ctx) BodyParser(target any) error {
  err := bind(target, "fiber2", "body", "json", "form")
  if isEmpty() { return endOfInput() }
  return err
}
${Object.entries({ Query: 'query', Params: 'path', ReqHeader: 'headers' })
  .map(
    ([name, part]) =>
      `func (c *Ctx) ${name}Parser(target any) error { return bind(target, "fiber2", "${part}") }`,
  )
  .join('\n')}
func (c *Ctx) CookieParser(out any) error { return bindOther(out, "cookies") }`

const binders = Object.entries({
  Query: '"query"',
  URI: '"path"',
  Header: '"headers"',
  Form: '"body", "form"',
  All: '"body path query headers", "json", "form", "merges"',
}).map(
  ([name, args]) => `
func (b *Bind) ${name}(target any) error { return b.validated(target, bind(target, "fiber3", ${args}), ${name === 'All'}) }`,
)

/** Text that is empty, or cannot be read, gives the default. */
const generics = Object.entries({ Query: 'query', Params: 'path', GetReqHeader: 'headers' }).map(
  ([name, part]) => `
func ${name}[V any](c, name any, otherwise ...V) V {
  var value V
  if len(otherwise) > 0 { value = otherwise[0] }
  return parsed(text("${part}", name), kindOf(&value), value)
}`,
)

const parsings = Object.entries({
  int: 'Atoi(given)',
  bool: 'ParseBool(given)',
  float64: 'ParseFloat(given, 64)',
  float32: 'ParseFloat(given, 32)',
  uint: 'ParseUint(given, 10, 64)',
  ...Object.fromEntries(
    [8, 16, 32, 64].flatMap((bits) => [
      [`int${bits}`, `ParseInt(given, 10, ${bits})`],
      [`uint${bits}`, `ParseUint(given, 10, ${bits})`],
    ]),
  ),
}).map(
  ([kind, parse]) => `
  case "${kind}": if value, err := strconv.${parse}; err == nil { return ${/^(?:int|bool|\w+64)$/.test(kind) ? 'value' : `${kind}(value)`} }`,
)

const FIBER_3 = `
type Bind struct { c *Ctx; answers, skips bool }
func (c *Ctx) Bind() *Bind { return &Bind{c: c} }
func (b *Bind) WithAutoHandling() *Bind { b.answers = true; return b }
func (b *Bind) WithoutAutoHandling() *Bind { b.answers = false; return b }
func (b *Bind) SkipValidation(skips bool) *Bind { b.skips = skips; return b }
func (b *Bind) handled(err error) error {
  if err == nil || !b.answers { return err }
  b.c.Status(400)
  return NewError(400, err)
}
func (b *Bind) validated(value any, err error, isAll bool) error {
  if err != nil { return b.handled(err) }
  if b.skips || !isConfigured("StructValidator") || !isStruct(value) { return nil }
  err, isFound := callConfigured("StructValidator", "Validate", value)
  if !isFound { return unread("the StructValidator of fiber") }
  if isAll { return b.handled(err) }
  return err
}
${binders.join('')}
func (b *Bind) JSON(target any) error { return b.validated(target, decodeJson(target), false) }
func (b *Bind) Body(target any) error {
  if isConfigured("RegisterCustomBinder") { return bindOther(target, "a custom binder") }
  err := bind(target, "fiber3", "body", "json", "form")
  if isEmpty() { err = endOfInput() }
  return b.validated(target, err, false)
}
${methods('b *Bind', 'Cookie RespHeader XML CBOR MsgPack', '(out any) error { return bindOther(out, "this binder of fiber") }')}

func parsed(given, kind string, otherwise any) any {
  switch kind {
  case "string": if given != "" { return given }${parsings.join('')}
  default: return unread("text as this type", given)
  }
  return otherwise
}
${generics.join('')}`

export const FIBER_HANDLING: readonly Library[] = [
  { path: 'github.com/gofiber/fiber/v2', handling: FIBER + FIBER_2 },
  { path: 'github.com/gofiber/fiber/v3', handling: FIBER + FIBER_3 },
]
