module example.test/oracle

go 1.24

require github.com/invopop/validation v0.8.0

require github.com/asaskevich/govalidator v0.0.0-20230301143203-a9d515a09cc2 // indirect
