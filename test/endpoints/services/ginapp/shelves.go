package ginapp

import (
	"errors"
	"io"
	"net/http"
	"strconv"
	"strings"

	"example.com/services/store"
	"github.com/gin-gonic/gin"
)

type ListShelvesQuery struct {
	Page int      `form:"page,default=1" binding:"min=1"`
	Size int      `form:"size" binding:"min=1,max=100"`
	Sort string   `form:"sort" binding:"omitempty,oneof=title created"`
	Tags []string `form:"tag" binding:"max=3"`
}

// ListShelves gives one page of shelves.
func (a *API) ListShelves(c *gin.Context) {
	q := ListShelvesQuery{Size: 20}
	if err := c.ShouldBindQuery(&q); err != nil {
		badRequest(c, err.Error())
		return
	}
	if q.Sort == "" {
		q.Sort = "title"
	}
	shelves, total, err := a.Store.Shelves(c, store.Filter{Offset: q.Page - 1, Limit: q.Size, Sort: q.Sort, Tags: q.Tags})
	respond(c, err, gin.H{"items": shelves, "total": total})
}

// Nothing runs its validate tags.
type CreateShelfRequest struct {
	Title    string   `json:"title" binding:"required,max=40" validate:"min=10"`
	Note     string   `json:"note" validate:"required"`
	Capacity int      `json:"capacity" binding:"gte=0,lte=500"`
	Tags     []string `json:"tags" binding:"dive,min=2"`
}

// Validate is for imports, and no handler calls it.
func (r CreateShelfRequest) Validate() error {
	if len(r.Tags) == 0 {
		return errors.New("a shelf needs a tag")
	}
	return nil
}

func (a *API) CreateShelf(c *gin.Context) {
	var req CreateShelfRequest
	if !bind(c, &req) {
		return
	}
	if req.Capacity == 0 {
		req.Capacity = 50
	}
	if req.Capacity < 5 {
		badRequest(c, "a shelf holds at least 5 books")
		return
	}
	shelf, err := a.Store.SaveShelf(c, store.Shelf{Title: req.Title, Note: req.Note, Capacity: req.Capacity, Tags: req.Tags})
	if err != nil {
		c.AbortWithStatus(http.StatusInternalServerError)
		return
	}
	c.JSON(http.StatusCreated, shelf)
}

func (a *API) GetShelf(c *gin.Context) {
	var uri struct {
		ID int64 `uri:"id" binding:"required,min=1"`
	}
	if err := c.ShouldBindUri(&uri); err != nil {
		badRequest(c, err.Error())
		return
	}
	shelf, err := a.Store.Shelf(c, uri.ID)
	respond(c, err, shelf)
}

type RenameShelfRequest struct {
	Title string `json:"title" binding:"required,max=40"`
}

// RenameShelf gives a shelf another title.
func (a *API) RenameShelf(c *gin.Context) {
	id, err := strconv.Atoi(c.Param("id"))
	if err != nil || id < 1 {
		c.JSON(http.StatusBadRequest, gin.H{"error": "invalid id"})
		return
	}
	var req RenameShelfRequest
	if err := c.ShouldBindJSON(&req); err != nil {
		c.JSON(http.StatusBadRequest, gin.H{"error": err.Error()})
		return
	}
	if strings.TrimSpace(req.Title) == "" {
		c.JSON(http.StatusBadRequest, gin.H{"error": "the title is blank"})
		return
	}
	shelf, err := a.Store.SaveShelf(c, store.Shelf{ID: int64(id), Title: req.Title})
	if err != nil {
		c.JSON(http.StatusInternalServerError, gin.H{"error": err.Error()})
		return
	}
	c.JSON(http.StatusOK, shelf)
}

// PatchShelf binds over what is stored, so the required title may be left out.
func (a *API) PatchShelf(c *gin.Context) {
	withID(c, "id", func(id int64) {
		shelf, err := a.Store.Shelf(c, id)
		if err != nil {
			c.AbortWithStatus(http.StatusNotFound)
			return
		}
		patch := struct {
			Title    string `json:"title" binding:"required"`
			Capacity int    `json:"capacity" binding:"min=1"`
		}{shelf.Title, shelf.Capacity}
		if !bind(c, &patch) {
			return
		}
		shelf.Title, shelf.Capacity = patch.Title, patch.Capacity
		shelf, err = a.Store.SaveShelf(c, shelf)
		respond(c, err, &shelf)
	})
}

func (a *API) DeleteShelf(c *gin.Context) {
	withID(c, "id", func(id int64) {
		switch c.DefaultQuery("books", "keep") {
		case "keep", "discard":
		case "move":
			if c.Query("to") == "" {
				badRequest(c, "where to?")
				return
			}
		default:
			badRequest(c, "unknown choice")
			return
		}
		if err := a.Store.Delete(c, "shelf", id); err != nil {
			c.AbortWithStatus(http.StatusInternalServerError)
			return
		}
		c.Status(http.StatusNoContent)
	})
}

func (a *API) OrderShelf(c *gin.Context) {
	type position struct {
		Book  string `json:"book" binding:"required"`
		Index int    `json:"index"`
	}
	var positions []position
	if err := c.BindJSON(&positions); err != nil {
		return
	}
	for _, p := range positions {
		if p.Index < 0 {
			badRequest(c, "an index cannot be negative")
			return
		}
	}
	respond(c, a.Store.Record(c, "order", c.Param("id"), positions), nil)
}

// CloseShelf takes a body or none.
func (a *API) CloseShelf(c *gin.Context) {
	var req struct {
		Reason string `json:"reason" binding:"required,min=3"`
	}
	if err := c.ShouldBindJSON(&req); err != nil && !errors.Is(err, io.EOF) {
		badRequest(c, err.Error())
		return
	}
	respond(c, a.Store.Record(c, "close", c.Param("id"), req.Reason), true)
}
