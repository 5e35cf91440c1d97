// The oracle has huma answer requests in process, one to a line, and prints each status.
// fuzz.ts builds it together with the file that declares Register.
package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
)

func main() {
	mux := http.NewServeMux()
	Register(humago.New(mux, huma.DefaultConfig("Cases", "1")))
	for in := json.NewDecoder(os.Stdin); in.More(); {
		var q struct {
			Method, URL, Body string
			Headers           [][2]string
		}
		if err := in.Decode(&q); err != nil {
			panic(err)
		}
		r := httptest.NewRequest(q.Method, q.URL, strings.NewReader(q.Body))
		for _, header := range q.Headers {
			r.Header.Add(header[0], header[1])
		}
		fmt.Println(statusOf(mux, r))
	}
}

// An older huma panics where uniqueItems meets a list of lists.
func statusOf(handler http.Handler, r *http.Request) (status int) {
	defer func() {
		if recover() != nil {
			status = http.StatusInternalServerError
		}
	}()
	w := httptest.NewRecorder()
	handler.ServeHTTP(w, r)
	return w.Code
}
