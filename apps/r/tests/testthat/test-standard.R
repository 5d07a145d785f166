with_unit <- function(values, unit) {
  units <- structure(list(numerator = unit, denominator = character()), class = "symbolic_units")
  structure(values, units = units, class = "units")
}

test_that("a formula names the columns, wherever it stands", {
  fish <- data.frame(yrs = lake_trout$age, tl = lake_trout$length, sl = lake_trout$length / 2, lake = c("a", "b"))
  expected <- coef(fit_vb())
  expect_identical(coef(fit_growth(tl ~ yrs, data = fish)), expected)
  expect_identical(coef(fit_growth(tl ~ yrs, fish, "vb")), expected)
  expect_identical(coef(fit_growth(tl ~ yrs, data = fish, model = "vb")), expected)
  expect_identical(coef(fit_growth(fish, tl ~ yrs)), expected)
  expect_identical(rownames(coef(fit_growth(tl ~ yrs | lake, fish))), c("a", "b"))
  expect_identical(coef(fit_maturity(mature ~ length, lake_trout))[["L50"]], coef(fit_maturity(lake_trout))[["L50"]])
  expect_error(fit_growth(log(tl) ~ yrs, fish), "log\\(tl\\)", class = "biphase_missing_column")
  expect_error(fit_growth(tl ~ yrs + lake, fish), class = "biphase_bad_option")

  fit <- fit_growth(tl ~ yrs, fish, "vb")
  expect_equal(coef(update(fit, sl ~ .))[["Linf"]], expected[["Linf"]] / 2, tolerance = 1e-6)
  expect_identical(glance(update(fit, model = "gompertz"))$model, "gompertz")
  lives <- sweep_life_history(survival = c(0.7, 0.8), model = "vgo")
  expect_identical(nrow(update(lives, survival = 7:9 / 10)), 3L)
})

test_that("anova is the likelihood-ratio test, of fits to the same animals", {
  full <- fit_vb(error = "normal")
  table <- anova(full, fit_vb(error = "normal", fix = c(t0 = 0)))
  held <- nls(length ~ Linf * (1 - exp(-K * age)), lake_trout, list(Linf = 800, K = 0.15))
  statistic <- 2 * as.numeric(logLik(nls_vb()) - logLik(held))
  expect_equal(table$Chisq[2], statistic, tolerance = 1e-4)
  expect_equal(table$`Pr(>Chisq)`[2], pchisq(statistic, 1, lower.tail = FALSE), tolerance = 1e-4)
  expect_equal(anova(fit_vb(), fit_vb(trout_by_lake(), by = "lake"))$Df[2], 4)
  expect_error(anova(full, fit_vb(lake_trout[-1, ])), class = "biphase_other_rows")
  expect_error(anova(full), class = "biphase_bad_option")
  # Halves that are alike do not differ, although one of the two default models is far the worse.
  halves <- transform(lake_trout, half = c("a", "b"))
  both <- suppressWarnings(anova(fit_growth(halves), fit_growth(halves, by = "half")))
  expect_identical(rownames(both), c("vgo", "vgo, by half"))
  expect_gt(both$`Pr(>Chisq)`[2], 0.05)
  expect_error(fit_growth(length ~ age, lake_trout, subset = age > 3), "`where`", class = "biphase_bad_option")
})

test_that("a level is honoured by every method that takes one", {
  fit <- fit_vb(error = "normal")
  half <- confint(fit, "Linf", level = 0.5)
  expect_identical(colnames(half), c("25 %", "75 %"))
  for (end in half) {
    held <- fit_vb(error = "normal", fix = c(Linf = end))
    expect_equal(2 * as.numeric(logLik(fit) - logLik(held)), qchisq(0.5, 1), tolerance = 1e-2)
  }
  rows <- tidy(fit, conf.level = 0.5)
  expect_identical(rows$conf.low[rows$term == "Linf"], half[1])
  expect_identical(confint(fit_vb(error = "normal", level = 0.5), "Linf"), half)
  expect_false("conf.low" %in% names(tidy(fit, conf.int = FALSE)))
  width <- function(level) diff(predict(fit, 8, "prediction", level)[1, c("lwr", "upr")])
  expect_equal(unname(width(0.5) / width(0.95)), qnorm(0.75) / qnorm(0.975), tolerance = 1e-2)
  expect_error(confint(fit, level = 95), class = "biphase_out_of_range")
})

test_that("a standard argument is honoured or refused", {
  fit <- fit_vb()
  ogive <- fit_maturity(lake_trout)
  ages <- data.frame(age = c(6, 9))
  expect_equal(predict(ogive, ages, type = "link"), qlogis(predict(ogive, ages)))
  expect_warning(predict(ogive, c(450, 550)), class = "biphase_extrapolated")
  expect_error(predict(ogive, ages, interval = "confidence"), "`interval`", class = "biphase_bad_option")
  expect_error(predict(fit, ages, se.fit = TRUE), class = "biphase_bad_option")
  expect_error(tidy(fit, exponentiate = TRUE), class = "biphase_bad_option")
  expect_warning(coef(fit, modle = "vb"), class = "biphase_unused_argument")
  expect_identical(augment(fit, newdata = ages)$.fitted, predict(fit, ages, type = "response"))
})

test_that("plot and predict do not fit again", {
  fit <- fit_vb()
  expected <- predict(fit, 7.5, "confidence")
  fit$job$files <- list()
  expect_identical(predict(fit, 7.5, "confidence"), expected)
  path <- tempfile(fileext = ".pdf")
  ggplot2::ggsave(path, autoplot(fit), width = 4, height = 3)
  expect_gt(file.size(path), 1000)
})

test_that("a column keeps its unit", {
  fish <- lake_trout[c("age", "length")]
  fish$age <- with_unit(12 * fish$age, "month")
  fish$length <- with_unit(fish$length / 1000, "m")
  fit <- fit_growth(fish, "vb")
  expect_identical(fit$result$input$length_unit, "m")
  expect_equal(coef(fit)[["K"]], coef(fit_vb())[["K"]], tolerance = 1e-6)
  expect_equal(predict(fit, with_unit(5, "yr")), predict(fit, 60))
  fish$age <- with_unit(lake_trout$age, "h")
  expect_error(fit_growth(fish, "vb"), "years, months", class = "biphase_bad_option")
})

test_that("a label in Windows-1252 is read as such", {
  fish <- cbind(lake_trout, lake = c(rawToChar(as.raw(c(0x54, 0x72, 0xe4, 0x73, 0x6b))), "south"))
  fit <- fit_vb(fish, by = "lake")
  expect_true("Tr\u00e4sk" %in% rownames(coef(fit)))
  expect_output(print(fit), "south")
})

test_that("a formula takes a column for what the reader would, or asks", {
  ogives <- coef(fit_maturity(lake_trout))
  fish <- with(lake_trout, data.frame(mature, annuli = age, t = age, average_length = length, wgt = 1e-5 * length^3))
  expect_identical(coef(fit_maturity(mature ~ annuli, fish))[["A50"]], ogives[["A50"]])
  expect_identical(coef(fit_maturity(mature ~ average_length, fish))[["L50"]], ogives[["L50"]])
  expect_identical(coef(fit_maturity(mature ~ t + average_length, fish)), ogives)
  for (formula in c(mature ~ t, mature ~ wgt)) expect_error(fit_maturity(formula, fish), "leaves open")
  expect_identical(quietly(fit_growth(wgt ~ t, fish, maturity = "none"))$result$input$response, "weight")

  new <- data.frame(age = 8, length = c(400, 600))
  joint <- suppressWarnings(glm(mature ~ age + length, binomial, lake_trout))
  expect_equal(
    predict(fit_maturity(mature ~ age + length, lake_trout), new), unname(predict(joint, new, type = "response")),
    tolerance = 1e-5
  )
})

test_that("likelihoods of different data are not compared in silence", {
  fit <- fit_vb()
  conditional <- quietly(fit_vb(sampling = "by-length"))
  with_maturity <- quietly(fit_growth(lake_trout, "vgo"))
  expect_error(anova(fit, conditional), class = "biphase_other_rows")
  expect_warning(AIC(fit, with_maturity), class = "biphase_other_rows")
  weighted <- quietly(fit_growth(lake_trout, "vb", maturity_weight = 0.5))
  expect_error(anova(weighted, quietly(update(weighted, fix = c(t0 = 0)))), "`maturity_weight`")
  normal <- fit_vb(error = "normal")
  reference <- nls_vb()
  table <- expect_silent(BIC(normal, reference))
  expect_equal(table, data.frame(df = c(4, 4), BIC = BIC(reference), row.names = c("normal", "reference")))
  expect_equal(AIC(normal, k = 3), AIC(reference, k = 3))
})

test_that("a model and a group can be chosen, and groups mislead nobody", {
  fish <- trout_by_lake()[c("age", "length", "lake")]
  south <- fish$lake == "south"
  fish$length[south] <- 800 * (1 - exp(-0.3 * fish$age[south])) * (1 + 0.03 * sin(seq_len(300)))
  both <- quietly(compare_growth(fish, c("vb", "logistic"), by = "lake"))
  expect_warning(predict(both, fish[1:2, ]), class = "biphase_best_differs")
  expect_identical(unique(tidy(both, model = "vb", group = "south")[c("lake", "model")])$lake, "south")
  expect_equal(AIC(both, model = "vb", group = "south"), glance(both, model = "vb", group = "south")$AIC)

  grouped <- quietly(fit_growth(length ~ age | lake, fish, "vb"))
  expect_warning(fitted(grouped), class = "biphase_group_order")
  expect_silent(fitted(quietly(update(grouped, data = fish[order(fish$lake), ]))))
  expect_identical(
    predict(grouped, data.frame(age = factor(5), lake = c("North ", NA))),
    c(predict(grouped, 5, group = "north"), NA)
  )
  pooled <- quietly(update(grouped, by = NULL))
  expect_length(pooled$result$groups, 1)
  expect_identical(coef(quietly(update(pooled, formula. = . ~ . | lake))), coef(grouped))
})

test_that("a unit is never dropped", {
  fish <- transform(lake_trout, mature = NULL)
  fish$length <- with_unit(fish$length, "mm")
  expect_identical(coef(fit_vb(fish, min_length = with_unit(300, "mm"))), coef(fit_vb(min_length = 300)))
  expect_error(fit_vb(fish, min_length = with_unit(30, "cm")), "`min_length` is in cm")
  expect_error(fit_vb(fish, length_unit = "cm"), "is in mm")
  fish$age <- with_unit(12 * fish$age, "month")
  expect_error(fit_vb(fish, age_unit = "years"), "is in months")
  fit <- fit_vb(fish)
  expect_error(predict(fit, with_unit(5, "h")), class = "biphase_bad_option")
  expect_equal(predict(fit, augment(fit)), fitted(fit))
})

test_that("no method answers with nothing, or passes over an argument", {
  life <- solve_life_history(survival = 0.75)
  for (generic in c(coef, fitted, residuals)) expect_error(generic(life), class = "biphase_no_fit")
  expect_error(sigma(fit_vb()), class = "biphase_no_fit")
  expect_equal(df.residual(fit_vb()), 596)
  expect_identical(as.data.frame(life), as.data.frame(tidy(life)))
  expect_warning(tidy(check_data(lake_trout), conf.level = 0.5), class = "biphase_unused_argument")
  expect_error(update(simulate_population(n = 10), 50), "needs a name")
  expect_identical(colnames(confint(fit_vb(), "K", level = 0.999)), c("0.05 %", "99.95 %"))
})
