package main

import "github.com/go-playground/validator/v10"

func validatorWith(requiredStruct bool) *validator.Validate {
	if requiredStruct {
		return validator.New(validator.WithRequiredStructEnabled())
	}
	return validator.New()
}
