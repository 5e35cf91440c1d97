// Package service holds the requests that reflection cannot build: those with named types and methods. The oracle
// binds them, and the tests generate schemas from this file.
package service

import (
	"encoding/json"
	"errors"
	"mime/multipart"
	"net"
	"strings"
	"time"

	"github.com/google/uuid"
)

type RenameShelf struct {
	ID    string `param:"id" uri:"id" validate:"required"`
	Org   string `header:"X-Org" validate:"required"`
	Title string `json:"title" validate:"required"`
}

type Browse struct {
	Limit int `json:"limit" form:"limit" query:"limit" validate:"max=100"`
}

type Move struct {
	From  int    `json:"-" param:"from" uri:"from"`
	To    int    `json:"to" validate:"nefield=From"`
	Force bool   `json:"-" query:"force" form:"force"`
	Why   string `json:"why,omitempty" validate:"required_if=Force true,max=5"`
}

func (m Move) Validate() error {
	if m.To < m.From {
		return errors.New("books only move up")
	}
	return nil
}

// Level is a number that text spells as a word.
type Level int

func (l *Level) UnmarshalParam(text string) error {
	*l = Level(len(text))
	return nil
}

// Words is sent as one value.
type Words []string

func (w *Words) UnmarshalParam(text string) error {
	*w = strings.Split(text, " ")
	return nil
}

type Filter struct {
	Level Level `form:"level" query:"level" validate:"required"`
	Words Words `form:"words" query:"words" validate:"omitempty,min=2"`
	Page  int   `form:"page" query:"page" validate:"min=0"`
}

type Alarm struct {
	Level Level `json:"level" form:"level" query:"level" validate:"required,max=9"`
}

// Shade reads names from JSON, which no binder asks it for.
type Shade int

func (s *Shade) UnmarshalJSON(data []byte) error {
	*s = Shade(len(data))
	return nil
}

type Paint struct {
	Shade Shade `form:"shade" query:"shade" validate:"max=3"`
}

type Lookup struct {
	ID     uuid.UUID   `form:"id" query:"id"`
	IP     net.IP      `form:"ip" query:"ip"`
	Parsed uuid.UUID   `form:"parsed,parser=encoding.TextUnmarshaler" query:"parsed"`
	Host   *net.IP     `form:"host,parser=encoding.TextUnmarshaler" query:"host"`
	Many   []uuid.UUID `form:"many,parser=encoding.TextUnmarshaler" query:"many" validate:"unique"`
}

type Upload struct {
	Cover *multipart.FileHeader   `form:"cover" validate:"required"`
	Pages []*multipart.FileHeader `form:"pages" validate:"max=2"`
	Note  string                  `form:"note" validate:"max=3"`
}

type Twice struct {
	Text   string `form:"q" query:"q" validate:"max=2"`
	Number int    `form:"q" query:"q" validate:"min=5"`
}

type Item struct {
	SKU string `json:"sku" validate:"required"`
}

type Items []Item

type Restock struct {
	Shelf int    `uri:"shelf" param:"shelf" validate:"min=1"`
	Items []Item `validate:"required,dive"`
}

type Owner struct {
	ID   uuid.UUID `json:"id"`
	Name string    `json:"name"`
}

type Counts struct {
	ByID   map[uuid.UUID]int `json:"byId"`
	ByDay  map[time.Time]int `json:"byDay"`
	IDs    []uuid.UUID       `json:"ids" validate:"unique"`
	Owners []Owner           `json:"owners" validate:"unique"`
	Admins []Owner           `json:"admins" validate:"unique=ID"`
}

// Color keeps the text that it accepts.
type Color string

func (c *Color) UnmarshalParam(text string) error {
	if text != "red" && text != "blue" {
		return errors.New("no such color")
	}
	*c = Color(text)
	return nil
}

type Day time.Time

func (d *Day) UnmarshalParam(text string) error {
	day, err := time.Parse("2006-01-02", text)
	if err != nil {
		return err
	}
	*d = Day(day)
	return nil
}

type Span struct{ From, To string }

func (s *Span) UnmarshalParam(text string) error {
	ends := strings.Split(text, "..")
	if len(ends) != 2 {
		return errors.New("a span has two ends")
	}
	s.From, s.To = ends[0], ends[1]
	return nil
}

type Swatch struct {
	Color Color   `form:"color" query:"color" validate:"omitempty,min=4"`
	Also  []Color `form:"also" query:"also"`
	Day   *Day    `form:"day" query:"day"`
	Span  Span    `form:"span" query:"span"`
}

type Repaint struct {
	Color Color `json:"color" form:"color" query:"color" validate:"omitempty,min=4"`
	Span  Span  `json:"span" form:"span" query:"span"`
}

type Lend struct {
	Book string      `json:"-" uri:"book" param:"book" validate:"required"`
	To   string      `json:"to" form:"to" query:"to" validate:"max=5"`
	Fee  json.Number `json:"fee" validate:"max=4"`
}

func (l *Lend) UnmarshalJSON(data []byte) error {
	type plain Lend
	if err := json.Unmarshal(data, (*plain)(l)); err != nil {
		return err
	}
	if l.To == "" {
		return errors.New("name the borrower")
	}
	return nil
}

// Label takes its name as bare text too, which is more than can be followed.
type Label struct {
	Book string `json:"-" uri:"book" param:"book" validate:"min=2"`
	Dry  bool   `json:"-" form:"dry" query:"dry"`
	Name string `json:"name" validate:"required"`
}

func (l *Label) UnmarshalJSON(data []byte) error {
	if json.Unmarshal(data, &l.Name) == nil {
		return nil
	}
	type plain Label
	return json.Unmarshal(data, (*plain)(l))
}

// Paging has what the versions of gin read differently.
type Paging struct {
	Size  int           `form:"size,default=20" query:"size" validate:"ne=1,required"`
	Sort  []string      `form:"sort,default=a;b" query:"sort" validate:"ne=2"`
	Pair  [2]int        `form:"pair" collection_format:"pipes"`
	Wait  time.Duration `form:"wait"`
	Since time.Time     `form:"since" time_format:"unix"`
	Until time.Time     `form:"until" time_format:"unixmilli"`
	Marks []*string     `form:"mark" validate:"dive,len=1"`
}

// Types gives a new value of each request.
var Types = map[string]func() any{
	"RenameShelf": func() any { return new(RenameShelf) },
	"Browse":      func() any { return new(Browse) },
	"Move":        func() any { return new(Move) },
	"Filter":      func() any { return new(Filter) },
	"Alarm":       func() any { return new(Alarm) },
	"Paint":       func() any { return new(Paint) },
	"Lookup":      func() any { return new(Lookup) },
	"Upload":      func() any { return new(Upload) },
	"Twice":       func() any { return new(Twice) },
	"Items":       func() any { return new(Items) },
	"Restock":     func() any { return new(Restock) },
	"Counts":      func() any { return new(Counts) },
	"Swatch":      func() any { return new(Swatch) },
	"Repaint":     func() any { return new(Repaint) },
	"Lend":        func() any { return new(Lend) },
	"Paging":      func() any { return new(Paging) },
	"Label":       func() any { return new(Label) },
}
