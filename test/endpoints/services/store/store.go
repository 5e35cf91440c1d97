// Package store is what the services keep their data in.
package store

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/google/uuid"
)

var ErrNotFound = errors.New("not found")

type Shelf struct {
	ID        int64      `json:"id"`
	Title     string     `json:"title"`
	Note      string     `json:"note,omitempty"`
	Capacity  int        `json:"capacity"`
	Tags      []string   `json:"tags"`
	CreatedAt time.Time  `json:"createdAt"`
	ClosedAt  *time.Time `json:"closedAt,omitempty"`
}

type Book struct {
	ID      uuid.UUID         `json:"id"`
	Title   string            `json:"title" validate:"required"`
	Pages   uint16            `json:"pages,omitempty"`
	Price   float64           `json:"price"`
	Shelf   *Shelf            `json:"shelf"`
	Labels  map[string]string `json:"labels"`
	Cover   []byte            `json:"cover,omitempty"`
	Barcode int64             `json:"barcode,string"`
}

type Member struct {
	Name     string `json:"name"`
	Email    string `json:"email"`
	Role     string `json:"role"`
	Password string `json:"-"`
	Visits   int
}

type Filter struct {
	Search string
	Offset int
	Limit  int
	Sort   string
	Tags   []string
	Since  time.Time
}

type Store interface {
	Session(ctx context.Context, token string) (Member, error)
	Shelf(ctx context.Context, id int64) (Shelf, error)
	Shelves(ctx context.Context, filter Filter) ([]Shelf, int, error)
	SaveShelf(ctx context.Context, shelf Shelf) (Shelf, error)
	Book(ctx context.Context, id uuid.UUID) (*Book, error)
	Books(ctx context.Context, filter Filter) ([]*Book, error)
	SaveBook(ctx context.Context, book *Book) error
	Member(ctx context.Context, name string) (Member, error)
	SaveMember(ctx context.Context, member Member) error
	Delete(ctx context.Context, kind string, id any) error
	Record(ctx context.Context, event string, details ...any) error
	Upload(ctx context.Context, name string, content io.Reader) (int64, error)
}
