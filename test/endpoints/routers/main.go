// Builds a router of each library, and says what runs for each request on its input.
package main

import (
	"bufio"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
)

var (
	trace  []string
	leaves []string
)

// ran notes a handler, with the values of its parameters.
func ran(label string, params []string, value func(string) string) {
	trace = append(trace, label)
	for _, name := range params {
		trace = append(trace, name+"="+strings.TrimPrefix(value(name), "/"))
	}
}

func main() {
	app := fiberRoutes()
	routers := map[string]http.Handler{
		"gin": ginRoutes(), "echo": echoRoutes(), "echo5": echo5Routes(), "chi": chiRoutes(),
		"gorilla": gorillaRoutes(), "std": stdRoutes(),
		"fiber": http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { app.Test(r, -1) }),
	}
	traces := map[string]string{}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		words := strings.Fields(lines.Text())
		trace = nil
		routers[words[0]].ServeHTTP(httptest.NewRecorder(), httptest.NewRequest(words[1], words[2], nil))
		traces[lines.Text()] = strings.Join(trace, " ")
	}
	out := json.NewEncoder(os.Stdout)
	out.SetIndent("", "  ")
	out.Encode(map[string]any{"handlers": len(leaves), "traces": traces})
}
