package stdapp

import (
	"encoding/json"
	"net/http"
	"strings"
	"time"

	"example.com/services/store"
)

type Audit struct {
	By string `json:"by"`
}

type entry struct {
	*Audit
	Title  string            `json:"title"`
	Tags   []string          `json:"tags"`
	Counts map[int]float32   `json:"counts,omitempty"`
	Due    time.Time         `json:"due,omitzero"`
	Detail any               `json:"detail"`
	Links  map[string]string `json:"links"`
}

func (e *entry) forget() { e.Tags, e.Links = nil, nil }

// showEntry changes its response after it has made it.
func (app *application) showEntry(w http.ResponseWriter, r *http.Request) {
	out := entry{Title: "Odes", Tags: []string{"verse"}, Detail: "none", Links: map[string]string{}}
	alias := &out
	switch r.URL.Query().Get("view") {
	case "bare":
		alias.forget()
	case "full":
		shelf, _ := app.db.Shelf(r.Context(), 1)
		alias.Audit, alias.Detail, alias.Counts, alias.Due = &Audit{"ada"}, shelf, map[int]float32{1: 0.1}, shelf.CreatedAt
	}
	encode(w, http.StatusOK, out)
}

// entries chooses by the method itself.
func (app *application) entries(w http.ResponseWriter, r *http.Request) {
	switch r.Method {
	case http.MethodGet:
		books, _ := app.db.Books(r.Context(), store.Filter{Search: r.FormValue("q")})
		byTitle := map[string]*store.Book{"none": nil}
		for _, book := range books {
			byTitle[book.Title] = book
		}
		encode(w, http.StatusOK, byTitle)
	case http.MethodPost:
		app.addEntries(w, r)
	default:
		w.WriteHeader(http.StatusMethodNotAllowed)
	}
}

// addEntries fills in each item before it checks them.
func (app *application) addEntries(w http.ResponseWriter, r *http.Request) {
	var in []entry
	if json.NewDecoder(r.Body).Decode(&in) != nil {
		fail(w, http.StatusBadRequest, "invalid entries")
		return
	}
	for i := range in {
		if in[i].Title == "" {
			in[i].Title = strings.Join(in[i].Tags, " ")
		}
	}
	for _, each := range in {
		if each.Title == "" {
			fail(w, http.StatusBadRequest, "an entry needs a title or tags")
			return
		}
	}
	_ = app.db.Record(r.Context(), "entries", in)
	w.WriteHeader(http.StatusNoContent)
}
