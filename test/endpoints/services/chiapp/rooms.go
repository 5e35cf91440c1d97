package chiapp

import (
	"encoding/json"
	"errors"
	"net/http"
	"os"
	"strconv"
	"strings"

	"example.com/services/chiapp/web"
	"example.com/services/store"
	"github.com/go-chi/chi/v5"
)

type rooms struct {
	db store.Store
	// Both come from the environment, where the oracle sets neither.
	isStrict bool
	maxSeats int
}

func roomRoutes(db store.Store) func(chi.Router) {
	h := &rooms{db: db, isStrict: os.Getenv("ROOMS_STRICT") != "", maxSeats: 10}
	if os.Getenv("ROOMS_SMALL") == "" {
		h.maxSeats = 500
	}
	return func(r chi.Router) {
		r.Post("/", h.create)
		r.Get("/", h.search)
		r.Method(http.MethodPut, "/{room}/hours", web.Handler(h.setHours))
		r.Method(http.MethodPost, "/{room}/keys", web.Handler(h.cutKeys))
		r.Post("/{room}/lights", h.switchLights)
	}
}

func (h *rooms) create(w http.ResponseWriter, r *http.Request) {
	var in struct {
		Name  string `json:"name"`
		Seats int    `json:"seats"`
	}
	decoder := json.NewDecoder(r.Body)
	if h.isStrict {
		decoder.DisallowUnknownFields()
	}
	if decoder.Decode(&in) != nil || (h.isStrict && in.Name == "") || in.Seats > h.maxSeats {
		w.WriteHeader(http.StatusBadRequest)
		return
	}
	_ = h.db.Record(r.Context(), "room", in)
	_ = web.JSON(w, http.StatusCreated, in)
}

var floors = map[string]int{"ground": 0, "first": 1}

func (h *rooms) search(w http.ResponseWriter, r *http.Request) {
	floor, known := floors[strings.ToLower(r.URL.Query().Get("floor"))]
	if !known {
		http.Error(w, "unknown floor", http.StatusBadRequest)
		return
	}
	var seats []int
	for _, text := range strings.Split(r.URL.Query().Get("seats"), ",") {
		n, err := strconv.Atoi(text)
		if err != nil {
			break
		}
		if n < 0 {
			http.Error(w, "invalid seats", http.StatusBadRequest)
			return
		}
		seats = append(seats, n)
	}
	_ = h.db.Record(r.Context(), "search", floor, seats)
	_ = web.JSON(w, http.StatusOK, seats)
}

type hours struct {
	From int `json:"from"`
	To   int `json:"to"`
}

func order(low, high *int) {
	if *low > *high {
		*low, *high = *high, *low
	}
}

// setHours mends its body through pointers before it checks it.
func (h *rooms) setHours(w http.ResponseWriter, r *http.Request) error {
	in, err := web.Decode[hours](r)
	if err != nil {
		return err
	}
	order(&in.From, &in.To)
	if in.To-in.From < 1 {
		return web.BadRequest(errors.New("the room is never open"))
	}
	_ = h.db.Record(r.Context(), "hours", in)
	return web.JSON(w, http.StatusOK, in)
}

// cutKeys takes back its own error.
func (h *rooms) cutKeys(w http.ResponseWriter, r *http.Request) (err error) {
	defer func() {
		if err != nil && r.URL.Query().Get("quiet") == "true" {
			err = nil
		}
	}()
	count, err := strconv.Atoi(r.URL.Query().Get("count"))
	if err != nil {
		return web.BadRequest(err)
	}
	return h.db.Record(r.Context(), "keys", count)
}

// switchLights keeps its status in a variable.
func (h *rooms) switchLights(w http.ResponseWriter, r *http.Request) {
	status, message := http.StatusOK, "done"
	level, err := strconv.ParseFloat(r.Header.Get("X-Level"), 64)
	if err != nil {
		status, message = http.StatusBadRequest, "invalid level"
	} else if level > 100 {
		status, message = http.StatusAccepted, "dimmed"
	}
	_ = web.JSON(w, status, map[string]string{"message": message})
}
