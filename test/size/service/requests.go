// Package service has the requests whose generated schemas `npm run size` weighs.
// Since go.mod names no framework, the tags decide between gin and echo.
package service

import (
	"errors"
	"regexp"
	"time"

	"github.com/go-playground/validator/v10"
)

var handle = regexp.MustCompile(`^(?i)[a-z0-9_-]+$`)

func NewValidator() *validator.Validate {
	validate := validator.New()
	validate.RegisterValidation("handle", func(field validator.FieldLevel) bool {
		return handle.MatchString(field.Field().String())
	})
	return validate
}

type Comment struct {
	PostID string `json:"post_id" validate:"required"`
	Text   string `json:"text" validate:"required,min=2,max=600"`
}

type SignUp struct {
	Handle   string `json:"handle" validate:"required,min=3,max=30,handle"`
	Email    string `json:"email" validate:"required,email"`
	Password string `json:"password" validate:"required,min=8"`
}

type Booking struct {
	Room   string `json:"room" validate:"required"`
	Adults int    `json:"adults"`
	Beds   int    `json:"beds"`
}

func (b Booking) Validate() error {
	if b.Adults > 2*b.Beds {
		return errors.New("there are too few beds")
	}
	return nil
}

type Search struct {
	Text  string `form:"q" validate:"required"`
	Tag   string `form:"tag"`
	Order string `form:"order"`
}

type ListOrders struct {
	Shop string `param:"shop" validate:"required"`
	Page int    `query:"page" validate:"omitempty,min=1"`
	Paid bool   `query:"paid"`
}

type Report struct {
	Day    time.Time `form:"day" time_format:"2006-01-02" validate:"required"`
	Format string    `form:"format" validate:"oneof=csv pdf"`
}
