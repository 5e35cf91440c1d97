package shop

type Address struct {
	Street  string `json:"street" validate:"required,max=80"`
	Country string `json:"country" validate:"iso3166_1_alpha2"`
}

type Line struct {
	SKU      string `json:"sku" validate:"required,alphanum"`
	Quantity uint8  `json:"quantity" validate:"min=1"`
}

type Order struct {
	Email    string   `json:"email" validate:"required,email"`
	Delivery string   `json:"delivery" validate:"oneof=pickup post"`
	Address  *Address `json:"address" validate:"required_if=Delivery post"`
	Lines    []Line   `json:"lines" validate:"min=1,dive"`
}
