// Package echoapp is a service written with echo.
package echoapp

import (
	"net/http"
	"strconv"

	"example.com/services/store"
	"github.com/go-playground/validator/v10"
	"github.com/labstack/echo/v4"
)

const prefix = "/v1"

type Server struct {
	db store.Store
}

type structValidator struct {
	validate *validator.Validate
}

func (v *structValidator) Validate(i any) error {
	if err := v.validate.Struct(i); err != nil {
		return echo.NewHTTPError(http.StatusBadRequest, err.Error())
	}
	return nil
}

func New(db store.Store) *echo.Echo {
	s := &Server{db: db}
	e := echo.New()
	e.Validator = &structValidator{validate: validator.New()}
	e.POST("/subscribe", s.subscribe)

	v1 := e.Group(prefix)
	v1.Use(s.authenticate)
	v1.GET("/me", s.me)
	v1.GET("/books", s.searchBooks)
	v1.POST("/books", s.addBook)
	v1.PUT("/books/:id", s.replaceBook)
	v1.POST("/books/:id/reviews", typed(http.StatusCreated, s.review))
	v1.POST("/books/:id/scan", s.uploadScan)
	v1.GET("/shelves", s.listShelves)
	v1.POST("/shelves", s.addShelf)
	v1.GET("/members/:name", s.getMember)
	v1.GET("/report", s.report)
	v1.POST("/exports", s.export)
	v1.GET("/things/:key", s.lookUp)
	v1.GET("/statistics", s.statistics)
	v1.POST("/returns", s.returnBooks, tolerant)
	v1.GET("/files/*", s.getFile)

	shelf := v1.Group("/shelves/:shelf", s.loadShelf)
	shelf.GET("", s.getShelf)
	shelf.DELETE("", s.removeShelf)
	shelf.PUT("/tags", s.setTags)
	return e
}

func (s *Server) authenticate(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		token := c.Request().Header.Get(echo.HeaderAuthorization)
		if token == "" {
			return echo.ErrUnauthorized
		}
		member, err := s.db.Session(c.Request().Context(), token)
		if err != nil {
			return echo.ErrForbidden
		}
		c.Set("member", member)
		return next(c)
	}
}

func (s *Server) loadShelf(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		id, err := strconv.ParseInt(c.Param("shelf"), 10, 64)
		if err != nil {
			return echo.NewHTTPError(http.StatusBadRequest, "invalid shelf")
		}
		shelf, err := s.db.Shelf(c.Request().Context(), id)
		if err != nil {
			return echo.ErrNotFound
		}
		c.Set("shelf", shelf)
		return next(c)
	}
}

type Result[T any] struct {
	Data T      `json:"data"`
	Next string `json:"next,omitempty"`
}

func ok[T any](c echo.Context, data T) error {
	return c.JSON(http.StatusOK, Result[T]{Data: data})
}

func bindValid(c echo.Context, target any) error {
	if err := c.Bind(target); err != nil {
		return err
	}
	return c.Validate(target)
}

func typed[In, Out any](status int, f func(echo.Context, *In) (Out, error)) echo.HandlerFunc {
	return func(c echo.Context) error {
		in := new(In)
		if err := bindValid(c, in); err != nil {
			return err
		}
		out, err := f(c, in)
		if err != nil {
			return err
		}
		return c.JSON(status, Result[Out]{Data: out})
	}
}
