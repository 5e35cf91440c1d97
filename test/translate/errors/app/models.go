// Methods that call what go-swagger's models call.
package app

import (
	"github.com/go-openapi/errors"
	"github.com/go-openapi/swag"
	"github.com/go-openapi/validate"
)

type Model Form

func (f *Model) Validate() error {
	var all []error
	if err := validate.RequiredString("title", "body", f.Title); err != nil {
		all = append(all, err)
	}
	if err := validate.MinimumInt("page_size", "body", int64(f.PageSize), 0, false); err != nil {
		all = append(all, err)
	}
	if err := validate.MaximumInt("page_size", "body", int64(f.PageSize), 6, true); err != nil {
		all = append(all, err)
	}
	if len(all) > 0 {
		return errors.CompositeValidationError(all...)
	}
	return nil
}

type ModelLimits struct {
	Name   string   `json:"name"`
	Share  *float64 `json:"share"`
	Count  uint16   `json:"count"`
	Labels []string `json:"labels"`
}

func (m *ModelLimits) Validate() error {
	if !swag.IsZero(m.Name) {
		if err := validate.MinLength("name", "body", m.Name, 2); err != nil {
			return err
		}
		if err := validate.MaxLength("name", "body", m.Name, 3); err != nil {
			return err
		}
	}
	if !swag.IsZero(m.Share) {
		if err := validate.RequiredNumber("share", "body", *m.Share); err != nil {
			return err
		}
		if err := validate.Minimum("share", "body", *m.Share, -1, true); err != nil {
			return err
		}
		if err := validate.Maximum("share", "body", *m.Share, 0.5, false); err != nil {
			return err
		}
	}
	if !swag.IsZero(m.Count) {
		if err := validate.MinimumUint("count", "body", uint64(m.Count), 2, false); err != nil {
			return err
		}
		if err := validate.MaximumUint("count", "body", uint64(m.Count), 4, true); err != nil {
			return err
		}
	}
	if !swag.IsZero(m.Labels) {
		if err := validate.MinItems("labels", "body", int64(len(m.Labels)), 1); err != nil {
			return err
		}
		if err := validate.MaxItems("labels", "body", int64(len(m.Labels)), 2); err != nil {
			return err
		}
	}
	return nil
}

type Part struct {
	Code *string  `json:"code"`
	Size int      `json:"size"`
	Uses []string `json:"uses"`
}

func (p *Part) Validate() error {
	if err := validate.Required("code", "body", p.Code); err != nil {
		return err
	}
	if err := validate.Required("size", "body", p.Size); err != nil {
		return err
	}
	if err := validate.Required("uses", "body", p.Uses); err != nil {
		return err
	}
	return nil
}

type ModelParts struct {
	Parts []*Part `json:"parts"`
}

func (m *ModelParts) Validate() error {
	for i := 0; i < len(m.Parts); i++ {
		if swag.IsZero(m.Parts[i]) {
			continue
		}
		if err := m.Parts[i].Validate(); err != nil {
			if one, ok := err.(*errors.Validation); ok {
				return one.ValidateName("parts")
			} else if many, ok := err.(*errors.CompositeError); ok {
				return many.ValidateName("parts")
			}
			return err
		}
	}
	return nil
}

type Level int

func (l Level) IsZero() bool { return l == 1 }

type ModelThatSaysZero struct { // in part
	Count Level `json:"count"`
}

func (m *ModelThatSaysZero) Validate() error {
	if swag.IsZero(m.Count) {
		return errors.Required("count", "body", nil)
	}
	return nil
}

type ModelOfAny struct { // in part
	Share any `json:"share"`
}

func (m *ModelOfAny) Validate() error {
	if err := validate.Required("share", "body", m.Share); err != nil {
		return err
	}
	return nil
}
