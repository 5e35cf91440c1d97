// Package shelves is a small service that the manual reads.
package shelves

import (
	"context"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/gin-gonic/gin"
)

type Shelf struct {
	ID    int    `json:"id"`
	Title string `json:"title"`
}

type Store interface {
	List(ctx context.Context, since time.Time, size int) ([]Shelf, error)
	Rename(ctx context.Context, id int, title string) (Shelf, error)
}

type API struct{ Store Store }

func (a *API) Register(r *gin.Engine) {
	shelves := r.Group("/api/shelves")
	shelves.GET("", a.ListShelves)
	shelves.PUT("/:id", a.RenameShelf)
}

// ListShelves gives the newest shelves.
func (a *API) ListShelves(c *gin.Context) {
	query := struct {
		Since time.Time `form:"since" time_format:"2006-01-02" time_utc:"1"`
		Size  int       `form:"size" binding:"min=1,max=100"`
	}{Size: 20}
	if err := c.ShouldBindQuery(&query); err != nil {
		c.JSON(http.StatusBadRequest, gin.H{"error": err.Error()})
		return
	}
	shelves, err := a.Store.List(c, query.Since, query.Size)
	if err != nil {
		c.AbortWithStatus(http.StatusInternalServerError)
		return
	}
	c.JSON(http.StatusOK, shelves)
}

// RenameShelf gives a shelf another title.
func (a *API) RenameShelf(c *gin.Context) {
	id, err := strconv.Atoi(c.Param("id"))
	if err != nil || id < 1 {
		c.JSON(http.StatusBadRequest, gin.H{"error": "is no id"})
		return
	}
	var body struct {
		Title string `json:"title" binding:"required,max=40"`
	}
	if err := c.ShouldBindJSON(&body); err != nil {
		c.JSON(http.StatusBadRequest, gin.H{"error": err.Error()})
		return
	}
	if strings.TrimSpace(body.Title) == "" {
		c.JSON(http.StatusBadRequest, gin.H{"error": "must not be blank"})
		return
	}
	shelf, err := a.Store.Rename(c, id, body.Title)
	if err != nil {
		c.AbortWithStatus(http.StatusInternalServerError)
		return
	}
	c.JSON(http.StatusOK, shelf)
}
