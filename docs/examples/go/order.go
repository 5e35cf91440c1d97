// Package shop holds the requests of a small web shop.
package shop

import (
	"errors"
	"time"
)

// Delivery is how an order reaches the customer.
type Delivery string

const (
	Post   Delivery = "post"
	Pickup Delivery = "pickup"
)

// Order is the body of POST /orders.
type Order struct {
	Email    string   `json:"email" validate:"required,email"`
	Delivery Delivery `json:"delivery" validate:"oneof=post pickup"`
	// Address may be left out for a pickup.
	Address  *Address  `json:"address" validate:"required_if=Delivery post"`
	Lines    []Line    `json:"lines" validate:"required,min=1,dive"`
	PlacedAt time.Time `json:"placedAt" validate:"required"`
}

// Validate holds the rules that tags cannot say.
func (o Order) Validate() error {
	for _, line := range o.Lines {
		if o.Delivery == Pickup && line.Quantity > 20 {
			return errors.New("at most 20 of a product can be picked up")
		}
	}
	return nil
}

// Address is where a parcel goes.
type Address struct {
	City    string `json:"city" validate:"required"`
	Country string `json:"country" validate:"iso3166_1_alpha2"`
}

// Line is one product of an order.
type Line struct {
	SKU      string `json:"sku" validate:"required,alphanum,max=12"`
	Quantity uint8  `json:"quantity" validate:"gte=1"`
}
