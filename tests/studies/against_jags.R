#!/usr/bin/env Rscript
# Holds the GB posterior of the female ocean perch (T = 7, lengths alone) against JAGS, and R-hat
# and ESS against the posterior package on the same draws. Run it from the top of the checkout,
# after `scripts/install-packages peers`. Usage: against_jags.R [ITERATIONS]
suppressMessages({
  library(rjags)
  library(posterior)
})
iterations <- as.integer(c(commandArgs(trailingOnly = TRUE), 150000)[1])
file <- "../shared/data/OceanPerch.csv"
draws_file <- tempfile(fileext = ".csv")
priors <- c("h=lognormal(1,1)", "v0=normal(10,20)", "cv=uniform(0,1)")
arguments <- c(
  "fit", file, "--where sex=2 --maturity none --model gb --fix T=7 --method bayes --min-ess 4000",
  paste("--prior", shQuote(priors)), "--format csv --quiet --draws", draws_file
)
output <- system2("build/biphase", arguments, stdout = TRUE)
ours <- subset(read.csv(text = output), section == "parameter" & status != "fixed")
draws <- as_draws_df(read.csv(draws_file))
theirs <- lapply(summarise_draws(subset_draws(draws, ours$name), "rhat", "ess_bulk")[-1], as.numeric)
diagnostics_gap <- max(abs(ours$rhat / theirs$rhat - 1), abs(ours$ess_bulk / theirs$ess_bulk - 1))
cat(sprintf("R-hat and bulk ESS differ from posterior's by at most %.1e (relative)\n", diagnostics_gap))

# JAGS mixes slowly here, so it is given each age's mean and sum of squares: the same likelihood,
# at a twentieth of the cost.
fish <- subset(read.csv(file), sex == 2)
n <- tapply(fish$length, fish$age, length)
data <- list(
  age = as.numeric(names(n)), n = n, mean = tapply(fish$length, fish$age, mean), classes = length(n),
  squares = tapply(fish$length, fish$age, function(x) sum((x - mean(x))^2)), zero = 0 * n
)
model <- "model {
  for (i in 1:classes) {
    mu[i] <- v0 + h * min(age[i], 7) + h * alpha * (1 - pow(chi, max(age[i] - 7, 0))) / (1 - chi)
    zero[i] ~ dpois(n[i] * log(cv * mu[i]) + (squares[i] + n[i] * (mean[i] - mu[i])^2) / (2 * (cv * mu[i])^2) + 1000)
  }
  h ~ dlnorm(1, 1); v0 ~ dnorm(10, 1 / 400); cv ~ dunif(0, 1); alpha ~ dunif(0, 1); chi ~ dunif(0, 1)
}"
starts <- lapply(1:2, function(chain) {
  list(h = 2.6, v0 = 12, alpha = 0.8, chi = 0.8, cv = 0.07, .RNG.name = "base::Mersenne-Twister", .RNG.seed = chain)
})
sampler <- jags.model(textConnection(model), data, starts, n.chains = 2, quiet = TRUE)
peer <- as_draws_df(coda.samples(sampler, ours$name, iterations, thin = 10, progress.bar = "none"))

measures <- function(x) summarise_draws(subset_draws(x, ours$name), "mean", "sd", "mcse_mean", "mcse_sd", "ess_bulk")
a <- measures(draws)
b <- measures(peer)
result <- data.frame(
  parameter = a$variable, mean = a$mean, jags_mean = b$mean, sd = a$sd, jags_sd = b$sd,
  z_mean = (a$mean - b$mean) / sqrt(a$mcse_mean^2 + b$mcse_mean^2),
  z_sd = (a$sd - b$sd) / sqrt(a$mcse_sd^2 + b$mcse_sd^2)
)
print(result, digits = 4, row.names = FALSE)
cat(sprintf("Least bulk ESS: biphase %.0f, JAGS %.0f\n", min(a$ess_bulk), min(b$ess_bulk)))
quit(status = as.integer(diagnostics_gap > 1e-6 || max(abs(c(result$z_mean, result$z_sd))) > 3.5))
