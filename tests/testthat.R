library(testthat)
library(boxjenkins)

test_check("boxjenkins")
