test_that("factors count by their labels, and logicals as maturity", {
  expected <- coef(fit_growth(lake_trout, "vb"))
  labelled <- transform(lake_trout, age = factor(age), mature = factor(mature, labels = c("immature", "mature")))
  expect_equal(coef(fit_growth(labelled, "vb")), expected)
  expect_equal(coef(fit_growth(transform(lake_trout, mature = mature == 1), "vb")), expected)
})

test_that("tibbles work, and columns of lists or matrices are passed over", {
  skip_if_not_installed("tibble")
  fish <- tibble::as_tibble(lake_trout)
  fish$notes <- as.list(seq_len(600))
  fish$pair <- matrix(0, 600, 2)
  expect_equal(coef(fit_vb(fish)), coef(fit_vb()))
})

test_that("rows with NA are left out", {
  fish <- lake_trout
  fish$age[1:3] <- NA
  fish$length[4:5] <- c(NA, NaN)
  fit <- fit_vb(fish)
  expect_equal(nobs(fit), 595)
  expect_equal(coef(fit), coef(fit_vb(lake_trout[-(1:5), ])))
  expect_equal(augment(fit)$length, lake_trout$length[-(1:5)])
})

test_that("dates of each class move the ages caught late", {
  late <- spawners$date > "2020-08-15"
  expected <- coef(fit_vb(transform(spawners, age = age + late)))
  times <- as.POSIXct(paste(spawners$date, "23:30"), tz = "America/Toronto")
  for (dates in list(spawners$date, as.Date(spawners$date), times, as.POSIXlt(times))) {
    fish <- spawners
    fish$date <- dates
    expect_equal(coef(fit_vb(fish, midseason = as.Date("2020-08-15"))), expected)
  }
  expect_equal(coef(fit_vb(spawners, midseason = TRUE)), coef(fit_vb(transform(spawners, age = age + 1))))
  expect_equal(coef(fit_vb(spawners, midseason = FALSE)), coef(fit_vb(spawners)))
})

test_that("a time difference is an age only in days or weeks", {
  fish <- data.frame(otoage = as.difftime(lake_trout$age * 365.25, units = "days"), length = lake_trout$length)
  expect_equal(coef(fit_vb(fish)), coef(fit_vb()), tolerance = 1e-6)
  fish$otoage <- as.difftime(lake_trout$age, units = "hours")
  expect_error(fit_vb(fish), "hours", class = "biphase_bad_option")
})

test_that("labels beyond ASCII survive, in either encoding", {
  lakes <- c("M\u00e4laren", "\u00d8yeren")
  for (labels in list(lakes, iconv(lakes, "UTF-8", "latin1"))) {
    fish <- cbind(lake_trout, lake = labels)
    fit <- fit_vb(fish, by = "lake")
    expect_setequal(tidy(fit)$lake, lakes)
    expect_setequal(na.omit(tidy(fit, all = TRUE)$lake), lakes)
    expect_equal(coef(fit, group = labels[2]), coef(fit_vb(fish, where = c(lake = labels[2]))))
  }
})

test_that("columns can be named, and missing values given codes", {
  fish <- setNames(lake_trout[1:2], c("rings", "how long"))
  fish$rings[1] <- 99
  fit <- fit_vb(fish, age = "rings", length = "how long", missing = list(rings = c(98, 99)))
  expect_equal(coef(fit), coef(fit_vb(lake_trout[-1, ])))
  expect_equal(predict(fit, data.frame(rings = 5)), vb_curve(fit, 5))
})

test_that("the functions work through lapply and do.call", {
  expected <- coef(fit_growth(lake_trout, "vb"))
  expect_equal(coef(lapply(list(lake_trout), fit_growth, model = "vb")[[1]]), expected)
  expect_equal(coef(do.call(fit_growth, list(lake_trout, "vb"))), expected)
  pass_on <- function(...) fit_growth(...)
  expect_equal(coef(pass_on(lake_trout, "vb")), expected)
})

test_that("a sweep takes vectors, even or not", {
  for (survival in list(seq(0.9, 0.5, by = -0.1), c(0.5, 0.55, 0.7, 0.8, 0.9))) {
    lives <- sweep_life_history(survival = survival, h = 1:2, model = "vgo")
    expect_equal(lives$survival, rep(survival, each = 2))
    alone <- glance(solve_life_history(survival = survival[2], h = 2, model = "vgo"))
    expect_equal(lives$length_inf[4], alone$length_inf)
  }
})

test_that("`from` gives a sweep and a sample the fitted population", {
  fit <- quietly(fit_growth(trout_by_lake(), "vgo", by = "lake"))
  south <- coef(fit, group = "south")
  lives <- sweep_life_history(from = fit, group = "south", survival = c(0.7, 0.8))
  expect_equal(lives$h, rep(south[["h"]], 2))
  fish <- simulate_population(from = fit, group = "south", n = 50, seed = 1)
  expect_equal(attr(fish, "truth")[c("s", "h")], south[c("s", "h")])
})

test_that("a row that is dropped on a guess is a warning, and check_data() shows it", {
  fish <- data.frame(tag = paste0("t", 1:600), lake_trout[c("age", "length")])
  fish[601, ] <- list("Mean", mean(fish$age), mean(fish$length))
  expect_warning(fit_growth(fish), "summary_rows = \"keep\"", class = "biphase_summary_rows")
  rows <- tidy(check_data(fish, summary_rows = "drop"))
  expect_identical(rows$line[rows$fate == "summary"], 601L)
})
