// Package ginapp is a service written with gin.
package ginapp

import (
	"net/http"
	"strconv"
	"strings"

	"example.com/services/store"
	"github.com/gin-gonic/gin"
)

type API struct {
	Store store.Store
}

func New(db store.Store) *gin.Engine {
	api := &API{Store: db}
	r := gin.New()
	r.GET("/health", func(c *gin.Context) {
		c.JSON(http.StatusOK, gin.H{"status": "up", "checks": []string{"store"}})
	})
	r.POST("/login", api.Login)

	private := r.Group("/api", api.authenticate)
	api.shelfRoutes(private.Group("/shelves"))
	api.adminRoutes(private.Group("/admin"))

	private.GET("/books/:id", api.GetBook)
	private.POST("/books", handle(api.createBook))
	private.POST("/books/:id/cover", api.UploadCover)
	private.GET("/loans", api.ListLoans)
	private.POST("/loans", requireTenant(), api.CreateLoan)
	private.PUT("/members/:name", api.UpdateMember)
	private.POST("/members/:name/reservations", api.Reserve)
	private.POST("/notifications", api.Notify)
	private.POST("/events", api.Track)
	private.GET("/files/*path", api.GetFile)
	return r
}

func (a *API) shelfRoutes(g *gin.RouterGroup) {
	g.GET("", a.ListShelves)
	g.POST("", a.CreateShelf)
	g.GET("/:id", a.GetShelf)
	g.PUT("/:id", a.RenameShelf)
	g.PATCH("/:id", a.PatchShelf)
	g.DELETE("/:id", a.DeleteShelf)
	g.PUT("/:id/order", a.OrderShelf)
	g.POST("/:id/close", a.CloseShelf)
}

func (a *API) authenticate(c *gin.Context) {
	token, ok := strings.CutPrefix(c.GetHeader("Authorization"), "Bearer ")
	if !ok {
		c.AbortWithStatusJSON(http.StatusUnauthorized, gin.H{"error": "sign in first"})
		return
	}
	member, err := a.Store.Session(c, token)
	if err != nil {
		c.AbortWithStatus(http.StatusUnauthorized)
		return
	}
	c.Set("member", member)
	c.Next()
}

func requireTenant() gin.HandlerFunc {
	return func(c *gin.Context) {
		if len(c.GetHeader("X-Tenant")) < 3 {
			c.AbortWithStatusJSON(http.StatusBadRequest, gin.H{"error": "X-Tenant is too short"})
			return
		}
		c.Next()
	}
}

type envelope struct {
	Code    int    `json:"code"`
	Message string `json:"message,omitempty"`
	Data    any    `json:"data"`
}

func respond(c *gin.Context, err error, data any) {
	if err != nil {
		c.JSON(http.StatusInternalServerError, envelope{Code: 1, Message: err.Error()})
		return
	}
	c.JSON(http.StatusOK, envelope{Data: data})
}

func badRequest(c *gin.Context, message string) {
	c.AbortWithStatusJSON(http.StatusBadRequest, gin.H{"error": message})
}

func bind(c *gin.Context, target any) bool {
	if err := c.ShouldBindJSON(target); err != nil {
		badRequest(c, err.Error())
		return false
	}
	return true
}

func withID(c *gin.Context, name string, f func(id int64)) {
	if id, err := strconv.ParseUint(c.Param(name), 10, 32); err == nil {
		f(int64(id))
	} else {
		badRequest(c, "invalid id")
	}
}

func handle[In, Out any](f func(*gin.Context, In) (Out, error)) gin.HandlerFunc {
	return func(c *gin.Context) {
		var in In
		if !bind(c, &in) {
			return
		}
		out, err := f(c, in)
		if err != nil {
			c.JSON(http.StatusUnprocessableEntity, gin.H{"error": err.Error()})
			return
		}
		c.JSON(http.StatusCreated, out)
	}
}
