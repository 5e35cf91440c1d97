package app

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"net/netip"
	"slices"
	"sort"
	"strings"

	crdb "github.com/cockroachdb/errors"
)

func coin(text string) bool { return crc32.ChecksumIEEE([]byte(text))%2 == 0 }

type Problems map[string]string

func (p Problems) Error() string { return fmt.Sprint(len(p), " problems") }

func (p Problems) orNil() error {
	if len(p) == 0 {
		return nil
	}
	return p
}

type ByName Form

func (f ByName) Validate() error {
	errs := Problems{}
	if f.Title == "" {
		errs["title"] = "is required"
	}
	if f.Password != f.Confirm {
		errs["confirm"] = fmt.Sprintf("does not match, got %q", f.Confirm)
	}
	if f.PageSize < 0 {
		errs["PageSize"] = "is negative"
	}
	for i, line := range f.Lines {
		if err := needed(line.SKU); err != nil {
			errs[fmt.Sprintf("lines[%d].sku", i)] = err.Error()
		}
	}
	return errs.orNil()
}

type Invalid struct{ Fields map[string][]string }

func (e *Invalid) Error() string { return "validation failed" }

type ByNameLists Form

func (f ByNameLists) Validate() error {
	fields := map[string][]string{}
	if f.Title == "" {
		fields["title"] = append(fields["title"], "is required")
	}
	if f.PageSize < 0 {
		fields["page_size"] = append(fields["page_size"], "is negative")
	}
	if len(fields) > 0 {
		return &Invalid{Fields: fields}
	}
	return nil
}

type ByNameInPart Form // in part

func (f ByNameInPart) Validate() error {
	errs := make(map[string]string)
	if coin(f.Host) {
		errs["host"] = "is unlucky"
	}
	if f.Title == "" {
		errs["title"] = "is required"
	}
	if len(errs) > 0 {
		return Problems(errs)
	}
	return nil
}

type Counted Form

func (f Counted) Validate() error {
	errs := Problems{}
	for _, tag := range f.Tags {
		errs[tag] = "is a tag"
	}
	if len(errs) > 1 || errs["a"] == "is a tag" {
		return errs
	}
	return nil
}

type FieldError struct{ Field, Message string }

func (e *FieldError) Error() string { return e.Field + ": " + e.Message }

type Named Form

func (f Named) Validate() error {
	if f.Password != f.Confirm {
		return &FieldError{Field: "confirm", Message: "does not match"}
	}
	if f.Title == "" {
		return &FieldError{Field: "general", Message: "is incomplete"}
	}
	return nil
}

type FieldErrors []FieldError

func (FieldErrors) Error() string { return "validation failed" }

type Listed Form

func (f Listed) Validate() error {
	var errs FieldErrors
	if f.Password != f.Confirm {
		errs = append(errs, FieldError{"confirm", "does not match"})
	}
	if f.Title == "" {
		errs = append(errs, FieldError{"title", "is required"})
	}
	if len(errs) > 0 {
		return errs
	}
	return nil
}

type ListedByHelper Form

func require(errs FieldErrors, ok bool, name, message string) FieldErrors {
	if !ok {
		return append(errs, FieldError{name, message})
	}
	return errs
}

func (f ListedByHelper) Validate() error {
	errs := require(nil, f.Password == f.Confirm, "confirm", "does not match")
	if errs = require(errs, f.Title != "", "title", "is required"); len(errs) > 0 {
		return errs
	}
	return nil
}

func (errs *FieldErrors) add(name, message string) { *errs = append(*errs, FieldError{name, message}) }

type ListedByMethod Form

func (f ListedByMethod) Validate() error {
	var errs FieldErrors
	if f.Password != f.Confirm {
		errs.add("confirm", fmt.Sprintf("does not match, got %q", f.Confirm))
	}
	if f.Title == "" {
		errs.add("title", "is required")
	}
	if len(errs) == 0 {
		return nil
	}
	return errs
}

type checker struct{ problems map[string]string }

func (c *checker) check(ok bool, name, message string) {
	if _, has := c.problems[name]; !ok && !has {
		c.problems[name] = message
	}
}

func (c *checker) Error() string { return "validation failed" }

func (c *checker) result() error {
	if len(c.problems) == 0 {
		return nil
	}
	return c
}

func newChecker() *checker { return &checker{problems: map[string]string{}} }

type Collected Form

func (f Collected) Validate() error {
	c := &checker{problems: map[string]string{}}
	c.check(f.Password == f.Confirm, "confirm", "does not match")
	c.check(f.Title != "", "title", "is required")
	return c.result()
}

type CollectedByNew Form

func (f CollectedByNew) Validate() error {
	c := newChecker()
	c.check(f.Password == f.Confirm, "confirm", "does not match")
	c.check(f.Title != "", "title", "is required")
	return c.result()
}

func (p Problems) add(name, message string) { p[name] = message }

type ByNameMethod Form

func (f ByNameMethod) Validate() error {
	errs := make(Problems)
	if f.Password != f.Confirm {
		errs.add("confirm", "does not match")
	}
	if f.Title == "" {
		errs.add("title", "is required")
	}
	return errs.orNil()
}

func words(text string) (found []string) {
	for _, word := range strings.Split(text, "-") {
		found = append(found, word)
	}
	return
}

type NoMessages Form

func (f NoMessages) Validate() error {
	if slices.Contains(words(f.Title), "b") {
		return errors.New("has a bad word")
	}
	return nil
}

func mismatch(a, b string) *FieldError {
	if a != b {
		return &FieldError{"confirm", "does not match"}
	}
	return nil
}

type TypedNil Form

func (f TypedNil) Validate() error {
	if err := mismatch(f.Password, f.Confirm); err != nil {
		return err
	}
	if f.PageSize > 5 {
		return mismatch("", "")
	}
	return nil
}

type draft struct{ cause error }

func start(text string) *draft { return &draft{cause: crdb.New(text)} }

func from(err error) *draft { return &draft{cause: err} }

func (d *draft) with(details map[string]any) *draft {
	text, err := json.Marshal(details)
	if err != nil {
		return d
	}
	d.cause = crdb.WithSafeDetails(d.cause, "%s", text)
	return d
}

func (d *draft) end(kind error) error {
	d.cause = crdb.Mark(d.cause, kind)
	return d.cause
}

type Chain Form

func (f Chain) Validate() error {
	if f.PageSize < 0 {
		return start("page size is negative").with(map[string]any{"size": f.PageSize}).end(errEmpty)
	}
	if err := needed(f.Title); err != nil {
		return from(err).with(nil).end(errEmpty)
	}
	return nil
}

type ChainOfNil Form // in part

func (f ChainOfNil) Validate() error { return from(needed(f.Title)).with(nil).end(errEmpty) }

type builder struct{ err error }

func NewError(text string) *builder { return &builder{err: errors.New(text)} }

func (b *builder) WithHint(text string) *builder {
	if coin(text) {
		b.err = nil
	}
	return b
}

func (b *builder) Build() error { return b.err }

type ChainThatClears Form // in part

func (f ChainThatClears) Validate() error { return NewError("is bad").WithHint(f.Title).Build() }

func NewValidationError(text string) (err error) {
	if coin(text) {
		err = errors.New(text)
	}
	return err
}

type MakerThatAsks Form // in part

func (f MakerThatAsks) Validate() error { return NewValidationError(f.Title + " is bad") }

func classified(err error) error {
	if err == nil {
		return nil
	}
	if coin(err.Error()) {
		return fmt.Errorf("odd: %w", err)
	}
	return &FieldError{Message: err.Error()}
}

type Classified Form

func (f Classified) Validate() error { return classified(needed(f.Title)) }

const least float32 = 0.1

type Small Form

func (f Small) Validate() error {
	if f.Ratio < least {
		return fmt.Errorf("ratio must be at least %v", least)
	}
	return nil
}

type Sorted Form

func (f Sorted) Validate() error {
	lines := slices.Clone(f.Lines)
	sort.Slice(lines, func(i, j int) bool { return lines[i].SKU < lines[j].SKU })
	for i := 1; i < len(lines); i++ {
		if lines[i].SKU == lines[i-1].SKU {
			return errors.New("a line is there twice")
		}
	}
	if !sort.StringsAreSorted(f.Tags) {
		return errors.New("tags are not in order")
	}
	return nil
}

var plain = strings.NewReplacer("-", "", "ab", "x")

type Built Form

func (f Built) Validate() error {
	var b strings.Builder
	for _, r := range plain.Replace(f.Title) {
		if r != 'a' {
			b.WriteRune(r)
		}
	}
	b.WriteString(f.Confirm)
	if b.Len() < 2 || b.String() == "xb" {
		return errors.New("is too short")
	}
	return nil
}

type BuiltElsewhere Form // in part

func (f BuiltElsewhere) Validate() error {
	var a, b, c strings.Builder
	fmt.Fprint(&a, "a")
	if coin(f.Title) || !coin(f.Title) {
		b.WriteByte('b')
	}
	_, _ = c.WriteString("c")
	if a.Len() == 0 || b.Len() == 0 || c.Len() == 0 {
		return errors.New("is empty")
	}
	return nil
}

type BuiltBehindAPointer Form // in part

func (f BuiltBehindAPointer) Validate() error {
	var b strings.Builder
	p := &b
	b.WriteString("b")
	if p.Len() == 0 {
		return errors.New("is empty")
	}
	return nil
}

var office = netip.MustParsePrefix("8.8.0.0/16")

type Address Form

func (f Address) Validate() error {
	addr, err := netip.ParseAddr(f.Host)
	if err != nil {
		return fmt.Errorf("host: %w", err)
	}
	if addr.IsPrivate() || addr.IsLoopback() || office.Contains(addr) {
		return errors.New("host is not public")
	}
	return nil
}
