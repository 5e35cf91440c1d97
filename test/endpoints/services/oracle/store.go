package main

import (
	"context"
	"encoding/json"
	"io"
	"sync"
	"time"

	"example.com/services/store"
	"github.com/google/uuid"
)

// notebook is a store that always succeeds, and notes what it is told. What it gives is full or bare by its arguments.
type notebook struct {
	lock  sync.Mutex
	notes []string
}

func (n *notebook) note(values ...any) {
	text, err := json.Marshal(values)
	if err != nil {
		text = []byte(err.Error())
	}
	n.lock.Lock()
	defer n.lock.Unlock()
	n.notes = append(n.notes, string(text))
}

var opened = time.Date(2024, 2, 29, 12, 30, 0, 0, time.UTC)

func shelfOf(id int64) store.Shelf {
	shelf := store.Shelf{ID: id, Title: "Poetry", Capacity: 40, CreatedAt: opened}
	if id%2 == 1 {
		closed := opened.AddDate(1, 0, 0)
		shelf.Note, shelf.Tags, shelf.ClosedAt = "By the window", []string{"verse"}, &closed
	}
	return shelf
}

func bookOf(id uuid.UUID) *store.Book {
	if id[15]%2 == 0 {
		return &store.Book{ID: id}
	}
	shelf := shelfOf(1)
	return &store.Book{
		ID: id, Title: "Odes", Pages: 96, Price: 7.5, Shelf: &shelf,
		Labels: map[string]string{"lang": "en"}, Cover: []byte{1, 2}, Barcode: 1<<53 + 1,
	}
}

func isEmpty(filter store.Filter) bool { return (filter.Offset+filter.Limit+len(filter.Search))%3 == 1 }

func (n *notebook) Session(context.Context, string) (store.Member, error) {
	n.lock.Lock()
	defer n.lock.Unlock()
	return store.Member{Name: "ada", Email: "ada@example.com", Role: "librarian"}, nil
}

func (n *notebook) Shelf(_ context.Context, id int64) (store.Shelf, error) {
	n.note("shelf", id)
	return shelfOf(id), nil
}

func (n *notebook) Shelves(_ context.Context, filter store.Filter) ([]store.Shelf, int, error) {
	n.note("shelves", filter)
	if isEmpty(filter) {
		return nil, 0, nil
	}
	return []store.Shelf{shelfOf(1), shelfOf(2)}, 2, nil
}

func (n *notebook) SaveShelf(_ context.Context, shelf store.Shelf) (store.Shelf, error) {
	n.note("save", shelf)
	return shelf, nil
}

func (n *notebook) Book(_ context.Context, id uuid.UUID) (*store.Book, error) {
	n.note("book", id)
	return bookOf(id), nil
}

func (n *notebook) Books(_ context.Context, filter store.Filter) ([]*store.Book, error) {
	n.note("books", filter)
	if isEmpty(filter) {
		return nil, nil
	}
	return []*store.Book{bookOf(uuid.Nil), bookOf(uuid.Max)}, nil
}

func (n *notebook) SaveBook(_ context.Context, book *store.Book) error {
	n.note("save", book)
	return nil
}

func (n *notebook) Member(_ context.Context, name string) (store.Member, error) {
	n.note("member", name)
	return store.Member{Name: name, Role: "reader", Password: "secret", Visits: 3}, nil
}

func (n *notebook) SaveMember(_ context.Context, member store.Member) error {
	n.note("save", member, member.Password)
	return nil
}

func (n *notebook) Delete(_ context.Context, kind string, id any) error {
	n.note("delete", kind, id)
	return nil
}

func (n *notebook) Record(_ context.Context, event string, details ...any) error {
	n.note(append([]any{event}, details...)...)
	return nil
}

func (n *notebook) Upload(_ context.Context, name string, content io.Reader) (int64, error) {
	data, _ := io.ReadAll(content)
	n.note("upload", name, string(data))
	return int64(len(data)), nil
}
