import type { Library } from '../../library.js'
import { methods, serverMethods, STATUSES } from './net-http.js'

const context = (names: string, rest: string): string => methods('c *Context', names, rest)

/** echo and fiber have a variable for each status of an error. */
export const STATUS_ERRORS = STATUSES.filter(([, status]) => status >= 400)
  .map(([name, status]) => `\nvar Err${name} = failure(${status})`)
  .join('')

/** `binding` is the order of a binder's arguments, which echo 5 turned round. */
const echo = (binding: string): string => `
type Context struct { w *Writer; r *Request }
func start(w *Writer, r *Request) []any { return []any{&Context{w, r}} }
func HandlerFunc(f any) any { return f }
func MiddlewareFunc(f any) any { return f }
type Map map[string]any

type HTTPError struct { Code int; Message any; Internal error }
func (e *HTTPError) Error() string { return e.Message }
${methods('e *HTTPError', 'SetInternal WithInternal Wrap', '(err error) *HTTPError { return e }')}
func NewHTTPError(status int, said ...any) *HTTPError { return &HTTPError{Code: status, Message: said} }
${STATUS_ERRORS}
const ( HeaderAuthorization = "Authorization"; HeaderContentType = "Content-Type" )

func (c *Context) Request() *Request { return c.r }
func (c *Context) Response() *Writer { return c.w }
func (c *Context) Set(key, value any) { keep(key, value) }
func (c *Context) Get(key any) any { return kept(key) }
func (c *Context) SetRequest(r any) {}
func (c *Context) Param(name any) string { return text("path", name) }
${context('SetPathValues SetParamValues', '(args ...any) { rewrite("path", nil) }')}
func (c *Context) QueryParam(name any) string { return text("query", name) }
func (c *Context) QueryParamOr(name, otherwise any) string {
  if value := text("query", name); value != "" { return value }
  return otherwise
}
func (c *Context) QueryParams() Values { return Values{"query"} }
func (c *Context) FormValue(name any) string { return text("form", name) }
func (c *Context) FormFile(name any) (any, error) { _, file, err := c.r.FormFile(name); return file, err }

type DefaultBinder struct{}
func (*DefaultBinder) Bind(${binding} any) error {
  parts := "path body"
  if method() == "GET" || method() == "HEAD" { parts = "path query" }
  if method() == "DELETE" { parts = "path query body" }
  return bind(target, "echo", parts, "json", "form")
}
${Object.entries({
  Body: 'body',
  QueryParams: 'query',
  PathParams: 'path',
  PathValues: 'path',
  Headers: 'headers',
})
  .map(
    ([name, part]) => `
func Bind${name}(c, target any) error { return bind(target, "echo", "${part}", "json", "form") }
func (*DefaultBinder) Bind${name}(c, target any) error { return Bind${name}(c, target) }`,
  )
  .join('')}
func (c *Context) Bind(target any) error {
  if err, isFound := callOnly("Bind", ${binding}); isFound { return err }
  return (&DefaultBinder{}).Bind(${binding})
}
func (c *Context) Validate(target any) error {
  if err, isFound := callConfigured("Validator", "Validate", target); isFound { return err }
  return unread("the validator of echo")
}

func (c *Context) Error(err error) { answer(500, err) }
func (c *Context) NoContent(status int) error { c.w.WriteHeader(status); return nil }
${context('JSON JSONPretty', '(status int, value any, args ...any) error { return c.w.send(status, marshalled(value)) }')}
func (c *Context) JSONBlob(status int, data any) error { return c.w.send(status, data) }
${context(
  'String HTML HTMLBlob XML XMLPretty XMLBlob Blob Stream Redirect Render JSONP',
  '(status int, said any, args ...any) error { return c.w.send(status, []any{said, args}) }',
)}
${context('File FileFS Attachment Inline', '(args ...any) error { return c.w.send(200, "") }')}
${serverMethods('c *Context', 'Cookie Cookies SetCookie RealIP Scheme IsTLS IsWebSocket Path Logger Echo Handler')}`

export const ECHO_HANDLING: readonly Library[] = [
  { path: /^github\.com\/labstack\/echo(?:\/v[1-4])?$/, handling: echo('target, c') },
  { path: 'github.com/labstack/echo/v5', handling: echo('c, target') },
]
