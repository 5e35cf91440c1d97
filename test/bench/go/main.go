// Times encoding/json followed by go-playground/validator. Speaks the protocol of ../worker.mjs, but gets its inputs
// with the request.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/go-playground/validator/v10"
)

type Owner struct {
	Name  string  `json:"name"`
	Rank  float64 `json:"rank"`
	Admin bool    `json:"admin"`
}

type Shape struct {
	Count  float64 `json:"count"`
	Offset float64 `json:"offset"`
	Ratio  float64 `json:"ratio"`
	Title  string  `json:"title"`
	Body   string  `json:"body"`
	Active bool    `json:"active"`
	Owner  Owner   `json:"owner"`
}

type Signup struct {
	ID       string   `json:"id" validate:"uuid"`
	Email    string   `json:"email" validate:"email"`
	Name     string   `json:"name" validate:"min=2,max=50"`
	Age      int      `json:"age" validate:"min=18,max=130"`
	Password string   `json:"password" validate:"min=8"`
	Confirm  string   `json:"confirm" validate:"eqfield=Password"`
	Role     string   `json:"role" validate:"oneof=admin editor viewer"`
	Tags     []string `json:"tags" validate:"max=5,dive,min=1"`
	Kind     string   `json:"kind" validate:"oneof=person company"`
	VAT      string   `json:"vat" validate:"required_if=Kind company"`
}

type Line struct {
	SKU      string  `json:"sku" validate:"min=3,max=32"`
	Quantity int     `json:"quantity" validate:"min=1"`
	Price    float64 `json:"price" validate:"min=0"`
}

type Order struct {
	ID    int    `json:"id"`
	Lines []Line `json:"lines" validate:"min=1,dive"`
}

type Request struct {
	Schema       string
	Texts        []string
	Issues       int
	Milliseconds float64
}

var validate = validator.New(validator.WithRequiredStructEnabled())

func countIssues[T any](text []byte) int {
	var value T
	if json.Unmarshal(text, &value) != nil {
		return 1
	}
	var issues validator.ValidationErrors
	if err := validate.Struct(&value); err != nil && !errors.As(err, &issues) {
		log.Fatal(err)
	}
	for _, issue := range issues {
		_ = issue.Error()
	}
	return len(issues)
}

var schemas = map[string]func([]byte) int{
	"shape":  countIssues[Shape],
	"signup": countIssues[Signup],
	"order":  countIssues[Order],
}

func main() {
	requests := json.NewDecoder(os.Stdin)
	var inputs [][]byte
	for {
		var request Request
		if requests.Decode(&request) != nil {
			return
		}
		run := schemas[request.Schema]
		if request.Texts != nil {
			inputs = nil
			for _, text := range request.Texts {
				inputs = append(inputs, []byte(text))
				if found := run([]byte(text)); found != request.Issues {
					log.Fatalf("%d issues, not %d, in %.200s", found, request.Issues, text)
				}
			}
		}
		start, calls := time.Now(), 0
		for calls == 0 || time.Since(start).Seconds()*1000 < request.Milliseconds {
			for _, input := range inputs {
				run(input)
			}
			calls += len(inputs)
		}
		fmt.Println(float64(time.Since(start).Nanoseconds()) / float64(calls))
	}
}
