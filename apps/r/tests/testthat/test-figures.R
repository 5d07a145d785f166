test_that("every figure is drawn without complaint", {
  pdf(NULL)
  on.exit(dev.off())
  readings <- simulate_population(ageing_cv = 0.1, reads = c("first", "second"), seed = 1)
  results <- quietly(list(
    estimate_mortality(lake_trout), fit_vb(trout_by_lake(), by = "lake"), fit_vb(method = "bayes", seed = 1),
    compare_growth(lake_trout, c("vb", "lester")), fit_maturity(lake_trout), readings,
    compare_readings(readings, c("first", "second")), check_reproduction(spawners, spawning_from = "09-01"),
    solve_life_history(survival = 0.75), analyse_stability(survival = 0.7),
    sweep_life_history(survival = 5:9 / 10), sweep_life_history(survival = 5:9 / 10, beta = 4:8 / 10, model = "vgo")
  ))
  for (result in results) {
    expect_silent(figures <- plot(result))
    expect_gt(length(figures), 0)
  }
})

test_that("a figure is chosen by number or title, and holds the fitted curve", {
  fit <- fit_vb()
  titles <- names(plot(fit, draw = FALSE))
  figure <- plot(fit, which = titles[1], draw = FALSE)
  expect_identical(figure$labels$title, titles[1])
  expect_named(plot(fit, which = 2:1, draw = FALSE), titles[2:1])
  curve <- Find(function(layer) inherits(layer$geom, "GeomPath"), figure$layers)$data
  expect_equal(curve$y, vb_curve(fit, curve$x))
  expect_error(plot(fit, which = 99), "`which`", class = "biphase_bad_option")
  expect_error(plot(growth_models()), "no figure", class = "biphase_bad_option")
})

test_that("the map of yield has a tile for each rule", {
  rules <- quietly(sweep_life_history(
    survival = 0.75, model = "vgo", fishing = 1:5 / 10, size_limit = 1:6, skip_reference_rates = TRUE
  ))
  figure <- plot(rules, which = 1, draw = FALSE)
  tiles <- Find(function(layer) inherits(layer$geom, "GeomTile"), figure$layers)$data
  percent <- 100 * rules$unchanged_yield / max(rules$unchanged_yield, rules$adapted_yield)
  expect_equal(tiles$z[order(tiles$x, tiles$y)], percent[order(rules$fishing, rules$size_limit)])
  expect_output(print(summary(rules)), "adapted")
})
