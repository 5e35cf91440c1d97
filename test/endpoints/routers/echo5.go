package main

import "github.com/labstack/echo/v5"

func echo5Step(label string) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c *echo.Context) error { trace = append(trace, label); return next(c) }
	}
}

func echo5Leaf(label string, params ...string) echo.HandlerFunc {
	leaves = append(leaves, label)
	return func(c *echo.Context) error { ran(label, params, c.Param); return nil }
}

func echo5Routes() *echo.Echo {
	e := echo.New()
	e.GET("before", echo5Leaf("before"))
	e.Use(echo5Step("root"))
	e.Pre(echo5Step("pre"))
	api := e.Group("/api", echo5Step("api"))
	api.GET("/", echo5Leaf("index"))
	item := api.Group("/items/:id", echo5Step("item"))
	api.Use(echo5Step("used"))
	api.POST("/items", echo5Leaf("create"), echo5Step("first"), echo5Step("second"))
	item.Add("PUT", "", echo5Leaf("replace", "id"))
	item.Match([]string{"GET", "HEAD"}, "/files/*", echo5Leaf("file", "id", "*"))
	e.Any(`/any\:thing`, echo5Leaf("any"))
	api.AddRoute(echo.Route{Method: "PATCH", Path: "/added", Handler: echo5Leaf("added"), Middlewares: []echo.MiddlewareFunc{echo5Step("own")}})
	return e
}
