// Libraries of errors. Their Go gives nil where the real one does, with the words that a person is meant to read.
import type { Library } from '../library.js'

const IMPORTS = 'import ("errors"; "fmt")'

/** Variables that each hold an error. Their text is their name in words. */
const sentinels = (names: string): string =>
  names.replace(/\w+/g, (name) => {
    const words = name.replace(/^Err/, '').replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    return `\nvar ${name} = errors.New("${words.toLowerCase()}")`
  })

const wrapper = (signature: string, result: string): string =>
  `\nfunc ${signature} error { if err == nil { return nil }; return ${result} }`

/** Unlike `fmt.Errorf`, it wraps no error. */
const formatter = (name: string): string =>
  `\nfunc ${name}(format string, args ...any) error { return errors.New(fmt.Sprintf(format, args...)) }`

const PKG_ERRORS = [
  IMPORTS,
  ...['Wrap', 'WithMessage'].flatMap((name) => [
    wrapper(`${name}(err error, text string)`, 'fmt.Errorf("%s: %w", text, err)'),
    wrapper(
      `${name}f(err error, format string, args ...any)`,
      'fmt.Errorf("%s: %w", fmt.Sprintf(format, args...), err)',
    ),
  ]),
  wrapper('WithStack(err error)', 'err'),
].join('')

const FILE_ERRORS = 'ErrInvalid ErrPermission ErrExist ErrNotExist'

const HTTP_ERRORS = sentinels(`ErrBadRequest ErrUnauthorized ErrForbidden ErrNotFound ErrMethodNotAllowed
ErrRequestTimeout ErrUnsupportedMediaType ErrTooManyRequests ErrInternalServerError ErrBadGateway ErrServiceUnavailable`)

const HTTP_METHODS = 'Get Head Post Put Patch Delete Connect Options Trace'.replace(
  /\w+/g,
  (name) => `\nconst Method${name} = "${name.toUpperCase()}"`,
)

const CODES = `Canceled Unknown InvalidArgument DeadlineExceeded NotFound AlreadyExists PermissionDenied ResourceExhausted
FailedPrecondition Aborted OutOfRange Unimplemented Internal Unavailable DataLoss Unauthenticated`

export const ERRORS: readonly Library[] = [
  {
    path: /^(?:github\.com\/(?:pkg|cockroachdb)\/errors|google\.golang\.org\/grpc\/status|k8s\.io\/apimachinery\/pkg\/(?:util\/validation\/field|util\/errors|api\/errors))$/,
    writes: { all: 'As', shares: true },
  },
  { path: 'io', equivalent: IMPORTS + sentinels('EOF ErrUnexpectedEOF ErrShortBuffer ErrShortWrite') },
  { path: 'io/fs', equivalent: IMPORTS + sentinels(FILE_ERRORS) },
  { path: 'os', equivalent: `import "io/fs"${FILE_ERRORS.replace(/\w+/g, '\nvar $& = fs.$&')}` },
  { path: 'context', equivalent: IMPORTS + sentinels('Canceled DeadlineExceeded') },
  { path: 'database/sql', equivalent: IMPORTS + sentinels('ErrNoRows') },
  { path: 'net/http', equivalent: IMPORTS + sentinels('ErrMissingFile ErrNoCookie') + HTTP_METHODS },
  {
    path: 'github.com/pkg/errors',
    intrinsics: { New: 'newError', Is: 'isError' },
    equivalent: PKG_ERRORS + formatter('Errorf'),
  },
  {
    path: 'github.com/cockroachdb/errors',
    intrinsics: { New: 'newError', Errorf: 'formatError', Newf: 'formatError', Join: 'joinErrors' },
    equivalent: [
      PKG_ERRORS,
      ...[
        'Mark(err, reference error)',
        'WithHint(err error, text string)',
        'WithDetail(err error, text string)',
        ...['WithHintf', 'WithDetailf', 'WithSafeDetails'].map(
          (name) => `${name}(err error, format string, args ...any)`,
        ),
      ].map((signature) => wrapper(signature, 'fmt.Errorf("%w", err)')),
    ].join(''),
  },
  { path: 'go.uber.org/multierr', intrinsics: { Append: 'joinErrors', Combine: 'joinErrors' } },
  {
    path: 'github.com/hashicorp/go-multierror',
    intrinsics: { Append: 'groupErrors', ErrorOrNil: 'groupOrNil' },
    equivalent: `type Error struct{}
func (e *Error) Error() string { return "" }
func (e *Error) ErrorOrNil() error`,
  },
  {
    path: 'k8s.io/apimachinery/pkg/util/errors',
    intrinsics: { NewAggregate: 'joinList' },
    equivalent: 'type Aggregate = error',
  },
  {
    path: 'k8s.io/apimachinery/pkg/util/validation/field',
    intrinsics: { ToAggregate: 'joinList' },
    equivalent: `import ("fmt"; "strconv")
type Path struct{ text string }
func NewPath(name string, more ...string) *Path { return (*Path)(nil).Child(name, more...) }
func (p *Path) Child(name string, more ...string) *Path {
  if p != nil { name = p.text + "." + name }
  for _, next := range more { name += "." + next }
  return &Path{name}
}
func (p *Path) Key(key string) *Path { return &Path{p.name() + "[" + key + "]"} }
func (p *Path) Index(index int) *Path { return p.Key(strconv.Itoa(index)) }
func (p *Path) name() string { if p == nil { return "" }; return p.text }
type Error struct{ field, detail string }
func (e *Error) Error() string { return e.detail }
type ErrorList []*Error
func (list ErrorList) ToAggregate() error
func Required(p *Path, detail string) *Error { return &Error{p.name(), "is required"} }
func Invalid(p *Path, value any, detail string) *Error { return &Error{p.name(), detail} }
func Forbidden(p *Path, detail string) *Error { return &Error{p.name(), detail} }
func NotFound(p *Path, value any) *Error { return &Error{p.name(), "is not found"} }
func Duplicate(p *Path, value any) *Error { return &Error{p.name(), "is a duplicate"} }
func NotSupported(p *Path, value, valid any) *Error { return &Error{p.name(), "is not supported"} }
func TooLong(p *Path, value any, most int) *Error { return &Error{p.name(), "is too long"} }
func TooMany(p *Path, count, most int) *Error { return &Error{p.name(), fmt.Sprintf("must have at most %d items", most)} }`,
  },
  {
    path: 'k8s.io/apimachinery/pkg/api/errors',
    equivalent: `import "k8s.io/apimachinery/pkg/util/validation/field"
type StatusError struct{ text string; causes field.ErrorList }
func (e *StatusError) Error() string { return e.text }
func NewBadRequest(reason string) *StatusError { return &StatusError{text: reason} }
func NewInvalid(kind any, name string, errs field.ErrorList) *StatusError { return &StatusError{causes: errs} }`,
  },
  {
    path: 'google.golang.org/grpc/codes',
    declarations: `type Code uint32\nconst ( OK Code = iota; ${CODES.replace(/\s/g, '; ')} )`,
  },
  {
    path: 'google.golang.org/grpc/status',
    equivalent: `${IMPORTS}
func Error(code uint32, text string) error { if code == 0 { return nil }; return errors.New(text) }
func Errorf(code uint32, format string, args ...any) error { if code == 0 { return nil }; return errors.New(fmt.Sprintf(format, args...)) }`,
  },
  {
    path: 'github.com/labstack/echo/v4',
    equivalent: `${IMPORTS}
type HTTPError struct{ said []any }
func (e *HTTPError) Error() string { return "" }
func (e *HTTPError) SetInternal(err error) *HTTPError { return e }
func (e *HTTPError) WithInternal(err error) *HTTPError { return e }
func NewHTTPError(code int, message ...any) *HTTPError { return &HTTPError{message} }${HTTP_ERRORS}`,
  },
  {
    path: /^github\.com\/gofiber\/fiber\/v[23]$/,
    equivalent: `${IMPORTS}
type Error struct{ said []string }
func (e *Error) Error() string { return "" }
func NewError(code int, message ...string) *Error { return &Error{message} }${HTTP_ERRORS}${sentinels('ErrConflict ErrUnprocessableEntity')}`,
  },
]
