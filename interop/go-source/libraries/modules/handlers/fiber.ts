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
func (c *Ctx) Method() string { return method() }
${context('Body BodyRaw', '() any { return &Body{} }')}
func (c *Ctx) FormFile(name any) (any, error) { _, file, err := c.r.FormFile(name); return file, err }

func (c *Ctx) BodyParser(target any) error { return decodeJson(target) }
${context('QueryParser ParamsParser ReqHeaderParser', '(target any) error { return bindOther(target, "fiber") }')}
type Bind struct{}
func (c *Ctx) Bind() *Bind { return &Bind{} }
func validated(target any, err error) error {
  if err != nil { return err }
  if err, isFound := callOnly("Validate", target); isFound { return err }
  return nil
}
${methods('b *Bind', 'Body JSON', '(target any) error { return validated(target, decodeJson(target)) }')}
${methods('b *Bind', 'Query URI Header Form All', '(target any) error { return bindOther(target, "fiber") }')}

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
  BaseURL Set Append Type Attachment Vary Location App Route Accepts Is`,
)}`

export const FIBER_HANDLING: readonly Library[] = [
  { path: /^github\.com\/gofiber\/fiber\/v[23]$/, handling: FIBER },
]
