# Which group and which model of a result a method is about.

group_names <- function(x) {
  vapply(x$result$groups, function(group) paste(unlist(group$group), collapse = ", "), "")
}

quoted <- function(names) toString(dQuote(names, FALSE))

# Mortality can have an answer where every curve has failed.
has_answer <- function(group, x) {
  is.null(group$error) && (has_headline(x) || any(vapply(group$fits, function(fit) is.null(fit$error), TRUE)))
}

# Their places. With no choice, they are all that could be analysed.
chosen_groups <- function(x, group) {
  if (is.null(group)) return(which(vapply(x$result$groups, has_answer, TRUE, x)))
  place <- match(paste(group, collapse = ", "), group_names(x))
  if (is.na(place)) {
    choices <- if (length(group_columns(x)) == 0) "NULL, as there are no groups" else quoted(group_names(x))
    signal_error("bad_option", sprintf("There is no group \"%s\". `group` can be %s.", toString(group), choices))
  }
  place
}

one_group <- function(x, group) {
  places <- chosen_groups(x, group)
  if (length(places) > 1) {
    signal_error("bad_option", sprintf("There are several groups. Give `group` one of %s.", quoted(group_names(x))))
  }
  places
}

# With no choice, it is the best of a comparison, or else the first, in the first group.
chosen_model <- function(x, model, group = NULL) {
  fits <- x$result$groups[[chosen_groups(x, group)[1]]]$fits
  if (length(fits) == 0) signal_error("no_fit", "This result has no growth curve. Fit one with fit_growth().")
  models <- vapply(fits, `[[`, "", "model")
  if (is.null(model)) {
    return(models[order(vapply(fits, function(fit) if (is.null(fit$error)) or_na(fit$rank, 1e6) else Inf, 1))[1]])
  }
  if (length(model) != 1 || !tolower(model) %in% models) {
    signal_error("unknown_model", sprintf("`model` must be one of %s.", quoted(models)))
  }
  tolower(model)
}

fit_place <- function(group, model) match(model, vapply(group$fits, `[[`, "", "model"))

fit_in <- function(group, model) {
  fit <- if (is.null(group$error)) group$fits[[fit_place(group, model)]] else group
  if (!is.null(fit$error)) signal_error(fit$error$code, fit$error$message)
  fit
}
