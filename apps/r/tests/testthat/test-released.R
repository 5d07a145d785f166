# What was written against the release 8cf19dd keeps working. Add to this record, and never change it to suit the code.

released_functions <- c(
  estimate_mortality = "data ... by where oldest_age recruitment_age current_mortality age_sample sampling method",
  fit_growth = "data model ... by where error fix at_ages sampling method",
  compare_growth = "data model ... by where family error sampling method",
  fit_maturity = "data ... by where maturity mature_from number_mature sampling",
  compare_readings = "data reads ... by where",
  check_reproduction = "data ... model by where gamma gonad_weight",
  solve_life_history = "... survival mortality h v0 beta model fishing size_limit from",
  sweep_life_history = "... survival mortality h v0 beta model fishing size_limit from rows",
  analyse_stability = "... survival mortality h v0 beta from",
  simulate_population = "... n model survival h v0 cv current_mortality set from",
  growth_models = "model",
  augment = "x ...",
  glance = "x ...",
  tidy = "x ..."
)

released_methods <- c(
  print.biphase_result = "x ...",
  summary.biphase_result = "object ...",
  plot.biphase_result = "x which draw ...",
  tidy.biphase_result = "x ...",
  print.biphase_report = "x ...",
  summary.biphase_table = "object ...",
  plot.biphase_table = "x y ...",
  print.biphase_fit = "x digits ...",
  coef.biphase_fit = "object model group ...",
  confint.biphase_fit = "object parm level model group ...",
  vcov.biphase_fit = "object model group ...",
  logLik.biphase_fit = "object model group ...",
  nobs.biphase_fit = "object group ...",
  fitted.biphase_fit = "object model group ...",
  predict.biphase_fit = "object newdata interval level model group ...",
  residuals.biphase_fit = "object type model group ...",
  simulate.biphase_fit = "object nsim seed model group ...",
  tidy.biphase_fit = "x all ...",
  glance.biphase_fit = "x ...",
  augment.biphase_fit = "x model group ...",
  as_draws.biphase_fit = "x model group ...",
  as_draws_df.biphase_fit = "x model group ...",
  predict.biphase_maturity = "object newdata group ...",
  glance.biphase_readings = "x ...",
  glance.biphase_scenario = "x ..."
)

# Functions, and what each of them takes through `...`.
released_further <- list(
  c(
    "estimate_mortality fit_growth compare_growth fit_maturity compare_readings check_reproduction
    solve_life_history sweep_life_history analyse_stability simulate_population",
    "threads seed progress"
  ),
  c(
    "estimate_mortality fit_growth compare_growth fit_maturity compare_readings check_reproduction",
    "count unsexed id missing plus_ages age_unit decimal"
  ),
  c(
    "estimate_mortality fit_growth compare_growth fit_maturity check_reproduction",
    "age length date midseason mature_values drop_slips min_length length_unit date_order"
  ),
  c(
    "estimate_mortality fit_growth compare_growth fit_maturity",
    "length_sample length_class selectivity_l50 selectivity_l95 selectivity_peak selectivity_sd size_limit max_size
    protect_from protect_to max_length reads ageing_cv"
  ),
  c(
    "estimate_mortality fit_growth compare_growth",
    "beta pivot prior min_ess estimation maturity_weight free bootstrap effort weight maturity mature_from
    length_weight"
  ),
  c(
    "solve_life_history sweep_life_history",
    "fitness max_age solver set T alpha chi g_prime k omega gamma offspring_survival egg_weight max_size
    protect_from protect_to selectivity_l50 selectivity_l95 cv spr_target mortality_exponent reference_length
    max_g_prime maternal_exponent spawning_cost production_a production_b delta season w0 survival_table
    skip_reference_rates group from_model"
  ),
  c("estimate_mortality", "model year error fix"),
  c("fit_growth", "individual individual_T response reference_ages no_shrinking bound_asymptote"),
  c("compare_growth", "response at_ages reference_ages no_shrinking bound_asymptote fix"),
  c("check_reproduction", "beta egg_volume spawning_from spawning_to weight maturity mature_from length_weight"),
  c("analyse_stability", "points max_age model group from_model"),
  c(
    "simulate_population",
    "error min_age max_age mortality beta T alpha chi g_prime k sampling length_class selectivity_l50
    selectivity_l95 selectivity_peak selectivity_sd size_limit max_size protect_from protect_to reads ageing_cv
    aged_per_class group from_model"
  )
)

words <- function(text) strsplit(text, "\\s+")[[1]]

expect_among <- function(released, today, label) {
  testthat::expect_identical(setdiff(released, today), character(), label = paste("What is gone from", label))
}

expect_arguments <- function(today, released, label) {
  defaults <- formals(today)
  # Those before the dots can be given by position.
  by_position <- released[cumsum(released == "...") == 0]
  testthat::expect_identical(names(defaults)[seq_along(by_position)], by_position, label = label)
  testthat::expect_identical(intersect(names(defaults), released), released, label = label)
  required <- names(defaults)[!nzchar(as.character(defaults))]
  testthat::expect_identical(setdiff(required, c(by_position, "...")), character(), label = label)
}

# The parts are the columns or names, or for a result those of its element `result`.
expect_shape <- function(value, classes, parts = "") {
  label <- deparse1(substitute(value))
  expect_among(words(classes), class(value), label)
  if (inherits(value, "biphase_result")) value <- value$result
  expect_among(words(parts), if (is.matrix(value)) colnames(value) else names(value), label)
}

test_that("every released function is exported, with its arguments in their order", {
  for (name in names(released_functions)) {
    expect_arguments(getExportedValue("biphase", name), words(released_functions[[name]]), name)
  }
})

test_that("every released method is registered, with its arguments in their order", {
  registered <- getNamespaceInfo("biphase", "S3methods")
  methods <- stats::setNames(registered[, 3], paste(registered[, 1], registered[, 2], sep = "."))
  expect_among(names(released_methods), names(methods), "the methods")
  for (name in intersect(names(released_methods), names(methods))) {
    expect_arguments(get(methods[[name]], asNamespace("biphase")), words(released_methods[[name]]), name)
  }
})

test_that("every released further argument is still taken", {
  for (record in released_further) {
    for (name in words(record[1])) {
      taken <- c(words(record[2]), setdiff(words(released_functions[[name]]), c("data", "...")))
      # The first name that is not understood is the one reported, so all before it were.
      arguments <- lapply(stats::setNames(nm = c(taken, "never_an_argument")), function(argument) 1)
      if (startsWith(released_functions[[name]], "data")) arguments$data <- lake_trout
      refusal <- tryCatch(do.call(name, arguments), biphase_bad_option = conditionMessage)
      expect_match(refusal, "never_an_argument", info = name)
    }
  }
})

test_that("results keep their released classes and columns", {
  fit <- fit_growth(lake_trout, "vb", maturity = "none")
  compared <- compare_growth(lake_trout, c("vb", "gompertz"), maturity = "none")
  mortality <- quietly(estimate_mortality(lake_trout, model = "vgo"))
  ogive <- fit_maturity(lake_trout)
  readings <- quietly(compare_readings(transform(lake_trout, reread = age + c(0, 1, 0, -1)), c("age", "reread")))
  gonads <- quietly(check_reproduction(spawners, model = "vgo"))
  fished <- solve_life_history(from = mortality, fishing = 0.05, size_limit = 400, skip_reference_rates = TRUE)
  stability <- analyse_stability(survival = 0.75)
  swept <- sweep_life_history(survival = c(0.6, 0.7))
  expect_shape(
    fit, "biphase_fit biphase_result",
    "schema version command settings input warnings groups group_tests parameter_tests across_groups
    adapted_across_groups age_sample length_sample"
  )
  expect_shape(
    compared, "biphase_comparison biphase_fit biphase_result",
    "schema version command settings input warnings groups group_tests parameter_tests across_groups
    adapted_across_groups age_sample length_sample"
  )
  expect_shape(
    mortality, "biphase_mortality biphase_fit biphase_result",
    "schema version command settings input warnings groups group_tests parameter_tests across_groups
    adapted_across_groups age_sample length_sample"
  )
  expect_shape(
    ogive, "biphase_maturity biphase_fit biphase_result",
    "schema version command settings input warnings groups group_tests parameter_tests across_groups
    adapted_across_groups age_sample length_sample"
  )
  expect_shape(readings, "biphase_readings biphase_result", "schema version command settings input warnings groups")
  expect_shape(gonads, "biphase_reproduction biphase_result", "schema version command settings input warnings groups")
  expect_shape(
    fished, "biphase_scenario biphase_result",
    "schema version command settings conditions production warnings fgo_to_vgo strategies over_mortality"
  )
  expect_shape(
    stability, "biphase_stability biphase_result",
    "schema version command settings conditions v_inf v_c jacobian e_plus e_minus eigenvector_plus eigenvector_minus
    k max_deviation max_deviation_v switching_curve over_mortality gb_approximation"
  )
  expect_shape(
    swept, "biphase_sweep biphase_table data.frame",
    "survival beta model T first_spawning_age g_prime v_maturity v_inf length_maturity length_inf e_plus e_minus
    fitness fgo_to_vgo max_deviation error message"
  )
  expect_shape(simulate_population(n = 5), "biphase_sample biphase_table data.frame", "age length mature")
  expect_shape(
    growth_models(), "biphase_models biphase_table data.frame",
    "model title family equation source parameter role typical meaning"
  )
  expect_shape(lake_trout, "data.frame", "age length mature")
  expect_shape(spawners, "data.frame", "age length_mm mature weight_g gonad_weight_g date")
  expect_shape(summary(fit), "biphase_report")
  expect_shape(coef(fit), "numeric", "h k v0 cv K Linf t0 L0")
  expect_shape(coef(mortality), "numeric", "adapted_M natural_M Z")
  expect_shape(coef(ogive), "numeric", "A50 L50 d95 L95_minus_L50 intercept per_year per_length")
  expect_shape(vcov(fit), "matrix array", "h k v0 cv K Linf t0 L0")
  expect_shape(logLik(fit), "logLik")
  expect_shape(nobs(fit), "numeric")
  expect_shape(fitted(fit), "numeric")
  expect_shape(residuals(fit, "pearson"), "numeric")
  expect_shape(predict(fit, 5), "numeric")
  expect_shape(predict(fit, 5, "prediction"), "matrix array", "fit lwr upr")
  expect_shape(predict(ogive, 8), "numeric")
  expect_shape(simulate(fit, 2, 1), "data.frame", "sim_1 sim_2")
  expect_shape(augment(fit), "data.frame", "age length .fitted .resid .sigma .std.resid")
  expect_shape(tidy(fit), "data.frame", "model term estimate std.error conf.low conf.high status")
  expect_shape(
    tidy(mortality, all = TRUE), "data.frame",
    "section model individual beta age term estimate std.error conf.low conf.high interval status ess_bulk rhat
    warnings"
  )
  expect_shape(
    tidy(readings), "data.frame",
    "section first second age term estimate std.error conf.low conf.high warnings"
  )
  expect_shape(
    tidy(gonads), "data.frame",
    "part subject n length term estimate std.error conf.low conf.high message warnings"
  )
  expect_shape(
    tidy(fished), "data.frame",
    "model age v length p g_prime g weight gonad_weight T v_maturity v_inf fitness R0 r unchanged_yield
    unchanged_spr unchanged_f_max unchanged_f_0_1 unchanged_f_spr adapted_yield adapted_spr adapted_f_max
    adapted_f_0_1 adapted_f_spr"
  )
  expect_shape(tidy(stability), "data.frame", "v p tangent line")
  expect_shape(glance(fit), "data.frame", "model nobs df logLik AIC AICc warnings")
  expect_shape(glance(compared), "data.frame", "model nobs df logLik AIC AICc rank weight warnings")
  expect_shape(glance(mortality), "data.frame", "nobs adapted_M natural_M Z")
  expect_shape(glance(ogive), "data.frame", "nobs A50 L50")
  expect_shape(glance(readings), "data.frame", "nobs agreement acv ape cv statistic df p.value")
  expect_shape(
    glance(fished), "data.frame",
    "model first_spawning_age length_maturity length_inf fitness unchanged_yield unchanged_spr unchanged_f_max
    unchanged_f_0_1 unchanged_f_spr adapted_yield adapted_spr adapted_f_max adapted_f_0_1 adapted_f_spr"
  )
  expect_identical(colnames(confint(fit)), c("2.5 %", "97.5 %"))
  expect_s3_class(plot(fit, 1, FALSE), "ggplot")
  expect_among(c("s", "h", "v0", "cv"), names(attr(simulate_population(n = 5), "truth")), "the truth")
})

test_that("conditions keep their released classes and codes", {
  error <- expect_error(fit_growth(lake_trout, "vbb"), class = "biphase_error")
  expect_s3_class(error, "biphase_unknown_model")
  expect_identical(error$code, "unknown_model")
  warning <- expect_warning(predict(fit_growth(lake_trout, "vb", maturity = "none"), 90), class = "biphase_warning")
  expect_s3_class(warning, "biphase_extrapolated")
  expect_identical(warning$code, "extrapolated")
})
