# Which group and which model of a result a method is about.

group_names <- function(x) {
  vapply(x$result$groups, function(group) paste(unlist(group$group), collapse = ", "), "")
}

quoted <- function(names) toString(dQuote(names, FALSE))

# Mortality can have an answer where every curve has failed.
has_answer <- function(group, x) {
  is.null(group$error) && (has_headline(x) || any(vapply(group$fits, function(fit) is.null(fit$error), TRUE)))
}

# Labels that the reader takes as one are equal here too.
label_key <- function(labels) {
  text <- tolower(trimws(as_utf8(as.character(labels))))
  numbers <- suppressWarnings(as.numeric(text))
  ifelse(is.na(numbers), text, sprintf("%.15g", numbers))
}

# Their places. With no choice, they are all that could be analysed.
chosen_groups <- function(x, group) {
  if (is.null(group)) return(which(vapply(x$result$groups, has_answer, TRUE, x)))
  key_of <- function(labels) paste(label_key(labels), collapse = ", ")
  place <- match(paste(group, collapse = ", "), group_names(x))
  if (is.na(place)) place <- match(key_of(group), vapply(x$result$groups, function(own) key_of(unlist(own$group)), ""))
  if (is.na(place)) {
    choices <- if (length(group_columns(x)) == 0) "NULL, as there are no groups" else quoted(group_names(x))
    given <- toString(as_utf8(as.character(group)))
    signal_error("bad_option", sprintf("There is no group \"%s\". `group` can be %s.", given, choices))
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

best_model <- function(group) {
  ranks <- vapply(group$fits, function(fit) if (is.null(fit$error)) or_na(fit$rank, 1e6) else Inf, 1)
  group$fits[[order(ranks)[1]]]$model
}

# With no choice, it is the best of a comparison, or else the first, in the first group.
chosen_model <- function(x, model, group = NULL) {
  groups <- x$result$groups[chosen_groups(x, group)]
  models <- vapply(if (length(groups) > 0) groups[[1]]$fits, `[[`, "", "model")
  if (length(models) == 0) signal_error("no_fit", "This result has no growth curve. Fit one with fit_growth().")
  if (is.null(model)) {
    best <- unique(vapply(if (inherits(x, "biphase_comparison")) groups else groups[1], best_model, ""))
    if (length(best) > 1) {
      signal_warning("best_differs", sprintf(
        "The groups differ in their best model (%s), and %s was taken for all. Give `model` or `group`.",
        toString(best), best[1]
      ))
    }
    return(best[1])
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

# The result with only that group, and that model in it.
narrowed <- function(x, model, group) {
  if (!is.null(model)) model <- chosen_model(x, model, group)
  if (!is.null(group)) x$result$groups <- x$result$groups[chosen_groups(x, group)]
  if (is.null(model)) return(x)
  x$result$groups <- lapply(x$result$groups, function(own) {
    own$fits <- Filter(function(fit) fit$model == model, own$fits)
    own
  })
  structure(x, class = setdiff(class(x), "biphase_mortality"))
}
