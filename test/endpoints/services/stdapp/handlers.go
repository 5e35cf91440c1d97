package stdapp

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"example.com/services/store"
	"github.com/google/uuid"
)

func readInt(query url.Values, name string, fallback int) (int, error) {
	text := query.Get(name)
	if text == "" {
		return fallback, nil
	}
	return strconv.Atoi(text)
}

func readID(w http.ResponseWriter, r *http.Request) (int64, bool) {
	id, err := strconv.ParseInt(r.PathValue("id"), 10, 64)
	if err != nil || id < 1 {
		fail(w, http.StatusNotFound, "no such shelf")
		return 0, false
	}
	return id, true
}

func (app *application) listShelves(w http.ResponseWriter, r *http.Request) {
	size, err := readInt(r.URL.Query(), "size", 20)
	if err != nil || size < 1 {
		fail(w, http.StatusBadRequest, "invalid size")
		return
	}
	size = min(size, 100)
	shelves, total, err := app.db.Shelves(r.Context(), store.Filter{Limit: size})
	if err != nil {
		fail(w, http.StatusInternalServerError, err.Error())
		return
	}
	body := envelope{"shelves": shelves}
	if total > 0 {
		body["total"] = total
	}
	encode(w, http.StatusOK, body)
}

func handleCreateShelf(db store.Store) http.Handler {
	type request struct {
		Title    string   `json:"title"`
		Capacity int      `json:"capacity"`
		Tags     []string `json:"tags"`
	}
	type response struct {
		ID int64 `json:"id"`
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var in request
		if err := readJSON(w, r, &in); err != nil {
			fail(w, http.StatusBadRequest, err.Error())
			return
		}
		c := &checker{problems: map[string]string{}}
		c.check(in.Title != "", "title", "is missing")
		c.check(in.Capacity >= 0 && in.Capacity <= 500, "capacity", "is out of range")
		if !c.valid() {
			fail(w, http.StatusUnprocessableEntity, c.problems)
			return
		}
		shelf, err := db.SaveShelf(r.Context(), store.Shelf{Title: in.Title, Capacity: in.Capacity, Tags: in.Tags})
		if err != nil {
			fail(w, http.StatusInternalServerError, err.Error())
			return
		}
		encode(w, http.StatusCreated, response{ID: shelf.ID})
	})
}

func (app *application) showShelf(w http.ResponseWriter, r *http.Request) {
	id, ok := readID(w, r)
	if !ok {
		return
	}
	shelf, err := app.db.Shelf(r.Context(), id)
	switch {
	case errors.Is(err, store.ErrNotFound):
		fail(w, http.StatusNotFound, "no such shelf")
	case err != nil:
		fail(w, http.StatusInternalServerError, err.Error())
	default:
		encode(w, http.StatusOK, envelope{"shelf": shelf})
	}
}

// sweepShelf takes a body or none.
func (app *application) sweepShelf(w http.ResponseWriter, r *http.Request) {
	id, ok := readID(w, r)
	if !ok {
		return
	}
	options := struct {
		Days int `json:"days"`
	}{Days: 30}
	if err := json.NewDecoder(r.Body).Decode(&options); err != nil && err != io.EOF {
		fail(w, http.StatusBadRequest, err.Error())
		return
	}
	if options.Days < 7 {
		fail(w, http.StatusBadRequest, "keep at least a week")
		return
	}
	_ = app.db.Record(r.Context(), "sweep", id, options)
	w.WriteHeader(http.StatusAccepted)
}

func (app *application) deleteBooks(w http.ResponseWriter, r *http.Request) {
	var ids []uuid.UUID
	for _, text := range r.URL.Query()["id"] {
		id, err := uuid.Parse(text)
		if err != nil {
			fail(w, http.StatusBadRequest, "invalid id")
			return
		}
		ids = append(ids, id)
	}
	_ = app.db.Delete(r.Context(), "books", ids)
	encode(w, http.StatusOK, ids)
}

func (app *application) setPrice(w http.ResponseWriter, r *http.Request) {
	var price float64
	if err := readJSON(w, r, &price); err != nil {
		fail(w, http.StatusBadRequest, err.Error())
		return
	}
	if price < 0 && r.Header.Get("X-Refund") == "" {
		fail(w, http.StatusBadRequest, "only a refund is negative")
		return
	}
	_ = app.db.Record(r.Context(), "price", r.PathValue("id"), price)
	w.WriteHeader(http.StatusNoContent)
}

func (app *application) showMember(w http.ResponseWriter, r *http.Request) {
	member, _ := app.db.Member(r.Context(), r.PathValue("name"))
	encode(w, http.StatusOK, &member)
}

type Payment struct {
	Cents    int64  `json:"cents"`
	Currency string `json:"currency"`
	Card     *struct {
		Number string `json:"number"`
	} `json:"card"`
}

func (p *Payment) normalize() {
	p.Currency = strings.ToUpper(p.Currency)
	if p.Currency == "" {
		p.Currency = "EUR"
	}
}

func (p Payment) Validate() error {
	if p.Cents <= 0 {
		return errors.New("nothing to pay")
	}
	if p.Currency != "EUR" && p.Currency != "USD" {
		return errors.New("unknown currency")
	}
	if p.Card != nil && len(p.Card.Number) != 16 {
		return errors.New("invalid card")
	}
	return nil
}

func (app *application) pay(w http.ResponseWriter, r *http.Request) {
	defer r.Body.Close()
	data, _ := io.ReadAll(r.Body)
	var payment Payment
	if err := json.Unmarshal(data, &payment); err != nil {
		fail(w, http.StatusBadRequest, err.Error())
		return
	}
	payment.normalize()
	if err := payment.Validate(); err != nil {
		fail(w, http.StatusBadRequest, err.Error())
		return
	}
	_ = app.db.Record(r.Context(), "pay", payment)
	encode(w, http.StatusCreated, payment)
}

func (app *application) showFile(w http.ResponseWriter, r *http.Request) {
	_ = app.db.Record(r.Context(), "file", r.PathValue("path"))
	_, _ = io.WriteString(w, "a file")
}

func (app *application) contact(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	// Only robots fill this field in, and they are not told.
	if r.PostForm.Get("website") != "" {
		w.WriteHeader(http.StatusNoContent)
		return
	}
	message := r.PostFormValue("message")
	if len(message) < 5 {
		http.Error(w, "say more", http.StatusBadRequest)
		return
	}
	_ = app.db.Record(r.Context(), "contact", message)
	w.WriteHeader(http.StatusNoContent)
}
