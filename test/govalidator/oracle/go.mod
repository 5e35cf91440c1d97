module tagpipe.test/govalidator

go 1.26.8

require github.com/asaskevich/govalidator v0.0.0-20230301143203-a9d515a09cc2
