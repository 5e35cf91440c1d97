package main

import "github.com/go-playground/validator/v10"

// Before v10.15.2, New takes no options.
func validatorWith(bool) *validator.Validate { return validator.New() }
