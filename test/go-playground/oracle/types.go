package main

import (
	"database/sql"
	"encoding/json"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/go-playground/validator/v10"
)

type structSpec struct {
	Name string
	// Each field is [name, type, tag] or [name, type, tag, "embedded"].
	Fields [][]string
}

// Tree is recursive, which reflection cannot build. The tests define the same type in tags.
type Tree struct {
	Label string  `json:"label" validate:"max=2"`
	Next  *Tree   `json:"next"`
	Kids  []Tree  `json:"kids" validate:"max=2,dive"`
	Spare []*Tree `json:"spare"`
	Size  int     `json:"size" validate:"required_with=Next.Label"`
}

// Marker has a name, which reflection cannot give a struct.
type Marker struct{}

var fixedTypes = map[string]any{
	"string": "", "bool": false, "float32": float32(0), "float64": float64(0),
	"int": 0, "int8": int8(0), "int16": int16(0), "int32": int32(0), "int64": int64(0),
	"uint": uint(0), "uint8": uint8(0), "uint16": uint16(0), "uint32": uint32(0), "uint64": uint64(0),
	"byte": byte(0), "rune": rune(0), "time.Time": time.Time{}, "time.Duration": time.Duration(0),
	"json.Number": json.Number(""), "json.RawMessage": json.RawMessage{}, "struct{}": struct{}{},
	"sql.NullString": sql.NullString{}, "sql.NullInt64": sql.NullInt64{}, "Tree": Tree{}, "Marker": Marker{},
}

func parseType(text string, named map[string]reflect.Type) reflect.Type {
	if rest, ok := strings.CutPrefix(text, "*"); ok {
		return reflect.PointerTo(parseType(rest, named))
	}
	if inside, rest, ok := strings.Cut(text, "]"); ok {
		elem := parseType(rest, named)
		if key, isMap := strings.CutPrefix(inside, "map["); isMap {
			return reflect.MapOf(parseType(key, named), elem)
		}
		if length, err := strconv.Atoi(inside[1:]); err == nil {
			return reflect.ArrayOf(length, elem)
		}
		return reflect.SliceOf(elem)
	}
	if text == "any" || text == "interface{}" {
		return reflect.TypeFor[any]()
	}
	if known, ok := named[text]; ok {
		return known
	}
	return reflect.TypeOf(fixedTypes[text])
}

func buildStructs(specs []structSpec) (last reflect.Type) {
	named := map[string]reflect.Type{}
	for _, spec := range specs {
		var fields []reflect.StructField
		for _, f := range spec.Fields {
			// Built structs have no name, so this keeps two of them with the same fields apart.
			tag := f[2] + ` of:"` + spec.Name + `"`
			field := reflect.StructField{
				Name: f[0], Type: parseType(f[1], named), Tag: reflect.StructTag(tag), Anonymous: len(f) > 3,
			}
			if !unicode.IsUpper([]rune(f[0])[0]) {
				field.PkgPath = "main"
			}
			fields = append(fields, field)
		}
		last = reflect.StructOf(fields)
		named[spec.Name] = last
	}
	return last
}

// builtInNames lists the library's rules and aliases, which it does not export.
func builtInNames() (names []string) {
	v := reflect.ValueOf(validator.New()).Elem()
	for _, table := range []string{"validations", "aliases"} {
		for _, key := range v.FieldByName(table).MapKeys() {
			names = append(names, key.String())
		}
	}
	slices.Sort(names)
	return names
}
