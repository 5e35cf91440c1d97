package fiberapp

import (
	"errors"
	"time"

	"github.com/gofiber/fiber/v2"
)

type loanSearch struct {
	Member string `query:"member" validate:"required"`
	Limit  int    `query:"limit" validate:"max=50"`
}

func (h handlers) listLoans(c *fiber.Ctx) error {
	var search loanSearch
	if err := c.QueryParser(&search); err != nil {
		return fiber.ErrBadRequest
	}
	if err := validate.Struct(search); err != nil {
		return fiber.ErrBadRequest
	}
	_ = h.db.Record(c.UserContext(), "loans", search)
	return success(c, []time.Duration{time.Hour})
}

// parsed hands a valid body to the next handler.
func parsed[T any](c *fiber.Ctx) error {
	body := new(T)
	if err := errors.Join(c.BodyParser(body), validate.Struct(body)); err != nil {
		return failure(c, fiber.StatusBadRequest, err.Error())
	}
	c.Locals("body", body)
	return c.Next()
}

type renewal struct {
	Weeks int    `json:"weeks" validate:"min=1,max=6"`
	Why   string `json:"why"`
}

func (h handlers) renewLoan(c *fiber.Ctx) error {
	in := c.Locals("body").(*renewal)
	if in.Weeks > 4 && in.Why == "" {
		return failure(c, fiber.StatusBadRequest, "say why")
	}
	_ = h.db.Record(c.UserContext(), "renew", in)
	return success(c, in)
}

type Cents int64

func (c Cents) MarshalJSON() ([]byte, error) { return []byte(`"free"`), nil }

// getFine checks the escaped text of its parameter, and answers with a type that writes itself.
func (h handlers) getFine(c *fiber.Ctx) error {
	if len(c.Params("code")) < 4 {
		return fiber.ErrNotFound
	}
	return c.JSON(struct {
		Amount Cents `json:"amount"`
	}{})
}
