module example.com/shop

go 1.22

require github.com/go-playground/validator/v10 v10.30.6
