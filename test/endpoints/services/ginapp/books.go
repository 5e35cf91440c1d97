package ginapp

import (
	"errors"
	"log"
	"mime/multipart"
	"net/http"
	"time"

	"example.com/services/store"
	"github.com/gin-gonic/gin"
	"github.com/google/uuid"
)

func (a *API) Login(c *gin.Context) {
	var form struct {
		Name     string `form:"name" binding:"required,alphanum"`
		Password string `form:"password" binding:"required,min=8"`
		Remember bool   `form:"remember"`
	}
	if err := c.ShouldBind(&form); err != nil {
		badRequest(c, err.Error())
		return
	}
	member, err := a.Store.Member(c, form.Name)
	respond(c, err, map[string]any{"member": member, "remembered": form.Remember})
}

func (a *API) GetBook(c *gin.Context) {
	id, err := uuid.Parse(c.Param("id"))
	if err != nil {
		badRequest(c, "invalid id")
		return
	}
	book, err := a.Store.Book(c, id)
	if errors.Is(err, store.ErrNotFound) {
		c.Status(http.StatusNotFound)
		return
	}
	c.JSON(http.StatusOK, book)
}

type NewBook struct {
	Title   string  `json:"title" binding:"required"`
	Pages   uint16  `json:"pages"`
	Price   float64 `json:"price" binding:"gte=0"`
	Barcode int64   `json:"barcode"`
}

func (b *NewBook) Validate() error {
	if b.Pages > 2000 && b.Price < 10 {
		return errors.New("a thick book costs more")
	}
	return nil
}

func (a *API) createBook(c *gin.Context, in NewBook) (*store.Book, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	book := &store.Book{Title: in.Title, Pages: in.Pages, Price: in.Price, Barcode: in.Barcode}
	return book, a.Store.SaveBook(c, book)
}

type coverForm struct {
	Image   *multipart.FileHeader `form:"image" binding:"required"`
	Caption string                `form:"caption" binding:"max=20"`
}

func (a *API) UploadCover(c *gin.Context) {
	var form coverForm
	if err := c.ShouldBind(&form); err != nil {
		badRequest(c, err.Error())
		return
	}
	file, err := form.Image.Open()
	if err != nil {
		c.AbortWithStatus(http.StatusInternalServerError)
		return
	}
	defer file.Close()
	size, err := a.Store.Upload(c, form.Image.Filename, file)
	respond(c, err, gin.H{"size": size, "caption": form.Caption})
}

func (a *API) ListLoans(c *gin.Context) {
	var q struct {
		From    time.Time `form:"from" time_format:"2006-01-02" time_utc:"1" binding:"required"`
		Members []int64   `form:"member" collection_format:"csv"`
		Overdue *bool     `form:"overdue"`
	}
	var h struct {
		Version int `header:"X-Version" binding:"omitempty,oneof=1 2"`
	}
	if c.ShouldBindQuery(&q) != nil || c.ShouldBindHeader(&h) != nil {
		badRequest(c, "invalid request")
		return
	}
	respond(c, a.Store.Record(c, "loans", q, h), []string{})
}

type Loan struct {
	Book   uuid.UUID `json:"book" binding:"required"`
	Due    time.Time `json:"due" binding:"required"`
	Kind   string    `json:"kind"`
	Branch string    `json:"branch"`
	DryRun bool      `json:"dryRun"`
}

func (a *API) CreateLoan(c *gin.Context) {
	loan := Loan{Kind: "home"}
	if !bind(c, &loan) {
		return
	}
	if loan.DryRun {
		c.JSON(http.StatusOK, gin.H{"dryRun": true})
		return
	}
	if loan.Kind != "home" && loan.Branch == "" {
		badRequest(c, "name the branch")
		return
	}
	if err := a.Store.Record(c, "loan", loan); err != nil {
		c.AbortWithStatus(http.StatusInternalServerError)
		return
	}
	c.JSON(http.StatusCreated, loan)
}

type memberUpdate struct {
	Email string `json:"email" binding:"required,email"`
	Role  string `json:"role"`
}

func (m memberUpdate) Validate() error {
	if m.Role != "reader" && m.Role != "librarian" {
		return errors.New("unknown role")
	}
	return nil
}

func (a *API) UpdateMember(c *gin.Context) {
	var req memberUpdate
	if !bind(c, &req) {
		return
	}
	if err := req.Validate(); err != nil {
		log.Printf("odd member: %v", err)
	}
	member := store.Member{Name: c.Param("name"), Email: req.Email, Role: req.Role}
	respond(c, a.Store.SaveMember(c, member), member)
}

// Track takes whatever it can read.
func (a *API) Track(c *gin.Context) {
	var event struct {
		Name  string `json:"name" binding:"required"`
		Count int    `json:"count" binding:"min=1"`
	}
	_ = c.ShouldBindJSON(&event)
	_ = a.Store.Record(c, "track", event)
	c.Status(http.StatusAccepted)
}

func (a *API) GetFile(c *gin.Context) {
	_ = a.Store.Record(c, "file", c.Param("path"))
	c.String(http.StatusOK, "the file %s", c.Param("path"))
}
