// Go that the random writer does not write: aliases, pointers, closures and the like. Each is the body of a
// method on `v`, in which `no` is an error.

export const HELPERS = `
var counter, table, limit = 0, map[string]bool{"a": true}, 2

var registry, settings = map[string]int{}, &Pair{}

func init() {
	table["b"] = true
	alias, other := registry, settings
	alias["a"], other.A = 1, 1
}

func bump(n *int) { *n++ }

func first[T any](items []T) (zero T) {
	if len(items) > 0 {
		return items[0]
	}
	return
}

func each(items []int, visit func(int)) {
	for _, item := range items {
		visit(item)
	}
}

func fill(m map[string]int) { m["z"] = 1 }

func same(p *Part) *Part { return p }

func sum(ns ...int) (total int) {
	for _, n := range ns {
		total += n
	}
	return total
}

func safely(p *Part) (err error) {
	defer func() { _ = recover() }()
	return p.strict()
}

func ignore(err error) error {
	if coin("x") || err != nil {
		return nil
	}
	return err
}

func even(n int) bool { return n == 0 || (n > 0 && odd(n-1)) }
func odd(n int) bool  { return n > 0 && even(n-1) }

type Count int

func (c *Count) add()          { *c++ }
func (c Count) String() string { return "count" }

type Checker interface{ strict() error }

type Bag struct{ errs []error }

func (b *Bag) check(ok bool, text string) {
	if !ok {
		b.errs = append(b.errs, errors.New(text))
	}
}

func (b *Bag) err() error { return errors.Join(b.errs...) }

type Problems map[string]string

func (Problems) Error() string { return "e9" }

type Pair struct{ A, B int }

const (
	read = 1 << iota
	write
	_
	admin
	half = 7 / 2.0
)
`

/** These are translated whole. */
export const WHOLE = `
ok := false; for _, r := range v.S { ok = ok || r == 'a' }; if !ok { return no }
n := v.N; { n := n + 1; if n == 2 { return no } }; if n == 2 { return no }
a, b := v.N, 2; a, b = b, a+b; if a+b > 5 { return no }
a := v.Part; b := a; b.Count++; if a.Count == b.Count || b.Count > 2 { return no }
xs := []int{1}; for range xs { xs = append(xs, 2) }; if len(xs) > v.N { return no }
xs := []int{1, 2}; for i, x := range xs { xs[1] = 7; if i == 1 && x == v.N { return no } }
var xs []int; ys := append(xs, 1); xs = append(xs, 2, 3); if len(ys) == v.N || len(xs) == v.M { return no }
if first(v.Texts) == "" && first(v.Parts).Count == 0 { return no }
if sum() + sum(v.N, 1) + sum(v.Ints...) > 4 { return no }
if even(v.N) { return no }
if v.Part == (Part{}) || v.Part != (Part{Name: v.Part.Name, Count: 1}) && v.B { return no }
if v.N&(read|admin) == read || float64(v.M) > half { return no }
if v.U64&(1<<(v.U8%64)) != 0 { return no }
if uint8(v.N)-1 > 250 || -v.I8 < 0 || v.I64/-1 < 0 { return no }
if (Pair{v.N, 1}) == (Pair{A: 1, B: v.M}) { return no }
if err := (*Part).strict(&v.Part); err != nil { return err }
check := v.Part.strict; return check()
var c Checker = &v.Part; return c.strict()
for _, c := range []Checker{&v.Part, v.Ptr} { if err := c.strict(); err != nil { return err } }
var p Problems; if v.B { return p }
if v.S > "\\uffff" || v.T < "é" && v.T > "b" { return no }
for i, r := range v.S { if i > 2 && r > 127 { return no } }
if len(v.S) > 1 && len(v.S[1:]) == 1 || string(rune(v.I32)) == "\\ufffd" { return no }
switch n := v.N; { case n > 2: fallthrough; default: if v.B { break }; return no; case n < 0: }
switch v.N { default: return no; case 1, 2: case 3: if v.B { break }; return no }
n := 0; next := func() { n += 2 }; next(); next(); if n > v.N { return no }
if func(a, b int) bool { return a > b }(v.N, limit) { return no }
var p *Part; if v.B { p = v.Ptr }; if p != nil && p.Count > 0 { return no }
var kept []Part; for _, p := range v.Parts { if p.Count > 0 { kept = append(kept, p) } }; if len(kept) == 1 && kept[0].Name != "" { return no }
class, new, std, _x, __proto__ := v.N, 1, 2, 3, v.M; if class+new+std+_x == __proto__+7 { return no }
if n, ok := v.Any.(float64); ok && n == 1 { return no }
if v.Any.(string) == "a" { return no }
xs := slices.Clone(v.Ints); slices.Sort(xs); if len(xs) > 1 && xs[0] != v.Ints[0] { return no }
var seen [4]bool; seen[v.N] = true; if seen[1] { return no }
var m map[string]int; if v.B { m["a"] = 1 }
`

/** These may be left out, but must refuse nothing that Go accepts. */
export const OTHERS = `
n := 0; bump(&n); if n == 0 { return no }
n := 0; p := &n; *p = 1; if n == 0 { return no }
n := 0; p := &n; n = 1; if *p == 0 { return no }
var c Count; c.add(); if c == 0 { return no }
c := Count(0); add := c.add; add(); if c == 0 { return no }
p := Pair{}; bump(&p.A); if p.A == 0 { return no }
if fmt.Sprintf("%v", Count(v.N)) != "count" { return no }
a := map[string]int{}; b := a; b["z"] = 1; if len(a) == 0 { return no }
a := map[string]int{}; b := a; a["z"] = 1; if len(b) == 0 { return no }
a := map[string]int{}; fill(a); if len(a) == 0 { return no }
a := map[string]int{}; all := []map[string]int{a}; a["z"] = 1; if len(all[0]) == 0 { return no }
a := []int{0, 0}; b := a[1:]; b[0] = 1; if a[1] == 0 { return no }
a := []int{0, 0}; b := a[:1]; b = append(b, 1); if a[1] == 0 { return no }; _ = b
a := [2]int{}; b := a; b[0] = 1; if a[0] == 1 { return no }
a := []int{0}; copy(a, []int{1}); if a[0] == 0 { return no }
grid := [][]int{{0}}; grid[0][0] = 1; if grid[0][0] == 0 { return no }
n := 0; each([]int{1}, func(x int) { n += x }); if n == 0 { return no }
n := 0; get := func() int { return n }; n = 1; if get() == 0 { return no }
n := 0; next := func() int { n++; return n }; next(); if next() != 2 || n != 2 { return no }
n := 0; set := func() { n = 1 }; calls := []func(){set}; n = 0; calls[0](); if n == 0 { return no }
n := 0; var set func(); set = func() { n = 1 }; n = 0; set(); if n == 0 { return no }
n := 0; _ = slices.ContainsFunc([]int{1, 2}, func(int) bool { n++; return false }); if n != 2 { return no }
p := &Part{}; q := p; q.Count = 1; if p.Count == 0 { return no }
p := &Part{}; same(p).Count = 1; if p.Count == 0 { return no }
p := Part{}; q := &p; q.Count = 1; if p.Count == 0 { return no }
q := &v.Part; q.Count = 1; if v.Part.Count != 1 { return no }
if v.Ptr != nil { q := v.Ptr; v.Ptr.Count = 1; if q.Count != 1 { return no } }
if v.Ptr != nil { same(v.Ptr).Count = 1; if v.Ptr.Count != 1 { return no } }
for i := range v.Ints { v.Ints[i] = 1 }; if slices.Contains(v.Ints, 0) { return no }
for i, n := range v.Ints { if i > 0 && n != 5 { return no }; if i+1 < len(v.Ints) { v.Ints[i+1] = 5 } }
for i := range v.Parts { v.Parts[i].trim() }; for _, p := range v.Parts { if p.Name == " a " { return no } }
v.Map = map[string]int{}; v.Map["z"] = 1; if len(v.Map) != 1 { return no }
counter++; if counter == 0 { return no }
if !table["b"] { return no }
if len(registry) == 0 || settings.A == 0 { return no }
return safely(v.Ptr)
return ignore(no)
if v.N > 0 { goto done }; if v.N > 0 { return no }; done:
if v.Part.loose() == nil { return no }
err := v.Part.loose(); if err != nil { return nil }; if coin(v.Part.Name) { return no }
if mostly(v.S) { return no }
err := no; if coin(v.S) { err = nil }; return err
var i, n int; for i, n = range v.Ints {}; if len(v.Ints) > 1 && i == 0 { return no }; _ = n
var a any; if v.B { a = 1 }; if v.B && a == nil { return no }
var a any = 1; if a == 1.0 { return no }
var p *Part; var c Checker = p; if c == nil { return no }
if v.Ptr == v.Part.Next && v.Ptr != nil { return no }
m := map[string]int{"a": 1, "b": 2}; n := 0; for k := range m { n++; delete(m, "a"); delete(m, "b"); _ = k }; if n != 1 { return no }
bag := &Bag{}; bag.check(coin(v.S), "e7"); if bag.err() == nil { return no }
bag := &Bag{}; other := bag; other.check(false, "e7"); if bag.err() == nil { return no }
bag := Bag{}; other := bag; other.check(false, "e7"); return bag.err()
bag := &Bag{}; if coin(v.S) { bag.check(false, "e7") }; if len(bag.errs) == 0 { return no }
var b strings.Builder; b.WriteString(v.S); b.WriteByte('-'); b.WriteRune('é'); if b.Len() > 4 || b.String() == "-é" { return no }
bag := &Bag{}; bag.check(v.N > 0, "e7"); bag.check(v.S != "", "e8"); return bag.err()
var bag Bag; for _, p := range v.Parts { bag.check(p.Count > 0, "e7") }; if len(bag.errs) > 1 { return bag.err() }
n := 0; n = 1; p := &n; *p = 2; if n == 1 { return no }
n := 0; fmt.Sscan("1", &n); if n == 0 { return no }
fmt.Sscan("1", &v.N); if v.N != 1 { return no }
var b strings.Builder; fmt.Fprint(&b, "a"); if b.Len() == 0 { return no }
var p Problems; if errors.As(error(Problems{"a": ""}), &p) && len(p) == 0 { return no }
ps := []*Part{&v.Part}; for _, p := range ps { p.Count = 1 }; if v.Part.Count != 1 { return no }
if len(v.Ints) > 1 { second := v.Ints[1]; _ = append(v.Ints[:0], v.Ints[1:]...); if v.Ints[0] != second { return no } }
`
