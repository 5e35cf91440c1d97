package main

import "github.com/gofiber/fiber/v2"

func fiberStep(label string) fiber.Handler {
	return func(c *fiber.Ctx) error { trace = append(trace, label); return c.Next() }
}

func fiberLeaf(label string, params ...string) fiber.Handler {
	leaves = append(leaves, label)
	return func(c *fiber.Ctx) error {
		ran(label, params, func(name string) string { return c.Params(name) })
		return nil
	}
}

func fiberRoutes() *fiber.App {
	app := fiber.New()
	app.Get("/before", fiberLeaf("before"))
	app.Use(fiberStep("root"))
	api := app.Group("api/", fiberStep("api"))
	api.Get("/", fiberLeaf("index"))
	app.Group("/api", fiberStep("sibling"))
	app.Use("/api/items", fiberStep("items"))
	app.Use([]string{"/other", "/api/spans"}, fiberStep("listed"))
	api.Post("items", fiberStep("own"), fiberLeaf("create")).Name("create")
	api.Route("/items/:id", func(item fiber.Router) {
		item.Put("", fiberLeaf("replace", "id"))
		item.Get("/files/*", fiberLeaf("file", "id", "*"))
	})
	api.Get("/spans/:from-:to.:format", fiberLeaf("span", "from", "to", "format"))
	api.Get("/pages/:page?", fiberLeaf("pages", "page"))
	app.All(`/any\:thing`, fiberLeaf("any"))
	inner := fiber.New()
	inner.Use(fiberStep("inner"))
	inner.Delete("/keys/:key<int>", fiberLeaf("revoke", "key"))
	api.Mount("/admin", inner)
	return app
}
