// Package fiberapp is a service written with fiber.
package fiberapp

import (
	"encoding/json"
	"strconv"
	"strings"

	"example.com/services/store"
	"github.com/go-playground/validator/v10"
	"github.com/gofiber/fiber/v2"
	"github.com/google/uuid"
)

var validate = validator.New()

type handlers struct {
	db store.Store
}

func New(db store.Store) *fiber.App {
	h := handlers{db}
	app := fiber.New()
	app.Get("/ping", func(c *fiber.Ctx) error { return c.SendString("pong") })

	api := app.Group("/api", h.authenticate)
	api.Route("/shelves", func(r fiber.Router) {
		r.Get("/", h.listShelves)
		r.Post("/", h.createShelf)
		r.Get("/:id", h.getShelf)
		r.Patch("/:id", h.patchShelf)
		r.Delete("/:id<int>", h.deleteShelf)
	})
	api.Get("/books/:id", h.getBook)
	api.Post("/books", requireKey, h.importBooks)
	api.Get("/members/:name", h.getMember)
	api.Get("/search", h.searchBooks)
	api.Post("/reservations/:id", h.reserve)
	api.Get("/loans", h.listLoans)
	api.Post("/renewals", parsed[renewal], h.renewLoan)
	api.Get("/fines/:code", h.getFine)
	api.Post("/feedback", h.feedback)
	api.Get("/files/*", h.getFile)
	return app
}

func (h handlers) authenticate(c *fiber.Ctx) error {
	member, err := h.db.Session(c.UserContext(), c.Get(fiber.HeaderAuthorization))
	if err != nil {
		return c.SendStatus(fiber.StatusUnauthorized)
	}
	c.Locals("member", member)
	return c.Next()
}

func requireKey(c *fiber.Ctx) error {
	if _, err := uuid.Parse(c.Get("Idempotency-Key")); err != nil {
		return fiber.NewError(fiber.StatusBadRequest, "Idempotency-Key must be a UUID")
	}
	return c.Next()
}

func success(c *fiber.Ctx, data any) error {
	return c.JSON(fiber.Map{"success": true, "data": data})
}

func failure(c *fiber.Ctx, status int, message string) error {
	return c.Status(status).JSON(fiber.Map{"success": false, "message": message})
}

func (h handlers) listShelves(c *fiber.Ctx) error {
	limit, err := strconv.Atoi(c.Query("limit", "20"))
	if err != nil || limit > 100 {
		return failure(c, fiber.StatusBadRequest, "invalid limit")
	}
	filter := store.Filter{Limit: limit, Offset: c.QueryInt("offset"), Search: c.Query("q")}
	shelves, _, err := h.db.Shelves(c.UserContext(), filter)
	if err != nil {
		return err
	}
	return success(c, shelves)
}

type NewShelf struct {
	Title    string `json:"title" validate:"required,max=40"`
	Capacity int    `json:"capacity" validate:"min=1,max=500"`
}

func (h handlers) createShelf(c *fiber.Ctx) error {
	in := &NewShelf{Capacity: 50}
	if err := c.BodyParser(in); err != nil {
		return failure(c, fiber.StatusBadRequest, err.Error())
	}
	if err := validate.Struct(in); err != nil {
		return failure(c, fiber.StatusUnprocessableEntity, err.Error())
	}
	shelf, err := h.db.SaveShelf(c.UserContext(), store.Shelf{Title: in.Title, Capacity: in.Capacity})
	if err != nil {
		return err
	}
	return c.Status(fiber.StatusCreated).JSON(shelf)
}

func (h handlers) getShelf(c *fiber.Ctx) error {
	id, err := c.ParamsInt("id")
	if err != nil || id <= 0 {
		return fiber.ErrBadRequest
	}
	shelf, err := h.db.Shelf(c.UserContext(), int64(id))
	if err != nil {
		return fiber.ErrNotFound
	}
	return success(c, shelf)
}

func (h handlers) patchShelf(c *fiber.Ctx) error {
	id, err := strconv.ParseInt(c.Params("id"), 10, 64)
	if err != nil {
		return fiber.ErrBadRequest
	}
	var patch struct {
		Title *string `json:"title"`
		Note  *string `json:"note"`
	}
	if err := c.BodyParser(&patch); err != nil {
		return fiber.ErrBadRequest
	}
	if patch.Title == nil && patch.Note == nil {
		return c.SendStatus(fiber.StatusNoContent)
	}
	if patch.Title != nil && *patch.Title == "" {
		return failure(c, fiber.StatusBadRequest, "the title is empty")
	}
	if err := h.db.Record(c.UserContext(), "patch", id, patch); err != nil {
		return err
	}
	return success(c, patch)
}

func (h handlers) deleteShelf(c *fiber.Ctx) error {
	id, _ := c.ParamsInt("id")
	if err := h.db.Delete(c.UserContext(), "shelf", id); err != nil {
		return err
	}
	return c.SendStatus(fiber.StatusNoContent)
}

func (h handlers) getBook(c *fiber.Ctx) error {
	id, err := uuid.Parse(c.Params("id"))
	if err != nil {
		return failure(c, fiber.StatusBadRequest, "invalid id")
	}
	book, err := h.db.Book(c.UserContext(), id)
	if err != nil {
		return err
	}
	return c.JSON(book)
}

func (h handlers) importBooks(c *fiber.Ctx) error {
	var books []store.Book
	if err := json.Unmarshal(c.Body(), &books); err != nil {
		return fiber.ErrBadRequest
	}
	if len(books) == 0 {
		return failure(c, fiber.StatusBadRequest, "no books")
	}
	for i := range books {
		if err := validate.Struct(books[i]); err != nil {
			return failure(c, fiber.StatusBadRequest, err.Error())
		}
	}
	if err := h.db.Record(c.UserContext(), "import", books); err != nil {
		return err
	}
	return c.Status(fiber.StatusAccepted).JSON(fiber.Map{"count": len(books)})
}

func (h handlers) getMember(c *fiber.Ctx) error {
	member, err := h.db.Member(c.UserContext(), c.Params("name"))
	if err != nil {
		return err
	}
	return success(c, member)
}

// feedback forgets a return, and its last status replaces the first.
func (h handlers) feedback(c *fiber.Ctx) error {
	var in struct {
		Text string `json:"text"`
	}
	if err := c.BodyParser(&in); err != nil {
		return fiber.ErrBadRequest
	}
	if strings.TrimSpace(in.Text) == "" {
		_ = failure(c, fiber.StatusBadRequest, "say something")
	}
	_ = h.db.Record(c.UserContext(), "feedback", in.Text)
	return c.Status(fiber.StatusOK).JSON(fiber.Map{"thanks": true})
}

func (h handlers) getFile(c *fiber.Ctx) error {
	_ = h.db.Record(c.UserContext(), "file", c.Params("*"))
	return c.SendString("a file")
}
