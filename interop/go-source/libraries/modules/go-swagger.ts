// What the `Validate` methods of go-swagger's models call.
// `Pattern` is left out: a pattern that is an argument would bring re2js into the bundle.
import type { Library } from '../library.js'

/** A function that gives an error at a named field where `isBad` holds. */
const rule = (name: string, params: string, isBad: string, message: string): string =>
  `\nfunc ${name}(name, in string, ${params}) *errors.Validation {
  if ${isBad} { return &errors.Validation{Name: name, Message: ${message}} }
  return nil
}`

const bounds = (suffix: string, type: string): string =>
  [
    ['Minimum', '<', 'small'],
    ['Maximum', '>', 'large'],
  ]
    .map(([name, beyond, word]) =>
      rule(
        name + suffix,
        `value, bound ${type}, isOpen bool`,
        `value ${beyond} bound || isOpen && value == bound`,
        `"is too ${word}"`,
      ),
    )
    .join('')

const sizes = (suffix: string, params: string, size: string, unit: string): string =>
  rule(`Min${suffix}`, params, `${size} < bound`, `fmt.Sprintf("must have at least %d ${unit}", bound)`) +
  rule(`Max${suffix}`, params, `${size} > bound`, `fmt.Sprintf("must have at most %d ${unit}", bound)`)

const REQUIRED = '"is required"'

export const GO_SWAGGER: readonly Library[] = [
  {
    path: 'github.com/go-openapi/errors',
    writes: { receiver: 'ValidateName', first: 'ServeError', shares: true },
    equivalent: `type Validation struct{ Name, Message string }
func (e *Validation) Error() string { return e.Message }
func (e *Validation) ValidateName(name string) *Validation { return e }
func Required(name, in string, value any) *Validation { return &Validation{name, ${REQUIRED}} }
type CompositeError struct{ causes []error }
func (e *CompositeError) Error() string { return "" }
func (e *CompositeError) ValidateName(name string) *CompositeError { return e }
func CompositeValidationError(causes ...error) *CompositeError { return &CompositeError{causes} }`,
  },
  {
    path: 'github.com/go-openapi/validate',
    equivalent: [
      'import ("fmt"; "reflect"; "unicode/utf8"; "github.com/go-openapi/errors")',
      rule('Required', 'value any', 'reflect.ValueOf(value).IsZero()', REQUIRED),
      rule('RequiredString', 'value string', 'value == ""', REQUIRED),
      rule('RequiredNumber', 'value float64', 'value == 0', REQUIRED),
      sizes('Length', 'text string, bound int64', 'int64(utf8.RuneCountInString(text))', 'characters'),
      sizes('Items', 'count, bound int64', 'count', 'items'),
      bounds('', 'float64'),
      bounds('Int', 'int64'),
      bounds('Uint', 'uint64'),
    ].join(''),
  },
  { path: /^github\.com\/go-openapi\/swag(?:\/typeutils)?$/, intrinsics: { IsZero: 'isZero' } },
]
