// Command oracle reports what go-playground/validator says about single values.
//
// It reads one JSON case per line, [tag, Go type, value], and prints one line for each: "pass", "fail" or
// "panic". Integers travel as decimal text and []byte as base64. Two tags are the oracle's own, and print what
// the standard library parsed: "@duration" and "@time=<layout>".
//
// With the argument "tables" it prints the code tables instead, and with "tags" the built-in rule names.
package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net"
	"os"
	"reflect"
	"strings"
	"time"

	"github.com/go-playground/validator/v10"
)

var validate = validator.New()

var types = map[string]reflect.Type{
	"string":  reflect.TypeFor[string](),
	"int":     reflect.TypeFor[int64](),
	"uint":    reflect.TypeFor[uint64](),
	"float32": reflect.TypeFor[float32](),
	"float64": reflect.TypeFor[float64](),
	"bool":    reflect.TypeFor[bool](),
	"bytes":   reflect.TypeFor[[]byte](),
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func decode(kind string, raw json.RawMessage) any {
	if kind == "int" || kind == "uint" {
		raw = []byte(strings.Trim(string(raw), `"`))
	}
	target := reflect.New(types[kind])
	check(json.Unmarshal(raw, target.Interface()))
	return target.Elem().Interface()
}

func answer(tag string, value any) (verdict string) {
	defer func() {
		if recover() != nil {
			verdict = "panic"
		}
	}()
	if tag == "@duration" {
		if d, err := time.ParseDuration(value.(string)); err == nil {
			return fmt.Sprint(int64(d))
		}
	} else if layout, ok := strings.CutPrefix(tag, "@time="); ok {
		if t, err := time.ParseInLocation(layout, value.(string), time.UTC); err == nil {
			return fmt.Sprint(t.Unix(), t.Nanosecond())
		}
	} else if validate.Var(value, tag) == nil {
		return "pass"
	}
	return "fail"
}

func main() {
	// The *_addr rules reach the resolver with IP literals only. This keeps it so.
	net.DefaultResolver = &net.Resolver{PreferGo: true, Dial: func(context.Context, string, string) (net.Conn, error) {
		log.Fatal("a case asked for a DNS lookup")
		return nil, errors.ErrUnsupported
	}}
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	if len(os.Args) > 1 {
		report := map[string]func() any{"tables": tables, "tags": tags}[os.Args[1]]
		check(json.NewEncoder(out).Encode(report()))
		return
	}
	for in := json.NewDecoder(os.Stdin); in.More(); {
		var tag, kind string
		var raw json.RawMessage
		check(in.Decode(&[]any{&tag, &kind, &raw}))
		fmt.Fprintln(out, answer(tag, decode(kind, raw)))
	}
}
