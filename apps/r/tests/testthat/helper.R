quietly <- function(code) suppressWarnings(code, classes = "biphase_warning")

fit_vb <- function(data = lake_trout, ...) fit_growth(data, "vb", maturity = "none", ...)

trout_by_lake <- function() cbind(lake_trout, lake = c("north", "south"))

nls_vb <- function(data = lake_trout) {
  start <- list(Linf = 800, K = 0.15, t0 = 0)
  nls(length ~ Linf * (1 - exp(-K * (age - t0))), data, start, nls.control(tol = 1e-7))
}

vb_curve <- function(fit, ages, ...) {
  terms <- as.list(coef(fit, ...))
  terms$Linf * (1 - exp(-terms$K * (ages - terms$t0)))
}

run_program <- function(...) {
  program <- Sys.getenv("BIPHASE_PROGRAM")
  if (!file.exists(program)) {
    if (Sys.getenv("CI") == "true") stop("Under CI, BIPHASE_PROGRAM must name the program.")
    testthat::skip("BIPHASE_PROGRAM does not name the program")
  }
  lines <- system2(program, shQuote(c(...)), stdout = TRUE)
  stopifnot(is.null(attr(lines, "status")))
  lines
}

as_file <- function(data) {
  path <- tempfile(fileext = ".csv")
  write.csv(data, path, row.names = FALSE, na = "")
  path
}

program_table <- function(...) {
  read.csv(text = run_program(..., "--quiet", "--format", "csv"), check.names = FALSE, na.strings = "")
}

# Cell by cell, since a mean difference would let a length hide a rate.
expect_same_table <- function(ours, theirs) {
  testthat::expect_gt(nrow(theirs), 0)
  testthat::expect_identical(dim(ours), dim(theirs))
  for (i in which(names(theirs) != "message")) {
    if (is.numeric(theirs[[i]])) {
      testthat::expect_identical(is.na(ours[[i]]), is.na(theirs[[i]]))
      apart <- abs(ours[[i]] - theirs[[i]]) / pmax(1, abs(theirs[[i]]))
      testthat::expect_lte(max(apart, na.rm = TRUE), 1e-9, label = names(theirs)[i])
    } else {
      testthat::expect_identical(as.character(ours[[i]]), as.character(theirs[[i]]))
    }
  }
}
