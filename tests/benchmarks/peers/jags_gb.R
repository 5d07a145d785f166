# Prints JAGS's least bulk ESS per second for GB on the female perch, written fish by fish as a user would.
suppressMessages(library(rjags))
fish <- subset(read.csv(commandArgs(trailingOnly = TRUE)), sex == 2)
model <- "model {
  for (i in 1:length(age)) {
    mu[i] <- v0 + h * min(age[i], 7) + h * alpha * (1 - pow(chi, max(age[i] - 7, 0))) / (1 - chi)
    size[i] ~ dnorm(mu[i], pow(cv * mu[i], -2))
  }
  h ~ dlnorm(1, 1); v0 ~ dnorm(10, 1 / 400); cv ~ dunif(0, 1); alpha ~ dunif(0, 1); chi ~ dunif(0, 1)
}"
start <- list(h = 2.6, v0 = 12, alpha = 0.8, chi = 0.8, cv = 0.07, .RNG.name = "base::Mersenne-Twister", .RNG.seed = 1)
seconds <- system.time({
  sampler <- jags.model(textConnection(model), list(age = fish$age, size = fish$length), start, quiet = TRUE)
  draws <- coda.samples(sampler, c("h", "v0", "alpha", "chi", "cv"), 8000, progress.bar = "none")
})[["elapsed"]]
cat(min(apply(draws[[1]], 2, posterior::ess_bulk)) / seconds)
