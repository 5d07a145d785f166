# The arguments and generics that R's users bring from other models.

# Arguments that a method does not list. A standard one must have the value that changes nothing.
check_further <- function(...) {
  idle <- list(
    se.fit = FALSE, se_fit = FALSE, exponentiate = FALSE, REML = FALSE, type = "response", type.predict = "response",
    type.residuals = "response", interval = "none", terms = NULL, weights = NULL, data = NULL, newdata = NULL
  )
  further <- Filter(Negate(is.null), list(...))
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

with_intervals <- function(table, wanted) {
  if (wanted) table else table[!grepl("^conf\\.(low|high)$|_(lower|upper)$", names(table))]
}

# R's defaults for these would answer with NULL.
no_such_part <- function(object, ...) {
  signal_error("no_fit", sprintf("%s() has no meaning for this result. See tidy(), glance() and summary().", .Generic))
}

df.residual.biphase_fit <- function(object, ...) {
  likelihood <- logLik(object, ...)
  attr(likelihood, "nobs") - attr(likelihood, "df")
}

with_changes <- function(call, changes) {
  check_names(if (is.null(names(changes))) character(length(changes)) else names(changes), names(changes))
  for (name in names(changes)) if (name %in% names(call) || !is.null(changes[[name]])) call[[name]] <- changes[[name]]
  call
}

update.biphase_result <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name_linter.
  call <- object$call
  if (is.null(call)) signal_error("bad_option", "This result does not hold its call. Make it again with the change.")
  formula <- eval(call$formula, parent.frame())
  if (!missing(formula.)) {
    if (!inherits(formula., "formula")) signal_error("bad_option", "Every change needs a name, as in `by = \"sex\"`.")
    is_new <- is.null(formula) || !"." %in% all.vars(formula.)
    call$formula <- formula <- if (is_new) formula. else stats::update(formula, formula.)
  }
  changes <- match.call(expand.dots = FALSE)$...
  if ("by" %in% names(changes) && !is.null(formula)) {
    formula[[3]] <- right_side(formula)$terms
    call$formula <- formula
  }
  call <- with_changes(call, changes)
  if (evaluate) eval(call, parent.frame()) else call
}

update.biphase_table <- function(object, ..., evaluate = TRUE) {
  call <- with_changes(update(attr(object, "biphase"), evaluate = FALSE), match.call(expand.dots = FALSE)$...)
  if (evaluate) eval(call, parent.frame()) else call
}
