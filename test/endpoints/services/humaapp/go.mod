module example.com/humaapp

go 1.26.8

require (
	github.com/danielgtaylor/huma/v2 v2.39.1
	github.com/go-chi/chi/v5 v5.3.1
	github.com/google/uuid v1.6.0
)
