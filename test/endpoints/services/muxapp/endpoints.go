package muxapp

import (
	"encoding/json"
	"errors"
	"net/http"
	"regexp"
	"strconv"
	"time"

	"example.com/services/store"
	"github.com/gorilla/mux"
)

func (h *Handler) status(w http.ResponseWriter, _ *http.Request) {
	writeJSON(w, map[string]any{"version": "2.1", "limits": map[string]int{"shelves": 100}, "motd": nil})
}

type ShelfKind int

const (
	_ ShelfKind = iota
	Open
	Locked
)

type shelfCreatePayload struct {
	Title string `validate:"required,min=30"`
	Kind  ShelfKind
	Code  string
}

var codePattern = regexp.MustCompile(`^[0-9]{4}$`)

func (p *shelfCreatePayload) Validate(*http.Request) error {
	if p.Title == "" {
		return errors.New("invalid title")
	}
	switch p.Kind {
	case Open:
		return nil
	case Locked:
		if !codePattern.MatchString(p.Code) {
			return errors.New("a locked shelf needs a code")
		}
		return nil
	}
	return errors.New("invalid kind")
}

func (h *Handler) shelfCreate(w http.ResponseWriter, r *http.Request) *HandlerError {
	var p shelfCreatePayload
	if err := decodeAndValidate(r, &p); err != nil {
		return badRequest("invalid payload", err)
	}
	shelf, err := h.Store.SaveShelf(r.Context(), store.Shelf{Title: p.Title, Note: p.Code})
	if err != nil {
		return serverError(err)
	}
	return writeJSON(w, shelf)
}

func (h *Handler) shelfList(w http.ResponseWriter, r *http.Request) *HandlerError {
	room, err := queryText(r, "room", false)
	if err != nil {
		return badRequest("invalid room", err)
	}
	sort, _ := queryText(r, "sort", false)
	filter := store.Filter{Search: room, Sort: sort}
	if since, _ := queryText(r, "since", true); since != "" {
		if filter.Since, err = time.Parse(time.DateOnly, since); err != nil {
			return badRequest("invalid date", err)
		}
	}
	shelves, _, err := h.Store.Shelves(r.Context(), filter)
	if err != nil {
		return serverError(err)
	}
	return writeJSON(w, shelves)
}

func (h *Handler) shelfInspect(w http.ResponseWriter, r *http.Request) *HandlerError {
	id, _ := routeNumber(r, "id")
	shelf, err := h.Store.Shelf(r.Context(), int64(id))
	if errors.Is(err, store.ErrNotFound) {
		return &HandlerError{Status: http.StatusNotFound, Message: "no such shelf"}
	} else if err != nil {
		return serverError(err)
	}
	return writeJSON(w, &shelf)
}

type shelfUpdatePayload struct {
	Title    *string
	Capacity *int
}

func (p *shelfUpdatePayload) Validate(*http.Request) error { return nil }

// shelfUpdate has a check that needs the stored shelf.
func (h *Handler) shelfUpdate(w http.ResponseWriter, r *http.Request) *HandlerError {
	id, err := routeNumber(r, "id")
	if err != nil {
		return badRequest("invalid id", err)
	}
	var p shelfUpdatePayload
	if err := decodeAndValidate(r, &p); err != nil {
		return badRequest("invalid payload", err)
	}
	shelf, err := h.Store.Shelf(r.Context(), int64(id))
	if err != nil {
		return serverError(err)
	}
	if p.Title != nil {
		shelf.Title = *p.Title
	}
	if p.Capacity != nil {
		if *p.Capacity < shelf.Capacity {
			return &HandlerError{Status: http.StatusConflict, Message: "a shelf cannot shrink"}
		}
		shelf.Capacity = *p.Capacity
	}
	if shelf, err = h.Store.SaveShelf(r.Context(), shelf); err != nil {
		return serverError(err)
	}
	return writeJSON(w, shelf)
}

func (h *Handler) shelfDelete(w http.ResponseWriter, r *http.Request) *HandlerError {
	id, err := routeNumber(r, "id")
	if err != nil {
		return badRequest("invalid id", err)
	}
	if r.URL.Query().Has("force") {
		if _, err := strconv.ParseBool(r.URL.Query().Get("force")); err != nil {
			return badRequest("invalid force", err)
		}
	}
	if err := h.Store.Delete(r.Context(), "shelf", id); err != nil {
		return serverError(err)
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}

func (h *Handler) backupRestore(w http.ResponseWriter, r *http.Request) *HandlerError {
	if err := r.ParseMultipartForm(1 << 20); err != nil {
		return badRequest("invalid form", err)
	}
	file, header, err := r.FormFile("archive")
	if err != nil {
		return badRequest("the archive is missing", err)
	}
	defer file.Close()
	if len(r.FormValue("password")) > 12 {
		return badRequest("the password is too long", nil)
	}
	size, err := h.Store.Upload(r.Context(), header.Filename, file)
	if err != nil {
		return serverError(err)
	}
	return writeJSON(w, struct{ Size int64 }{size})
}

func (h *Handler) memberInspect(w http.ResponseWriter, r *http.Request) {
	vars := mux.Vars(r)
	member, _ := h.Store.Member(r.Context(), vars["name"])
	writeJSON(w, member)
}

func (h *Handler) settingsUpdate(w http.ResponseWriter, r *http.Request) {
	settings := map[string]string{}
	if json.NewDecoder(r.Body).Decode(&settings) != nil {
		w.WriteHeader(http.StatusBadRequest)
		return
	}
	for name, value := range settings {
		if len(name) > 10 || value == "" {
			w.WriteHeader(http.StatusBadRequest)
			return
		}
	}
	_ = h.Store.Record(r.Context(), "settings", settings)
	writeJSON(w, settings)
}

// noticeCreate writes one complaint with no status, and another with no return.
func (h *Handler) noticeCreate(w http.ResponseWriter, r *http.Request) {
	var notice struct {
		Text string `json:"text"`
		Days int    `json:"days"`
	}
	if err := json.NewDecoder(r.Body).Decode(&notice); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	if notice.Text == "" {
		writeJSON(w, map[string]string{"error": "the text is missing"})
		return
	}
	if notice.Days > 30 {
		http.Error(w, "too long", http.StatusBadRequest)
	}
	_ = h.Store.Record(r.Context(), "notice", notice)
	writeJSON(w, notice)
}

func (h *Handler) fileInspect(w http.ResponseWriter, r *http.Request) {
	_ = h.Store.Record(r.Context(), "file", mux.Vars(r)["path"])
	_, _ = w.Write([]byte("a file"))
}
