// Package chiapp is a service written with chi.
package chiapp

import (
	"context"
	"net/http"
	"strconv"

	"example.com/services/chiapp/web"
	"example.com/services/store"
	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"
)

type contextKey int

const shelfKey contextKey = iota

func New(db store.Store) http.Handler {
	r := chi.NewRouter()
	r.Use(middleware.RequestID, middleware.Recoverer)
	r.Get("/version", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = w.Write([]byte("1.0"))
	})
	r.Route("/api", func(r chi.Router) {
		r.Use(authenticate(db))
		r.Mount("/shelves", shelves{db}.routes())
		r.Group(func(r chi.Router) {
			m := &members{db: db}
			r.Method(http.MethodPost, "/members", web.Action(http.StatusCreated, m.register))
			r.Method(http.MethodGet, "/members/{name}", web.Handler(m.find))
			r.Method(http.MethodPut, "/members/{name}/password", web.Handler(m.setPassword))
			r.Method(http.MethodPost, "/invitations", web.Action(http.StatusOK, m.invite))
		})
		r.Route("/rooms", roomRoutes(db))
		r.Get("/archive/{year:[0-9]{4}}", archive(db))
		r.Get("/files/*", file(db))
		r.Get("/branches/{branch}/loans/{year}", listLoans(db))
		r.Post("/branches", openBranch(db))
	})
	return r
}

func (s shelves) routes() chi.Router {
	r := chi.NewRouter()
	r.With(paginate).Get("/", s.list)
	r.Post("/", s.create)
	r.Route("/{shelfID}", func(r chi.Router) {
		r.Use(s.load)
		r.Get("/", s.get)
		r.Put("/", s.update)
		r.Delete("/", s.remove)
	})
	return r
}

func authenticate(db store.Store) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if _, err := db.Session(r.Context(), r.Header.Get("Authorization")); err != nil {
				http.Error(w, "sign in first", http.StatusUnauthorized)
				return
			}
			next.ServeHTTP(w, r)
		})
	}
}

func paginate(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if text := r.URL.Query().Get("page"); text != "" {
			if page, err := strconv.Atoi(text); err != nil || page < 1 {
				http.Error(w, "invalid page", http.StatusBadRequest)
				return
			}
		}
		next.ServeHTTP(w, r)
	})
}

func (s shelves) load(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		id, err := strconv.ParseInt(chi.URLParam(r, "shelfID"), 10, 64)
		if err != nil {
			http.NotFound(w, r)
			return
		}
		shelf, err := s.db.Shelf(r.Context(), id)
		if err != nil {
			http.NotFound(w, r)
			return
		}
		next.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), shelfKey, &shelf)))
	})
}
