// Package rules registers a rule in each of the ways that services do.
package rules

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/go-playground/validator/v10"
)

type Tag string

func (t Tag) String() string { return string(t) }

const (
	tagShelf     = "shelf"
	prefix       = "has_"
	tagUpper Tag = "upper"
)

var V = validator.New()

func isShelf(fl validator.FieldLevel) bool { return strings.HasPrefix(fl.Field().String(), "S") }
func isUpper(fl validator.FieldLevel) bool {
	return fl.Field().String() == strings.ToUpper(fl.Field().String())
}
func isEven(fl validator.FieldLevel) bool  { return fl.Field().Int()%2 == 0 }
func isShort(fl validator.FieldLevel) bool { return len(fl.Field().String()) < 4 }

func among(words ...string) validator.Func {
	return func(fl validator.FieldLevel) bool { return slices.Contains(words, fl.Field().String()) }
}

type rule struct {
	tag  string
	test validator.Func
}

var table = []rule{
	{tag: "even", test: isEven},
	{"genre", among("poetry", "prose")},
}

func more() []*rule {
	list := []*rule{}
	list = append(list, &rule{"short", isShort})
	return list
}

type named interface {
	Name() string
	Test(validator.FieldLevel) bool
}

type positive struct{}

func (positive) Name() string                      { return "positive" }
func (positive) Test(fl validator.FieldLevel) bool { return fl.Field().Int() > 0 }

var plugins = map[string]validator.Func{}

func plug(name string, test validator.Func) { plugins[name] = test }

func must(v *validator.Validate, name string, test validator.Func) {
	if err := v.RegisterValidation(name, test); err != nil {
		panic(err)
	}
}

func mustAll(v *validator.Validate, rules ...*rule) {
	for i := range rules {
		must(v, rules[i].tag, rules[i].test)
	}
}

func oneOf(name string, words ...string) {
	V.RegisterValidation(name, func(fl validator.FieldLevel) bool { return slices.Contains(words, fl.Field().String()) })
}

type registry struct{ pending map[string]validator.Func }

func (r *registry) add(name string, test validator.Func) { r.pending[name] = test }

func (r *registry) apply() {
	for name, test := range r.pending {
		V.RegisterValidation(name, test)
	}
}

func init() {
	oneOf("cover", "hard", "a")
	r := &registry{pending: map[string]validator.Func{"loud": isUpper}}
	r.add("brief", isShort)
	r.apply()
	plug("dotted", func(fl validator.FieldLevel) bool { return strings.Contains(fl.Field().String(), ".") })

	for name, f := range map[string]validator.Func{tagShelf: isShelf} {
		V.RegisterValidation(name, f)
	}
	for _, each := range table {
		must(V, each.tag, each.test)
	}
	for name, f := range plugins {
		V.RegisterValidation(name, f)
	}
	for _, each := range []named{positive{}} {
		V.RegisterValidation(each.Name(), each.Test)
	}
	mustAll(V, more()...)
	V.RegisterValidation(tagUpper.String(), validator.Func(isUpper))

	add := func(letter string) {
		V.RegisterValidation(fmt.Sprintf("%s%s", prefix, letter), func(fl validator.FieldLevel) bool {
			return strings.Contains(fl.Field().String(), letter)
		})
	}
	add("a")
	add("b")

	V.RegisterValidation("blank", func(fl validator.FieldLevel) bool {
		return fl.Field().Kind() == reflect.Pointer && fl.Field().IsNil() || fl.Field().String() == ""
	})
	V.RegisterAlias(prefix+"both", prefix+"a,"+prefix+"b")
	V.RegisterValidation("email", func(fl validator.FieldLevel) bool { return strings.HasSuffix(fl.Field().String(), "@corp") })
	V.RegisterValidation("host", func(fl validator.FieldLevel) bool { return fl.Field().String() != os.Getenv("NO_SUCH_HOST") })
	V.RegisterValidation("trim", func(fl validator.FieldLevel) bool {
		fl.Field().SetString(strings.TrimSpace(fl.Field().String()))
		return true
	})
}
