// Prints what go/parser and go/types say of Go source, as JSON. Offsets count UTF-16 units, as JavaScript does.
package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"unicode/utf16"
)

var (
	fset    = token.NewFileSet()
	offsets = map[string][]int{}
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(path string) (*ast.File, error) {
	text := bytes.TrimPrefix(bytes.ReplaceAll(must(os.ReadFile(path)), []byte("\r"), nil), []byte("\ufeff"))
	table, units := make([]int, len(text)+1), 0
	for i, r := range string(text) {
		table[i] = units
		units += utf16.RuneLen(r)
	}
	table[len(text)] = units
	offsets[path] = table
	return parser.ParseFile(fset, path, text, parser.SkipObjectResolution)
}

func offset(pos token.Pos) int {
	at := fset.PositionFor(pos, false)
	return offsets[at.Filename][at.Offset]
}

// outline lists the declarations of a file.
func outline(file *ast.File) []string {
	lines := []string{}
	add := func(kind string, name *ast.Ident) {
		lines = append(lines, fmt.Sprint(kind, " ", name.Name, " ", offset(name.Pos())))
	}
	for _, each := range file.Imports {
		lines = append(lines, fmt.Sprint("import ", each.Path.Value[1:len(each.Path.Value)-1], " ", offset(each.Pos())))
	}
	for _, declaration := range file.Decls {
		switch d := declaration.(type) {
		case *ast.FuncDecl:
			add("func", d.Name)
			lines[len(lines)-1] += fmt.Sprint("-", offset(d.End()))
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				switch s := spec.(type) {
				case *ast.TypeSpec:
					add("type", s.Name)
					lines[len(lines)-1] += fmt.Sprint("-", offset(s.End()), " [", s.TypeParams.NumFields(), "]")
				case *ast.ValueSpec:
					for _, name := range s.Names {
						add(d.Tok.String(), name)
					}
				}
			}
		}
	}
	return lines
}

func main() {
	out := json.NewEncoder(os.Stdout)
	if os.Args[1] == "types" {
		out.Encode(check(os.Args[2], os.Args[3:]))
		return
	}
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); delete(offsets, paths.Text()) {
		if file, err := parse(paths.Text()); err != nil {
			out.Encode(nil)
		} else {
			out.Encode(outline(file))
		}
	}
}
