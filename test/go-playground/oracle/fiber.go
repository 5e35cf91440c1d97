package main

import (
	"io"

	fiber2 "github.com/gofiber/fiber/v2"
	fiber3 "github.com/gofiber/fiber/v3"
	"github.com/valyala/fasthttp"
)

// fiberBinder routes the request in memory once for each part. The part "all" is Bind().All.
func fiberBinder(q requestQuestion, r request) binder {
	pattern, path := "/r", "/r"
	for name, value := range r.Path {
		pattern, path = pattern+"/:"+name, path+"/"+value
	}
	step := func(part string) func(any) error {
		return func(target any) (err error) {
			given, ctx := r.http(), &fasthttp.RequestCtx{}
			body, _ := io.ReadAll(given.Body)
			ctx.Request.Header.SetMethod("POST")
			ctx.Request.SetRequestURI(path + "?" + r.Query)
			ctx.Request.SetBody(body)
			for name := range given.Header {
				ctx.Request.Header.Set(name, given.Header.Get(name))
			}
			isRouted := false
			if q.Binder == "fiber2" {
				app := fiber2.New(fiber2.Config{EnableSplittingOnParsers: q.SplitsCommas, Immutable: true})
				app.Post(pattern, func(c *fiber2.Ctx) error {
					steps := binder{"path": c.ParamsParser, "query": c.QueryParser, "headers": c.ReqHeaderParser, "body": c.BodyParser}
					isRouted, err = true, steps[part](target)
					return nil
				})
				app.Handler()(ctx)
			} else {
				app := fiber3.New(fiber3.Config{EnableSplittingOnParsers: q.SplitsCommas, Immutable: true})
				app.Post(pattern, func(c fiber3.Ctx) error {
					b := c.Bind()
					steps := binder{"path": b.URI, "query": b.Query, "headers": b.Header, "body": b.Body, "all": b.All}
					isRouted, err = true, steps[part](target)
					return nil
				})
				app.Handler()(ctx)
			}
			if !isRouted {
				panic("no route matches")
			}
			return err
		}
	}
	if len(q.Parts) == 1 && q.Parts[0] == "all" {
		return binder{"body": step("all")}
	}
	steps := binder{"path": step("path"), "query": step("query"), "headers": step("headers")}
	if r.JSON != nil || r.Form != nil || r.Multipart != nil {
		steps["body"] = step("body")
	}
	return steps
}
