package muxapp

import (
	"encoding/json"
	"net/http"
	"strings"
)

type label struct {
	Name  string          `json:"name"`
	Extra json.RawMessage `json:"extra,omitempty"`
	Below []label         `json:"below,omitempty"`
}

func (l label) isNamed() bool {
	for _, each := range l.Below {
		if !each.isNamed() {
			return false
		}
	}
	return l.Name != ""
}

// labels serves two methods.
func (h *Handler) labels(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodGet {
		writeJSON(w, []label{{Name: "new"}})
		return
	}
	var in *label
	if err := json.NewDecoder(r.Body).Decode(&in); err != nil || in == nil || !in.isNamed() {
		w.WriteHeader(http.StatusBadRequest)
		return
	}
	_ = h.Store.Record(r.Context(), "label", in)
	writeJSON(w, in)
}

func (h *Handler) labelSearch(w http.ResponseWriter, r *http.Request) {
	_ = h.Store.Record(r.Context(), "search", r.URL.Query().Get("q"))
	writeJSON(w, []string(nil))
}

// labelPrint takes JSON or a form.
func (h *Handler) labelPrint(w http.ResponseWriter, r *http.Request) *HandlerError {
	var in struct {
		Text string `json:"text"`
	}
	if strings.HasPrefix(r.Header.Get("Content-Type"), "application/json") {
		if err := json.NewDecoder(r.Body).Decode(&in); err != nil {
			return badRequest("invalid payload", err)
		}
	} else {
		in.Text = r.FormValue("text")
	}
	if in.Text == "" {
		return badRequest("nothing to print", nil)
	}
	_ = h.Store.Record(r.Context(), "print", in)
	return nil
}

// labelMerge tries a list, and then one name.
func (h *Handler) labelMerge(w http.ResponseWriter, r *http.Request) *HandlerError {
	var raw json.RawMessage
	if err := json.NewDecoder(r.Body).Decode(&raw); err != nil {
		return badRequest("invalid payload", err)
	}
	var names []string
	if json.Unmarshal(raw, &names) != nil {
		var name string
		if err := json.Unmarshal(raw, &name); err != nil {
			return badRequest("invalid payload", err)
		}
		names = []string{name}
	}
	_ = h.Store.Record(r.Context(), "merge", names)
	return writeJSON(w, len(names))
}
