package echoapp

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"example.com/services/store"
	"github.com/google/uuid"
	"github.com/labstack/echo/v4"
)

func (s *Server) subscribe(c echo.Context) error {
	email := c.FormValue("email")
	if !strings.Contains(email, "@") {
		return c.String(http.StatusBadRequest, "that is no address")
	}
	if err := s.db.Record(c.Request().Context(), "subscribe", email, c.FormValue("list")); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

func (s *Server) me(c echo.Context) error {
	return ok(c, c.Get("member").(store.Member))
}

type bookSearch struct {
	Text  string   `query:"q" validate:"required,min=2"`
	Limit int      `query:"limit" validate:"min=1,max=50"`
	Tags  []string `query:"tag" validate:"dive,alpha"`
}

func (s *Server) searchBooks(c echo.Context) error {
	var search bookSearch
	if err := c.Bind(&search); err != nil {
		return err
	}
	if search.Limit == 0 {
		search.Limit = 10
	}
	if err := c.Validate(&search); err != nil {
		return err
	}
	books, err := s.db.Books(c.Request().Context(), store.Filter{Search: search.Text, Limit: search.Limit, Tags: search.Tags})
	if err != nil {
		return err
	}
	return ok(c, books)
}

type bookInput struct {
	Title  string            `json:"title" validate:"required,max=60" binding:"min=20"`
	Pages  uint16            `json:"pages" validate:"omitempty,min=4"`
	Labels map[string]string `json:"labels" validate:"max=2"`
}

func (s *Server) addBook(c echo.Context) error {
	in := new(bookInput)
	if err := bindValid(c, in); err != nil {
		return err
	}
	book := store.Book{Title: in.Title, Pages: in.Pages, Labels: in.Labels}
	if err := s.db.SaveBook(c.Request().Context(), &book); err != nil {
		return fmt.Errorf("saving: %w", err)
	}
	return c.JSON(http.StatusCreated, book)
}

// replaceBook never validates.
func (s *Server) replaceBook(c echo.Context) error {
	id, err := uuid.Parse(c.Param("id"))
	if err != nil {
		return echo.ErrBadRequest
	}
	var in bookInput
	if err := c.Bind(&in); err != nil {
		return err
	}
	book := store.Book{ID: id, Title: in.Title, Pages: in.Pages, Labels: in.Labels}
	if err := s.db.SaveBook(c.Request().Context(), &book); err != nil {
		return err
	}
	return ok(c, &book)
}

type reviewInput struct {
	Book  string `param:"id" json:"-" validate:"uuid"`
	Stars int    `json:"stars" validate:"min=1,max=5"`
	Text  string `json:"text"`
}

type reviewOutput struct {
	Stars  int  `json:"stars"`
	Public bool `json:"public"`
}

func (s *Server) review(c echo.Context, in *reviewInput) (reviewOutput, error) {
	if in.Stars == 1 && len(in.Text) < 10 {
		return reviewOutput{}, echo.NewHTTPError(http.StatusUnprocessableEntity, "say what was wrong")
	}
	err := s.db.Record(c.Request().Context(), "review", in.Book, in)
	return reviewOutput{Stars: in.Stars, Public: in.Text != ""}, err
}

func (s *Server) uploadScan(c echo.Context) error {
	page, err := strconv.Atoi(c.FormValue("page"))
	if err != nil {
		return echo.NewHTTPError(http.StatusBadRequest, "page must be a number")
	}
	header, err := c.FormFile("scan")
	if err != nil {
		return echo.NewHTTPError(http.StatusBadRequest, "the scan is missing")
	}
	file, err := header.Open()
	if err != nil {
		return err
	}
	defer file.Close()
	size, err := s.db.Upload(c.Request().Context(), header.Filename, file)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusCreated, echo.Map{"page": page, "size": size})
}

// listShelves mends a bad limit, and refuses a bad offset.
func (s *Server) listShelves(c echo.Context) error {
	limit, err := strconv.Atoi(c.QueryParam("limit"))
	if err != nil || limit < 1 || limit > 100 {
		limit = 25
	}
	offset := 0
	if text := c.QueryParam("offset"); text != "" {
		if offset, err = strconv.Atoi(text); err != nil || offset < 0 {
			return c.JSON(http.StatusBadRequest, map[string]string{"error": "invalid offset"})
		}
	}
	shelves, _, err := s.db.Shelves(c.Request().Context(), store.Filter{Limit: limit, Offset: offset})
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, shelves)
}

type shelfInput struct {
	Owner    string `json:"owner" validate:"required"`
	Title    string `json:"title" validate:"required,min=2"`
	Capacity int    `json:"capacity" validate:"min=1"`
}

// addShelf fills and trims fields between binding and validating.
func (s *Server) addShelf(c echo.Context) error {
	in := shelfInput{Capacity: 30}
	if err := c.Bind(&in); err != nil {
		return err
	}
	in.Owner = c.Get("member").(store.Member).Name
	in.Title = strings.TrimSpace(in.Title)
	if err := c.Validate(in); err != nil {
		return err
	}
	shelf, err := s.db.SaveShelf(c.Request().Context(), store.Shelf{Title: in.Title, Note: in.Owner, Capacity: in.Capacity})
	if err != nil {
		return err
	}
	return ok(c, shelf)
}

func (s *Server) getMember(c echo.Context) error {
	member, err := s.db.Member(c.Request().Context(), c.Param("name"))
	if err != nil {
		return echo.ErrNotFound
	}
	if c.QueryParam("view") == "short" {
		return c.JSON(http.StatusOK, map[string]string{"name": member.Name})
	}
	return c.JSON(http.StatusOK, member)
}

func (s *Server) getFile(c echo.Context) error {
	if err := s.db.Record(c.Request().Context(), "file", c.Param("*")); err != nil {
		return err
	}
	return c.Blob(http.StatusOK, "text/plain", []byte("12"))
}

func (s *Server) getShelf(c echo.Context) error {
	return c.JSON(http.StatusOK, c.Get("shelf"))
}

func (s *Server) removeShelf(c echo.Context) error {
	if c.Request().Header.Get("X-Confirm") != "yes" {
		return echo.NewHTTPError(http.StatusPreconditionRequired)
	}
	if err := s.db.Delete(c.Request().Context(), "shelf", c.Get("shelf").(store.Shelf).ID); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

func (s *Server) setTags(c echo.Context) error {
	var tags []string
	if err := (&echo.DefaultBinder{}).BindBody(c, &tags); err != nil {
		return err
	}
	if len(tags) > 3 {
		return echo.NewHTTPError(http.StatusBadRequest, "too many tags")
	}
	shelf := c.Get("shelf").(store.Shelf)
	shelf.Tags = tags
	shelf, err := s.db.SaveShelf(c.Request().Context(), shelf)
	if err != nil {
		return err
	}
	return ok(c, shelf.Tags)
}
