package chiapp

import (
	"errors"
	"net/http"
	"time"

	"example.com/services/store"
	"github.com/go-chi/chi/v5"
	"github.com/go-chi/render"
	"github.com/google/uuid"
	"github.com/oapi-codegen/runtime"
)

type loanParams struct {
	Page    int32
	Overdue *bool
	Since   *time.Time
	Members *[]uint16
	Books   *[]uuid.UUID
	Fine    *float64
	Sort    *string
}

// listLoans reads its parameters as the code of oapi-codegen does.
func listLoans(db store.Store) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var (
			branch uuid.UUID
			year   int16
			params loanParams
		)
		inPath := runtime.BindStyledParameterOptions{ParamLocation: runtime.ParamLocationPath, Required: true}
		query := r.URL.Query()
		if err := errors.Join(
			runtime.BindStyledParameterWithOptions("simple", "branch", chi.URLParam(r, "branch"), &branch, inPath),
			runtime.BindStyledParameterWithOptions("simple", "year", chi.URLParam(r, "year"), &year, inPath),
			runtime.BindQueryParameter("form", true, true, "page", query, &params.Page),
			runtime.BindQueryParameter("form", true, false, "overdue", query, &params.Overdue),
			runtime.BindQueryParameter("form", true, false, "since", query, &params.Since),
			runtime.BindQueryParameter("form", true, false, "member", query, &params.Members),
			runtime.BindQueryParameter("form", false, false, "books", query, &params.Books),
			runtime.BindQueryParameter("form", true, false, "fine", query, &params.Fine),
			runtime.BindQueryParameter("form", false, false, "sort", query, &params.Sort),
		); err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		if params.Page < 1 || (params.Fine != nil && *params.Fine < 0) {
			http.Error(w, "out of range", http.StatusBadRequest)
			return
		}
		_ = db.Record(r.Context(), "loans", branch, year)
		render.JSON(w, r, []int16{year})
	}
}

type branch struct {
	Name string `json:"name"`
}

func (b *branch) Bind(*http.Request) error {
	if len(b.Name) < 3 {
		return errors.New("the name is too short")
	}
	return nil
}

func (b *branch) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, http.StatusCreated)
	return nil
}

type problem struct {
	Status int    `json:"-"`
	Text   string `json:"text"`
}

func (p *problem) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, p.Status)
	return nil
}

func openBranch(db store.Store) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		in := &branch{}
		if err := render.Bind(r, in); err != nil {
			_ = render.Render(w, r, &problem{http.StatusBadRequest, err.Error()})
			return
		}
		_ = db.Record(r.Context(), "branch", in)
		_ = render.Render(w, r, in)
	}
}
