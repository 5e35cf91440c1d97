module example.com/humaoracle

go 1.26.8

require github.com/danielgtaylor/huma/v2 v2.34.1
