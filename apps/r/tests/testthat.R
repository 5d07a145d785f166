library(testthat)
library(biphase)

test_check("biphase")
