// Calls the real functions that tagpipe/go/std stands for. Each line of input is [name, arguments].
// go.ts writes functions.go, which fills the table below from the declarations.
package main

import (
	"bufio"
	"encoding/json"
	"os"
	"reflect"
	"time"
	_ "time/tzdata"
)

var functions = map[string]any{}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func call(name string, raw []any) (answer any) {
	function := reflect.ValueOf(functions[name])
	args := make([]reflect.Value, len(raw))
	for i := range raw {
		args[i] = fromWire(raw[i], function.Type().In(i))
	}
	defer func() {
		if recover() != nil {
			answer = "panic"
		}
	}()
	results := function.Call(args)
	if len(results) == 0 {
		results = args[:1]
	}
	wire := []any{}
	for _, result := range results {
		wire = append(wire, toWire(result))
	}
	return wire
}

func main() {
	time.Local = time.FixedZone("Local", 0)
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	encoder := json.NewEncoder(out)
	if len(os.Args) > 1 {
		encoder.Encode(tables())
		return
	}
	for decoder := json.NewDecoder(os.Stdin); decoder.More(); {
		var line []any
		must(0, decoder.Decode(&line))
		encoder.Encode(call(line[0].(string), line[1].([]any)))
	}
}
