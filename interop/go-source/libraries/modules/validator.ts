import type { Library } from '../library.js'

export const VALIDATOR: readonly Library[] = [
  {
    path: /^(?:github\.com\/go-playground\/validator(?:\/v\d+)?|gopkg\.in\/go-playground\/validator\.v\d+)$/,
    isValidator: true,
  },
  // Version 8 has other signatures. Version 9 lacks some of these, such as the options.
  {
    path: /^(?:github\.com\/go-playground\/validator(?:\/v10)?|gopkg\.in\/go-playground\/validator\.v9)$/,
    imports: ['context', 'reflect'],
    declarations: `
type Validate struct{ _ hidden }
type Option func(*Validate)
type Func func(fl FieldLevel) bool
type FuncCtx func(ctx context.Context, fl FieldLevel) bool
type StructLevelFunc func(sl StructLevel)
type StructLevelFuncCtx func(ctx context.Context, sl StructLevel)
type CustomTypeFunc func(field reflect.Value) any
type TagNameFunc func(field reflect.StructField) string
type FilterFunc func(ns []byte) bool
type FieldLevel interface {
  Top() reflect.Value; Parent() reflect.Value; Field() reflect.Value
  FieldName() string; StructFieldName() string; Param() string; GetTag() string
}
type StructLevel interface {
  Validator() *Validate; Top() reflect.Value; Parent() reflect.Value; Current() reflect.Value
  ReportError(field any, fieldName, structFieldName string, tag, param string)
}
func New(options ...Option) *Validate
func WithPrivateFieldValidation() Option
func WithRequiredStructEnabled() Option
func (v *Validate) RegisterAlias(alias, tags string)
func (v *Validate) RegisterCustomTypeFunc(fn CustomTypeFunc, types ...any)
func (v *Validate) RegisterStructValidation(fn StructLevelFunc, types ...any)
func (v *Validate) RegisterStructValidationCtx(fn StructLevelFuncCtx, types ...any)
func (v *Validate) RegisterStructValidationMapRules(rules map[string]string, types ...any)
func (v *Validate) RegisterTagNameFunc(fn TagNameFunc)
func (v *Validate) RegisterValidation(tag string, fn Func, callValidationEvenIfNull ...bool) error
func (v *Validate) RegisterValidationCtx(tag string, fn FuncCtx, callValidationEvenIfNull ...bool) error
func (v *Validate) SetTagName(name string)
func (v *Validate) Struct(s any) error
func (v *Validate) StructCtx(ctx context.Context, s any) error
func (v *Validate) StructExcept(s any, fields ...string) error
func (v *Validate) StructExceptCtx(ctx context.Context, s any, fields ...string) error
func (v *Validate) StructFiltered(s any, fn FilterFunc) error
func (v *Validate) StructFilteredCtx(ctx context.Context, s any, fn FilterFunc) error
func (v *Validate) StructPartial(s any, fields ...string) error
func (v *Validate) StructPartialCtx(ctx context.Context, s any, fields ...string) error
func (v *Validate) Var(field any, tag string) error
func (v *Validate) VarCtx(ctx context.Context, field any, tag string) error
func (v *Validate) VarWithValue(field, other any, tag string) error`,
  },
  {
    path: 'github.com/go-playground/validator/v10/non-standard/validators',
    equivalent: `import ("reflect"; "strings")
func NotBlank(level any) bool {
  value := level.Field()
  if value.Kind() == reflect.String { return strings.Trim(strings.TrimSpace(value.String()), "\\x1c\\x1d\\x1e\\x1f") != "" }
  if kind := value.Kind(); kind == reflect.Slice || kind == reflect.Array || kind == reflect.Map { return value.Len() > 0 }
  return !value.IsZero()
}`,
  },
]
