// Package stdapp is a service written with net/http alone.
package stdapp

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"strings"

	"example.com/services/store"
)

func New(db store.Store) http.Handler {
	app := &application{db: db, log: slog.Default()}
	api := http.NewServeMux()
	api.HandleFunc("GET /shelves", app.listShelves)
	api.Handle("POST /shelves", handleCreateShelf(db))
	api.HandleFunc("GET /shelves/{id}", app.showShelf)
	api.HandleFunc("POST /shelves/{id}/sweep", app.sweepShelf)
	api.HandleFunc("DELETE /books", app.deleteBooks)
	api.HandleFunc("PUT /books/{id}/price", app.setPrice)
	api.HandleFunc("GET /members/{name}", app.showMember)
	api.HandleFunc("POST /payments", app.pay)
	api.HandleFunc("GET /visits", recovering(app.countVisits))
	api.HandleFunc("POST /visits", app.startVisit)
	api.HandleFunc("DELETE /visits/{id}", app.endVisit)
	api.HandleFunc("POST /ratings", app.rateVisit)
	api.HandleFunc("GET /greeting", withLanguage(app.greet))
	api.HandleFunc("GET /entry", app.showEntry)
	api.HandleFunc("GET /entries", app.entries)
	api.HandleFunc("POST /entries", app.entries)
	api.HandleFunc("GET /files/{path...}", app.showFile)

	root := http.NewServeMux()
	root.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusOK) })
	root.HandleFunc("POST /contact", app.contact)
	root.Handle("/v1/", http.StripPrefix("/v1", app.requireMember(api)))
	return app.logRequests(root)
}

type application struct {
	db  store.Store
	log *slog.Logger
}

func (app *application) logRequests(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		app.log.Debug("request", "method", r.Method, "path", r.URL.Path)
		next.ServeHTTP(w, r)
	})
}

func (app *application) requireMember(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
		if scheme != "Bearer" {
			fail(w, http.StatusUnauthorized, "sign in first")
			return
		}
		if _, err := app.db.Session(r.Context(), token); err != nil {
			fail(w, http.StatusUnauthorized, "sign in again")
			return
		}
		next.ServeHTTP(w, r)
	})
}

type envelope map[string]any

func encode[T any](w http.ResponseWriter, status int, value T) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	if err := json.NewEncoder(w).Encode(value); err != nil {
		slog.Error("writing", "error", err)
	}
}

func fail(w http.ResponseWriter, status int, message any) {
	encode(w, status, envelope{"error": message})
}

func readJSON(w http.ResponseWriter, r *http.Request, target any) error {
	r.Body = http.MaxBytesReader(w, r.Body, 1<<20)
	decoder := json.NewDecoder(r.Body)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(target); err != nil {
		return fmt.Errorf("reading the body: %w", err)
	}
	return nil
}

type checker struct {
	problems map[string]string
}

func (c *checker) check(ok bool, field, message string) {
	if !ok {
		c.problems[field] = message
	}
}

func (c *checker) valid() bool { return len(c.problems) == 0 }
