package echoapp

import (
	"errors"
	"net/http"
	"strconv"
	"time"

	"example.com/services/store"
	"github.com/google/uuid"
	"github.com/labstack/echo/v4"
)

type Paging struct {
	Page int `query:"page" validate:"gte=0"`
	Size int `query:"size" validate:"required,lte=100"`
}

func (p *Paging) setDefaults() {
	if p.Size <= 0 {
		p.Size = 20
	}
}

func (s *Server) report(c echo.Context) error {
	var in struct {
		Paging
		Since time.Time `query:"since"`
	}
	if err := c.Bind(&in); err != nil {
		return err
	}
	in.setDefaults()
	if err := c.Validate(&in); err != nil {
		return err
	}
	_, total, err := s.db.Shelves(c.Request().Context(), store.Filter{Offset: in.Page, Limit: in.Size, Since: in.Since})
	if err != nil {
		return err
	}
	return ok(c, map[string]any{"total": total, "since": in.Since})
}

// export has a query tag that Bind does not fill in a POST.
func (s *Server) export(c echo.Context) error {
	var in struct {
		Depth  int    `query:"depth" json:"-" validate:"max=3"`
		Format string `json:"format" validate:"oneof=csv json"`
	}
	if err := bindValid(c, &in); err != nil {
		return err
	}
	if err := s.db.Record(c.Request().Context(), "export", in.Depth, in.Format); err != nil {
		return err
	}
	return c.NoContent(http.StatusAccepted)
}

// lookUp takes a number, a UUID or a name.
func (s *Server) lookUp(c echo.Context) error {
	ctx, key := c.Request().Context(), c.Param("key")
	if id, err := strconv.ParseInt(key, 10, 64); err == nil {
		shelf, _ := s.db.Shelf(ctx, id)
		return ok(c, shelf)
	}
	id, err := uuid.Parse(key)
	if err != nil {
		member, _ := s.db.Member(ctx, key)
		return ok(c, member)
	}
	book, _ := s.db.Book(ctx, id)
	return ok(c, book)
}

func (s *Server) statistics(c echo.Context) error {
	days, detailed := 7, false
	if err := echo.QueryParamsBinder(c).MustInt("days", &days).Bool("detailed", &detailed).BindError(); err != nil {
		return echo.ErrBadRequest
	}
	return ok(c, s.db.Record(c.Request().Context(), "statistics", days, detailed) == nil)
}

var errNothingToDo = errors.New("nothing to do")

// tolerant turns one error of its handler into a success.
func tolerant(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		err := next(c)
		if errors.Is(err, errNothingToDo) {
			return c.NoContent(http.StatusNoContent)
		}
		return err
	}
}

func (s *Server) returnBooks(c echo.Context) error {
	var in struct {
		Barcodes []int64 `json:"barcodes"`
	}
	if err := c.Bind(&in); err != nil {
		return err
	}
	if len(in.Barcodes) == 0 {
		return errNothingToDo
	}
	if err := s.db.Record(c.Request().Context(), "return", in); err != nil {
		return err
	}
	return ok(c, in.Barcodes)
}
