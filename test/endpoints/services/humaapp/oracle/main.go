// The oracle has the service answer requests in process, as that of the other services does.
package main

import (
	"context"
	"encoding/json"
	"net/http/httptest"
	"os"
	"strings"

	"example.com/humaapp"
)

type answer struct {
	Status int      `json:"status"`
	Type   string   `json:"type,omitempty"`
	Body   string   `json:"body,omitempty"`
	Stored []string `json:"stored,omitempty"`
}

func (a *answer) Record(_ context.Context, event string, details ...any) error {
	note, err := json.Marshal(append([]any{event}, details...))
	a.Stored = append(a.Stored, string(note))
	return err
}

func main() {
	a := &answer{}
	service := humaapp.New(a)
	for in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout); in.More(); {
		var q struct {
			Method, URL, Body string
			Headers           [][2]string
		}
		if err := in.Decode(&q); err != nil {
			panic(err)
		}
		r, w := httptest.NewRequest(q.Method, q.URL, strings.NewReader(q.Body)), httptest.NewRecorder()
		for _, header := range q.Headers {
			r.Header.Add(header[0], header[1])
		}
		*a = answer{}
		service.ServeHTTP(w, r)
		if a.Status = w.Code; w.Code < 300 {
			a.Type, a.Body = w.Header().Get("Content-Type"), w.Body.String()
		}
		if err := out.Encode(a); err != nil {
			panic(err)
		}
	}
}
