package humaapp

import (
	"context"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/google/uuid"
)

type desk struct{ db Store }

type Loan struct {
	Book   uuid.UUID `json:"book"`
	Email  string    `json:"email" format:"email"`
	Due    time.Time `json:"due"`
	Kind   string    `json:"kind,omitempty" enum:"home,room"`
	Branch *string   `json:"branch,omitempty"`
}

func (l *Loan) Resolve(_ huma.Context, path *huma.PathBuffer) []error {
	if l.Kind == "room" && l.Branch == nil {
		return []error{&huma.ErrorDetail{Location: path.With("branch"), Message: "a room needs a branch"}}
	}
	return nil
}

type lendInput struct {
	Version int `header:"X-Version" required:"true" enum:"1,2"`
	Body    Loan
}

func (d *desk) lend(ctx context.Context, in *lendInput) (*struct{}, error) {
	return &struct{}{}, d.db.Record(ctx, "lend", in)
}

type countInput struct {
	From   int       `query:"from"`
	To     int       `query:"to" default:"10"`
	Member uuid.UUID `query:"member"`
	Since  time.Time `query:"since" timeFormat:"2006-01-02"`
}

func (in *countInput) Resolve(huma.Context) []error {
	var errs []error
	if in.From > in.To {
		errs = append(errs, &huma.ErrorDetail{Location: "query.from", Message: "is after the end"})
	}
	return errs
}

type Count struct {
	Loans int `json:"loans"`
}

func (d *desk) count(ctx context.Context, in *countInput) (Count, error) {
	return Count{3}, d.db.Record(ctx, "count", in)
}
