library(testthat)
library(perron)

test_check("perron")
