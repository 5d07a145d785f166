# The estimates of a fit, in the forms that other models in R give them.

estimate_rows <- function(estimates, model) {
  estimates <- estimates[!vapply(estimates, is.null, TRUE)]
  if (length(estimates) == 0) return(NULL)
  part <- function(name, na = NA_real_) vapply(estimates, function(own) or_na(own[[name]], na), na, USE.NAMES = FALSE)
  # A list until the end, since data.frame() would take a good part of the time of a quick fit.
  rows <- list(
    model = rep(model, length(estimates)), term = names(estimates), estimate = part("estimate"), std.error = part("se"),
    conf.low = part("lower"), conf.high = part("upper"), status = part("status", NA_character_)
  )
  rows$estimate[rows$status == "unbounded"] <- Inf
  rows$conf.low[rows$status %in% c("open_lower", "undetermined")] <- -Inf
  rows$conf.high[rows$status %in% c("open_upper", "undetermined", "unbounded")] <- Inf
  list2DF(lapply(rows, `[`, rows$status != "not_defined"))
}

# Those that head the report, where they belong to no growth curve.
headline_rows <- function(x, group) {
  if (inherits(x, "biphase_maturity")) return(estimate_rows(group$ogives, "ogive"))
  current <- if (length(group$current) > 0) group$current[[1]]$Z
  estimate_rows(list(adapted_M = group$adapted$M, natural_M = group$natural$M, Z = current), "mortality")
}

has_headline <- function(x) inherits(x, c("biphase_mortality", "biphase_maturity"))

fit_rows <- function(fit, derived = TRUE) estimate_rows(c(fit$parameters, if (derived) fit$derived), fit$model)

# One data frame for each group chosen.
chosen_rows <- function(x, model, group) {
  if (!is.null(model) || !has_headline(x)) model <- chosen_model(x, model, group)
  places <- chosen_groups(x, group)
  rows <- lapply(x$result$groups[places], function(own) {
    if (is.null(model)) headline_rows(x, own) else fit_rows(own$fits[[fit_place(own, model)]])
  })
  if (length(places) == 1 && !is.null(model)) fit_in(x$result$groups[[places]], model)
  stats::setNames(rows, group_names(x)[places])
}

is_one_group <- function(x, group) !is.null(group) || length(x$result$groups) == 1

coef.biphase_fit <- function(object, model = NULL, group = NULL, ...) {
  check_further(...)
  all <- chosen_rows(object, model, group)
  values <- lapply(all, function(rows) stats::setNames(as.numeric(rows$estimate), rows$term))
  if (is_one_group(object, group)) return(values[[1]])
  terms <- unique(unlist(lapply(values, names)))
  matrix(unlist(lapply(values, `[`, terms)), ncol = length(terms), byrow = TRUE, dimnames = list(names(values), terms))
}

confint.biphase_fit <- function(object, parm, level = 0.95, model = NULL, group = NULL, ...) {
  check_further(...)
  if (missing(level)) level <- level_of(object)
  all <- chosen_rows(at_level(object, level), model, group)
  ends <- paste(format(50 + c(-50, 50) * level, trim = TRUE, scientific = FALSE, digits = 3), "%")
  wanted <- if (!missing(parm)) parm
  do.call(rbind, lapply(seq_along(all), function(i) {
    rows <- all[[i]]
    if (is.null(rows)) return(NULL)
    if (!is.null(wanted)) rows <- rows[if (is.character(wanted)) match(wanted, rows$term) else wanted, ]
    if (anyNA(rows$term)) {
      signal_error("unknown_parameter", sprintf("`parm` must be among %s.", toString(all[[i]]$term)))
    }
    terms <- if (is_one_group(object, group)) rows$term else paste0(names(all)[i], ": ", rows$term)
    matrix(c(rows$conf.low, rows$conf.high), ncol = 2, dimnames = list(terms, ends))
  }))
}

draws_of <- function(x, model, group) {
  place <- one_group(x, group)
  own <- x$result$groups[[place]]
  model <- chosen_model(x, model, group)
  fit <- fit_in(own, model)
  if (is.null(fit$posterior)) return(NULL)
  list(values = do.call(cbind, x$groups[[place]]$fits[[fit_place(own, model)]]$draws), chains = fit$posterior$chains)
}

vcov.biphase_fit <- function(object, model = NULL, group = NULL, ...) {
  check_further(...)
  # An exact fit's far smaller variance of M must not pass for that of what coef() gives.
  if (has_headline(object) && is.null(model)) {
    signal_error("no_covariance", paste(
      "These estimates come from separate analyses, and have no covariance matrix. Use confint().",
      if (inherits(object, "biphase_mortality")) "For that of an exact fit, give `model`."
    ))
  }
  draws <- draws_of(object, model, group)
  if (!is.null(draws)) return(stats::cov(draws$values[, apply(is.finite(draws$values), 2, all), drop = FALSE]))
  fit <- fit_in(object$result$groups[[one_group(object, group)]], chosen_model(object, model, group))
  if (is.null(fit$covariance)) {
    signal_error("no_covariance", paste(
      "This fit has no covariance matrix: it lies on a bound or a kink, or another T fits nearly as well.",
      "Its intervals still hold, and method = \"bayes\" gives draws."
    ))
  }
  terms <- unlist(fit$covariance$names)
  matrix(unlist(fit$covariance$matrix), length(terms), dimnames = list(terms, terms))
}

as_draws_df.biphase_fit <- function(x, model = NULL, group = NULL, ...) { # nolint: object_name_linter.
  check_further(...)
  draws <- draws_of(x, model, group)
  if (is.null(draws)) signal_error("no_posterior", "This fit has no draws. Fit it with method = \"bayes\".")
  chain <- rep(seq_len(draws$chains), each = nrow(draws$values) / draws$chains)
  posterior::as_draws_df(data.frame(draws$values, .chain = chain, check.names = FALSE))
}

as_draws.biphase_fit <- as_draws_df.biphase_fit # nolint: object_name_linter.

logLik.biphase_fit <- function(object, model = NULL, group = NULL, ...) {
  check_further(...)
  fits <- lapply(object$result$groups[chosen_groups(object, group)], fit_in, chosen_model(object, model, group))
  if (length(fits[[1]]$individuals) > 0) {
    signal_error("no_likelihood", "A hierarchical fit has no maximum likelihood. glance() gives its DIC and WAIC.")
  }
  total <- function(name) sum(vapply(fits, `[[`, 1, name))
  structure(-total("nll"), df = total("m"), nobs = total("n"), class = "logLik")
}

nobs.biphase_fit <- function(object, group = NULL, ...) {
  check_further(...)
  sum(vapply(object$result$groups[chosen_groups(object, group)], `[[`, 1, "n"))
}

tidy.biphase_fit <- function(x, all = FALSE, ..., model = NULL, group = NULL,
                             conf.int = TRUE, conf.level = NULL) { # nolint: object_name_linter.
  if (all) {
    return(tidy.biphase_result(x, ..., model = model, group = group, conf.int = conf.int, conf.level = conf.level))
  }
  check_further(...)
  if (!is.null(conf.level)) x <- at_level(x, conf.level)
  x <- narrowed(x, model, group)
  rows <- by_group(x$result$groups, function(group, i) {
    do.call(rbind, c(list(if (has_headline(x)) headline_rows(x, group)), lapply(group$fits, fit_rows)))
  })
  as_tidy(with_intervals(rows, conf.int))
}

glance_fit <- function(fit) {
  nll <- if (length(fit$individuals) == 0) or_na(fit$nll) else NA_real_
  data.frame(
    model = fit$model, nobs = or_na(fit$n), df = or_na(fit$m), logLik = -nll, AIC = 2 * nll + 2 * or_na(fit$m),
    AICc = or_na(fit$aicc), DIC = or_na(fit$dic), WAIC = or_na(fit$waic), rank = or_na(fit$rank),
    weight = or_na(fit$weight), warnings = toString(unique(c(fit$error$code, vapply(fit$warnings, `[[`, "", "code"))))
  )
}

glance.biphase_fit <- function(x, ..., model = NULL, group = NULL) {
  check_further(...)
  x <- narrowed(x, model, group)
  rows <- by_group(x$result$groups, function(group, i) {
    if (!has_headline(x)) {
      fits <- do.call(rbind, lapply(group$fits, glance_fit))
      return(if (!is.null(fits)) fits[order(fits$rank), ])
    }
    terms <- if (inherits(x, "biphase_maturity")) c("A50", "L50") else c("adapted_M", "natural_M", "Z")
    found <- headline_rows(x, group)
    data.frame(nobs = group$n, stats::setNames(as.list(as.numeric(found$estimate)[match(terms, found$term)]), terms))
  })
  optional <- names(rows) %in% c("DIC", "WAIC", "rank", "weight")
  as_tidy(rows[!optional | !vapply(rows, function(column) all(is.na(column)), TRUE)])
}

print.biphase_fit <- function(x, digits = 4, ...) {
  check_further(...)
  if (inherits(x, "biphase_mortality") && missing(digits)) {
    cat(if (length(x$answer) == 1 && nzchar(x$answer)) x$answer else x$report)
    return(invisible(x))
  }
  size <- x$result$input$response
  unit <- x$result$input[[paste0(size, "_unit")]]
  sizes <- if (!is.null(unit)) sprintf(", with %s in %s", size, unit)
  cat(sub("\n.*", "", x$report), ": ", format(nobs(x), big.mark = ","), " animals", sizes, "\n\n", sep = "")
  if (inherits(x, "biphase_comparison")) {
    table <- as.data.frame(glance(x))
    table <- table[setdiff(names(table), c("nobs", "AIC"))]
    if (!is.null(table$weight)) table$weight <- round(table$weight, 3)
  } else {
    table <- as.data.frame(tidy(x))
    if (has_headline(x)) {
      table <- table[table$model %in% c("mortality", "ogive"), !names(table) %in% c("model", "std.error")]
    }
    if (all(table$status == "ok")) table$status <- NULL
    # Each to its own digits, since a length and a rate share a column.
    for (i in which(vapply(table, is.numeric, TRUE))) table[[i]] <- vapply(table[[i]], format, "", digits = digits)
  }
  print(table, row.names = FALSE, digits = if (!missing(digits)) digits)
  codes <- unique(vapply(x$warnings, `[[`, "", "code"))
  if (length(codes) > 0) cat("\n", paste0(strwrap(paste0("Warnings: ", toString(codes), ".")), "\n"), sep = "")
  cat("\nIntervals are ", 100 * level_of(x), "%. summary() gives the whole report.\n", sep = "")
  invisible(x)
}
