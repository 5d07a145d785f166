# One function for each command. What is NULL takes the command's own default.

given <- function(frame, ...) {
  # R's own models take these unevaluated, so they must be refused before they are looked at.
  remedies <- c(
    subset = "Give `where`, or subset the data.", weights = "For a tally, name its column as `count`.",
    na.action = "Rows with missing values are left out and counted."
  )
  for (name in intersect(...names(), names(remedies))) {
    signal_error("bad_option", sprintf("There is no argument `%s` here. %s", name, remedies[[name]]))
  }
  formal <- as.list(frame)
  c(formal[setdiff(names(formal), c("data", "..."))], list(...))
}

check_data <- function(data, ..., purpose = NULL, by = NULL, where = NULL) {
  run_on_data("check", "biphase_check", given(environment(), ...), match.call(), data)
}

estimate_mortality <- function(data, ..., by = NULL, where = NULL, oldest_age = NULL, recruitment_age = NULL,
                               current_mortality = NULL, age_sample = NULL, sampling = NULL, method = NULL,
                               stock_oldest_age = NULL, unfished = NULL, stocks = NULL) {
  run_on_data("mortality", c("biphase_mortality", "biphase_fit"), given(environment(), ...), match.call(), data)
}

fit_growth <- function(data, model = NULL, ..., by = NULL, where = NULL, error = NULL, fix = NULL, at_ages = NULL,
                       sampling = NULL, method = NULL) {
  run_on_data("fit", "biphase_fit", given(environment(), ...), match.call(), data)
}

compare_growth <- function(data, model = NULL, ..., by = NULL, where = NULL, family = NULL, error = NULL,
                           sampling = NULL, method = NULL) {
  run_on_data("compare", c("biphase_comparison", "biphase_fit"), given(environment(), ...), match.call(), data)
}

fit_maturity <- function(data, ..., by = NULL, where = NULL, maturity = NULL, mature_from = NULL,
                         number_mature = NULL, sampling = NULL) {
  run_on_data("maturity", c("biphase_maturity", "biphase_fit"), given(environment(), ...), match.call(), data)
}

compare_readings <- function(data, reads = NULL, ..., by = NULL, where = NULL) {
  run_on_data("ageing", "biphase_readings", given(environment(), ...), match.call(), data)
}

check_reproduction <- function(data, ..., model = NULL, by = NULL, where = NULL, gamma = NULL, gonad_weight = NULL) {
  run_on_data("reproduction", "biphase_reproduction", given(environment(), ...), match.call(), data)
}

solve_life_history <- function(..., survival = NULL, mortality = NULL, h = NULL, v0 = NULL, beta = NULL, model = NULL,
                               fishing = NULL, size_limit = NULL, from = NULL) {
  run_analysis("solve", "biphase_scenario", given(environment(), ...), match.call())
}

evolve_life_history <- function(..., survival = NULL, mortality = NULL, h = NULL, v0 = NULL, fishing = NULL,
                                size_limit = NULL, from = NULL, years = NULL, heritability = NULL, trait_cv = NULL) {
  run_analysis("evolve", "biphase_evolution", given(environment(), ...), match.call())
}

analyse_stability <- function(..., survival = NULL, mortality = NULL, h = NULL, v0 = NULL, beta = NULL, from = NULL) {
  run_analysis("stability", "biphase_stability", given(environment(), ...), match.call())
}

sweep_life_history <- function(..., survival = NULL, mortality = NULL, h = NULL, v0 = NULL, beta = NULL, model = NULL,
                               fishing = NULL, size_limit = NULL, from = NULL, rows = NULL) {
  run_table("sweep", "biphase_sweep", given(environment(), ...), match.call())
}

simulate_population <- function(..., n = NULL, model = NULL, survival = NULL, h = NULL, v0 = NULL, cv = NULL,
                                current_mortality = NULL, set = NULL, from = NULL) {
  run_table("simulate", "biphase_sample", given(environment(), ...), match.call())
}

growth_models <- function(model = NULL) {
  run_table("models", "biphase_models", list(model = model), match.call())
}
