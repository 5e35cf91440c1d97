package ginapp

import (
	"encoding/json"
	"fmt"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/gin-gonic/gin/binding"
)

type Pickup string

func (p *Pickup) UnmarshalJSON(data []byte) error {
	var text string
	if err := json.Unmarshal(data, &text); err != nil {
		return err
	}
	if text != "desk" && text != "locker" {
		return fmt.Errorf("unknown pickup %q", text)
	}
	*p = Pickup(text)
	return nil
}

type Day struct{ time.Time }

func (d *Day) UnmarshalJSON(data []byte) error {
	var text string
	if err := json.Unmarshal(data, &text); err != nil {
		return err
	}
	day, err := time.Parse("02.01.2006", text)
	if err != nil {
		return err
	}
	d.Time = day
	return nil
}

type reservation struct {
	Member string `uri:"name" json:"-" binding:"required,max=12"`
	Pickup Pickup `json:"pickup"`
	Until  *Day   `json:"until"`
	Copies int    `json:"copies,omitempty" binding:"max=5"`
	Remind bool   `json:"remind,omitempty"`
}

// Reserve ignores the first error, which the second binding gives again.
func (a *API) Reserve(c *gin.Context) {
	req := reservation{Copies: 1, Remind: true}
	_ = c.ShouldBindUri(&req)
	if !bind(c, &req) {
		return
	}
	respond(c, a.Store.Record(c, "reserve", req.Member, req), gin.H{"copies": req.Copies})
}

// Notify reads its body twice, and the first reading chooses the second.
func (a *API) Notify(c *gin.Context) {
	var head struct {
		Channel string `json:"channel" binding:"oneof=mail phone"`
	}
	if err := c.ShouldBindBodyWith(&head, binding.JSON); err != nil {
		_ = c.AbortWithError(http.StatusBadRequest, err)
		return
	}
	var target any = &struct {
		Number string `json:"number" binding:"required,numeric"`
	}{}
	if head.Channel == "mail" {
		target = &struct {
			Address string `json:"address" binding:"required,email"`
		}{}
	}
	if err := c.ShouldBindBodyWith(target, binding.JSON); err != nil {
		_ = c.AbortWithError(http.StatusBadRequest, err)
		return
	}
	respond(c, a.Store.Record(c, "notify", target), target)
}
