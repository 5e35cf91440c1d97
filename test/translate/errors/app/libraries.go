// Package app returns errors in the ways that services do. A method is translated whole unless it says "in part".
package app

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"

	crdb "github.com/cockroachdb/errors"
	"github.com/gofiber/fiber/v2"
	"github.com/hashicorp/go-multierror"
	"github.com/labstack/echo/v4"
	pkgerrors "github.com/pkg/errors"
	"go.uber.org/multierr"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/runtime/schema"
	utilerrors "k8s.io/apimachinery/pkg/util/errors"
	"k8s.io/apimachinery/pkg/util/validation/field"
)

type Line struct {
	SKU string `json:"sku"`
}

type Form struct {
	Title    string   `json:"title"`
	Password string   `json:"password"`
	Confirm  string   `json:"confirm"`
	PageSize int      `json:"page_size"`
	Ratio    float32  `json:"ratio"`
	Host     string   `json:"host"`
	Tags     []string `json:"tags"`
	Lines    []Line   `json:"lines"`
}

func needed(text string) error {
	if text == "" {
		return errors.New("is required")
	}
	return nil
}

type Aggregate Form

func (f Aggregate) Validate() error {
	var errs []error
	errs = append(errs, needed(f.Title))
	if f.PageSize < 0 {
		errs = append(errs, errors.New("is negative"))
	}
	return utilerrors.NewAggregate(errs)
}

type FieldList Form

func (f FieldList) problems(spec *field.Path) field.ErrorList {
	all := field.ErrorList{}
	if f.Password != f.Confirm {
		all = append(all, field.Invalid(field.NewPath("confirm"), f.Confirm, "does not match"))
	}
	for i, line := range f.Lines {
		if line.SKU == "" {
			all = append(all, field.Required(spec.Child("lines").Index(i).Child("sku"), ""))
		}
	}
	if len(f.Tags) > 2 {
		all = append(all, field.TooMany(spec, len(f.Tags), 2), field.Forbidden(spec, "no"), field.TooLong(spec, f.Tags, 2))
		all = append(all, field.NotFound(spec, 1), field.Duplicate(spec, 1), field.NotSupported(spec, 1, []string{"a"}))
	}
	return all
}

func (f FieldList) Validate() error { return f.problems(field.NewPath("spec")).ToAggregate() }

type Status Form

func (f Status) Validate() error {
	if f.Title == "" {
		return apierrors.NewBadRequest("title is required")
	}
	if errs := FieldList(f).problems(nil); len(errs) > 0 {
		return apierrors.NewInvalid(schema.GroupKind{Kind: "Form"}, f.Title, errs)
	}
	return nil
}

type Wrapped Form

func (f Wrapped) Validate() error {
	if f.PageSize < 0 {
		return pkgerrors.Errorf("page size %d is negative", f.PageSize)
	}
	return multierr.Combine(
		pkgerrors.Wrap(needed(f.Title), "title"),
		pkgerrors.WithStack(pkgerrors.WithMessagef(needed(f.Host), "host %d", 1)),
		multierr.Append(nil, crdb.WithHint(crdb.Wrapf(needed(f.Password), "%s", "password"), "choose one")),
	)
}

type Grouped Form

func (f Grouped) Validate() error {
	var result *multierror.Error
	result = multierror.Append(result, needed(f.Title))
	for _, line := range f.Lines {
		result = multierror.Append(result, line.check())
	}
	return result.ErrorOrNil()
}

// It is never nil, but Append sees that it has no errors.
func (l Line) check() error {
	result := &multierror.Error{}
	if l.SKU == "" {
		result = multierror.Append(result, errors.New("is required"))
	}
	return result
}

type GroupedAsError Form

func (f GroupedAsError) Validate() (result error) {
	if f.Title == "" {
		result = multierror.Append(result, errors.New("is required"))
	}
	if f.PageSize > 5 {
		result = multierror.Append(result, nil)
	}
	return result
}

type GroupedInPlace Form // in part

func (f GroupedInPlace) Validate() error {
	result := &multierror.Error{}
	multierror.Append(result, needed(f.Title))
	return result.ErrorOrNil()
}

func addTo(result *multierror.Error, text string) error {
	result = multierror.Append(result, needed(text))
	return nil
}

type GroupOfTheCaller Form // in part

func (f GroupOfTheCaller) Validate() error {
	result := &multierror.Error{}
	_ = addTo(result, f.Title)
	return result.ErrorOrNil()
}

type Codes Form

func (f Codes) Validate() error {
	if f.Title == "" {
		return status.Error(codes.InvalidArgument, "title is required")
	}
	if f.PageSize < 0 {
		return status.Errorf(codes.OutOfRange, "page size must be at least %d, got %d", 0, f.PageSize)
	}
	return status.Error(codes.OK, "all is well")
}

type Web Form

func (f Web) Validate() error {
	switch {
	case f.Title == "":
		return echo.NewHTTPError(http.StatusBadRequest, "title is required").SetInternal(io.EOF)
	case f.PageSize < 0:
		return fiber.NewError(fiber.StatusBadRequest, "page size is negative")
	case f.PageSize > 5:
		return echo.ErrBadRequest
	case f.Host == "":
		return fiber.ErrUnprocessableEntity
	case len(f.Tags) > 2:
		return io.ErrUnexpectedEOF
	}
	return nil
}

var (
	errEmpty = errors.New("is not usable")
	errLong  = errors.New("is not usable")
	errFile  = fmt.Errorf("no file: %w", os.ErrNotExist)
)

func usable(text string) error {
	switch {
	case text == "":
		return fmt.Errorf("text: %w", errEmpty)
	case text == "a":
		return errFile
	case len(text) > 8:
		return pkgerrors.Wrap(errLong, "text")
	}
	return nil
}

type Sentinels Form

func (f Sentinels) Validate() error {
	if err := usable(f.Host); err != nil && !errors.Is(err, errEmpty) {
		return err
	}
	if errors.Is(errors.Join(usable(f.Title), usable(f.Password)), fs.ErrNotExist) {
		return errLong
	}
	return nil
}

type Flattened Form // in part

func (f Flattened) Validate() error {
	if errors.Is(fmt.Errorf("title: %v", usable(f.Title)), errEmpty) {
		return errEmpty
	}
	return nil
}

type Presumed Form // in part

func (f Presumed) Validate() error {
	if f.Title == "" {
		return apierrors.NewResourceExpired("title is required")
	}
	return nil
}

type NotPresumed Form // in part

func (f NotPresumed) Validate() error {
	if f.Title != "" {
		return utilerrors.Reduce(needed(f.Title))
	}
	return crdb.CombineErrors(nil, nil)
}
