# Minutes of work, so that it ends only when it is stopped.
long_sweep <- function(...) {
  sweep_life_history(survival = seq(0.6, 0.9, length.out = 1000), fishing = 1:1000 / 1000, size_limit = 3, ...)
}

test_that("a fit prints nothing, writes nothing and leaves the generator alone", {
  folder <- tempfile()
  dir.create(folder)
  before <- setwd(folder)
  on.exit(setwd(before))
  files <- list.files(tempdir(), all.files = TRUE, recursive = TRUE)
  set.seed(1)
  state <- .Random.seed
  expect_silent(plot(fit_vb(), draw = FALSE))
  expect_identical(.Random.seed, state)
  expect_identical(list.files(tempdir(), all.files = TRUE, recursive = TRUE), files)
})

test_that("the C++ writes to neither stream", {
  script <- tempfile(fileext = ".R")
  writeLines(con = script, c(
    "m <- suppressWarnings(biphase::estimate_mortality(biphase::lake_trout))",
    "lives <- biphase::sweep_life_history(survival = c(0.7, 0.8))",
    "fish <- biphase::simulate_population()",
    "cat('ended\\n')"
  ))
  said <- system2(file.path(R.home("bin"), "Rscript"), c("--vanilla", shQuote(script)), stdout = TRUE, stderr = TRUE)
  expect_identical(said, "ended")
})

test_that("set.seed governs all that is random", {
  for (draw in list(
    function() simulate_population(n = 20)$length,
    function() coef(fit_vb(method = "bayes")),
    function() confint(fit_vb(bootstrap = 99))
  )) {
    set.seed(1)
    first <- draw()
    expect_false(identical(draw(), first))
    set.seed(1)
    expect_identical(draw(), first)
  }
})

test_that("threads default to two, and do not change the answer", {
  expect_identical(fit_vb()$job$flags$threads, "2")
  two <- tidy(fit_vb(method = "bayes", seed = 1))
  before <- options(biphase.threads = 1)
  on.exit(options(before))
  one <- fit_vb(method = "bayes", seed = 1)
  expect_identical(one$job$flags$threads, "1")
  expect_identical(tidy(one), two)
})

test_that("a saved result still predicts, plots and starts a scenario", {
  fit <- fit_growth(lake_trout, "vgo")
  path <- tempfile()
  saveRDS(fit, path)
  saved <- readRDS(path)
  expect_identical(predict(saved, 5, "confidence"), predict(fit, 5, "confidence"))
  expect_identical(names(plot(saved, draw = FALSE)), names(plot(fit, draw = FALSE)))
  expect_identical(tidy(solve_life_history(from = saved)), tidy(solve_life_history(from = fit)))
})

test_that("long work can be stopped, and the next fit is sound", {
  expected <- coef(fit_vb())
  on.exit(setTimeLimit())
  expect_error({
    setTimeLimit(elapsed = 0.5, transient = TRUE)
    long_sweep()
  }, gettext("reached elapsed time limit", domain = "R"))
  setTimeLimit()
  expect_identical(coef(fit_vb()), expected)
})

test_that("long work shows its progress, and a jump out of it stops the work", {
  shown <- tryCatch(long_sweep(progress = TRUE), message = conditionMessage)
  expect_match(shown, "working for")
  expect_equal(nobs(fit_vb()), 600)
})
