package shelves

import (
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"
	"github.com/robfig/cron/v3"
)

func Register(r *gin.Engine) {
	shelves := r.Group("/shelves")
	shelves.PUT("/:id", renameShelf)
	shelves.GET("", listShelves)
	r.POST("/reminders", addReminder)
}

type Shelf struct {
	Title string `json:"title" binding:"required,max=40"`
}

func renameShelf(c *gin.Context) {
	id, err := strconv.Atoi(c.Param("id"))
	if err != nil || id < 1 {
		c.JSON(400, gin.H{"error": "is no id"})
		return
	}
	var shelf Shelf
	if err := c.ShouldBindJSON(&shelf); err != nil {
		c.JSON(400, gin.H{"error": err.Error()})
		return
	}
	if strings.TrimSpace(shelf.Title) == "" {
		c.JSON(400, gin.H{"error": "must not be blank"})
		return
	}
	c.JSON(200, shelf)
}

func listShelves(c *gin.Context) {
	query := struct {
		Size int `form:"size" binding:"min=1,max=100"`
	}{Size: 20}
	if err := c.ShouldBindQuery(&query); err != nil {
		c.JSON(400, gin.H{"error": err.Error()})
		return
	}
	c.JSON(200, []Shelf{})
}

func addReminder(c *gin.Context) {
	var body struct {
		Schedule string `json:"schedule" binding:"required"`
	}
	if err := c.ShouldBindJSON(&body); err != nil {
		c.JSON(400, gin.H{"error": err.Error()})
		return
	}
	if _, err := cron.ParseStandard(body.Schedule); err != nil {
		c.JSON(400, gin.H{"error": "is no schedule"})
		return
	}
	c.Status(204)
}
