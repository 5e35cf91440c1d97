module example.com/service

go 1.24

require github.com/go-playground/validator/v10 v10.30.1
