package humaapp

import (
	"context"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"
)

type shelves struct{ db Store }

func (s *shelves) RegisterShelves(api huma.API) {
	huma.Get(api, "/shelves", s.list)
	huma.Post(api, "/shelves", s.create, func(op *huma.Operation) { op.DefaultStatus = http.StatusCreated })
	huma.Register(api, huma.Operation{OperationID: "tag", Method: http.MethodPut, Path: "/shelves/{id}/tags"}, s.tag)
	huma.Delete(api, "/shelves/{id}", s.remove)
}

type Paging struct {
	Limit  int `query:"limit" minimum:"1" maximum:"50" default:"20"`
	Offset int `query:"offset" minimum:"1"`
}

type listInput struct {
	Paging
	Sort    string   `query:"sort" enum:"title,created"`
	Tags    []string `query:"tags" maxItems:"2" minLength:"2"`
	Floors  []uint16 `query:"floor,explode"`
	Session string   `cookie:"session"`
}

type Shelf struct {
	Title    string   `json:"title" minLength:"1" maxLength:"10"`
	Note     string   `json:"note,omitempty" minLength:"3"`
	Capacity int      `json:"capacity,omitempty" default:"5" maximum:"100"`
	Tags     []string `json:"tags,omitempty" uniqueItems:"true"`
}

type listOutput struct {
	Total int `header:"X-Total"`
	Body  []Shelf
}

func (s *shelves) list(ctx context.Context, in *listInput) (*listOutput, error) {
	if in.Offset > 0 && in.Sort == "" {
		return nil, huma.Error400BadRequest("an offset needs an order")
	}
	return &listOutput{Body: []Shelf{{Title: "Poems"}}}, s.db.Record(ctx, "list", in)
}

func (s *shelves) create(ctx context.Context, in *struct{ Body Shelf }) (*envelope[Shelf], error) {
	if strings.TrimSpace(in.Body.Title) == "" {
		return nil, huma.Error422UnprocessableEntity("the title is blank")
	}
	if in.Body.Capacity < 1 {
		return nil, huma.Error400BadRequest("it holds no book")
	}
	if err := s.db.Record(ctx, "create", in.Body); err != nil {
		return nil, huma.Error500InternalServerError("it is not saved", err)
	}
	return &envelope[Shelf]{in.Body}, nil
}

type tagInput struct {
	ID   int64    `path:"id" minimum:"1"`
	Body []string `minItems:"1" pattern:"^[a-z]+$"`
}

type statusOutput struct{ Status int }

func (s *shelves) tag(ctx context.Context, in *tagInput) (*statusOutput, error) {
	if len(in.Body) > 3 {
		return nil, huma.NewError(http.StatusConflict, "has too many tags")
	}
	return &statusOutput{http.StatusAccepted}, s.db.Record(ctx, "tag", in)
}

type removeInput struct {
	ID   int64 `path:"id"`
	Body *struct {
		Reason string `json:"reason"`
	}
}

func (s *shelves) remove(ctx context.Context, in *removeInput) (*struct{}, error) {
	if in.Body != nil && in.Body.Reason == "" {
		return nil, huma.Error400BadRequest("gives no reason")
	}
	return nil, s.db.Record(ctx, "remove", in)
}
