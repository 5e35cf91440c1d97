// The oracle decodes JSON into fields of the real libraries' types, and validates them. It reads one body per line,
// and writes for each type a line with one word for each body. A last line has a letter for each of `calls`.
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

func main() {
	var bodies []string
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		bodies = append(bodies, lines.Text())
	}
	validators := []*validator.Validate{validator.New(), validator.New(validator.WithRequiredStructEnabled())}
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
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
