package ginapp

import (
	"errors"
	"net/http"
	"regexp"
	"strconv"
	"strings"

	"example.com/services/store"
	"github.com/gin-gonic/gin"
	"github.com/gin-gonic/gin/binding"
	"github.com/go-playground/validator/v10"
)

var slugPattern = regexp.MustCompile(`^[a-z]+(-[a-z]+)*$`)

func init() {
	if v, ok := binding.Validator.Engine().(*validator.Validate); ok {
		_ = v.RegisterValidation("slug", func(field validator.FieldLevel) bool {
			return slugPattern.MatchString(field.Field().String())
		})
	}
}

func (a *API) adminRoutes(g gin.IRoutes) {
	g.Use(reportErrors)
	g.POST("/pages", a.CreatePage)
	g.POST("/roles", a.CreateRole)
	g.POST("/search", a.Search)
	g.PUT("/options", a.SetOptions)
	g.GET("/audit", a.Audit)
	g.POST("/imports", a.Import)
}

func reportErrors(c *gin.Context) {
	c.Next()
	if len(c.Errors) > 0 {
		c.JSON(http.StatusBadRequest, gin.H{"error": c.Errors.Last().Error()})
	}
}

// CreatePage leaves its refusals to the middleware.
func (a *API) CreatePage(c *gin.Context) {
	var page *struct {
		Slug string `json:"slug" binding:"required,slug"`
		Rank int    `json:"rank"`
	}
	if err := c.ShouldBindJSON(&page); err != nil {
		_ = c.Error(err)
		return
	}
	if page == nil || page.Rank < 0 {
		_ = c.Error(errors.New("invalid rank"))
		return
	}
	respond(c, a.Store.Record(c, "page", page), page.Slug)
}

func complain(c *gin.Context, message string) {
	c.JSON(http.StatusOK, envelope{Code: 7, Message: message, Data: map[string]any{}})
}

// CreateRole answers a bad request with 200 and a code.
func (a *API) CreateRole(c *gin.Context) {
	var role struct {
		Name string `json:"name" binding:"required"`
	}
	if err := c.ShouldBindJSON(&role); err != nil {
		complain(c, "invalid role")
		return
	}
	if role.Name == "root" {
		badRequest(c, "that name is taken")
		return
	}
	respond(c, a.Store.Record(c, "role", role), []string{role.Name})
}

type searchRequest struct {
	Text  string `json:"text" form:"q" binding:"required"`
	Limit int    `json:"limit" form:"limit,default=10" binding:"max=50"`
}

// Search takes JSON, a form or a query.
func (a *API) Search(c *gin.Context) {
	var req searchRequest
	if c.Bind(&req) != nil {
		return
	}
	books, _ := a.Store.Books(c, store.Filter{Search: req.Text, Limit: req.Limit})
	c.IndentedJSON(http.StatusOK, books)
}

func (a *API) SetOptions(c *gin.Context) {
	var options map[string]any
	if !bind(c, &options) {
		return
	}
	if _, ok := options["theme"].(string); !ok {
		badRequest(c, "the theme is missing")
		return
	}
	respond(c, a.Store.Record(c, "options", options), options)
}

func (a *API) Audit(c *gin.Context) {
	if before, ok := c.GetQuery("before"); ok {
		if _, err := strconv.ParseUint(before, 10, 16); err != nil {
			badRequest(c, "invalid cursor")
			return
		}
	}
	kinds := c.QueryArray("kind")
	if len(kinds) > 2 {
		kinds = kinds[:2]
	}
	for _, kind := range kinds {
		if strings.ToLower(kind) != kind {
			badRequest(c, "invalid kind")
			return
		}
	}
	respond(c, a.Store.Record(c, "audit", kinds), kinds)
}

// Import takes a file or text.
func (a *API) Import(c *gin.Context) {
	header, err := c.FormFile("file")
	if err != nil && c.PostForm("text") == "" {
		badRequest(c, "nothing to import")
		return
	}
	if header != nil && header.Size == 0 {
		badRequest(c, "the file is empty")
		return
	}
	respond(c, a.Store.Record(c, "import", c.DefaultPostForm("mode", "add"), c.PostForm("text")), header != nil)
}
