package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/gin-gonic/gin/binding"
	"github.com/go-playground/validator/v10"
	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"

	"tagpipe.test/go-playground/service"
)

func init() {
	fixedTypes["multipart.FileHeader"] = multipart.FileHeader{}
}

// A request has at most one of JSON, Form and Multipart. An entry of Multipart is [name, text] or [name, text, file name].
type request struct {
	Path      map[string]string
	Query     string
	Headers   map[string]string
	JSON      *string
	Form      *string
	Multipart [][]string
}

// A requestQuestion names a type of the package service, or gives structs.
type requestQuestion struct {
	Type    string
	Structs []structSpec
	Binder  string
	// SplitsCommas is fiber's EnableSplittingOnParsers.
	SplitsCommas bool
	// Parts are those that the handler binds beside the body.
	Parts    []string
	Requests []request
}

// A requestAnswer has no Value when the binder refuses the request. Panic stands for any case without an answer.
type requestAnswer struct {
	Failures [][]string `json:"failures,omitempty"`
	Value    any        `json:"value,omitempty"`
	Marshal  string     `json:"marshal,omitempty"`
	Panic    bool       `json:"panic,omitempty"`
}

func (r request) http() *http.Request {
	var body bytes.Buffer
	var contentType string
	switch {
	case r.JSON != nil:
		body.WriteString(*r.JSON)
		contentType = binding.MIMEJSON
	case r.Form != nil:
		body.WriteString(*r.Form)
		contentType = binding.MIMEPOSTForm
	case r.Multipart != nil:
		writer := multipart.NewWriter(&body)
		for _, entry := range r.Multipart {
			if len(entry) == 2 {
				_ = writer.WriteField(entry[0], entry[1])
			} else if part, err := writer.CreateFormFile(entry[0], entry[2]); err == nil {
				_, _ = part.Write([]byte(entry[1]))
			}
		}
		_ = writer.Close()
		contentType = writer.FormDataContentType()
	}
	req := httptest.NewRequest(http.MethodPost, "/?"+r.Query, &body)
	req.Header.Set("Content-Type", contentType)
	for name, value := range r.Headers {
		req.Header.Add(name, value)
	}
	return req
}

// A binder has one function for each part.
type binder map[string]func(any) error

func ginBinder(r request) binder {
	req, path := r.http(), map[string][]string{}
	for name, value := range r.Path {
		path[name] = []string{value}
	}
	with := func(b binding.Binding) func(any) error {
		return func(target any) error { return b.Bind(req, target) }
	}
	steps := binder{
		"path":    func(target any) error { return binding.Uri.BindUri(path, target) },
		"query":   with(binding.Query),
		"headers": with(binding.Header),
	}
	if r.JSON != nil || r.Form != nil || r.Multipart != nil {
		contentType, _, _ := strings.Cut(req.Header.Get("Content-Type"), ";")
		steps["body"] = with(binding.Default(req.Method, contentType))
	}
	// ShouldBind reads the query together with such a body.
	if r.Form != nil {
		delete(steps, "query")
	}
	return steps
}

func echo4Binder(r request) binder {
	c, b := echo4.New().NewContext(r.http(), httptest.NewRecorder()), &echo4.DefaultBinder{}
	var names, values []string
	for name, value := range r.Path {
		names, values = append(names, name), append(values, value)
	}
	c.SetParamNames(names...)
	c.SetParamValues(values...)
	with := func(bind func(echo4.Context, any) error) func(any) error {
		return func(target any) error { return bind(c, target) }
	}
	return binder{
		"path": with(b.BindPathParams), "query": with(b.BindQueryParams),
		"headers": with(b.BindHeaders), "body": with(b.BindBody),
	}
}

func echo5Binder(r request) binder {
	c, path := echo5.New().NewContext(r.http(), httptest.NewRecorder()), echo5.PathValues{}
	for name, value := range r.Path {
		path = append(path, echo5.PathValue{Name: name, Value: value})
	}
	c.SetPathValues(path)
	with := func(bind func(*echo5.Context, any) error) func(any) error {
		return func(target any) error { return bind(c, target) }
	}
	return binder{
		"path": with(echo5.BindPathValues), "query": with(echo5.BindQueryParams),
		"headers": with(echo5.BindHeaders), "body": with(echo5.BindBody),
	}
}

var binders = map[string]func(request) binder{"gin": ginBinder, "echo4": echo4Binder, "echo5": echo5Binder}

// dump gives a value by Go names, with embedded structs opened, a time as milliseconds and a file as its name.
func dump(value reflect.Value) any {
	if kind := value.Kind(); (kind == reflect.Ptr || kind == reflect.Slice) && value.IsNil() {
		return nil
	}
	switch known := value.Interface().(type) {
	case time.Time:
		return known.UnixMilli()
	case multipart.FileHeader:
		return known.Filename
	}
	switch value.Kind() {
	case reflect.Ptr:
		return dump(value.Elem())
	case reflect.Slice, reflect.Array:
		items := []any{}
		for i := range value.Len() {
			items = append(items, dump(value.Index(i)))
		}
		return items
	case reflect.Struct:
		fields := map[string]any{}
		for _, field := range reflect.VisibleFields(value.Type()) {
			if inner, err := value.FieldByIndexErr(field.Index); err == nil && !field.Anonymous && field.IsExported() {
				fields[field.Name] = dump(inner)
			}
		}
		return fields
	}
	return value.Interface()
}

// failuresOf validates as gin does, which looks at the items of a list, and then calls the method Validate.
func failuresOf(v *validator.Validate, target any) (rows [][]string) {
	if list := reflect.ValueOf(target).Elem(); list.Kind() == reflect.Slice {
		for i := range list.Len() {
			rows = append(rows, failuresOf(v, list.Index(i).Addr().Interface())...)
		}
		return rows
	}
	var failures validator.ValidationErrors
	errors.As(v.Struct(target), &failures)
	for _, e := range failures {
		rows = append(rows, []string{e.StructNamespace(), e.Tag(), e.ActualTag(), e.Param()})
	}
	if own, ok := target.(interface{ Validate() error }); ok && rows == nil && own.Validate() != nil {
		return [][]string{{"Validate"}}
	}
	return rows
}

func serve(q requestQuestion, v *validator.Validate, r request, target any) (result requestAnswer) {
	defer func() {
		if recover() != nil {
			result = requestAnswer{Panic: true}
		}
	}()
	var steps binder
	if strings.HasPrefix(q.Binder, "fiber") {
		steps = fiberBinder(q, r)
	} else {
		steps = binders[q.Binder](r)
	}
	for _, part := range []string{"path", "query", "headers", "body"} {
		if bind := steps[part]; bind != nil && (part == "body" || slices.Contains(q.Parts, part)) && bind(target) != nil {
			return requestAnswer{}
		}
	}
	text, err := json.Marshal(target)
	if _, unwritable := json.Marshal(dump(reflect.ValueOf(target))); err != nil || unwritable != nil {
		return requestAnswer{Panic: true}
	}
	return requestAnswer{Failures: failuresOf(v, target), Value: dump(reflect.ValueOf(target)), Marshal: string(text)}
}

func answerRequests(line []byte) any {
	var q requestQuestion
	if err := json.Unmarshal(line, &q); err != nil {
		panic(err)
	}
	// Each of gin's binders would validate a struct that is still being filled.
	binding.Validator = nil
	create, v := service.Types[q.Type], validator.New()
	if create == nil {
		root := buildStructs(q.Structs)
		create = func() any { return reflect.New(root).Interface() }
	}
	answers := make([]requestAnswer, len(q.Requests))
	for i, r := range q.Requests {
		answers[i] = serve(q, v, r, create())
	}
	return answers
}

// answerMap gives the keys that ValidateMap refuses, each with its tag.
func answerMap(line []byte) any {
	var q struct{ Data, Rules map[string]any }
	if err := json.Unmarshal(line, &q); err != nil {
		panic(err)
	}
	failed := []string{}
	for key, err := range validator.New().ValidateMap(q.Data, q.Rules) {
		failed = append(failed, fmt.Sprint(key, " ", err.(validator.ValidationErrors)[0].Tag()))
	}
	slices.Sort(failed)
	return failed
}
