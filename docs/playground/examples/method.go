package library

import (
	"errors"
	"strings"

	"github.com/go-playground/validator/v10"
)

// Loan is the body of POST /loans.
type Loan struct {
	Email  string `json:"email" validate:"required,email"`
	Shelf  string `json:"shelf" validate:"shelf"`
	Days   int    `json:"days" validate:"min=1,max=60"`
	Rare   bool   `json:"rare"`
	Member string `json:"member" validate:"omitempty,member"`
}

func (l Loan) Validate() error {
	if l.Rare && l.Days > 7 {
		return errors.New("a rare book is lent for a week at most")
	}
	return nil
}

// A shelf is a room and a row, such as B-12.
func isShelf(fl validator.FieldLevel) bool {
	room, row, ok := strings.Cut(fl.Field().String(), "-")
	return ok && len(room) == 1 && row != ""
}

func Register(v *validator.Validate, inDatabase func(string) bool) {
	v.RegisterValidation("shelf", isShelf)
	v.RegisterValidation("member", func(fl validator.FieldLevel) bool {
		return inDatabase(fl.Field().String())
	})
}
