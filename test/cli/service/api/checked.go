package api

import (
	"errors"
	"strings"

	"github.com/go-playground/validator/v10"
	"tagpipe.test/library/rules"
)

type Book struct {
	Shelf  string   `json:"shelf" validate:"shelf,upper"`
	Pages  *int     `json:"pages" validate:"even,positive"`
	Genre  string   `json:"genre" validate:"omitempty,genre"`
	Codes  []string `json:"codes" validate:"dive,short|dotted"`
	Cover  string   `json:"cover" validate:"cover,brief|loud"`
	Word   string   `json:"word" validate:"has_both"`
	Author string   `json:"author" validate:"email"`
}

// Pick hands a nil pointer to its rules, since a conditional one comes first.
type Pick struct {
	ID   *string `json:"id" validate:"required_without=Name,blank"`
	Name *string `json:"name" validate:"required_without=ID,shelf"`
}

type Mirror struct {
	Host string `json:"host" validate:"max=5,host"`
	Path string `json:"path" validate:"required,trim,max=2"`
}

type Loan struct {
	Days int `json:"days"`
}

func (l Loan) Validate() error {
	if l.Days < 1 {
		return errors.New("days must be positive")
	}
	return nil
}

// Renewal has the method of Loan.
type Renewal struct {
	Loan
	Note string `json:"note"`
}

// Basket calls the method of one part, and not that of the other.
type Basket struct {
	First  Loan   `json:"first"`
	Others []Loan `json:"others"`
}

func (b *Basket) Validate() error { return b.First.Validate() }

type Signup struct {
	Name string `json:"name" validate:"alpha"`
	Age  int    `json:"age" validate:"gte=1"`
}

func (s *Signup) Validate() error {
	s.Name = strings.TrimSpace(s.Name)
	return rules.V.Struct(s)
}

type Span struct {
	From int `json:"from"`
	To   int `json:"to"`
}

type Stay struct {
	Span
	Breaks []Span `json:"breaks" validate:"dive"`
	Spare  []Span `json:"spare"`
}

type Legacy struct {
	Name string `json:"name" validate:"max=1"`
}

func init() {
	rules.V.RegisterStructValidation(func(sl validator.StructLevel) {
		if span := sl.Current().Interface().(Span); span.To < span.From {
			sl.ReportError(span.To, "To", "To", "order", "")
		}
	}, Span{})
	rules.V.RegisterStructValidationMapRules(map[string]string{"Name": "min=2"}, Legacy{})
}
