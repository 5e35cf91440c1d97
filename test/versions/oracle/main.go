// The oracle of older versions. oracle.ts builds it once for each, beside the main oracle's types.go, and it answers
// the same questions, less those on forms. With the argument "names" it lists the built-in rules.
package main

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net"
	"os"
	"reflect"
	"strings"

	"github.com/go-playground/validator/v10"
)

type question struct {
	Structs []structSpec
	Bodies  []string
	Options struct {
		RequiredStruct bool
		Aliases        map[string]string
	}
}

func newValidator(q question) *validator.Validate {
	v := validatorWith(q.Options.RequiredStruct)
	for name, tags := range q.Options.Aliases {
		v.RegisterAlias(name, tags)
	}
	v.RegisterCustomTypeFunc(func(field reflect.Value) any {
		value, _ := field.Interface().(driver.Valuer).Value()
		return value
	}, sql.NullString{}, sql.NullInt64{})
	return v
}

func judge(v *validator.Validate, root reflect.Type, body string) (verdict any) {
	defer func() {
		if recover() != nil {
			verdict = "panic"
		}
	}()
	target := reflect.New(root).Interface()
	if json.Unmarshal([]byte(body), target) != nil {
		return "unmarshal"
	}
	var failures validator.ValidationErrors
	errors.As(v.Struct(target), &failures)
	rows := [][]string{}
	for _, e := range failures {
		rows = append(rows, []string{e.StructNamespace(), e.Tag(), e.ActualTag(), e.Param(), e.Kind().String()})
	}
	return rows
}

func main() {
	net.DefaultResolver = &net.Resolver{PreferGo: true, Dial: func(context.Context, string, string) (net.Conn, error) {
		log.Fatal("a question asked for a DNS lookup")
		return nil, errors.ErrUnsupported
	}}
	if len(os.Args) > 1 {
		fmt.Println(strings.Join(builtInNames(), " "))
		return
	}
	for in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout); in.More(); {
		var q question
		if err := in.Decode(&q); err != nil {
			log.Fatal(err)
		}
		root, v, verdicts := buildStructs(q.Structs), newValidator(q), []any{}
		for _, body := range q.Bodies {
			verdicts = append(verdicts, judge(v, root, body))
		}
		_ = out.Encode(verdicts)
	}
}
