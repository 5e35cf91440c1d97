// The oracle has the services' own handlers answer requests, one to a line.
//
//	oracle SERVICE         reads requests, and writes answers
//	oracle serve FOLDER    serves the gin service, and the folder under /page/, on the loopback address
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"

	"example.com/services/chiapp"
	"example.com/services/echoapp"
	"example.com/services/fiber3app"
	"example.com/services/fiberapp"
	"example.com/services/ginapp"
	"example.com/services/muxapp"
	"example.com/services/stdapp"
	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v3"
)

type question struct {
	Method  string
	URL     string
	Headers [][2]string
	Body    string
}

type answer struct {
	Status int      `json:"status"`
	Type   string   `json:"type,omitempty"`
	Body   string   `json:"body,omitempty"`
	Stored []string `json:"stored,omitempty"`
}

type service func(*http.Request) *http.Response

func inProcess(handler http.Handler) service {
	return func(r *http.Request) (response *http.Response) {
		defer func() {
			if recover() != nil {
				response = &http.Response{StatusCode: http.StatusInternalServerError, Body: http.NoBody}
			}
		}()
		recorder := httptest.NewRecorder()
		handler.ServeHTTP(recorder, r)
		return recorder.Result()
	}
}

func serviceOf(name string, db *notebook) service {
	switch name {
	case "gin":
		return inProcess(ginapp.New(db))
	case "echo":
		return inProcess(echoapp.New(db))
	case "chi":
		return inProcess(chiapp.New(db))
	case "mux":
		return inProcess(muxapp.New(db))
	case "std":
		return inProcess(stdapp.New(db))
	case "fiber3":
		app := fiber3app.New(db)
		return func(r *http.Request) *http.Response { return must(app.Test(r, fiber.TestConfig{})) }
	case "fiber":
		app := fiberapp.New(db)
		return func(r *http.Request) *http.Response { return must(app.Test(r, -1)) }
	}
	panic("no service is called " + name)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// serve prints its address, and ends when its input does.
func serve(folder string) {
	both := http.NewServeMux()
	both.Handle("/", ginapp.New(&notebook{}))
	both.Handle("/page/", http.StripPrefix("/page/", http.FileServer(http.Dir(folder))))
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	go http.Serve(listener, both)
	fmt.Printf("http://%s\n", listener.Addr())
	_, _ = io.Copy(io.Discard, os.Stdin)
}

func main() {
	gin.SetMode(gin.ReleaseMode)
	log.SetOutput(io.Discard)
	if os.Args[1] == "serve" {
		serve(os.Args[2])
		return
	}
	db := &notebook{}
	ask := serviceOf(os.Args[1], db)
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	out.SetEscapeHTML(false)
	for in.More() {
		var q question
		must(0, in.Decode(&q))
		r := httptest.NewRequest(q.Method, q.URL, strings.NewReader(q.Body))
		r.Header.Set("Authorization", "Bearer a-token")
		for _, header := range q.Headers {
			r.Header.Add(header[0], header[1])
		}
		db.notes = nil
		response := ask(r)
		a := answer{Status: response.StatusCode, Stored: db.notes}
		// The words of a refusal are not compared.
		if a.Status < 300 {
			a.Type, a.Body = response.Header.Get("Content-Type"), string(must(io.ReadAll(response.Body)))
		}
		must(0, out.Encode(a))
	}
}
