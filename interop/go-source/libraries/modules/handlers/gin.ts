import type { Library } from '../../library.js'
import { methods, serverMethods } from './net-http.js'

const context = (names: string, rest: string): string => methods('c *Context', names, rest)

/** `ShouldBindX`, and `BindX`, which also answers. */
const binders = Object.entries({
  '': 'c.byContentType(target)',
  JSON: 'bindJson(target)',
  Query: 'bind(target, "gin", "query", "tags")',
  Uri: 'bind(target, "gin", "path", "tags")',
  Header: 'bind(target, "gin", "headers", "tags")',
}).map(
  ([name, call]) => `
func (c *Context) ShouldBind${name}(target any) error { return ${call} }
func (c *Context) Bind${name}(target any) error { return c.must(${call}) }`,
)

const readers = Object.entries({ Query: 'query', PostForm: 'body' }).map(
  ([name, part]) => `
func (c *Context) ${name}(name any) string { return text("${part}", name) }
func (c *Context) Get${name}(name any) (string, bool) { return text("${part}", name), has("${part}", name) }
func (c *Context) ${name}Array(name any) []string { return texts("${part}", name) }
func (c *Context) Get${name}Array(name any) ([]string, bool) { return texts("${part}", name), has("${part}", name) }
func (c *Context) Default${name}(name, otherwise any) string {
  if has("${part}", name) { return text("${part}", name) }
  return otherwise
}`,
)

const GIN = `
type Context struct { Request *Request; Writer *Writer; Params Params; Errors Errors; Accepted any; isAborted bool }
func start(w *Writer, r *Request) []any { return []any{&Context{Request: r, Writer: w, Accepted: server()}} }
func HandlerFunc(f any) any { return f }

type Params struct{}
func (Params) ByName(name any) string { return text("path", name) }
func (Params) Get(name any) (string, bool) { return text("path", name), has("path", name) }
func (c *Context) Param(name any) string { return text("path", name) }
func (c *Context) GetHeader(name any) string { return text("headers", name) }
func (c *Context) GetRawData() (any, error) { return &Body{}, nil }
func (c *Context) FormFile(name any) (any, error) { _, file, err := c.Request.FormFile(name); return file, err }
${readers.join('')}

func bindJson(target any) error { return bind(target, "json", "body", "tags") }
func (c *Context) byContentType(target any) error {
  if method() == "GET" { return c.ShouldBindQuery(target) }
  return bind(target, "gin", "query body", "tags", "json", "form", "either")
}
func (c *Context) must(err error) error { if err != nil { c.AbortWithError(400, err) }; return err }
${binders.join('')}
func (c *Context) ShouldBindBodyWithJSON(target any) error { return bindJson(target) }
func (c *Context) ShouldBindWith(target, with any) error {
  switch with {
  case "Default": return c.byContentType(target)
  case "JSON": return bindJson(target)
  case "Query": return c.ShouldBindQuery(target)
  case "Header": return c.ShouldBindHeader(target)
  case "Form": return bind(target, "gin", "query body", "tags", "form")
  case "FormPost", "FormMultipart": return bind(target, "gin", "body", "tags", "form")
  }
  return bindOther(target, "this binding of gin")
}
func (c *Context) ShouldBindBodyWith(target, with any) error { return c.ShouldBindWith(target, with) }
${context('MustBindWith BindWith', '(target, with any) error { return c.must(c.ShouldBindWith(target, with)) }')}

type Error struct { Err error; Type int; Meta any }
${methods('e *Error', 'SetType SetMeta', '(value any) *Error { return e }')}
type Errors []*Error
func (all Errors) Last() *Error { if len(all) == 0 { return nil }; return all[len(all)-1] }
func (c *Context) Error(err error) *Error { noteFailure(); made := &Error{err, server(), server()}; c.Errors = append(c.Errors, made); return made }

func (c *Context) Next() { if !c.isAborted { passOn() } }
func (c *Context) Abort() { c.isAborted = true }
func (c *Context) IsAborted() bool { return c.isAborted }
func (c *Context) Status(status int) { if !c.Writer.isSet { c.Writer.status = status } }
func (c *Context) AbortWithStatus(status int) { c.Abort(); c.Writer.WriteHeader(status) }
func (c *Context) AbortWithError(status int, err error) *Error {
  c.AbortWithStatus(status)
  if status >= 400 { c.Writer.Write(err) }
  return c.Error(err)
}
${context(
  'JSON IndentedJSON PureJSON AsciiJSON AbortWithStatusJSON AbortWithStatusPureJSON',
  '(status int, value any) { c.Writer.send(status, marshalled(value)) }',
)}
${context(
  'String HTML XML YAML TOML ProtoBuf JSONP SecureJSON Data DataFromReader Redirect Render Negotiate',
  '(status int, said any, args ...any) { c.Writer.send(status, []any{said, args}) }',
)}
${context('File FileAttachment FileFromFS Stream SSEvent', '(args ...any) { c.Writer.Write("") }')}
func (c *Context) Set(key, value any) { keep(key, value) }
func (c *Context) Get(key any) (any, bool) { value := kept(key); return value, value != nil }
${context('MustGet GetTime GetDuration GetStringSlice GetStringMap', '(key any) any { return kept(key) }')}
${'String Bool Int Int64 Uint Uint64 Float64'.replace(/\w+/g, (name) => `\nfunc (c *Context) Get${name}(key any) any { return kept(key).(${name.toLowerCase()}) }`)}
${context('ClientIP RemoteIP ContentType FullPath', '() any { return server().(string) }')}
func (c *Context) Copy() *Context { return c }
${serverMethods(
  'c *Context',
  `Value Done Err Deadline Cookie SetCookie SetSameSite Header IsWebsocket HandlerName SaveUploadedFile NegotiateFormat`,
)}`

export const GIN_HANDLING: readonly Library[] = [
  { path: 'github.com/gin-gonic/gin', handling: GIN },
  {
    path: 'github.com/gin-gonic/gin/binding',
    handling:
      'JSON Query Header Form FormPost FormMultipart XML YAML'.replace(/\w+/g, '\nconst $& = "$&"') +
      '\nfunc Default(method, contentType any) string { return "Default" }',
  },
]
