# Prints the seconds that fit_growth() takes to fit von Bertalanffy to the female perch, with its profile intervals.
# As for TMB, loading the package and reading the file are not timed.
library(biphase, lib.loc = "build/r-library")
fish <- subset(read.csv(commandArgs(trailingOnly = TRUE)), sex == 2)
fit <- function() confint(suppressWarnings(fit_growth(fish, "vb", maturity = "none")))
stopifnot(is.finite(fit()))
# R's clock counts whole milliseconds.
cat(median(replicate(5, system.time(for (i in 1:20) fit())[["elapsed"]] / 20)))
