// The oracle answers what json.Unmarshal and asaskevich/govalidator say about structs that it builds by
// reflection. It reads one question per line and writes one answer per line.
package main

import (
	"encoding/json"
	"io"
	"os"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/asaskevich/govalidator"
)

type question struct {
	// Structs are in order of definition, and the last is the one to validate.
	Structs []struct {
		Name string
		// Each field is [name, type, tag] or [name, type, tag, "embedded"].
		Fields [][]string
	}
	Bodies                                           []string
	FieldsRequiredByDefault, NilPtrAllowedByRequired bool
}

type typeTable map[string]reflect.Type

func builtInTypes() typeTable {
	types := typeTable{"any": reflect.TypeFor[any](), "json.RawMessage": reflect.TypeFor[json.RawMessage]()}
	for _, zero := range []any{
		"", false, 0, int8(0), int64(0), uint(0), uint8(0), uint64(0), float32(0), 0.0,
		time.Time{}, time.Duration(0), json.Number(""),
	} {
		types[reflect.TypeOf(zero).String()] = reflect.TypeOf(zero)
	}
	return types
}

func (types typeTable) parse(text string) reflect.Type {
	prefix, rest, isCollection := strings.Cut(text, "]")
	switch {
	case text[0] == '*':
		return reflect.PointerTo(types.parse(text[1:]))
	case !isCollection:
		return types[text]
	case prefix == "[":
		return reflect.SliceOf(types.parse(rest))
	case prefix[0] == '[':
		length, _ := strconv.Atoi(prefix[1:])
		return reflect.ArrayOf(length, types.parse(rest))
	}
	return reflect.MapOf(types[strings.TrimPrefix(prefix, "map[")], types.parse(rest))
}

func (q question) root() (last reflect.Type) {
	types := builtInTypes()
	for _, spec := range q.Structs {
		var fields []reflect.StructField
		for _, f := range spec.Fields {
			fields = append(fields, reflect.StructField{
				Name: f[0], Type: types.parse(f[1]), Tag: reflect.StructTag(f[2]), Anonymous: len(f) > 3,
			})
		}
		last = reflect.StructOf(fields)
		types[spec.Name] = last
	}
	return last
}

// The same three are in question.ts.
func init() {
	govalidator.TagMap["even"] = func(text string) bool { return len([]rune(text))%2 == 0 }
	govalidator.ParamTagMap["prefix"] = func(text string, params ...string) bool { return strings.HasPrefix(text, params[0]) }
	govalidator.ParamTagRegexMap["prefix"] = regexp.MustCompile(`^prefix\((.*)\)$`)
	govalidator.CustomTypeTagMap.Set("nothing", func(any, any) bool { return false })
}

// judge gives "unmarshal", "panic", or whether ValidateStruct has no error.
func judge(root reflect.Type, body string) (verdict any) {
	defer func() {
		if recover() != nil {
			verdict = "panic"
		}
	}()
	target := reflect.New(root).Interface()
	if json.Unmarshal([]byte(body), target) != nil {
		return "unmarshal"
	}
	_, err := govalidator.ValidateStruct(target)
	return err == nil
}

func main() {
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var q question
		if err := in.Decode(&q); err == io.EOF {
			return
		} else if err != nil {
			panic(err)
		}
		govalidator.SetFieldsRequiredByDefault(q.FieldsRequiredByDefault)
		govalidator.SetNilPtrAllowedByRequired(q.NilPtrAllowedByRequired)
		root, verdicts := q.root(), []any{}
		for _, body := range q.Bodies {
			verdicts = append(verdicts, judge(root, body))
		}
		if err := out.Encode(verdicts); err != nil {
			panic(err)
		}
	}
}
