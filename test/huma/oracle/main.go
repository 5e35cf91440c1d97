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
		w := httptest.NewRecorder()
		mux.ServeHTTP(w, r)
		fmt.Println(w.Code)
	}
}
