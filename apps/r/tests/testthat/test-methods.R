terms <- c("Linf", "K", "t0")
normal <- fit_vb(error = "normal")
reference <- nls_vb()

test_that("estimates and likelihoods equal those of nls", {
  for (term in terms) expect_equal(coef(normal)[term], coef(reference)[term], tolerance = 1e-5)
  expect_equal(as.numeric(logLik(normal)), as.numeric(logLik(reference)))
  expect_equal(AIC(normal), AIC(reference))
  expect_equal(BIC(normal), BIC(reference))
  expect_equal(nobs(normal), 600)
  expect_equal(glance(normal)$AIC, AIC(reference))
  expect_equal(fitted(normal), as.numeric(fitted(reference)), tolerance = 1e-6)
  expect_equal(residuals(normal), as.numeric(residuals(reference)), tolerance = 1e-5)
  expect_equal(residuals(normal, "pearson"), residuals(normal) / sqrt(deviance(reference) / 600), tolerance = 1e-6)
})

test_that("vcov is the inverse of the observed information", {
  curve <- deriv3(~ Linf * (1 - exp(-K * (age - t0))), terms)
  at_best <- eval(curve, c(as.list(coef(reference)), lake_trout))
  # nls leaves out the curve's second derivatives, and divides by n - 3.
  bend <- colSums(as.numeric(residuals(reference)) * attr(at_best, "hessian"))
  information <- solve(vcov(reference) * 597 / 600) - bend / (deviance(reference) / 600)
  expect_lt(max(abs(vcov(normal)[terms, terms] / solve(information) - 1)), 1e-3)
  expect_equal(unname(sqrt(diag(vcov(normal)))[tidy(normal)$term]), tidy(normal)$std.error)
})

test_that("confint ends where the profile of nls has fallen by 1.92", {
  for (end in confint(normal, "K")) {
    held <- nls(length ~ Linf * (1 - exp(-end * (age - t0))), lake_trout, list(Linf = 800, t0 = 0))
    expect_equal(2 * as.numeric(logLik(reference) - logLik(held)), qchisq(0.95, 1), tolerance = 1e-3)
  }
  expect_identical(confint(normal, 2:1), confint(normal)[2:1, ])
  expect_error(confint(normal, "L"), class = "biphase_unknown_parameter")
  expect_error(confint(normal, 99), class = "biphase_unknown_parameter")
})

test_that("predict keeps the order of the ages, and its intervals are profiles", {
  ages <- data.frame(age = c(10, NA, 4.5, 10))
  expect_equal(predict(normal, ages), as.numeric(predict(reference, ages)), tolerance = 1e-6)
  expect_identical(predict(normal), fitted(normal))
  expect_equal(predict(normal, interval = "confidence")[, "fit"], fitted(normal))
  for (end in predict(normal, 10, "confidence")[, c("lwr", "upr")]) {
    formula <- length ~ end * (1 - exp(-K * (age - t0))) / (1 - exp(-K * (10 - t0)))
    held <- nls(formula, lake_trout, list(K = 0.15, t0 = 0))
    expect_equal(2 * as.numeric(logLik(reference) - logLik(held)), qchisq(0.95, 1), tolerance = 1e-3)
  }
  band <- predict(normal, 10, "prediction")
  expect_equal(band[[1, "upr"]] - band[[1, "fit"]], qt(0.975, 597) * sigma(reference), tolerance = 0.01)
  expect_warning(predict(normal, 50), class = "biphase_extrapolated")
  expect_error(predict(normal, Inf), "`newdata`", class = "biphase_bad_number")
  expect_error(predict(normal, data.frame(years = 1)), class = "biphase_missing_column")
})

test_that("predict takes ages in the unit of the data", {
  monthly <- fit_vb(transform(lake_trout, age = 12 * age), age_unit = "months", error = "normal")
  expect_equal(predict(monthly, 60), predict(normal, 5))
})

test_that("augment's scatter gives back the likelihood, under each error", {
  for (error in c("cv", "linear", "student", "lognormal")) {
    fit <- fit_vb(error = error)
    rows <- augment(fit)
    density <- if (error == "student") dt(rows$.std.resid, 4) else dnorm(rows$.std.resid)
    scale <- if (error == "lognormal") rows$.sigma * rows$length else rows$.sigma
    expect_equal(sum(log(density / scale)), as.numeric(logLik(fit)), label = error)
  }
})

test_that("simulate draws about the curve, and its seed leaves the generator as it was", {
  set.seed(1)
  before <- .Random.seed
  sizes <- simulate(normal, 50, seed = 2)
  expect_identical(.Random.seed, before)
  expect_identical(simulate(normal, 50, seed = 2), sizes)
  expect_error(simulate(normal, 0), "`nsim`", class = "biphase_bad_option")
  expect_identical(dim(sizes), c(600L, 50L))
  z <- (as.matrix(sizes) - fitted(normal)) / coef(normal)[["sigma"]]
  expect_gt(ks.test(z, "pnorm")$p.value, 0.001)
})

test_that("each group is as if it were fitted alone", {
  fish <- trout_by_lake()
  both <- fit_vb(fish, by = "lake")
  alone <- lapply(split(fish, fish$lake), fit_vb)
  expect_equal(coef(both), t(sapply(alone, coef)))
  expect_equal(AIC(both), AIC(alone$north) + AIC(alone$south))
  expect_equal(vcov(both, group = "south"), vcov(alone$south))
  expect_equal(confint(both, "K")["south: K", ], confint(alone$south)["K", ])
  expect_equal(nobs(both, group = "north"), 300)
  expect_identical(glance(both)$lake, c("north", "south"))
  new <- data.frame(age = 5, lake = c("south", "north"))
  expect_equal(predict(both, new), c(vb_curve(alone$south, 5), vb_curve(alone$north, 5)))
  expect_error(vcov(both), "`group`", class = "biphase_bad_option")
  expect_error(coef(both, group = "east"), "\"north\", \"south\"", class = "biphase_bad_option")
})

test_that("a group that cannot be fitted spoils no other", {
  fish <- cbind(lake_trout, lake = rep(c("a pond", "big"), c(2, 598)))
  both <- quietly(fit_vb(fish, by = "lake"))
  alone <- fit_vb(fish[-(1:2), ])
  expect_equal(coef(both), rbind(big = coef(alone)))
  expect_equal(logLik(both), logLik(alone))
  expect_equal(fitted(both), fitted(alone))
  expect_output(print(both), "598 animals")
  expect_error(coef(both, group = "a pond"), class = "biphase_error")
  expect_error(predict(both, data.frame(age = 5, lake = "a pond")), class = "biphase_error")
})

test_that("a printed fit names the unit of its sizes, where that is known", {
  expect_output(print(fit_vb(length_unit = "mm")), "600 animals, with length in mm\n")
  expect_output(print(fit_vb()), "600 animals\n")
})

test_that("a comparison answers for its best model, or the one named", {
  ranking <- compare_growth(lake_trout, c("vb", "gompertz", "logistic"), maturity = "none")
  table <- glance(ranking)
  expect_false(is.unsorted(table$AICc))
  expect_equal(table$weight, proportions(exp((table$AICc[1] - table$AICc) / 2)))
  expect_identical(coef(ranking), coef(ranking, model = table$model[1]))
  expect_equal(coef(ranking, model = "vb"), coef(fit_vb()))
  expect_equal(predict(ranking, 6, model = "vb"), vb_curve(ranking, 6, model = "vb"))
  expect_output(print(ranking), "gompertz")
  expect_error(coef(ranking, model = "gb"), class = "biphase_unknown_model")
})

test_that("mortality gives its three rates, which cover the simulated truth", {
  m <- estimate_mortality(lake_trout, model = "vgo")
  expect_named(coef(m), c("adapted_M", "natural_M", "Z"))
  ends <- confint(m, c("adapted_M", "Z"))
  expect_true(all(ends[, 1] < c(0.163, 0.24) & ends[, 2] > c(0.163, 0.24)))
  expect_equal(unlist(glance(m)), c(nobs = 600, coef(m)))
  expect_equal(predict(m, lake_trout[1:3, ]), fitted(m)[1:3])
  expect_output(print(m), "Natural M, predicted")
  expect_output(print(m, digits = 3), "natural_M")
})

test_that("ogives equal those of glm", {
  ogives <- fit_maturity(lake_trout)
  for (measure in c("age", "length")) {
    model <- suppressWarnings(glm(reformulate(measure, "mature"), binomial, lake_trout))
    half <- coef(ogives)[[c(age = "A50", length = "L50")[[measure]]]]
    expect_equal(half, -coef(model)[[1]] / coef(model)[[2]], tolerance = 1e-6)
    expect_equal(predict(ogives, lake_trout[measure]), unname(fitted(model)), tolerance = 1e-5)
  }
  expect_equal(glance(ogives)$A50, coef(ogives)[["A50"]])
  expect_error(logLik(ogives), class = "biphase_no_fit")
})

test_that("glance of readings gives their agreement and Bowker's test", {
  first <- rep(3:4, 50)
  second <- replace(first, c(1, 3, 5, 7, 9, 11, 2, 4), rep(4:3, c(6, 2)))
  row <- glance(quietly(compare_readings(data.frame(first, second), c("first", "second"))))
  expect_equal(row$acv, 100 * mean(abs(first - second) / sqrt(2) / ((first + second) / 2)))
  expect_equal(row$p.value, mcnemar.test(first, second, correct = FALSE)$p.value)
})

test_that("draws go into posterior by chain", {
  skip_if_not_installed("posterior")
  fit <- fit_vb(method = "bayes", seed = 1)
  draws <- posterior::as_draws_df(fit)
  expect_identical(posterior::as_draws(fit), draws)
  expect_equal(median(draws$Linf), coef(fit)[["Linf"]])
  expect_equal(vcov(fit)["K", "Linf"], cov(draws$K, draws$Linf))
  # Both depend on which chain each draw is in, and on its place there.
  chains <- posterior::extract_variable_matrix(draws, "k")
  ours <- fit$result$groups[[1]]$fits[[1]]$parameters$k
  expect_equal(posterior::rhat(chains), ours$rhat, tolerance = 1e-6)
  expect_equal(posterior::ess_bulk(chains), ours$ess_bulk, tolerance = 1e-3)
  expect_error(posterior::as_draws_df(normal), class = "biphase_no_posterior")
})

test_that("a hierarchical fit refuses what needs one curve", {
  set.seed(1)
  fish <- data.frame(tag = rep(1:12, each = 6), age = 1:6)
  fish$length <- rnorm(12, 500, 30)[fish$tag] * (1 - exp(-0.3 * (fish$age + 0.5))) + rnorm(72, sd = 4)
  fit <- quietly(fit_growth(fish, "vb", individual = "tag"))
  expect_true(is.finite(glance(fit)$WAIC))
  expect_error(logLik(fit), class = "biphase_no_likelihood")
  expect_error(fitted(fit), class = "biphase_no_fit")
  expect_error(predict(fit, 3), class = "biphase_no_fit")
})

test_that("an exact fit's covariance does not pass for that of the three mortalities", {
  mortality <- quietly(estimate_mortality(lake_trout))
  expect_error(vcov(mortality), "`model`", class = "biphase_no_covariance")
  expect_true(all(rownames(vcov(mortality, model = "vgo")) %in% names(coef(mortality, model = "vgo"))))
})

test_that("mortality prints, warns of and draws its answer alone, unless details are asked for", {
  m <- expect_silent(estimate_mortality(lake_trout))
  expect_lte(length(utils::capture.output(print(m))), 25)
  expect_output(print(summary(m)), "The exact fits")
  expect_length(plot(m, draw = FALSE), 4)
  expect_s3_class(plot(m, which = "Data and the exact fits", draw = FALSE), "ggplot")
  expect_warning(
    suppressWarnings(estimate_mortality(lake_trout, details = TRUE), classes = "biphase_models_disagree"),
    class = "biphase_not_optimal"
  )
})

test_that("published parameters need no data, alone or as a table", {
  one <- estimate_mortality(linf = 80, k = 0.1, l50 = 55, a50 = 9, stock_oldest_age = 54)
  expect_equal(coef(one)[["natural_M"]], 0.1)
  expect_equal(solve_life_history(from = one)$result$conditions$mortality, coef(one)[["adapted_M"]])
  stocks <- data.frame(stock = c("a", "b"), Linf = 80, K = 0.1, L50 = 55, A50 = c(9, NA), stock_oldest_age = c(54, 27))
  several <- estimate_mortality(stocks = stocks)
  expect_equal(glance(several)$natural_M, c(0.1, 0.2))
  expect_length(plot(several, draw = FALSE), 1)
  expect_error(estimate_mortality(), "`linf`", class = "biphase_bad_option")
})

test_that("an ogive that levels off predicts its ceiling", {
  fish <- simulate_population(n = 2000, h = 50, v0 = 70, survival = 0.8, seed = 1)
  fish$mature[seq(1, 2000, by = 5)] <- 0
  ogive <- suppressWarnings(fit_maturity(fish), classes = "biphase_ogive_levels_off")
  expect_equal(unname(predict(ogive, data.frame(age = 30))), 0.8, tolerance = 0.06)
})
