// What a handler can do with net/http, as Go. The other frameworks build on it.
import type { Library } from '../../library.js'

/** Methods that each give what a body of Go does. */
export const methods = (receiver: string, names: string, rest: string): string =>
  names.replace(/\w+/g, (name) => `\nfunc (${receiver}) ${name}${rest}`)

/** They tell nothing that a client chooses, or only who it is. */
export const serverMethods = (receiver: string, names: string): string =>
  methods(receiver, names, '(args ...any) any { return server() }')

/** The statuses from each hundred on, in order. */
const STATUS_NAMES = {
  100: 'Continue SwitchingProtocols',
  200: 'OK Created Accepted NonAuthoritativeInfo NoContent ResetContent PartialContent MultiStatus',
  300: 'MultipleChoices MovedPermanently Found SeeOther NotModified UseProxy _ TemporaryRedirect PermanentRedirect',
  400: `BadRequest Unauthorized PaymentRequired Forbidden NotFound MethodNotAllowed NotAcceptable ProxyAuthRequired
    RequestTimeout Conflict Gone LengthRequired PreconditionFailed RequestEntityTooLarge RequestURITooLong
    UnsupportedMediaType RequestedRangeNotSatisfiable ExpectationFailed Teapot _ _ MisdirectedRequest
    UnprocessableEntity Locked FailedDependency TooEarly UpgradeRequired _ PreconditionRequired TooManyRequests`,
  500: `InternalServerError NotImplemented BadGateway ServiceUnavailable GatewayTimeout HTTPVersionNotSupported
    VariantAlsoNegotiates InsufficientStorage`,
}

export const STATUSES = Object.entries(STATUS_NAMES).flatMap(([first, names]) =>
  names.split(/\s+/).flatMap((name, i) => (name === '_' ? [] : [[name, Number(first) + i] as const])),
)

/** The functions without a body are what the reader of handlers does itself: readers/endpoints/handlers/primitives.ts. */
export const HTTP_HANDLING = `
func text(part, name any) string
func texts(part, name any) []string
func has(part, name any) bool
func hasFile(name any) bool
func rewrite(part, name any)
func method() string
func isEmpty() bool
func bind(target any, binder, parts string, options ...string) error
func bindOther(target any, binder string) error
func commit(status any)
func answer(status, body any)
func marshalled(value any) []byte
func failure(status any, said ...any) error
func noteFailure()
func endOfInput() error
func server() any
func positive() int
func unread(what string, from ...any) any
func handOn(to ...any) any
func passOn() error
func keep(key, value any)
func kept(key any) any
func isConfigured(field string) bool
func callConfigured(field, method string, args ...any) (result any, isFound bool)
func isStruct(value any) bool
func kindOf(target any) string
func assign(target, value any)
func callOnly(method string, args ...any) (result any, isFound bool)

const ( ${STATUSES.map(([name, status]) => `Status${name} = ${status}`).join('; ')} )
const ( ${'Get Head Post Put Patch Delete Options'.replace(/\w+/g, (name) => `Method${name} = "${name.toUpperCase()}";`)} )

type Writer struct { status int; isSet bool; body any }
func (w *Writer) WriteHeader(status int) { if !w.isSet { w.status = status; w.isSet = true; commit(status) } }
func (w *Writer) Write(data any) (int, error) { answer(w.status, data); return 0, nil }
func (w *Writer) WriteString(data any) (int, error) { return w.Write(data) }
func (w *Writer) send(status, data any) error { w.WriteHeader(status); w.Write(data); return nil }
func (w *Writer) end() { answer(w.status, w.body) }
${methods('w *Writer', 'Flush WriteHeaderNow', '() { w.WriteHeader(w.status) }')}
func (w *Writer) Written() bool { return w.isSet }
func (w *Writer) Status() int { return w.status }
${serverMethods('w *Writer', 'Header Size CloseNotify')}

type Values struct { part string }
func (v Values) Get(name any) string { return text(v.part, name) }
func (v Values) Values(name any) []string { return texts(v.part, name) }
func (v Values) Has(name any) bool { return has(v.part, name) }
func (v Values) index(name any) ([]string, bool) { return texts(v.part, name), has(v.part, name) }
${methods('v Values', 'Set Add Del', '(name any, value ...any) { rewrite(v.part, name) }')}

type Variables struct{}
func (Variables) index(name any) (string, bool) { return text("path", name), has("path", name) }

type Body struct{}
func (*Body) Close() error { return nil }

type FileHeader struct { Filename string; Size int64; Header any }
func (*FileHeader) Open() (any, error) { return server(), server() }

type URL struct{}
func (*URL) Query() Values { return Values{"query"} }

type Request struct {
  URL *URL; Header, Form, PostForm Values; Body *Body; ContentLength int
  Host, RemoteAddr, Proto, Pattern, TLS any
  status int; hasStatus bool
}
func newRequest() *Request {
  length := positive()
  if isEmpty() { length = 0 }
  return &Request{&URL{}, Values{"headers"}, Values{"form"}, Values{"body"}, &Body{}, length,
    server(), server(), server(), server(), server(), 0, false}
}
func (r *Request) PathValue(name any) string { return text("path", name) }
func (r *Request) FormValue(name any) string { return text("form", name) }
func (r *Request) PostFormValue(name any) string { return text("body", name) }
func (r *Request) ParseForm() error { return nil }
func (r *Request) ParseMultipartForm(limit any) error { return server() }
func (r *Request) FormFile(name any) (any, any, error) {
  if !hasFile(name) { return nil, nil, failure(nil, "is required") }
  return server(), &FileHeader{unread("the name of a file"), unread("the size of a file"), unread("the type of a file")}, nil
}
${methods('r *Request', 'WithContext Clone', '(ctx any) *Request { return r }')}
${serverMethods('r *Request', 'Context Cookie Cookies BasicAuth UserAgent Referer')}

func decodeJson(target any, options ...string) error { return bind(target, "json", "body", options...) }
func isBody(source any) bool { _, ok := source.(*Body); return ok }
`

const NET_HTTP = `
func start(w *Writer, r *Request) []any { return []any{w, r} }
func Handler(f any) any { return f }
func HandlerFunc(f any) any { return f }
func Error(w, said, status any) { w.WriteHeader(status); w.Write(said) }
func NotFound(w, r any) { Error(w, "is not found", 404) }
func Redirect(w, r, to, status any) { w.WriteHeader(status); w.Write("") }
func ServeFile(w any, args ...any) { w.Write("") }
func ServeContent(w any, args ...any) { w.Write("") }
func SetCookie(w, cookie any) {}
func NewResponseController(w any) any { return server() }
func MaxBytesReader(w, body, limit any) any { return body }`

const JSON_HANDLING = `
type Decoder struct { from any; option string; isRead bool }
func NewDecoder(from any) *Decoder { return &Decoder{from: from} }
func (d *Decoder) DisallowUnknownFields() { d.option = "strict" }
func (d *Decoder) UseNumber() {}
func (d *Decoder) More() bool { return false }
func (d *Decoder) Decode(target any) error {
  if !isBody(d.from) { return unread("json.Decode", d.from, target) }
  if d.isRead { return endOfInput() }
  d.isRead = true
  return decodeJson(target, d.option)
}
func Unmarshal(data, target any) error {
  if !isBody(data) { return unread("json.Unmarshal", data, target) }
  return decodeJson(target)
}
type Encoder struct { to any }
func NewEncoder(to any) *Encoder { return &Encoder{to} }
${methods('e *Encoder', 'SetIndent SetEscapeHTML', '(args ...any) {}')}
func (e *Encoder) Encode(value any) error { _, err := e.to.Write(marshalled(value)); return err }
func Marshal(value any) ([]byte, error) { return marshalled(value), server() }
func MarshalIndent(value any, args ...any) ([]byte, error) { return Marshal(value) }`

/** The bytes of a body, and a reader of them, are the body still. */
const passing = (names: string): string =>
  names.replace(
    /\w+/g,
    '\nfunc $&(body any, args ...any) any { if isBody(body) { return body }; return handOn(body) }',
  )

const READ_ALL = `
func ReadAll(body any) (any, error) { if isBody(body) { return body, nil }; return handOn(body), server() }`

/** It only keeps the JSON that an encoder writes to it. */
const BUFFER = `
type Buffer struct { data any }
func (b *Buffer) Write(data any) (int, error) { if b.data == nil { b.data = data } else { b.data = handOn(b.data, data) }; return 0, nil }
func (b *Buffer) Bytes() any { if b.data == nil { return "" }; return b.data }
func (b *Buffer) WriteTo(w any) (int, error) { return w.Write(b.Bytes()) }`

const writing = (names: string): string =>
  names.replace(/\w+/g, '\nfunc $&(w any, args ...any) (int, error) { return w.Write(handOn(args...)) }')

export const NET_HTTP_HANDLING: readonly Library[] = [
  { path: 'net/http', handling: NET_HTTP },
  {
    path: /^(?:encoding\/json|github\.com\/(?:goccy\/go-json|json-iterator\/go|bytedance\/sonic|segmentio\/encoding\/json))$/,
    handling: JSON_HANDLING,
  },
  { path: 'io', handling: READ_ALL + passing('LimitReader NopCloser') + writing('WriteString Copy') },
  { path: 'io/ioutil', handling: READ_ALL + passing('NopCloser') },
  { path: 'bytes', handling: BUFFER + passing('NewReader NewBuffer') },
  { path: 'fmt', handling: writing('Fprint Fprintf Fprintln') },
  {
    path: 'github.com/gorilla/context',
    handling: `
func Set(r, key, value any) { keep(key, value) }
func Get(r, key any) any { return kept(key) }
func GetOk(r, key any) (any, bool) { value := kept(key); return value, value != nil }`,
  },
  { path: 'github.com/gorilla/mux', handling: 'func Vars(r any) Variables { return Variables{} }' },
  {
    path: /^github\.com\/go-chi\/chi(?:\/v\d+)?$/,
    handling: `
func URLParam(r, name any) string { return text("path", name) }
func URLParamFromCtx(ctx, name any) string { return text("path", name) }`,
  },
  {
    path: 'github.com/go-chi/render',
    handling: `
func Status(r *Request, status int) { r.status = status; r.hasStatus = true }
func send(w any, r *Request, data any) { if r.hasStatus { w.WriteHeader(r.status) }; w.Write(data) }
func JSON(w, r, value any) { send(w, r, marshalled(value)) }
func Respond(w, r, value any) { JSON(w, r, value) }
func PlainText(w, r, value any) { send(w, r, "") }
func NoContent(w, r any) { w.WriteHeader(204) }
func Render(w, r, value any) error {
  if err := value.Render(w, r); err != nil { return err }
  JSON(w, r, value)
  return nil
}
func DecodeJSON(body, target any) error { return decodeJson(target) }
func Decode(r, target any) error { return decodeJson(target) }
func Bind(r, target any) error {
  if err := decodeJson(target); err != nil { return err }
  return target.Bind(r)
}`,
  },
  {
    path: 'github.com/gorilla/schema',
    handling: `
type Decoder struct{}
func NewDecoder() *Decoder { return &Decoder{} }
func (*Decoder) Decode(target, values any) error { return bindOther(target, "gorilla/schema") }`,
  },
  {
    path: 'github.com/hay-kot/httpkit/server',
    handling: `
func Decode(r, target any) error { return decodeJson(target) }
func DecodeStrict(r, target any) error { return decodeJson(target, "strict") }
func JSON(w, status, value any) error {
  w.WriteHeader(status)
  if status != 204 { w.Write(marshalled(value)) }
  return nil
}`,
  },
]
