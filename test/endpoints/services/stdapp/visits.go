package stdapp

import (
	"encoding/json"
	"net/http"
	"strconv"
)

type refusal string

func must[T any](value T, err error) T {
	if err != nil {
		panic(refusal(err.Error()))
	}
	return value
}

func recovering(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if reason := recover(); reason != nil {
				fail(w, http.StatusBadRequest, reason)
			}
		}()
		next(w, r)
	}
}

// countVisits refuses by panicking.
func (app *application) countVisits(w http.ResponseWriter, r *http.Request) {
	days := must(strconv.Atoi(r.URL.Query().Get("days")))
	var result any = days
	if days > 30 {
		result = map[string]int{"months": days / 30}
	}
	encode(w, http.StatusOK, envelope{"visits": result})
}

// startVisit reads a body only if there is one.
func (app *application) startVisit(w http.ResponseWriter, r *http.Request) {
	var in struct {
		Guests uint8 `json:"guests"`
	}
	if r.ContentLength > 0 {
		if err := json.NewDecoder(r.Body).Decode(&in); err != nil || in.Guests == 0 {
			fail(w, http.StatusBadRequest, "invalid guests")
			return
		}
	}
	_ = app.db.Record(r.Context(), "visit", in)
	w.WriteHeader(http.StatusCreated)
}

// endVisit has sent its status before it complains.
func (app *application) endVisit(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(http.StatusOK)
	if _, err := strconv.Atoi(r.PathValue("id")); err != nil {
		fail(w, http.StatusBadRequest, "invalid id")
		return
	}
	_ = json.NewEncoder(w).Encode(envelope{"ended": true})
}

// withLanguage fills in a header that its handler demands.
func withLanguage(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("X-Language") == "" {
			r.Header.Set("X-Language", "en")
		}
		next(w, r)
	}
}

func (app *application) greet(w http.ResponseWriter, r *http.Request) {
	if len(r.Header.Get("X-Language")) != 2 {
		fail(w, http.StatusBadRequest, "invalid language")
		return
	}
	greeting := envelope{"text": "Welcome", "draft": true}
	delete(greeting, "draft")
	encode(w, http.StatusOK, greeting)
}

// rateVisit keeps a copy from before it decodes, and shadows an error.
func (app *application) rateVisit(w http.ResponseWriter, r *http.Request) {
	type rating struct {
		Stars int `json:"stars"`
	}
	in := rating{Stars: 3}
	usual := in
	var err error
	if err := json.NewDecoder(r.Body).Decode(&in); err != nil {
		in = usual
	}
	if err != nil || usual.Stars != 3 || in.Stars > 5 {
		fail(w, http.StatusBadRequest, "invalid rating")
		return
	}
	_ = app.db.Record(r.Context(), "rate", in)
	w.WriteHeader(http.StatusNoContent)
}
