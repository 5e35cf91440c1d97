// Package humaapp is a service on huma. It is a module of its own, since huma would raise the versions of the other routers.
package humaapp

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
	"github.com/go-chi/chi/v5"
)

type Store interface {
	Record(ctx context.Context, event string, details ...any) error
}

func New(db Store) http.Handler {
	router := chi.NewRouter()
	router.Route("/api", func(r chi.Router) {
		api := humachi.New(r, huma.DefaultConfig("Library", "1"))
		huma.Get(api, "/health", func(context.Context, *struct{}) (*struct{}, error) { return nil, nil })

		v1 := huma.NewGroup(api, "/v1")
		huma.AutoRegister(v1, &shelves{db})

		loans := huma.NewGroup(v1, "/loans")
		loans.UseMiddleware(func(ctx huma.Context, next func(huma.Context)) {
			if ctx.Header("X-Tenant") == "" {
				_ = huma.WriteErr(api, ctx, http.StatusBadRequest, "names no tenant")
				return
			}
			next(ctx)
		})
		desk := &desk{db}
		tagged(loans, http.MethodPost, "/new", desk.lend)
		answering(loans, "/count", desk.count)
	})
	return router
}

func tagged[I, O any](api huma.API, method, path string, handler func(context.Context, *I) (*O, error)) {
	op := huma.Operation{OperationID: method + path, Method: method, Tags: []string{"loans"}}
	op.Path = path
	huma.Register(api, op, handler)
}

type envelope[T any] struct{ Body T }

func answering[I, T any](api huma.API, path string, work func(context.Context, *I) (T, error)) {
	huma.Get(api, path, func(ctx context.Context, input *I) (*envelope[T], error) {
		value, err := work(ctx, input)
		if err != nil {
			return nil, err
		}
		return &envelope[T]{value}, nil
	})
}
