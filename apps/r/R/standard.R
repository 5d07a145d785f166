# The arguments and generics that R's users bring from other models.

# Arguments that a method does not list. A standard one must have the value that changes nothing.
check_further <- function(...) {
  idle <- list(
    se.fit = FALSE, se_fit = FALSE, exponentiate = FALSE, REML = FALSE, type = "response", type.predict = "response",
    type.residuals = "response", interval = "none", terms = NULL, weights = NULL, data = NULL, newdata = NULL
  )
  further <- list(...)
  given <- if (is.null(names(further))) character(length(further)) else names(further)
  for (i in seq_along(further)) {
    if (given[i] %in% names(idle) && !identical(further[[i]], idle[[given[i]]])) {
      signal_error("bad_option", sprintf("`%s` can only be %s here.", given[i], deparse(idle[[given[i]]])))
    }
  }
  for (name in setdiff(given, c(names(idle), "complete", "use.fallback"))) {
    signal_warning("unused_argument", sprintf("The argument `%s` is not used.", if (name == "") "..." else name))
  }
}

level_of <- function(x) or_na(x$result$settings$level, 0.95)

# The same result with intervals of another level, which takes another run.
at_level <- function(x, level) {
  if (!is.numeric(level) || length(level) != 1 || is.na(level)) signal_error("bad_option", "A level is one number.")
  if (isTRUE(all.equal(level, level_of(x)))) return(x)
  if (!"level" %in% names(.Call(c_flags_of, x$job$command))) signal_error("bad_option", "This result has no level.")
  x$job$flags$level <- number_text(level)
  again <- run_job(x$job, warn = FALSE)
  x[names(again)] <- again
  x
}

with_intervals <- function(table, wanted) if (wanted) table else table[!names(table) %in% c("conf.low", "conf.high")]

update.biphase_result <- function(object, formula, ..., evaluate = TRUE) {
  call <- object$call
  if (is.null(call)) signal_error("bad_option", "This result does not hold its call. Make it again with the change.")
  if (!missing(formula)) {
    old <- eval(call$formula, parent.frame())
    call$formula <- if (is.null(old) || !"." %in% all.vars(formula)) formula else stats::update(old, formula)
  }
  changes <- match.call(expand.dots = FALSE)$...
  check_names(names(changes), names(changes))
  for (name in names(changes)) call[[name]] <- changes[[name]]
  if (evaluate) eval(call, parent.frame()) else call
}

update.biphase_table <- function(object, ..., evaluate = TRUE) {
  call <- update(attr(object, "biphase"), evaluate = FALSE)
  changes <- match.call(expand.dots = FALSE)$...
  for (name in names(changes)) call[[name]] <- changes[[name]]
  if (evaluate) eval(call, parent.frame()) else call
}

# A row for each model of a fit, with all that must be the same for likelihoods to be compared.
# Among several fits each stands for one model, `liked` if it has that, or a row would be tested against a stranger.
anova_rows <- function(fit, liked) {
  own <- fit$result$groups[[chosen_groups(fit, NULL)[1]]]
  model <- c(if (!is.null(liked) && !is.na(fit_place(own, liked))) liked, chosen_model(fit, NULL))[1]
  do.call(rbind, lapply(if (is.null(liked)) own$fits else own$fits[fit_place(own, model)], function(one) {
    likelihood <- logLik(fit, model = one$model)
    fixed <- c(fit$job$flags$fix, if (length(group_columns(fit)) > 0) paste("by", toString(group_columns(fit))))
    sizes <- augment(fit, one$model)[[fit$result$input$response]]
    data.frame(
      name = paste(c(one$model, fixed), collapse = ", "), df = attr(likelihood, "df"), logLik = as.numeric(likelihood),
      data = paste(attr(likelihood, "nobs"), signif(sum(sizes), 10), own$estimation == "integrated")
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
    signal_error("other_rows", "These fits are not of the same animals, or differ in their use of maturity.")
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
