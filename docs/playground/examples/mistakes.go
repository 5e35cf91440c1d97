package accounts

type Role struct {
	Name string `json:"name" validate:"required"`
}

// Each of these tags compiles, and none does what it seems to say.
type Account struct {
	Name  string `json:"name" validate:"requierd,min=abc"`
	Age   int    `json:"age" validate:"min=65,max=18"`
	Phone string `json:"phone" validate:"omitempty,required_if=Age 18"`
	Roles []Role `json:"roles" validate:"required"`
}
