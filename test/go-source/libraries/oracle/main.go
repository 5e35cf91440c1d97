// The oracle decodes JSON into fields of the real libraries' types, and validates them. It reads one body per line,
// and writes for each type a line with one word for each body. A last line has a letter for each of `calls`.
// With the argument `marshal`, it writes instead what Go marshals of each type, at zero and as each body fills it.
// against-go.ts adds the files that declare `structs` and `calls`.
package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"reflect"

	"github.com/go-playground/validator/v10"
)

// verdict is `d` if decoding fails, `r` if a rule does, `p` for a panic, and else a dot.
func verdict(v *validator.Validate, zero any, body string) (letter string) {
	defer func() {
		if recover() != nil {
			letter = "p"
		}
	}()
	target := reflect.New(reflect.TypeOf(zero)).Interface()
	if json.Unmarshal([]byte(body), target) != nil {
		return "d"
	}
	if v.Struct(target) != nil {
		return "r"
	}
	return "."
}

// marshalled is the JSON of a struct by pointer and by value. It is empty where Go fails.
func marshalled(zero any, body string) (texts []string) {
	defer func() { recover() }()
	target := reflect.New(reflect.TypeOf(zero))
	if json.Unmarshal([]byte(body), target.Interface()) != nil {
		return nil
	}
	for _, value := range []reflect.Value{target, target.Elem()} {
		if data, err := json.Marshal(value.Interface()); err == nil {
			texts = append(texts, string(data))
		}
	}
	return texts
}

func main() {
	var bodies []string
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		bodies = append(bodies, lines.Text())
	}
	validators := []*validator.Validate{validator.New(), validator.New(validator.WithRequiredStructEnabled())}
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	if len(os.Args) > 1 {
		for i, kinds := range structs {
			for _, body := range bodies {
				for _, text := range marshalled(kinds[0], body) {
					fmt.Fprintf(out, "T%dK0 %s\n", i, text)
				}
			}
		}
		return
	}
	for _, kinds := range structs {
		for _, body := range bodies {
			for _, v := range validators {
				for _, zero := range kinds {
					fmt.Fprint(out, verdict(v, zero, body))
				}
			}
			fmt.Fprint(out, " ")
		}
		fmt.Fprintln(out)
	}
	for _, call := range calls {
		fmt.Fprint(out, map[bool]string{true: ".", false: "r"}[call.Validate() == nil])
	}
}
