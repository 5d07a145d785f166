# Its words and numbers. Flags, functions and files are all that may be spelled otherwise.
report_words <- function(lines) {
  text <- paste(lines[-(1:2)], collapse = " ")
  text <- gsub("`biphase [^`]*`|[a-z_]+\\(\\)", " ", text)
  words <- regmatches(text, gregexpr("-?[0-9]+(\\.[0-9]+)?|[A-Za-z]+", text))[[1]]
  sub("^line(s?)$", "row\\1", words)
}

expect_as_program <- function(result, ...) {
  result <- quietly(result)
  ours <- if (inherits(result, "biphase_fit")) tidy(result, all = TRUE) else tidy(result)
  expect_same_table(ours, program_table(...))
  report <- capture.output(summary(result))
  testthat::expect_identical(report_words(report), report_words(run_program(..., "--quiet")))
  testthat::expect_false(any(grepl("--[a-z]", report)))
}

trout <- as_file(lake_trout)

test_that("the versions agree", {
  expect_identical(run_program("--version"), paste("biphase", packageVersion("biphase")))
})

test_that("estimate_mortality equals the program", {
  m <- estimate_mortality(lake_trout, oldest_age = 40)
  expect_as_program(m, "mortality", trout, "--oldest-age", 40, "--details")
})

test_that("fit_growth equals the program", {
  expect_as_program(fit_growth(lake_trout), "fit", trout)
  expect_as_program(
    fit_growth(trout_by_lake(), "vb", by = "lake", fix = c(t0 = -0.5), at_ages = c(4, 8.5)),
    "fit", as_file(trout_by_lake()), "--model=vb", "--by=lake", "--fix=t0=-0.5", "--at-ages=4,8.5"
  )
  expect_same_table(
    tidy(fit_vb(where = "age=3..20"), all = TRUE),
    program_table("fit", trout, "--model=vb", "--maturity=none", "--where=age=3..20")
  )
})

test_that("a posterior and a bootstrap equal the program's, given its seed", {
  flags <- c("fit", trout, "--model=vb", "--maturity=none", "--seed=3")
  expect_as_program(
    fit_vb(method = "bayes", prior = c(Linf = "normal(800,50)"), seed = 3),
    flags, "--method=bayes", "--prior=Linf=normal(800,50)"
  )
  expect_as_program(fit_vb(bootstrap = 199, seed = 3), flags, "--bootstrap=199")
})

test_that("compare_growth equals the program", {
  expect_as_program(compare_growth(lake_trout, c("vb", "gompertz")), "compare", trout, "--model=vb,gompertz")
})

test_that("check_data equals the program", {
  ours <- tidy(check_data(lake_trout, where = "age=..20"))
  ours$line <- ours$line + 1L
  expect_same_table(ours, program_table("check", trout, "--where=age=..20"))
})

test_that("fit_maturity equals the program", {
  expect_as_program(fit_maturity(lake_trout), "maturity", trout)
})

test_that("compare_readings equals the program", {
  fish <- data.frame(first = lake_trout$age, second = lake_trout$age + c(0, 0, 1, 0, -1, 0, 0, 1))
  expect_as_program(compare_readings(fish, c("first", "second")), "ageing", as_file(fish), "--reads=first,second")
})

test_that("check_reproduction equals the program", {
  expect_as_program(
    check_reproduction(spawners, gamma = 1.2, spawning_from = "09-01"),
    "reproduction", as_file(spawners), "--gamma=1.2", "--spawning-from=09-01"
  )
})

test_that("evolve_life_history equals the program", {
  course <- evolve_life_history(survival = 0.75, fishing = 0.3, change_year = 50, change = c(size_limit = 4))
  expect_as_program(course, "evolve", "--survival=0.75", "--fishing=0.3", "--change-year=50", "--change=size_limit=4")
  expect_equal(glance(course)$yield_ratio, tidy(course)$yield_ratio[101])
  expect_lt(glance(course)$years_to_lose_tenth_lower, glance(course)$years_to_lose_tenth)
})

test_that("a model written as formulas equals the program", {
  expect_as_program(
    solve_life_history(production = "3*e*W^(2/3)", hazard = "m + 0.05*e^3", let = c(m = 0.1), choose = list(e = c(0, 3)),
                       w0 = 1),
    "solve", "--production=3*e*W^(2/3)", "--hazard=m + 0.05*e^3", "--let=m=0.1", "--choose=e=0:3", "--w0=1"
  )
  stores <- solve_life_history(production = ~ 3 * food * W^(2 / 3) - 0.3 * W, hazard = 0.2, stores = ~W, w0 = 1,
                               chance = list(food = c(0.15, 1.85)))
  expect_equal(glance(stores)$fitness, 30.3, tolerance = 0.005)
  expect_true("skipping" %in% names(tidy(stores)))
  swept <- sweep_life_history(hazard = ~ 0.1 + c / L, let = list(c = c(0, 1)), w0 = 1, model = "vgo")
  expect_equal(swept$length_inf, c(2 / (1 - exp(-0.1)), 15.5861), tolerance = 1e-5)
  expect_error(solve_life_history(hazard = "0.1 + lenght", w0 = 1), "Did you mean L?", fixed = TRUE)
})

test_that("solve_life_history equals the program", {
  expect_as_program(
    solve_life_history(survival = 0.75, fishing = 0.3, size_limit = 3.5, skip_reference_rates = FALSE),
    "solve", "--survival=0.75", "--fishing=0.3", "--size-limit=3.5"
  )
  table <- data.frame(age = c(0, 2, 12, 20), survival = c(0.4, 0.8, 0.6, 0))
  ours <- tidy(solve_life_history(survival_table = table))
  expect_same_table(ours, program_table("solve", "--survival-table", as_file(table)))
})

test_that("analyse_stability equals the program", {
  expect_as_program(analyse_stability(survival = 0.7, beta = 0.7), "stability", "--survival=0.7", "--beta=0.7")
})

test_that("sweep_life_history equals the program", {
  expect_same_table(
    sweep_life_history(survival = seq(0.5, 0.9, by = 0.1), beta = c(0.6, 2 / 3)),
    program_table("sweep", "--survival=0.5:0.9:5", "--beta=0.6,2/3")
  )
})

test_that("simulate_population equals the program", {
  expect_same_table(
    simulate_population(model = "vb", set = c(Linf = 600, K = 0.2), seed = 4),
    program_table("simulate", "--model=vb", "--set=Linf=600", "--set=K=0.2", "--seed=4")
  )
})

test_that("growth_models equals the program", {
  expect_same_table(growth_models(), program_table("models"))
})

test_that("`from` takes a result, or the program's file, as the program does", {
  path <- tempfile(fileext = ".json")
  run_program("fit", trout, "--model=vgo", "--quiet", "--out", path)
  theirs <- program_table("solve", "--from", path)
  expect_same_table(tidy(solve_life_history(from = fit_growth(lake_trout, "vgo"))), theirs)
  expect_same_table(tidy(solve_life_history(from = path)), theirs)
})
