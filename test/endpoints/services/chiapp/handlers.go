package chiapp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/services/chiapp/web"
	"example.com/services/store"
	"github.com/go-chi/chi/v5"
)

type shelves struct {
	db store.Store
}

var orders = []string{"", "title", "-title"}

func (s shelves) list(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	if !slices.Contains(orders, query.Get("order")) {
		http.Error(w, "unknown order", http.StatusBadRequest)
		return
	}
	page, _ := strconv.Atoi(query.Get("page"))
	items, total, err := s.db.Shelves(r.Context(), store.Filter{Offset: page, Sort: query.Get("order"), Tags: query["tag"]})
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	_ = web.JSON(w, http.StatusOK, web.Page[store.Shelf]{Items: items, Total: total})
}

type shelfBody struct {
	Title    string
	Capacity int
	Tags     []string
}

func checkTitle(title string) error {
	switch n := utf8.RuneCountInString(title); {
	case n == 0:
		return errors.New("the title is missing")
	case n > 30:
		return fmt.Errorf("the title has %d characters", n)
	}
	return nil
}

func (s shelves) create(w http.ResponseWriter, r *http.Request) {
	var body shelfBody
	decoder := json.NewDecoder(r.Body)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&body); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	if err := checkTitle(body.Title); err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		return
	}
	shelf, err := s.db.SaveShelf(r.Context(), store.Shelf{Title: body.Title, Capacity: body.Capacity, Tags: body.Tags})
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	_ = web.JSON(w, http.StatusCreated, shelf)
}

func (s shelves) get(w http.ResponseWriter, r *http.Request) {
	_ = web.JSON(w, http.StatusOK, r.Context().Value(shelfKey).(*store.Shelf))
}

// update decodes over the stored shelf, whose title is never empty.
func (s shelves) update(w http.ResponseWriter, r *http.Request) {
	shelf := r.Context().Value(shelfKey).(*store.Shelf)
	if err := json.NewDecoder(r.Body).Decode(shelf); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	if shelf.Title == "" {
		http.Error(w, "the title is missing", http.StatusBadRequest)
		return
	}
	saved, _ := s.db.SaveShelf(r.Context(), *shelf)
	_ = web.JSON(w, http.StatusOK, saved)
}

func (s shelves) remove(w http.ResponseWriter, r *http.Request) {
	_ = s.db.Delete(r.Context(), "shelf", r.Context().Value(shelfKey).(*store.Shelf).ID)
	w.WriteHeader(http.StatusNoContent)
}

type members struct {
	db store.Store
}

type Registration struct {
	Name     string `json:"name" validate:"required,alphanum,max=16"`
	Email    string `json:"email" validate:"required,email"`
	Password string `json:"password" validate:"min=8"`
}

func (r *Registration) Validate() error {
	if strings.Contains(r.Password, r.Name) {
		return errors.New("the password holds the name")
	}
	return nil
}

func (m *members) register(ctx context.Context, in Registration) (store.Member, error) {
	member := store.Member{Name: in.Name, Email: in.Email, Password: in.Password, Role: "reader"}
	return member, m.db.SaveMember(ctx, member)
}

func (m *members) find(w http.ResponseWriter, r *http.Request) error {
	member, err := m.db.Member(r.Context(), chi.URLParam(r, "name"))
	if err != nil {
		return err
	}
	return web.JSON(w, http.StatusOK, struct {
		store.Member
		IsStaff bool `json:"isStaff"`
	}{member, member.Role != "reader"})
}

// setPassword looks the member up before it reads the body.
func (m *members) setPassword(w http.ResponseWriter, r *http.Request) error {
	member, err := m.db.Member(r.Context(), chi.URLParam(r, "name"))
	if err != nil {
		return err
	}
	type change struct {
		Password string `json:"password" validate:"required,min=8"`
		Repeated string `json:"repeated" validate:"eqfield=Password"`
	}
	in, err := web.Decode[change](r)
	if err != nil {
		return err
	}
	member.Password = in.Password
	if err := m.db.SaveMember(r.Context(), member); err != nil {
		return err
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}

type Invitations struct {
	Guests []struct {
		Email string `json:"email" validate:"email"`
		Role  string `json:"role"`
	} `json:"guests" validate:"min=1,dive"`
}

func (m *members) invite(ctx context.Context, in Invitations) (map[string]int, error) {
	for i, guest := range in.Guests {
		if guest.Role == "" {
			continue
		}
		if guest.Role != "reader" && guest.Role != "librarian" {
			return nil, web.BadRequest(fmt.Errorf("guest %d has an unknown role", i))
		}
	}
	return map[string]int{"invited": len(in.Guests)}, m.db.Record(ctx, "invite", in)
}

func archive(db store.Store) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		year, _ := strconv.Atoi(chi.URLParam(r, "year"))
		books, _ := db.Books(r.Context(), store.Filter{Offset: year})
		titles := make([]string, 0, len(books))
		for _, book := range books {
			titles = append(titles, book.Title)
		}
		_ = web.JSON(w, http.StatusOK, map[string]any{"year": year, "titles": titles})
	}
}

func file(db store.Store) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		_ = db.Record(r.Context(), "file", chi.URLParam(r, "*"))
		fmt.Fprint(w, "a file")
	}
}
