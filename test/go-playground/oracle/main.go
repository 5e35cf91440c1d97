// The oracle answers what json.Unmarshal and go-playground/validator say about structs that it builds by
// reflection. It reads one question per line and writes one answer per line. With the argument "requests" it
// binds whole requests with gin and echo, and with "map" it calls ValidateMap.
package main

import (
	"bufio"
	"bytes"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"os"
	"reflect"
	"strings"
	"time"

	"github.com/gin-gonic/gin/binding"
	"github.com/go-playground/validator/v10"
)

type question struct {
	// Structs are in order of definition, and the last is the one to validate.
	Structs []structSpec
	Bodies  []string
	Options struct {
		TagName               string
		KeySource             string
		RequiredStruct        bool
		DisallowUnknownFields bool
		Aliases               map[string]string
	}
	Partial []string
	Except  []string
}

// A verdict is "unmarshal", "panic", or a list of [namespace, tag, actual tag, param, kind].
type verdict any

func isEven(fl validator.FieldLevel) bool {
	field := fl.Field()
	switch {
	case field.CanInt():
		return field.Int()%2 == 0
	case field.CanUint():
		return field.Uint()%2 == 0
	case field.Kind() == reflect.Slice || field.Kind() == reflect.Map || field.Kind() == reflect.Array:
		return field.Len()%2 == 0
	}
	return false
}

func isNil(fl validator.FieldLevel) bool {
	kind := fl.Field().Kind()
	return (kind == reflect.Ptr || kind == reflect.Interface || kind == reflect.Slice || kind == reflect.Map) &&
		fl.Field().IsNil()
}

func newValidator(q question) *validator.Validate {
	var options []validator.Option
	if q.Options.RequiredStruct {
		options = append(options, validator.WithRequiredStructEnabled())
	}
	v := validator.New(options...)
	if q.Options.TagName != "" {
		v.SetTagName(q.Options.TagName)
	}
	for name, tags := range q.Options.Aliases {
		v.RegisterAlias(name, tags)
	}
	_ = v.RegisterValidation("even", isEven)
	_ = v.RegisterValidation("isnil", isNil, true)
	v.RegisterCustomTypeFunc(func(field reflect.Value) any {
		value, _ := field.Interface().(driver.Valuer).Value()
		return value
	}, sql.NullString{}, sql.NullInt64{})
	return v
}

// decode reads a JSON body, or with a key source a query string.
func decode(q question, body string, target any) error {
	if q.Options.KeySource != "" {
		form, err := url.ParseQuery(body)
		return errors.Join(err, binding.MapFormWithTag(target, form, q.Options.KeySource))
	}
	decoder := json.NewDecoder(strings.NewReader(body))
	if q.Options.DisallowUnknownFields {
		decoder.DisallowUnknownFields()
	}
	return decoder.Decode(target)
}

func judge(q question, v *validator.Validate, root reflect.Type, body string) (result verdict) {
	defer func() {
		if recover() != nil {
			result = "panic"
		}
	}()
	target := reflect.New(root).Interface()
	if decode(q, body, target) != nil {
		return "unmarshal"
	}
	var err error
	switch {
	case q.Partial != nil:
		err = v.StructPartial(target, q.Partial...)
	case q.Except != nil:
		err = v.StructExcept(target, q.Except...)
	default:
		err = v.Struct(target)
	}
	var failures validator.ValidationErrors
	errors.As(err, &failures)
	rows := [][]string{}
	for _, e := range failures {
		rows = append(rows, []string{e.StructNamespace(), e.Tag(), e.ActualTag(), e.Param(), e.Kind().String()})
	}
	return rows
}

func answer(line []byte) any {
	var q question
	if err := json.Unmarshal(line, &q); err != nil {
		panic(err)
	}
	root, v := buildStructs(q.Structs), newValidator(q)
	verdicts := make([]verdict, len(q.Bodies))
	for i, body := range q.Bodies {
		verdicts[i] = judge(q, v, root, body)
	}
	return verdicts
}

func main() {
	time.Local = time.UTC
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	if len(os.Args) > 1 && os.Args[1] == "names" {
		fmt.Fprintln(out, strings.Join(builtInNames(), "\n"))
		return
	}
	respond := answer
	if len(os.Args) > 1 {
		respond = map[string]func([]byte) any{"requests": answerRequests, "map": answerMap}[os.Args[1]]
	}
	in := bufio.NewScanner(os.Stdin)
	in.Buffer(nil, 1<<26)
	encoder := json.NewEncoder(out)
	for in.Scan() {
		if line := bytes.TrimSpace(in.Bytes()); len(line) > 0 {
			_ = encoder.Encode(respond(line))
		}
	}
}
