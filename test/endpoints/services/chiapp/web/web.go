// Package web has what the handlers of chiapp share.
package web

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"

	"github.com/go-playground/validator/v10"
)

var validate = validator.New(validator.WithRequiredStructEnabled())

type Error struct {
	Status int
	Cause  error
}

func (e *Error) Error() string { return e.Cause.Error() }

func BadRequest(err error) error { return &Error{Status: http.StatusBadRequest, Cause: err} }

// Handler is a handler that may fail.
type Handler func(http.ResponseWriter, *http.Request) error

func (h Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	err := h(w, r)
	if err == nil {
		return
	}
	status := http.StatusInternalServerError
	var known *Error
	if errors.As(err, &known) {
		status = known.Status
	}
	_ = JSON(w, status, map[string]string{"error": err.Error()})
}

func JSON(w http.ResponseWriter, status int, value any) error {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	return json.NewEncoder(w).Encode(value)
}

// Decode reads a body, and runs its tags and then its own check, if it has one.
func Decode[T any](r *http.Request) (T, error) {
	var value T
	if err := json.NewDecoder(r.Body).Decode(&value); err != nil {
		return value, BadRequest(err)
	}
	if err := validate.Struct(value); err != nil {
		return value, BadRequest(err)
	}
	if checked, ok := any(&value).(interface{ Validate() error }); ok {
		if err := checked.Validate(); err != nil {
			return value, BadRequest(err)
		}
	}
	return value, nil
}

// Action makes a handler of a function from a body to a response.
func Action[In, Out any](status int, f func(context.Context, In) (Out, error)) Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		in, err := Decode[In](r)
		if err != nil {
			return err
		}
		out, err := f(r.Context(), in)
		if err != nil {
			return err
		}
		return JSON(w, status, out)
	}
}

type Page[T any] struct {
	Items []T `json:"items"`
	Total int `json:"total"`
}
