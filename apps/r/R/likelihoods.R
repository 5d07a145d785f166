# Comparisons of fits by their likelihoods.

incomparable <- paste(
  "These likelihoods cannot be compared: they are not of the same animals,",
  "or differ in their use of maturity or in their sampling."
)

# All that must be the same for two likelihoods to be compared.
likelihood_of <- function(fit, model, group = NULL) {
  model <- chosen_model(fit, model, group)
  own <- fit$result$groups[[chosen_groups(fit, group)[1]]]
  sizes <- augment(fit, model, group)[[fit$result$input$response]]
  flags <- fit$job$flags
  has_maturity <- !isTRUE(all.equal(fit_in(own, model)$nll, fit_in(own, model)$nll_length))
  toString(c(
    nobs(logLik(fit, model, group)), signif(sum(sizes), 10), if (has_maturity) or_na(flags[["maturity-weight"]], 1),
    identical(flags$sampling, "by-length"), flags[["length-sample"]], flags$reads
  ))
}

criterion <- function(name, penalty, call, fits, model, group) {
  rows <- do.call(rbind, lapply(fits, function(fit) {
    if (!inherits(fit, "biphase_fit")) return(data.frame(penalty(logLik(fit)), data = NA))
    own <- chosen_model(fit, model, group)
    data.frame(penalty(logLik(fit, own, group)), data = if (length(fits) > 1) likelihood_of(fit, own, group) else NA)
  }))
  if (length(fits) == 1) return(rows$value)
  if (length(unique(rows$n)) > 1 || length(unique(stats::na.omit(rows$data))) > 1) {
    signal_warning("other_rows", incomparable)
  }
  call[c("k", "model", "group")[c("k", "model", "group") %in% names(call)]] <- NULL
  stats::setNames(data.frame(rows$df, rows$value, row.names = make.unique(as.character(call[-1]))), c("df", name))
}

penalised <- function(likelihood, k) {
  df <- attr(likelihood, "df")
  data.frame(df, n = nobs(likelihood), value = k * df - 2 * as.numeric(likelihood))
}

AIC.biphase_fit <- function(object, ..., k = 2, model = NULL, group = NULL) {
  criterion("AIC", function(own) penalised(own, k), match.call(), list(object, ...), model, group)
}

BIC.biphase_fit <- function(object, ..., model = NULL, group = NULL) {
  criterion("BIC", function(own) penalised(own, log(nobs(own))), match.call(), list(object, ...), model, group)
}

# A row for each model of a fit.
# Among several fits each stands for one model, `liked` if it has that, or a row would be tested against a stranger.
anova_rows <- function(fit, liked) {
  own <- fit$result$groups[[chosen_groups(fit, NULL)[1]]]
  model <- if (!is.null(liked)) if (is.na(fit_place(own, liked))) chosen_model(fit, NULL) else liked
  do.call(rbind, lapply(if (is.null(liked)) own$fits else own$fits[fit_place(own, model)], function(one) {
    likelihood <- logLik(fit, model = one$model)
    fixed <- c(fit$job$flags$fix, if (length(group_columns(fit)) > 0) paste("by", toString(group_columns(fit))))
    data.frame(
      name = paste(c(one$model, fixed), collapse = ", "), df = attr(likelihood, "df"), logLik = as.numeric(likelihood),
      data = likelihood_of(fit, one$model)
    )
  }))
}

anova.biphase_fit <- function(object, ..., test = "Chisq") {
  if (!test %in% c("Chisq", "LRT")) signal_error("bad_option", "`test` can only be \"Chisq\", the likelihood ratio.")
  fits <- list(object, ...)
  if (!all(vapply(fits, inherits, TRUE, "biphase_fit"))) signal_error("bad_option", "anova() compares fits of biphase.")
  rows <- do.call(rbind, lapply(fits, anova_rows, if (length(fits) > 1) chosen_model(object, NULL)))
  if (nrow(rows) < 2) signal_error("bad_option", "anova() needs two fits or models, as in anova(pooled, by_sex).")
  if (length(unique(rows$data)) > 1) {
    signal_error("other_rows", incomparable)
  }
  if (!all(vapply(fits, function(fit) as.numeric(or_na(fit$job$flags[["maturity-weight"]], 1)) == 1, TRUE))) {
    signal_error("bad_option", "A likelihood with a `maturity_weight` gives no test. Leave that out.")
  }
  rows <- rows[order(rows$df), ]
  gain <- c(NA, 2 * diff(rows$logLik))
  more <- c(NA, diff(rows$df))
  is_test <- more > 0 & gain > -1e-6
  table <- data.frame(
    npar = rows$df, logLik = rows$logLik, AIC = 2 * (rows$df - rows$logLik), Chisq = ifelse(is_test, pmax(gain, 0), NA),
    Df = more, `Pr(>Chisq)` = ifelse(is_test, stats::pchisq(gain, pmax(more, 1), lower.tail = FALSE), NA),
    row.names = make.unique(rows$name), check.names = FALSE
  )
  heading <- "Likelihood-ratio tests. Each holds only if the row above is a special case; otherwise go by AIC.\n"
  structure(table, heading = heading, class = c("anova", "data.frame"))
}
