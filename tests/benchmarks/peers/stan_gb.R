# Prints Stan's least bulk ESS per second for GB on the female perch, over warm-up and sampling. Stan is given its
# best: sums by age, a dense metric, starts at the optimum, a short warm-up, and biphase's default priors.
suppressMessages(library(rstan))
fish <- subset(read.csv(commandArgs(trailingOnly = TRUE)), sex == 2 & !is.na(age) & !is.na(length))
code <- "
data { int A; vector[A] age; vector[A] n; vector[A] average; vector[A] squares; }
transformed data {
  real unit = max(average);
  vector[A] young;
  vector[A] adult;
  for (a in 1:A) young[a] = fmin(age[a], 7);
  adult = age - young;
}
parameters { real<lower=0> h; real v0; real<lower=0, upper=1> alpha; real<lower=0, upper=1> chi; real<lower=0> cv; }
model {
  vector[A] mu = v0 + h * young + (h * alpha / (1 - chi)) * (1 - exp(log(chi) * adult));
  target += -dot_product(n, log(mu)) - sum(n) * log(cv)
            - sum((squares + n .* square(average - mu)) ./ square(mu)) / (2 * square(cv));
  h ~ lognormal(log(0.1095 * unit), 1.7);
  v0 ~ normal(0.25 * unit, 0.9 * unit);
  cv ~ lognormal(log(0.1), 1.5);
}"

cache <- file.path("build", "stan_gb.rds")
model <- if (file.exists(cache)) readRDS(cache)
if (is.null(model) || trimws(model@model_code) != trimws(code)) {
  # Debian's BH package is empty, and leaves Boost's headers to the system.
  boost <- if (!nzchar(system.file("include", package = "BH"))) "/usr/include"
  model <- stan_model(model_code = code, boost_lib = boost)
  saveRDS(model, cache)
}

by_age <- function(summary) as.vector(tapply(fish$length, fish$age, summary))
sums <- list(
  A = length(unique(fish$age)), age = sort(unique(fish$age)), n = by_age(length), average = by_age(mean),
  squares = by_age(function(sizes) sum((sizes - mean(sizes))^2))
)
start <- list(h = 2.69, v0 = 12.15, alpha = 0.75, chi = 0.836, cv = 0.068)
fit <- suppressWarnings(sampling(
  model, sums,
  chains = 4, warmup = 500, iter = 3000, init = rep(list(start), 4), seed = 1, refresh = 0,
  control = list(metric = "dense_e")
))
# Stan's own clock leaves out R's overheads. Its chains are taken to share the cores perfectly.
seconds <- sum(get_elapsed_time(fit)) / min(4, parallel::detectCores())
cat(min(apply(as.array(fit, pars = names(start)), 3, posterior::ess_bulk)) / seconds)
