package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Package is what `go list` says of one, with the facts of each of its files if it was asked for.
type Package struct {
	ImportPath, Name, Dir string
	GoFiles               []string
	ImportMap             map[string]string `json:",omitempty"`
	DepOnly               bool              `json:",omitempty"`
	Facts                 map[string][]Fact `json:",omitempty"`
}

// Fact is an expression's span, type, constant value, callee, and the place of what it names.
type Fact [6]any

type importer func(string) (*types.Package, error)

func (i importer) Import(path string) (*types.Package, error) { return i(path) }

// A receiver may rename the type parameters of its type.
var firstNames = map[*types.TypeParam]string{}

func list[T any](count int, at func(int) T, spell func(T) string) (texts []string) {
	for i := range count {
		texts = append(texts, spell(at(i)))
	}
	return texts
}

func vars(tuple *types.Tuple) []string {
	return list(tuple.Len(), tuple.At, func(v *types.Var) string { return text(v.Type()) })
}

func braced(parts []string) string {
	if len(parts) == 0 {
		return "{}"
	}
	return "{ " + strings.Join(parts, "; ") + " }"
}

func qualified(object types.Object) string {
	if object.Pkg() == nil {
		return object.Name()
	}
	return object.Pkg().Path() + "." + object.Name()
}

func text(given types.Type) string {
	switch t := types.Unalias(given).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].String()
	case *types.Named:
		if args := t.TypeArgs(); args.Len() > 0 {
			return qualified(t.Obj()) + "[" + strings.Join(list(args.Len(), args.At, text), ",") + "]"
		}
		return qualified(t.Obj())
	case *types.Pointer:
		return "*" + text(t.Elem())
	case *types.Slice:
		return "[]" + text(t.Elem())
	case *types.Array:
		return fmt.Sprint("[", t.Len(), "]", text(t.Elem()))
	case *types.Map:
		return "map[" + text(t.Key()) + "]" + text(t.Elem())
	case *types.Chan:
		return []string{"chan ", "chan<- ", "<-chan "}[t.Dir()] + text(t.Elem())
	case *types.Struct:
		return "struct " + braced(list(t.NumFields(), t.Field, func(f *types.Var) string { return f.Name() + " " + text(f.Type()) }))
	case *types.Interface:
		methods := slices.SortedFunc(t.ExplicitMethods(), func(a, b *types.Func) int { return int(a.Pos() - b.Pos()) })
		parts := list(len(methods), func(i int) *types.Func { return methods[i] }, func(m *types.Func) string { return m.Name() + text(m.Type())[4:] })
		return "interface " + braced(append(parts, list(t.NumEmbeddeds(), t.EmbeddedType, text)...))
	case *types.Signature:
		params, results := vars(t.Params()), strings.Join(vars(t.Results()), ", ")
		if t.Variadic() {
			params[len(params)-1] = strings.Replace(params[len(params)-1], "[]", "...", 1)
		}
		if t.Results().Len() > 1 {
			results = "(" + results + ")"
		}
		return strings.TrimSpace("func(" + strings.Join(params, ", ") + ") " + results)
	case *types.Tuple:
		return "(" + strings.Join(vars(t), ", ") + ")"
	case *types.TypeParam:
		if name, ok := firstNames[t]; ok {
			return name
		}
	}
	return given.String()
}

func valueText(value constant.Value, t types.Type) any {
	basic, _ := t.Underlying().(*types.Basic)
	switch {
	case value == nil || basic == nil || basic.Info()&types.IsComplex != 0:
		return nil
	case value.Kind() == constant.String:
		return constant.StringVal(value)
	case basic.Info()&types.IsFloat != 0:
		number, _ := constant.Float64Val(value)
		return strconv.FormatFloat(number, 'g', -1, 64)
	}
	return value.ExactString()
}

// nameIn gives the identifier that an expression comes down to, without type arguments.
func nameIn(info *types.Info, expr ast.Expr) *ast.Ident {
	switch e := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return e
	case *ast.SelectorExpr:
		return e.Sel
	case *ast.IndexListExpr:
		return nameIn(info, e.X)
	case *ast.IndexExpr:
		if info.Types[e.Index].IsType() {
			return nameIn(info, e.X)
		}
	}
	return nil
}

func calleeOf(info *types.Info, call *ast.CallExpr) string {
	if info.Types[call.Fun].IsType() {
		return "conversion"
	}
	switch object := info.Uses[nameIn(info, call.Fun)].(type) {
	case *types.Builtin:
		return qualified(object)
	case *types.Func:
		receiver := object.Signature().Recv()
		if receiver == nil {
			return qualified(object)
		}
		owner := types.Unalias(receiver.Type())
		if types.IsInterface(owner) {
			return "interface." + object.Name()
		}
		if pointer, ok := owner.(*types.Pointer); ok {
			owner = types.Unalias(pointer.Elem())
		}
		return qualified(owner.(*types.Named).Obj()) + "." + object.Name()
	}
	return "value"
}

func factsOf(info *types.Info, file *ast.File) (facts []Fact) {
	ast.Inspect(file, func(node ast.Node) bool {
		expr, _ := node.(ast.Expr)
		if expr == nil || info.TypeOf(expr) == nil || info.TypeOf(expr) == types.Typ[types.Invalid] {
			return true
		}
		known, t := info.Types[expr], info.TypeOf(expr)
		fact := Fact{offset(expr.Pos()), offset(expr.End()), nil, valueText(known.Value, t)}
		call, isCall := expr.(*ast.CallExpr)
		if isCall {
			fact[4] = calleeOf(info, call)
		} else if tuple, ok := t.(*types.Tuple); ok {
			t = tuple.At(0).Type() // `v, ok := m[k]`
		}
		name := nameIn(info, expr)
		// The type of a built-in or generic function depends on its use, and shows in the type of the call.
		if _, isGeneric := info.Instances[name]; !known.IsBuiltin() && !isGeneric {
			fact[2] = text(t)
		}
		if object := info.Uses[name]; object != nil && object.Pos().IsValid() && name.End() == expr.End() {
			fact[5] = fmt.Sprint(filepath.Base(fset.PositionFor(object.Pos(), false).Filename), ":", offset(object.Pos()))
		}
		facts = append(facts, fact)
		return true
	})
	return facts
}

func check(folder string, patterns []string) (all []*Package) {
	command := exec.Command("go", append([]string{"list", "-deps", "-json=ImportPath,Name,Dir,GoFiles,ImportMap,DepOnly"}, patterns...)...)
	command.Dir, command.Env, command.Stderr = folder, append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	checked := map[string]*types.Package{"unsafe": types.Unsafe}
	for listing := json.NewDecoder(bytes.NewReader(must(command.Output()))); listing.More(); {
		each := &Package{}
		must(0, listing.Decode(each))
		if each.ImportPath == "unsafe" {
			continue
		}
		var files []*ast.File
		for _, name := range each.GoFiles {
			files = append(files, must(parse(filepath.Join(each.Dir, name))))
		}
		info := &types.Info{
			Types:     map[ast.Expr]types.TypeAndValue{},
			Defs:      map[*ast.Ident]types.Object{},
			Uses:      map[*ast.Ident]types.Object{},
			Instances: map[*ast.Ident]types.Instance{},
		}
		config := types.Config{IgnoreFuncBodies: each.DepOnly, Importer: importer(func(path string) (*types.Package, error) {
			if mapped, ok := each.ImportMap[path]; ok {
				path = mapped
			}
			return checked[path], nil
		})}
		checked[each.ImportPath] = must(config.Check(each.ImportPath, fset, files, info))
		all = append(all, each)
		if each.DepOnly {
			continue
		}
		for _, object := range info.Defs {
			if method, ok := object.(*types.Func); ok {
				for param := range method.Signature().RecvTypeParams().TypeParams() {
					owner := method.Signature().Recv().Type()
					if pointer, ok := owner.(*types.Pointer); ok {
						owner = pointer.Elem()
					}
					firstNames[param] = owner.(*types.Named).Origin().TypeParams().At(param.Index()).Obj().Name()
				}
			}
		}
		each.Facts = map[string][]Fact{}
		for i, file := range files {
			each.Facts[each.GoFiles[i]] = factsOf(info, file)
		}
	}
	return all
}
