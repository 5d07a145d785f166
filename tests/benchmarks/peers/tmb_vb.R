# Prints the seconds that TMB takes to fit von Bertalanffy to the female perch, with sdreport and a profile
# interval for each of its four parameters. The model is compiled once, and that is not timed.
library(TMB)
fish <- subset(read.csv(commandArgs(trailingOnly = TRUE)), sex == 2)
dir.create("build/peers", showWarnings = FALSE)
setwd("build/peers")
if (!file.exists(dynlib("vb"))) {
  writeLines("#include <TMB.hpp>
    template <class Type> Type objective_function<Type>::operator()() {
      DATA_VECTOR(age); DATA_VECTOR(size);
      PARAMETER(log_linf); PARAMETER(log_k); PARAMETER(t0); PARAMETER(log_cv);
      vector<Type> mean = exp(log_linf) * (Type(1) - exp(-exp(log_k) * (age - t0)));
      vector<Type> sd = exp(log_cv) * mean;
      return -dnorm(size, mean, sd, true).sum();
    }", "vb.cpp")
  system2("Rscript", c("-e", shQuote("TMB::compile('vb.cpp')")), stdout = FALSE, stderr = FALSE)
}
dyn.load(dynlib("vb"))
start <- list(log_linf = log(40), log_k = log(0.15), t0 = -1, log_cv = log(0.1))
fit <- function() {
  model <- TMB::MakeADFun(list(age = fish$age, size = fish$length), start, DLL = "vb", silent = TRUE)
  stopifnot(nlminb(model$par, model$fn, model$gr)$convergence == 0)
  TMB::sdreport(model)
  for (name in names(start)) confint(TMB::tmbprofile(model, name, trace = FALSE))
}
cat(median(replicate(3, system.time(fit())[["elapsed"]])))
