package main

import (
	"net/http"

	"github.com/go-chi/chi/v5"
	"github.com/gorilla/mux"
)

func step(label string) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			trace = append(trace, label)
			next.ServeHTTP(w, r)
		})
	}
}

func leaf(label string, params ...string) http.HandlerFunc {
	leaves = append(leaves, label)
	return func(_ http.ResponseWriter, r *http.Request) {
		ran(label, params, func(name string) string {
			if value, ok := mux.Vars(r)[name]; ok {
				return value
			}
			return r.PathValue(name)
		})
	}
}

func chiRoutes() http.Handler {
	r := chi.NewRouter()
	r.Use(step("root"))
	r.With(step("with")).Get("/years/{year:[0-9]{1,4}}-{month}", leaf("month", "year", "month"))
	r.Group(func(r chi.Router) {
		r.Use(step("group"))
		r.Route("/items", func(r chi.Router) {
			r.Use(step("items"))
			r.Post("/", leaf("create"))
			r.Method("put", "/{id}/", leaf("replace", "id"))
		})
	})
	r.HandleFunc("DELETE /patterned", leaf("patterned"))
	r.Handle("/any", leaf("any"))
	admin := chi.NewRouter()
	admin.Use(step("admin"))
	admin.Get("/files/*", leaf("file", "*"))
	r.Mount("/admin/", step("around")(admin))
	plain := http.NewServeMux()
	plain.Handle("GET /plain/whole", leaf("whole"))
	r.Mount("/plain", plain)
	return r
}

func gorillaRoutes() http.Handler {
	r := mux.NewRouter().StrictSlash(true)
	r.Handle("/any", leaf("any"))
	api := r.PathPrefix("/api/").Subrouter()
	api.HandleFunc("/items/{id:[0-9]+}", leaf("item", "id")).Name("item").Methods("get", http.MethodPut)
	api.Methods("POST").Path("/items").Handler(leaf("create"))
	api.Methods("DELETE").Subrouter().Handle("/files/{path:.*}", leaf("file", "path"))
	api.Use(step("api"))
	r.Use(step("root"))
	inner := mux.NewRouter()
	inner.Handle("/whole/path", leaf("whole")).Methods("GET")
	r.PathPrefix("/whole").Handler(inner)
	return r
}

func stdRoutes() http.Handler {
	v1 := http.NewServeMux()
	v1.Handle("GET /items/{id}", leaf("item", "id"))
	v1.Handle("POST \t/items/{$}", leaf("create"))
	v1.Handle("GET example.com/files/{path...}", leaf("file", "path"))
	api := http.NewServeMux()
	api.Handle("/v1/", step("around")(http.StripPrefix("/v1", v1)))
	whole := http.NewServeMux()
	whole.Handle("PUT /whole/path", leaf("whole"))
	root := http.NewServeMux()
	root.Handle("/api/", http.StripPrefix("/api", step("inside")(api)))
	root.Handle("/whole/", whole)
	root.Handle("/any", leaf("any"))
	root.Handle("POST /any", leaf("post"))
	root.Handle("/static/", http.StripPrefix("/static", http.FileServer(http.Dir("."))))
	return root
}
