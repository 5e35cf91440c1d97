// Go that writes through pointers, receivers and package variables, in the form of pitfalls.ts.

export const HELPERS = `
type Limits struct{ Most int }

func (l *Limits) Widen()      { l.Most = 100 }
func (l *Limits) Detect()     { l.Most = len(strconv.QuoteToASCII("abcdef")) }
func (l *Limits) Load() int   { return l.Most }
func (l Limits) SetCopy()     { l.Most = 9 }
func extend(m map[string]bool) { m["b"] = true }
func lent() map[string]bool   { return lentOut }
func register(name string)    { registered[name] = true }
func setByReflection(p any)   { reflect.ValueOf(p).Elem().Field(0).SetInt(100) }

type Widener interface{ Widen() }
type Holder struct{ table map[string]bool }

var (
	widened, detected, loaded, copied, bound, boxed, reflected, spawned = Limits{2}, Limits{2}, Limits{2}, Limits{2}, Limits{2}, Limits{2}, Limits{2}, Limits{2}
	pointed   = &Limits{Most: 2}
	extended  = map[string]bool{"a": true}
	lentOut   = map[string]bool{"a": true}
	kept      = map[string]bool{"a": true}
	twinned   = map[string]bool{"a": true}
	twin      = twinned
	merged    = map[string]bool{"a": true}
	registered = map[string]bool{"a": true}
	early     = map[string]bool{"a": true}
	_         = func() bool { early["b"] = true; return true }()
	ordered   = []int{7, 1}
	spelt     = []string{"a", "b", "ab"}
	byName    = map[string]int{}
	before    = len(byName)
	grownList []string
	nested    = map[string][]int{"a": {1}}
	built     = func() map[string]bool { m := map[string]bool{}; for _, s := range spelt { m[s] = true }; return m }()
	guard     sync.Mutex
)

func init() {
	for i, s := range spelt {
		byName[s] = i + 1
		grownList = append(grownList, s+s)
	}
	extend(extended)
	widened.Widen()
}

func init() {
	detected.Detect()
	copied.SetCopy()
	_ = loaded.Load()
	widen := bound.Widen
	widen()
	var w Widener = &boxed
	w.Widen()
	setByReflection(&reflected)
	done := make(chan bool)
	go func(l *Limits) { l.Widen(); done <- true }(&spawned)
	<-done
	lent()["b"] = true
	h := Holder{kept}
	h.table["b"] = true
	twin["b"] = true
	maps.Copy(merged, map[string]bool{"b": true})
	register("b")
	sort.Ints(ordered)
	for _, ns := range nested {
		ns[0] = 100
	}
}

func need(errs *[]string, s string) {
	if s == "" {
		*errs = append(*errs, "e7")
	}
}

func positive(errs *[]error, n int) {
	if n > 0 {
		return
	}
	*errs = append(*errs, errors.New("e8"))
}

func orElse[T comparable](p *T, fallback T) {
	var zero T
	if *p == zero {
		*p = fallback
	}
}

func trimAll(texts ...*string) {
	for _, s := range texts {
		*s = strings.TrimSpace(*s)
	}
}

func (p *Part) settle() error {
	p.Name = strings.TrimSpace(p.Name)
	if p.Name == "" {
		return errors.New("e6")
	}
	p.Count = max(p.Count, 1)
	return nil
}

func (p *Part) deep() {
	p.Count = 1
	if p.Next != nil {
		p.Next.deep()
	}
}

func (p *Part) self() *Part { return p }

func link(a, b *Part) { a.Next = b }

func both(a, b *int) { *a = 1; *b = 2 }

type Form struct{ Problems map[string]string }

func newForm() *Form { return &Form{Problems: make(map[string]string)} }

func (f *Form) add(key, text string) {
	if _, ok := f.Problems[key]; !ok {
		f.Problems[key] = text
	}
}

func (f *Form) check(ok bool, key, text string) {
	if !ok {
		f.add(key, text)
	}
}

func (f *Form) valid() bool { return len(f.Problems) == 0 }

func checkPart(f *Form, p *Part) { f.check(p.Count >= 0, "count", "is negative") }

type Faults struct{ texts []string }

func (f *Faults) Error() string   { return "e9" }
func (f *Faults) note(text string) { f.texts = append(f.texts, text) }
func blame(f *Faults)             { f.note("e9") }

type Outer struct {
	Pair
	Label string
}

func (p *Pair) fill() { p.B = 7 }

func annotate(err *error, text string) {
	if *err != nil {
		*err = fmt.Errorf("%s: %w", text, *err)
	}
}

func wrapped(n int) (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("wrapped: %w", err)
		}
	}()
	if n < 0 {
		return errors.New("e6")
	}
	return nil
}

func annotated(n int) (half int, err error) {
	defer annotate(&err, "half")
	return halve(n)
}

func forgiven(n int) (err error) {
	defer func() {
		if n == 1 {
			err = nil
		}
	}()
	return errors.New("e6")
}

type Closer struct{ err *error }

func (c Closer) Close() { *c.err = nil }

func closed() (err error) {
	defer Closer{&err}.Close()
	return errors.New("e6")
}

type Rule interface{ apply(s string) error }
type shorter int
type filled struct{}

func (n shorter) apply(s string) error { if len(s) >= int(n) { return errors.New("e6") }; return nil }
func (filled) apply(s string) error    { if s == "" { return errors.New("e6") }; return nil }

var rules, mainRule = []Rule{filled{}, shorter(3)}, Rule(shorter(2))

var everyLimit []*Limits

func enrolled() *Limits { l := &Limits{2}; everyLimit = append(everyLimit, l); return l }

var member = enrolled()

func init() { everyLimit[0].Widen() }

type Tags []string

func (t *Tags) tidy() {
	var out Tags
	for _, s := range *t {
		if s = strings.TrimSpace(s); s != "" {
			out = append(out, s)
		}
	}
	*t = out
}

type Notes map[string][]string

func (n Notes) add(key, text string) { n[key] = append(n[key], text) }

type Chain struct{ err error }

func (c *Chain) least(n, bound int) *Chain {
	if c.err == nil && n < bound {
		c.err = errors.New("e6")
	}
	return c
}

func clamp(p *int, low, high int) bool {
	old := *p
	*p = min(max(old, low), high)
	return old != *p
}

func twice(f func()) { f(); f() }
`

/** These are translated whole. */
export const WHOLE = `
if v.N > widened.Most || !extended[v.S] { return no }
if v.N > loaded.Load() || v.M > copied.Most || v.N == pointed.Most { return no }
if byName[v.S] == 0 || slices.Contains(grownList, v.T+v.T) { return no }
if !built[v.S] { return no }
var errs []string; need(&errs, v.S); need(&errs, v.T); if len(errs) > 0 { return no }
var errs []error; positive(&errs, v.N); for _, n := range v.Ints { positive(&errs, n) }; return errors.Join(errs...)
orElse(&v.N, 20); orElse(&v.Part.Name, "a"); if v.N < 2 || v.Part.Name == "a" { return no }
trimAll(&v.S, &v.T, &v.Part.Name); if v.S == "a" || v.Part.Name == "a" { return no }
for _, s := range []*string{&v.S, &v.T} { *s = strings.ToUpper(*s) }; if v.S == "A" || v.T == "B" { return no }
lower := func(s *string) { *s = strings.ToLower(*s) }; lower(&v.S); if v.S == "a1" { return no }
for i := range v.Texts { v.Texts[i] = strings.TrimSpace(v.Texts[i]) }; if slices.Contains(v.Texts, "a") { return no }
for i, p := range v.Parts { v.Parts[i].Count = p.Count + 1; if p.Name == "" { return no } }; if len(v.Parts) > 0 && v.Parts[0].Count == 1 { return no }
for i := range v.Parts { p := &v.Parts[i]; p.Count++; if p.Count > 3 { return no } }; if len(v.Parts) > 1 && v.Parts[1].Count == 1 { return no }
for i := range v.Parts { if err := v.Parts[i].settle(); err != nil { return err } }; if len(v.Parts) > 0 && v.Parts[0].Count == 1 { return no }
if err := v.Ptr.settle(); err != nil { return fmt.Errorf("ptr: %w", err) }; if v.Ptr.Count == 1 { return no }
if v.P != nil { *v.P += 1 }; if v.P != nil && *v.P == 1 { return no }
*v.P = 1; if v.N > *v.P { return no }
if v.P == nil { n := 3; v.P = &n }; if *v.P == 3 { return no }
if v.Ptr == nil { v.Ptr = &Part{} }; v.Ptr.Count++; if v.Ptr.Count == 1 { return no }
if v.Ptr == nil { v.Ptr = v.Part.Next }; if v.Ptr != nil && v.Ptr.Count > 1 { return no }
if v.Ptr == nil { v.Ptr = &Part{Count: 2} }; if v.Ptr.Count > 1 { return no }
for k, n := range v.Map { v.Map[k] = n + 1 }; if v.Map["a"] == 1 || v.Map["b"] > 2 { return no }
v.Map["a"] = 2; if len(v.Map) > 1 { return no }
f := newForm(); f.check(v.N > 0, "n", "low"); v.S = strings.TrimSpace(v.S); f.check(v.S != "a", "s", "taken"); checkPart(f, &v.Part); if !f.valid() { return no }
bag := &Bag{}; bag.check(v.N > 0, "e7"); bag.check(v.S != "", "e8"); return bag.err()
var bag Bag; for _, p := range v.Parts { bag.check(p.Count > 0, "e7") }; if len(bag.errs) > 1 { return bag.err() }
f := &Faults{}; if v.B { f.note("e9") }; if v.N > 2 { blame(f) }; if len(f.texts) > 0 { return f }
o := Outer{}; o.A = v.N; o.fill(); if o.A+o.B > 8 { return no }
n := 0; both(&n, &n); if n == v.N { return no }
n := 0; p := &n; *p = v.N; n++; if *p == 2 { return no }
if len(v.Ints) > 1 { v.Ints[0], v.Ints[1] = v.Ints[1], v.Ints[0]; if v.Ints[0] > v.Ints[1] { return no } }
for _, rule := range rules { if err := rule.apply(v.S); err != nil { return err } }
return mainRule.apply(v.T)
if c, ok := any(&v.Part).(Checker); ok { return c.strict() }
t := Tags(slices.Clone(v.Texts)); t.tidy(); if len(t) == 1 { return no }
n := Notes{}; if v.B { n.add("b", "set") }; if v.N < 0 { n.add("n", "low") }; if len(n) > 0 { return no }
var c Chain; c.least(v.N, 1); c.least(v.M, 0); return c.err
moved := clamp(&v.N, 1, 3); if moved && v.N == 3 { return no }
for i := 0; i < len(v.Parts); i++ { v.Parts[i].trim() }; if len(v.Parts) > 0 && v.Parts[0].Name == "a" { return no }
fail := func(ok bool) { if !ok { v.M = 55 } }; fail(v.B); if v.M == 55 { return no }
return wrapped(v.N)
if half, err := annotated(v.N); err != nil || half > 1 { return no }
return forgiven(v.N)
guard.Lock(); defer guard.Unlock(); if v.B { return no }
at := func(i int) int { return v.Ints[i] }; _ = at(1)
`

/** These may be left out, but must refuse nothing that Go accepts. */
export const OTHERS = `
if v.N > detected.Most { return no }
if v.N > bound.Most { return no }
if v.N > boxed.Most { return no }
if v.N > reflected.Most { return no }
if v.N > spawned.Most { return no }
if !lentOut["b"] { return no }
if !kept["b"] { return no }
if !twinned["b"] { return no }
if !merged["b"] { return no }
if !registered["b"] { return no }
if !early["b"] { return no }
if ordered[0] == 7 { return no }
if before != 0 { return no }
if nested["a"][0] == 1 { return no }
if v.N > member.Most { return no }
if c, ok := any(v.Part).(Checker); ok { return c.strict() }
c := &Chain{}; c.least(v.N, 1).least(v.M, 0); if c.err == nil && v.M < 0 { return no }
c := &Chain{}; d := c.least(1, 1); d.least(0, 1); if c.err == nil { return no }
c := &Chain{}; d := c.least(1, 1); c.least(0, 1); if d.err == nil { return no }
(*Tags)(&v.Texts).tidy(); if slices.Contains(v.Texts, "") { return no }
if clamp(&v.N, 1, 3) && v.N > 3 { return no }
ns := Notes{}; add := ns.add; add("a", "b"); if len(ns) == 0 { return no }
byKey := map[string]*Part{"a": &v.Part}; byKey["a"].Count = 55; if v.Part.Count != 55 { return no }
byKey := map[string]*Part{}; byKey["a"] = v.Ptr; if v.Ptr != nil { byKey["a"].Count = 55; if v.Ptr.Count != 55 { return no } }
byKey := map[string]*Part{}; byKey["a"] = v.Ptr; if v.Ptr != nil { v.Ptr.Count = 55; if byKey["a"].Count != 55 { return no } }
var w Part; w.Next = v.Ptr; if v.Ptr != nil { w.Next.Count = 55; if v.Ptr.Count != 55 { return no } }
p := &Part{}; ps := []*Part{p, p}; ps[0].Count = 1; if ps[1].Count != 1 { return no }
row := []int{0}; grid := [][]int{row, row}; grid[0][0] = 1; if grid[1][0] != 1 { return no }
a := Part{Next: &Part{}}; b := a; b.Next.Count = 1; if a.Next.Count != 1 { return no }
ps := slices.Clone(v.Parts); if len(ps) > 0 && ps[0].Next != nil { ps[0].Next.Count = 55; if v.Parts[0].Next.Count != 55 { return no } }
if len(v.Ints) > 0 { v.Ints[0] = 1; ns := slices.Concat(v.Ints); ns[0] = 2; if v.Ints[0] != 1 { return no } }
if len(v.Ints) > 1 { tail := v.Ints[1:]; tail[0] = 55; if v.Ints[1] != 55 { return no } }
for _, p := range v.Parts { p.Count = 55 }; if len(v.Parts) > 0 && v.Parts[0].Count == 55 { return no }
for _, p := range v.Parts { if p.Next != nil { p.Next.Count = 55 } }; if len(v.Parts) > 0 && v.Parts[0].Next != nil && v.Parts[0].Next.Count != 55 { return no }
errs := []error{no}; func(list []error) { list[0] = nil }(errs); return errs[0]
get := func() int { return v.N }; orElse(&v.N, 55); if get() == 0 { return no }
ps := []*Part{{Name: v.S}, {Name: v.T}}; for _, p := range ps { p.trim() }; if ps[0].Name == ps[1].Name { return no }
var w interface{ deep() }; if w = &v.Part; coin(v.S) || true { w.deep() }; if v.Part.Count != 1 { return no }
var w interface{ add(string, string) }; ns := Notes{}; w = ns; w.add("a", "b"); if len(ns) == 0 { return no }
n, m := 0, 0; p := &n; if coin("a") != coin("a") { p = &m }; fmt.Sscan("1", p); if n == 0 { return no }
p := &v.N; if coin("a") != coin("a") { p = &v.M }; fmt.Sscan("55", p); if v.N != 55 { return no }
a, b := map[string]int{}, map[string]int{}; m := a; if coin("a") != coin("a") { m = b }; m["z"] = 1; if len(a) == 0 { return no }
a, b := map[string]int{}, map[string]int{}; m := a; if coin("a") != coin("a") { m = b }; fill(m); if len(a) == 0 { return no }
a, b := []int{7, 1}, []int{}; ns := a; if coin("a") != coin("a") { ns = b }; sort.Sort(sort.IntSlice(ns)); if a[0] == 7 { return no }
m := map[string]int{"a": 1}; func(a any) { delete(a.(map[string]int), "a") }(m); if len(m) == 1 { return no }
return closed()
v.Part.deep(); if v.Part.Next != nil && v.Part.Next.Count != 1 { return no }
v.Ptr = &v.Part; v.Ptr.Count = 55; if v.Part.Count != 55 { return no }
v.Ptr = &v.Part; v.Part.Count = 55; if v.Ptr.Count != 55 { return no }
if v.Ptr != nil { v.Part.Next = v.Ptr; v.Ptr.Count = 55; if v.Part.Next.Count != 55 { return no } }
if v.Ptr != nil { link(&v.Part, v.Ptr); v.Ptr.deep(); if v.Part.Next.Count != 1 { return no } }
if p := v.Ptr; p != nil { v.Ptr = v.Part.Next; p.Count = 55; if v.Ptr != nil && v.Ptr.Count == 55 || p.Count != 55 { return no } }
if len(v.Parts) > 1 { p := &v.Parts[0]; v.Parts = v.Parts[1:]; p.Count = 55; if v.Parts[0].Count == 55 { return no } }
if len(v.Ints) > 0 { old := v.Ints; v.Ints[0] = 55; if old[0] != 55 { return no } }
if len(v.Ints) > 0 { old := *v; v.Ints[0] = 55; if old.Ints[0] != 55 { return no } }
if len(v.Ints) > 0 { other := *v; other.Ints[0] = 55; if v.Ints[0] != 55 { return no } }
p := Part{}; q := p.self(); p.Count = 1; if q.Count != 1 { return no }
p := Part{}; q := same(&p); p.Count = 1; if q.Count != 1 { return no }
p := Part{}; p.self().Count = 1; if p.Count != 1 { return no }
n := 0; p := &n; q := p; *p = 1; if *q != 1 { return no }
n := 0; p := &n; ps := []*int{p}; *p = 1; if *ps[0] != 1 { return no }
f := newForm(); m := f.Problems; f.add("a", "b"); if len(m) == 0 { return no }
f := newForm(); m := f.Problems; m["a"] = "b"; if f.valid() { return no }
f := newForm(); g := *f; g.add("a", "b"); if f.valid() { return no }
m := map[string]string{}; f := Form{m}; f.add("a", "b"); if len(m) == 0 { return no }
m := map[string]string{}; f := Form{m}; m["a"] = "b"; if f.valid() { return no }
f := newForm(); twice(func() { f.add("a", "b") }); if f.valid() { return no }
n := 0; twice(func() { bump(&n) }); if n == 0 { return no }
var once sync.Once; once.Do(v.Part.deep); if v.Part.Count != 1 { return no }
var once sync.Once; once.Do(func() { v.Part.deep() }); if v.Part.Count != 1 { return no }
var group sync.WaitGroup; group.Add(1); go func() { v.N = 55; group.Done() }(); group.Wait(); if v.N != 55 { return no }
reflect.ValueOf(v).Elem().FieldByName("N").SetInt(55); if v.N != 55 { return no }
p := Pair{}; setByReflection(&p); if p.A == 0 { return no }
sort.Slice(v.Ints, func(i, j int) bool { return v.Ints[i] < v.Ints[j] }); if !slices.IsSorted(v.Ints) { return no }
if len(v.Parts) > 0 { p := &v.Parts[len(strconv.QuoteToASCII(""))-2]; p.Count = 55; if v.Parts[0].Count != 55 { return no } }
if len(v.Parts) > 0 { v.Parts[len(strconv.QuoteToASCII(""))-2].deep(); if v.Parts[0].Count != 1 { return no } }
for i := 0; i < len(v.Parts); i++ { v.Parts[i].deep() }; if len(v.Parts) > 0 && v.Parts[0].Count != 1 { return no }
var w Widener; l := Limits{}; if w = &l; coin(v.S) || true { w.Widen() }; if l.Most == 0 { return no }
var errs []string; for _, s := range v.Texts { if coin(s) { need(&errs, "") } }; if len(errs) == 0 { return no }
f := &Faults{}; if func() bool { blame(f); return true }() && len(f.texts) == 0 { return no }
p := v.Part; if p.settle() == nil && p.Count < 1 { return no }
if v.Part.settle() == nil && v.Part.Count < 1 { return no }
`
