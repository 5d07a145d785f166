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
