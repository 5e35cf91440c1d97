package main

import "github.com/gin-gonic/gin"

func ginStep(label string) gin.HandlerFunc {
	return func(*gin.Context) { trace = append(trace, label) }
}

func ginLeaf(label string, params ...string) gin.HandlerFunc {
	leaves = append(leaves, label)
	return func(c *gin.Context) { ran(label, params, c.Param) }
}

func ginRoutes() *gin.Engine {
	gin.SetMode(gin.ReleaseMode)
	r := gin.New()
	r.GET("/before", ginLeaf("before"))
	r.Use(ginStep("root"))
	api := r.Group("api/", ginStep("api"))
	r.Use(ginStep("late"))
	r.GET("/after", ginLeaf("after"))
	api.GET("", ginLeaf("index"))
	api.Use(ginStep("used")).POST("/items/", ginStep("own"), ginLeaf("create"))
	item := api.Group("/items").Group("/:id", ginStep("item"))
	item.Handle("PUT", "", ginLeaf("replace", "id"))
	item.Match([]string{"GET", "HEAD"}, "//files/*path", ginLeaf("file", "id", "path"))
	r.RouterGroup.Any(`/any\:thing`, ginLeaf("any"))
	r.Static("/static", ".")
	return r
}
