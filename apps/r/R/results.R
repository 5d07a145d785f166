# What every result can do.

as_report <- function(text) structure(text, class = "biphase_report")

print.biphase_report <- function(x, ...) {
  cat(x)
  invisible(x)
}

summary.biphase_result <- function(object, ...) {
  check_further(...)
  as_report(object$report)
}

summary.biphase_table <- function(object, ...) {
  report <- attr(object, "biphase")$report
  if (is.null(report) || report == "") return(NextMethod())
  check_further(...)
  as_report(report)
}

print.biphase_result <- function(x, ...) {
  print(summary(x, ...))
  invisible(x)
}

as_tidy <- function(table) {
  rownames(table) <- NULL
  if (requireNamespace("tibble", quietly = TRUE)) tibble::as_tibble(table, .name_repair = "minimal") else table
}

group_columns <- function(x) names(x$result$groups[[1]]$group)

tidy.biphase_result <- function(x, ..., conf.int = TRUE, conf.level = NULL) { # nolint: object_name_linter.
  check_further(...)
  if (!is.null(conf.level)) x <- at_level(x, conf.level)
  table <- read_table(x$csv, group_columns(x))
  usual <- c(name = "term", se = "std.error", lower = "conf.low", upper = "conf.high")
  renamed <- names(table) %in% names(usual)
  names(table)[renamed] <- usual[names(table)[renamed]]
  as_tidy(with_intervals(table, conf.int))
}

# The user's own columns keep their names.
tidy.biphase_check <- function(x, ...) {
  check_further(...)
  as_tidy(read_table(x$csv, "fate"))
}

as.data.frame.biphase_result <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint: object_name_linter.
  as.data.frame(tidy(x), row.names = row.names, optional = optional, ...)
}

or_na <- function(value, na = NA_real_) if (is.null(value)) na else value

# The rows that `rows_of` makes of each group, each with the group's labels in front.
by_group <- function(groups, rows_of) {
  do.call(rbind, lapply(seq_along(groups), function(i) {
    rows <- rows_of(groups[[i]], i)
    labels <- groups[[i]]$group
    if (is.null(rows) || length(labels) == 0) return(rows)
    # A column that is named like one of ours, such as "age", must not hide it.
    names(labels) <- ifelse(names(labels) %in% names(rows), paste0("by_", names(labels)), names(labels))
    cbind(data.frame(labels, check.names = FALSE)[rep(1, nrow(rows)), , drop = FALSE], rows)
  }))
}

glance.biphase_readings <- function(x, ...) {
  check_further(...)
  as_tidy(by_group(x$result$groups, function(group, i) {
    data.frame(
      nobs = group$n, agreement = or_na(group$agreement), acv = or_na(group$acv), ape = or_na(group$ape),
      cv = or_na(group$cv$estimate), statistic = or_na(group$bowker$statistic), df = or_na(group$bowker$df),
      p.value = or_na(group$bowker$p_value)
    )
  }))
}

glance.biphase_scenario <- function(x, ...) {
  check_further(...)
  as_tidy(do.call(rbind, lapply(x$result$strategies, function(life) {
    row <- data.frame(lapply(life[c("model", "first_spawning_age", "length_maturity", "length_inf", "fitness")], or_na))
    for (kind in names(life$per_recruit)) {
      measures <- names(life$per_recruit$unchanged)
      row[paste(kind, measures, sep = "_")] <- lapply(measures, function(name) or_na(life$per_recruit[[kind]][[name]]))
    }
    row
  })))
}

glance.biphase_evolution <- function(x, ...) {
  check_further(...)
  result <- x$result
  # A time that never comes is NULL within its range.
  columns <- function(name, range, missing) {
    values <- lapply(c("estimate", "lower", "upper"), function(part) or_na(range[[part]], missing))
    stats::setNames(values, paste0(name, c("", "_lower", "_upper")))
  }
  tenth <- result$years_to_lose_tenth
  as_tidy(data.frame(
    years = result$change$years, columns("yield_ratio", result$change$yield, NA_real_),
    columns("years_to_lose_tenth", tenth, if (is.null(tenth)) NA_real_ else Inf), other_peak = result$other_peak
  ))
}
