# Prints the seconds for 999 bootstrap fits of von Bertalanffy to the female perch, each from the best fit.
fish <- subset(read.csv(commandArgs(trailingOnly = TRUE)), sex == 2, c(age, length))
curve <- length ~ Linf * (1 - exp(-K * (age - t0)))
best <- coef(nls(curve, fish, list(Linf = 40, K = 0.15, t0 = -1)))
set.seed(1)
# nls fails on a few resamples.
refit <- function() try(nls(curve, fish[sample(nrow(fish), replace = TRUE), ], best), silent = TRUE)
cat(system.time(replicate(999, is.list(refit())))[["elapsed"]])
