package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"tagpipe.test/library/rules"
)

type AddBook struct {
	Title string `json:"title" validate:"required"`
}

func (b *AddBook) UnmarshalJSON(d []byte) error {
	type plain AddBook
	return json.Unmarshal(d, (*plain)(b))
}

// Hold decodes a twin, and validates itself.
type Hold struct {
	Reader string `json:"reader" validate:"required"`
	Days   int    `json:"days" validate:"lte=30"`
}

func (h Hold) Validate() error {
	if h.Days == 2 {
		return errors.New("two days are too few")
	}
	return rules.V.Struct(h)
}

func (h *Hold) UnmarshalJSON(b []byte) error {
	var twin struct {
		Reader string
		Days   int `json:"length"`
	}
	if err := json.Unmarshal(b, &twin); err != nil {
		return fmt.Errorf("bad hold %s: %w", b, err)
	}
	*h = Hold(twin)
	return h.Validate()
}

type Card struct {
	Number string `json:"number" validate:"required"`
	Seen   int    `json:"seen"`
}

type sentCard struct {
	Code  string `json:"code"`
	Extra bool   `json:"extra"`
}

func (c *Card) UnmarshalJSON(b []byte) error { return c.decode(b, json.Unmarshal) }

func (c *Card) decode(b []byte, read func([]byte, any) error) error {
	var sent sentCard
	err := read(b, &sent)
	if err != nil {
		return err
	}
	c.Number = sent.Code
	if len(c.Number) > 5 {
		return errors.New("the number is too long")
	}
	return nil
}

// Desk holds them in each way, which decides whether Go calls the method and runs the tags.
type Desk struct {
	Hold  Hold      `json:"hold" validate:"-"`
	Next  *Hold     `json:"next"`
	Queue []Hold    `json:"queue"`
	Books []AddBook `json:"books"`
	Card  Card      `json:"card"`
}

// Search has a default, and a field that is sent as text.
type Search struct {
	Query string        `json:"query" validate:"required"`
	Sort  string        `json:"sort" validate:"required"`
	Wait  time.Duration `json:"wait" validate:"gte=0"`
}

func (s *Search) UnmarshalJSON(b []byte) (err error) {
	type Alias Search
	aux := &struct {
		*Alias
		Wait string `json:"wait"`
	}{Alias: (*Alias)(s)}
	if err = json.Unmarshal(b, aux); err != nil {
		return err
	}
	if s.Sort == "" {
		s.Sort = "title"
	}
	s.Wait, err = time.ParseDuration(aux.Wait)
	return err
}

type Period time.Duration

func (p *Period) UnmarshalJSON(b []byte) error {
	var text string
	if err := json.Unmarshal(b, &text); err != nil {
		return err
	}
	d, err := time.ParseDuration(text)
	if err != nil {
		return err
	}
	*p = Period(d)
	return nil
}

type Timeout struct{ time.Duration }

func (t *Timeout) UnmarshalText(text []byte) (err error) {
	t.Duration, err = time.ParseDuration(string(text))
	return
}

type Day time.Time

func (d *Day) UnmarshalJSON(b []byte) error {
	s := strings.Trim(string(b), `"`)
	if s == "" || s == "null" {
		return nil
	}
	t, err := time.Parse(time.DateOnly, s)
	if err != nil {
		return err
	}
	*d = Day(t)
	return nil
}

type Minute struct{ time.Time }

func (m *Minute) UnmarshalJSON(b []byte) (err error) {
	m.Time, err = time.Parse(`"15:04"`, string(b))
	return err
}

type Format string

func (f *Format) UnmarshalJSON(b []byte) error {
	var s string
	if err := json.Unmarshal(b, &s); err != nil {
		return err
	}
	switch v := Format(s); v {
	case "paper", "a":
		*f = v
		return nil
	}
	return fmt.Errorf("unknown format %q", s)
}

type Level int

func (l *Level) UnmarshalText(text []byte) error {
	switch strings.ToLower(string(text)) {
	case "low":
		*l = 1
	case "high":
		*l = 2
	default:
		return errors.New("unknown level")
	}
	return nil
}

type Optional[T any] struct {
	Value T
	IsSet bool
}

func (o *Optional[T]) UnmarshalJSON(b []byte) error {
	o.IsSet = true
	if string(b) == "null" {
		return nil
	}
	return json.Unmarshal(b, &o.Value)
}

type Serial int

func (s *Serial) UnmarshalJSON(b []byte) error {
	n, err := strconv.Atoi(strings.Trim(string(b), `"`))
	if err != nil {
		return err
	}
	*s = Serial(n)
	return nil
}

type Notice struct {
	Every   Period        `json:"every" validate:"lte=3600000000000"`
	Timeout *Timeout      `json:"timeout"`
	Due     Day           `json:"due" validate:"required"`
	At      Minute        `json:"at"`
	Format  Format        `json:"format" validate:"ne=a"`
	Levels  []Level       `json:"levels"`
	Count   Optional[int] `json:"count"`
	Serial  Serial        `json:"serial"`
}

func (n Notice) Validate() error {
	if n.Timeout != nil && n.Timeout.Duration < 0 {
		return errors.New("the timeout is negative")
	}
	return nil
}

// Tally has keys that decode themselves.
type Tally struct {
	Counts map[Level]int `json:"counts" validate:"max=2"`
}
