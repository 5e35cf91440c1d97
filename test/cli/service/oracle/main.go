// Reads lines of "Type<tab>JSON", and prints whether a service that decodes, runs the tags and calls Validate takes each.
package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strings"

	"tagpipe.test/library/api"
	"tagpipe.test/library/rules"
)

var types = []any{
	api.Book{}, api.Pick{}, api.Mirror{}, api.Loan{}, api.Renewal{}, api.Basket{}, api.Stay{}, api.Legacy{}, api.Signup{},
	api.AddBook{}, api.Hold{}, api.Card{}, api.Desk{}, api.Search{}, api.Notice{}, api.Tally{},
}

func accepts(value any, body string) bool {
	if json.Unmarshal([]byte(body), value) != nil {
		return false
	}
	if checked, ok := value.(interface{ Validate() error }); ok && checked.Validate() != nil {
		return false
	}
	return rules.V.Struct(value) == nil
}

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		name, body, _ := strings.Cut(lines.Text(), "\t")
		for _, each := range types {
			if t := reflect.TypeOf(each); t.Name() == name && accepts(reflect.New(t).Interface(), body) {
				fmt.Println()
			} else if t.Name() == name {
				fmt.Println("refused")
			}
		}
	}
}
