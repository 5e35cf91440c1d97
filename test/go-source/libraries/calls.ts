// Calls of the libraries of errors. Each is what a method returns, once where `err` is nil and once where it is not.
import { libraryAt } from '../../../interop/go-source/libraries/index.js'

const WRAPS = ['Wrap', 'WithMessage'].flatMap((name) => [`$.${name}(err, "a")`, `$.${name}f(err, "a%d", 1)`])
const PKG_ERRORS = [...WRAPS, '$.WithStack(err)', '$.New("a")', '$.Errorf("a%v", err)']
const FIELD = 'k8s.io/apimachinery/pkg/util/validation/field'
const FIBER = ['$.NewError(400, "a")', '$.NewError(200)']

const fieldError = (call: string) =>
  `var list $.ErrorList; if err != nil { list = append(list, $.${call}) }; return list.ToAggregate()`

/** By import path, for which `$` stands. Each is an expression, or statements that end in `return`. */
const WRITTEN: Record<string, string[]> = {
  context: [],
  'database/sql': [],
  io: [],
  'io/fs': [],
  'net/http': [],
  os: [],
  'github.com/pkg/errors': [
    ...PKG_ERRORS,
    'if $.Is($.Wrap(err, "a"), failure) { return nil }; return failure',
  ],
  'github.com/cockroachdb/errors': [
    ...PKG_ERRORS,
    ...[
      '$.Newf("a%d", 1)',
      '$.Join(nil, err)',
      '$.Mark(err, failure)',
      '$.WithHint(err, "a")',
      '$.WithDetail(err, "a")',
    ],
    ...['WithHintf', 'WithDetailf', 'WithSafeDetails'].map((name) => `$.${name}(err, "a%d", 1)`),
  ],
  'go.uber.org/multierr': [
    '$.Append(nil, err)',
    '$.Append(err, nil)',
    '$.Combine(nil, err, nil)',
    '$.Combine()',
  ],
  'github.com/hashicorp/go-multierror': [
    '$.Append(nil, err)',
    '$.Append(nil, err).ErrorOrNil()',
    'var all *$.Error; if err != nil { all = $.Append(all, err) }; return all.ErrorOrNil()',
    'var all *$.Error; if err != nil { all = $.Append(all, err) }; return all',
    'var all error; if err != nil { all = $.Append(all, err) }; return all',
  ],
  'k8s.io/apimachinery/pkg/util/errors': ['$.NewAggregate(nil)', '$.NewAggregate([]error{nil, err})'],
  [FIELD]: [
    ...[
      'Required($.NewPath("n"), "")',
      'Invalid($.NewPath("a", "b").Child("c"), 1, "a")',
      'Forbidden(nil, "a")',
    ],
    ...[
      'NotFound($.NewPath("a").Key("b"), 1)',
      'Duplicate($.NewPath("a").Index(1), 1)',
      'TooMany(nil, 2, 1)',
    ],
    ...['NotSupported(nil, "a", []string{"b"})', 'TooLong(nil, "a", 0)'],
  ].map(fieldError),
  'k8s.io/apimachinery/pkg/api/errors': ['$.NewBadRequest("")', '$.NewInvalid(schema.GroupKind{}, "a", nil)'],
  'google.golang.org/grpc/status': [
    ...['$.Error(codes.OK, "a")', '$.Error(codes.InvalidArgument, "")'],
    ...['$.Errorf(codes.OK, "a%d", 1)', '$.Errorf(codes.Internal, "a%v", err)'],
  ],
  'github.com/labstack/echo/v4': [
    ...[
      '$.NewHTTPError(200)',
      '$.NewHTTPError(400, "a").SetInternal(err)',
      '$.NewHTTPError(400).WithInternal(err)',
    ],
  ],
  'github.com/gofiber/fiber/v2': FIBER,
  'github.com/gofiber/fiber/v3': FIBER,
}

/** With each variable that a row declares. */
export const CALLS = Object.entries(WRITTEN).flatMap(([path, written]) => {
  const variables = [...(libraryAt(path).equivalent ?? '').matchAll(/^var (\w+)/gm)]
  return [...written, ...variables.map(([, name]) => `$.${name}`)].map((code) => ({ path, code }))
})

/** A file with the struct `C<call>` for each. */
export function goSourceOfCalls(): string {
  const paths = [...new Set(CALLS.map(({ path }) => path))]
  const methods = CALLS.map(({ path, code }, i) => {
    const body = code.replaceAll('$', `p${paths.indexOf(path)}`)
    return `type C${i} struct { Fails bool }
func (c C${i}) Validate() error {
  err := errorIf(c.Fails)
  _ = err
  ${body.includes('return') ? body : `return ${body}`}
}`
  })
  return `package main
import ( "errors"; "google.golang.org/grpc/codes"; "k8s.io/apimachinery/pkg/runtime/schema" )
${paths.map((path, i) => `import p${i} "${path}"`).join('\n')}
var failure = errors.New("failed")
func errorIf(fails bool) error { if fails { return failure }; return nil }
${methods.join('\n')}
`
}
