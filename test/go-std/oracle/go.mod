module tagpipe.test/go-std

go 1.26.8

require (
	github.com/alpacahq/alpacadecimal v0.0.9
	github.com/asaskevich/govalidator v0.0.0-20230301143203-a9d515a09cc2
	github.com/google/uuid v1.6.0
	github.com/samber/lo v1.53.0
	github.com/shopspring/decimal v1.4.0
)

require golang.org/x/text v0.22.0 // indirect
