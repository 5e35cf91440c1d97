package fiberapp

import "github.com/gofiber/fiber/v2"

type span struct {
	From int `query:"from" validate:"min=0"`
	To   int `query:"to" validate:"gtefield=From"`
}

type bookSearch struct {
	Text   string `query:"q,required"`
	OnLoan bool   `query:"loaned"`
	Years  []int  `query:"year" validate:"max=3"`
	Pages  span   `query:"pages"`
	Limit  uint8  `validate:"max=50"`
}

func (h handlers) searchBooks(c *fiber.Ctx) error {
	var in bookSearch
	if c.QueryParser(&in) != nil || validate.Struct(in) != nil {
		return fiber.ErrBadRequest
	}
	_ = h.db.Record(c.UserContext(), "search", in)
	return success(c, in)
}

type reservation struct {
	Shelf  int    `params:"id" validate:"gt=0"`
	Desk   string `reqHeader:"X-Desk" validate:"required"`
	Name   string `form:"name" validate:"required,max=10"`
	Urgent bool   `form:"urgent"`
}

func (h handlers) reserve(c *fiber.Ctx) error {
	var in reservation
	if c.ParamsParser(&in) != nil || c.ReqHeaderParser(&in) != nil || c.BodyParser(&in) != nil {
		return fiber.ErrBadRequest
	}
	if err := validate.Struct(in); err != nil {
		return failure(c, fiber.StatusUnprocessableEntity, err.Error())
	}
	_ = h.db.Record(c.UserContext(), "reserve", in)
	return success(c, in)
}
