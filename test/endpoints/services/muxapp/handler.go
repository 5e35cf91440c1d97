// Package muxapp is a service written with gorilla/mux.
package muxapp

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strconv"

	"example.com/services/store"
	"github.com/gorilla/mux"
)

type Handler struct {
	*mux.Router
	Store store.Store
}

type HandlerError struct {
	Status  int
	Message string
	Err     error
}

type failing func(http.ResponseWriter, *http.Request) *HandlerError

func (f failing) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := f(w, r); err != nil {
		http.Error(w, err.Message, err.Status)
	}
}

func New(db store.Store) *Handler {
	h := &Handler{Router: mux.NewRouter(), Store: db}
	h.HandleFunc("/status", h.status).Methods(http.MethodGet)

	api := h.PathPrefix("/api").Subrouter()
	api.Use(h.authenticate)
	api.Handle("/shelves", failing(h.shelfCreate)).Methods(http.MethodPost)
	api.Handle("/shelves", failing(h.shelfList)).Methods(http.MethodGet)
	api.Handle("/shelves/{id:[0-9]+}", failing(h.shelfInspect)).Methods(http.MethodGet)
	api.Handle("/shelves/{id}", failing(h.shelfUpdate)).Methods(http.MethodPut)
	api.Handle("/shelves/{id}", failing(h.shelfDelete)).Methods(http.MethodDelete)
	api.HandleFunc("/labels", h.labels).Methods(http.MethodGet, http.MethodPost)
	api.HandleFunc("/labels/search", h.labelSearch).Methods(http.MethodGet).Queries("q", "{q:[a-z]+}")
	api.Handle("/labels/print", failing(h.labelPrint)).Methods(http.MethodPost)
	api.Handle("/labels/merge", failing(h.labelMerge)).Methods(http.MethodPost)
	api.Handle("/backups", failing(h.backupRestore)).Methods(http.MethodPost)

	for _, route := range []struct {
		method, path string
		handler      http.HandlerFunc
	}{
		{"GET", "/members/{name}", h.memberInspect},
		{"PUT", "/settings", h.settingsUpdate},
		{"POST", "/notices", h.noticeCreate},
		{"GET", "/files/{path:.*}", h.fileInspect},
	} {
		api.HandleFunc(route.path, route.handler).Methods(route.method)
	}
	return h
}

func (h *Handler) authenticate(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		token := r.Header.Get("Authorization")
		if len(token) < 8 {
			w.WriteHeader(http.StatusUnauthorized)
			return
		}
		if _, err := h.Store.Session(r.Context(), token); err != nil {
			w.WriteHeader(http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func badRequest(message string, err error) *HandlerError {
	return &HandlerError{http.StatusBadRequest, message, err}
}

func serverError(err error) *HandlerError {
	return &HandlerError{http.StatusInternalServerError, "something broke", err}
}

type payload interface {
	Validate(r *http.Request) error
}

func decodeAndValidate(r *http.Request, p payload) error {
	data, err := io.ReadAll(r.Body)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, p); err != nil {
		return err
	}
	return p.Validate(r)
}

func routeNumber(r *http.Request, name string) (int, error) {
	text, ok := mux.Vars(r)[name]
	if !ok {
		return 0, fmt.Errorf("%s is missing", name)
	}
	return strconv.Atoi(text)
}

func queryText(r *http.Request, name string, optional bool) (string, error) {
	text := r.FormValue(name)
	if text == "" && !optional {
		return "", fmt.Errorf("%s is missing", name)
	}
	return text, nil
}

func writeJSON(w http.ResponseWriter, value any) *HandlerError {
	data, err := json.Marshal(value)
	if err != nil {
		return serverError(err)
	}
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write(data)
	return nil
}
