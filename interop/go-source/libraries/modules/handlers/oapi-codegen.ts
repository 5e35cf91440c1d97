// How the servers that oapi-codegen writes read their parameters.
import type { Library } from '../../library.js'

const integers = [8, 16, 32, 64].flatMap((bits) => [
  `case "int${bits}": value, err = strconv.ParseInt(given, 10, ${bits})`,
  `case "uint${bits}": value, err = strconv.ParseUint(given, 10, ${bits})`,
])

const RUNTIME = `
func parse(given any, kind string) (value any, err error) {
  switch kind {
  case "string": value = given
  case "int": value, err = strconv.ParseInt(given, 10, 64)
  ${integers.join('\n  ')}
  case "float32": value, err = strconv.ParseFloat(given, 64)
  case "float64": value, err = strconv.ParseFloat(given, 64)
  case "bool": value, err = strconv.ParseBool(given)
  case "uuid": value, err = uuid.Parse(given)
  case "time":
    if given == "" { return unread("a time", given), nil }
    if value, err = time.Parse(time.RFC3339Nano, given); err != nil { value, err = time.Parse("2006-01-02", given) }
  default: value, err = unread("a parameter of this type", given), unread("a parameter of this type", given)
  }
  return
}
func parseInto(given, target any) error {
  value, err := parse(given, kindOf(target))
  if err == nil { assign(target, value) }
  return err
}
func styled(style, given, target any) error {
  if given == "" { return failure(nil, "is required") }
  if style != "simple" { return unread("a parameter of this style", given, target) }
  return parseInto(given, target)
}
func BindStyledParameter(style, explode, name, given, target any) error { return styled(style, given, target) }
func BindStyledParameterWithLocation(style, explode, name, at, given, target any) error { return styled(style, given, target) }
func BindStyledParameterWithOptions(style, name, given, target, options any) error { return styled(style, given, target) }

func BindQueryParameter(style, explode, required, name, values, target any) error {
  kind := kindOf(target)
  if style != "form" || kind == "" || kind == "[]uint8" { return unread("a parameter of this style", texts("query", name), target) }
  if !has("query", name) {
    if required { return failure(nil, "is required") }
    return nil
  }
  all := texts("query", name)
  isList := strings.HasPrefix(kind, "[]")
  if (!explode || !isList && kind != "time") && len(all) > 1 { return failure(nil, "must be given only once") }
  if !explode && kind == "time" { return unread("a parameter of this style", all, target) }
  if !explode && isList { all = strings.Split(text("query", name), ",") }
  if kind == "[]string" { assign(target, all); return nil }
  if isList {
    for _, item := range all {
      if _, err := parse(item, strings.TrimPrefix(kind, "[]")); err != nil { return err }
    }
    assign(target, unread("a list of this type"))
    return nil
  }
  return parseInto(text("query", name), target)
}
func BindQueryParameterWithOptions(style, explode, required, name, values, target, options any) error {
  return BindQueryParameter(style, explode, required, name, values, target)
}`

export const OAPI_HANDLING: readonly Library[] = [
  {
    path: /^github\.com\/(?:oapi-codegen\/runtime|deepmap\/oapi-codegen(?:\/v2)?\/pkg\/runtime)$/,
    handling: RUNTIME,
  },
]
