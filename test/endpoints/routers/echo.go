package main

import "github.com/labstack/echo/v4"

func echoStep(label string) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error { trace = append(trace, label); return next(c) }
	}
}

func echoLeaf(label string, params ...string) echo.HandlerFunc {
	leaves = append(leaves, label)
	return func(c echo.Context) error { ran(label, params, c.Param); return nil }
}

func echoRoutes() *echo.Echo {
	e := echo.New()
	e.GET("before", echoLeaf("before"))
	e.Use(echoStep("root"))
	e.Pre(echoStep("pre"))
	api := e.Group("/api", echoStep("api"))
	api.GET("/", echoLeaf("index"))
	item := api.Group("/items/:id", echoStep("item"))
	api.Use(echoStep("used"))
	api.POST("/items", echoLeaf("create"), echoStep("first"), echoStep("second"))
	item.Add("PUT", "", echoLeaf("replace", "id"))
	item.Match([]string{"GET", "HEAD"}, "/files/*", echoLeaf("file", "id", "*"))
	e.Any(`/any\:thing`, echoLeaf("any"))
	e.Static("/static", ".")
	return e
}
