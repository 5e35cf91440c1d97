// Package fiber3app is a service written with fiber 3, whose binder runs the validator and splits lists at commas.
package fiber3app

import (
	"mime/multipart"

	"example.com/services/store"
	"github.com/go-playground/validator/v10"
	"github.com/gofiber/fiber/v3"
)

type structValidator struct {
	validate *validator.Validate
}

func (v *structValidator) Validate(out any) error {
	return v.validate.Struct(out)
}

type handlers struct {
	db store.Store
}

func New(db store.Store) *fiber.App {
	h := handlers{db}
	app := fiber.New(fiber.Config{
		StructValidator:          &structValidator{validator.New()},
		EnableSplittingOnParsers: true,
	})
	app.Get("/books", h.listBooks)
	app.Post("/books", h.createBook)
	app.Post("/drafts", h.createDraft)
	app.Get("/shelves/:id", h.getShelf)
	app.Put("/shelves/:id", h.renameShelf)
	app.Post("/covers", h.uploadCover)
	app.Get("/rooms/:floor", h.listRooms)
	return app
}

type search struct {
	Page int      `query:"page,default:1" validate:"min=1"`
	Text string   `query:"q,required"`
	Tags []string `query:"tag" validate:"max=2"`
}

func (h handlers) listBooks(c fiber.Ctx) error {
	var in search
	if err := c.Bind().WithAutoHandling().Query(&in); err != nil {
		return fiber.ErrBadRequest
	}
	_ = h.db.Record(c.Context(), "search", in)
	return c.JSON(in)
}

type book struct {
	Title string `json:"title" form:"title" validate:"required,max=20"`
	Pages uint16 `json:"pages" form:"pages"`
}

func (h handlers) createBook(c fiber.Ctx) error {
	in := new(book)
	if err := c.Bind().Body(in); err != nil {
		return c.Status(fiber.StatusUnprocessableEntity).JSON(fiber.Map{"error": err.Error()})
	}
	_ = h.db.Record(c.Context(), "book", in)
	return c.Status(fiber.StatusCreated).JSON(in)
}

func (h handlers) createDraft(c fiber.Ctx) error {
	var in book
	if err := c.Bind().WithAutoHandling().SkipValidation(true).JSON(&in); err != nil {
		return err
	}
	_ = h.db.Record(c.Context(), "draft", in)
	return c.JSON(in)
}

func (h handlers) getShelf(c fiber.Ctx) error {
	var path struct {
		ID int `uri:"id" validate:"gt=0"`
	}
	var headers struct {
		Org string `header:"X-Org" validate:"required"`
	}
	if c.Bind().URI(&path) != nil || c.Bind().Header(&headers) != nil {
		return fiber.ErrBadRequest
	}
	_ = h.db.Record(c.Context(), "shelf", path.ID, headers.Org)
	return c.JSON(fiber.Map{"id": path.ID})
}

type renaming struct {
	ID    int    `uri:"id" json:"-" validate:"gt=0"`
	Dry   bool   `query:"dry" json:"-"`
	Title string `json:"title" validate:"required,max=10"`
}

func (h handlers) renameShelf(c fiber.Ctx) error {
	var in renaming
	if err := c.Bind().WithAutoHandling().All(&in); err != nil {
		return err
	}
	_ = h.db.Record(c.Context(), "rename", in.ID, in.Dry, in.Title)
	return c.JSON(in)
}

func (h handlers) uploadCover(c fiber.Ctx) error {
	var in struct {
		Caption string                `form:"caption" validate:"max=10"`
		Image   *multipart.FileHeader `form:"image" validate:"required"`
	}
	if err := c.Bind().Form(&in); err != nil {
		return fiber.ErrBadRequest
	}
	_ = h.db.Record(c.Context(), "cover", in.Caption, in.Image.Filename)
	return c.SendStatus(fiber.StatusNoContent)
}

func (h handlers) listRooms(c fiber.Ctx) error {
	floor, limit := fiber.Params[int](c, "floor"), fiber.Query(c, "limit", 20)
	if floor < 1 || limit > 50 || fiber.Query[uint8](c, "seats", 2) == 1 || len(fiber.Query[string](c, "q")) > 5 {
		return fiber.ErrBadRequest
	}
	_ = h.db.Record(c.Context(), "rooms", floor, limit)
	return c.JSON(fiber.Map{"floor": floor})
}
