import type { Library } from '../../library.js'
import { HUMA_PATH } from '../routers/huma.js'
import { methods, serverMethods, STATUSES } from './net-http.js'

/** The functions such as `Error400BadRequest`, each with the signature and the body that `rest` gives for its status. */
const errors = (rest: (status: number) => string): string =>
  STATUSES.flatMap(([name, status]) =>
    status < 400 ? [] : `func Error${status}${name}${rest(status)}`,
  ).join('\n')

const EQUIVALENT = `import "errors"
type StatusError = error
func NewError(status int, said string, causes ...error) error { return errors.New(said) }
${errors(() => '(said string, causes ...error) error { return errors.New(said) }')}`

/** readers/endpoints/handlers/operation-run.ts fills the input struct, and calls the functions in lower case. */
const HUMA = `
type Context struct { w *Writer; r *Request }
func start(w *Writer, r *Request) []any { return []any{&Context{w, r}} }
func (c *Context) Param(name any) string { return text("path", name) }
func (c *Context) Query(name any) string { return text("query", name) }
func (c *Context) Header(name any) string { return text("headers", name) }
func (c *Context) SetStatus(status int) { c.w.WriteHeader(status) }
func (c *Context) BodyWriter() *Writer { return c.w }
func (c *Context) URL() *URL { return c.r.URL }
${serverMethods('c *Context', 'Context Operation Host RemoteAddr TLS Version Status SetHeader AppendHeader SetReadDeadline')}
func WithContext(c, inner any) any { return c }
func WithValue(c, key, value any) any { return c }
func ReadCookie(c, name any) (any, error) { return server(), server() }
func WriteErr(api, c, status any, said ...any) error { return c.w.send(status, said) }

type ErrorDetail struct { Message string; Location, Value any }
func (e *ErrorDetail) Error() string { return e.Message }
func NewError(status any, said ...any) error { return failure(status, said...) }
func ErrorWithHeaders(err error, headers any) error { return err }
func Status304NotModified() error { return failure(304) }
${errors((status) => `(said ...any) error { return failure(${status}, said...) }`)}

type PathBuffer struct{}
${methods('*PathBuffer', 'With WithIndex String', '(args ...any) string { return "" }')}
func resolve(c, method any, takesPath bool) []error {
  if takesPath { return method(c, &PathBuffer{}) }
  return method(c)
}
func joined(errs []error) error { if len(errs) > 0 { return failure(422, errs) }; return nil }
func sendJson(c, status, body any) error { return c.w.send(status, marshalled(body)) }
func sendOther(c, status any) error { return c.w.send(status, "") }
func sendNothing(c, status any) error { c.w.WriteHeader(status); return nil }`

export const HUMA_HANDLING: readonly Library[] = [{ path: HUMA_PATH, handling: HUMA, equivalent: EQUIVALENT }]
