test_that("errors carry their code, and name arguments and not flags", {
  cases <- list(
    list(quote(fit_growth(lake_trout, "vbb")), "unknown_model", "vbb"),
    list(quote(fit_growth(lake_trout, at.ages = 3)), "bad_option", "Did you mean `at_ages`"),
    list(quote(fit_growth(lake_trout, "vb", "sex")), "bad_option", "needs a name"),
    list(quote(fit_growth(lake_trout, out = "fit.csv")), "bad_option", "no argument `out`"),
    list(quote(fit_growth(lake_trout, beta = c(0.6, 0.7))), "bad_option", "`beta` takes one value"),
    list(quote(fit_growth(lake_trout, at_ages = c(1, NA))), "bad_option", "`at_ages`"),
    list(quote(fit_growth(lake_trout, beta = mean)), "bad_option", "`beta`"),
    list(quote(fit_growth(lake_trout, length_weight = 1)), "bad_option", "`length_weight`"),
    list(quote(fit_growth(lake_trout, by = "sex")), "unknown_column", "sex"),
    list(quote(fit_growth(lake_trout["length"])), "missing_column", "`age"),
    list(quote(fit_growth(lake_trout[0, ])), "no_rows", "rows"),
    list(quote(fit_growth("fish.csv")), "bad_option", "`data` must be a data frame"),
    list(quote(fit_growth()), "bad_option", "`data` is missing"),
    list(quote(solve_life_history(survival = 2)), "out_of_range", "urvival"),
    list(quote(solve_life_history(survival = 0.7, from_model = "vgo")), "missing_value", "`from_model`"),
    list(quote(solve_life_history(from = 1)), "bad_option", "`from`")
  )
  for (case in cases) {
    error <- tryCatch(eval(case[[1]]), error = identity)
    expect_identical(class(error), c(paste0("biphase_", case[[2]]), "biphase_error", "error", "condition"))
    expect_identical(error$code, case[[2]])
    expect_match(conditionMessage(error), case[[3]], fixed = TRUE)
    expect_false(grepl("--", conditionMessage(error)))
  }
})

test_that("a bad cell is found by its row in the data frame", {
  fish <- lake_trout
  fish$length[17] <- "4x2"
  expect_error(fit_vb(fish), "[Rr]ow 17\\b", class = "biphase_bad_number")
})

test_that("warnings carry their code, and name arguments and rows", {
  fish <- lake_trout
  fish$length[17] <- 10 * fish$length[17]
  caught <- tryCatch(fit_vb(fish), warning = identity)
  expect_identical(class(caught), c("biphase_possible_slip", "biphase_warning", "warning", "condition"))
  expect_identical(caught$code, "possible_slip")
  expect_match(conditionMessage(caught), "[Rr]ow 17\\b")
  expect_match(conditionMessage(caught), "`drop_slips")
  expect_false(grepl("--", conditionMessage(caught)))
})

test_that("a point of a sweep that fails gives its reason in R's words", {
  expect_warning(
    lives <- sweep_life_history(survival = c(0.7, 2), model = "vgo"),
    class = "biphase_unsolved_points"
  )
  expect_identical(lives$error, c(NA, "out_of_range"))
  expect_false(grepl("--", lives$message[2]))
})

test_that("every argument is on its help page", {
  page <- tools::Rd_db("biphase")[["biphase_arguments.Rd"]]
  text <- paste(as.character(page), collapse = "")
  heads <- regmatches(text, gregexpr("\\\\item\\{(\\\\code\\{\\w+\\}(,\\s+)?)+\\}", text))[[1]]
  listed <- unlist(regmatches(heads, gregexpr("(?<=code\\{)\\w+", heads, perl = TRUE)))
  commands <- c(
    "mortality", "fit", "compare", "maturity", "ageing", "reproduction", "solve", "sweep", "stability", "simulate",
    "models", "check", "evolve"
  )
  flags <- unlist(lapply(commands, function(command) names(.Call(c_flags_of, command))))
  expect_setequal(listed, c(chartr("-", "_", setdiff(flags, "file")), "progress"))
})
