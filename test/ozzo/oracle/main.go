// Reads a type's index and a body from each line, and prints ozzo's errors as a JSON list of "path: message".
package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"sort"
	"strings"

	validation "github.com/go-ozzo/ozzo-validation/v4"
	_ "github.com/go-ozzo/ozzo-validation/v4/is"
)

// The generated cases set this.
var types []func() validation.Validatable

func flatten(err error, path []string) (issues []string) {
	if errs, ok := err.(validation.Errors); ok {
		for key, inner := range errs {
			issues = append(issues, flatten(inner, append(path[:len(path):len(path)], key))...)
		}
		return issues
	}
	return []string{strings.TrimPrefix(strings.Join(path, ".")+": "+err.Error(), ": ")}
}

func issuesOf(value validation.Validatable) (issues []string) {
	defer func() {
		if recover() != nil {
			issues = []string{"panic"}
		}
	}()
	if err := value.Validate(); err != nil {
		issues = flatten(err, nil)
	}
	sort.Strings(issues)
	return append([]string{}, issues...)
}

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		var index int
		head, body, _ := strings.Cut(lines.Text(), "\t")
		fmt.Sscan(head, &index)
		value := types[index]()
		if err := json.Unmarshal([]byte(body), value); err != nil {
			panic(err)
		}
		json.NewEncoder(os.Stdout).Encode(issuesOf(value))
	}
}
