# Columns that are named by a formula, as in fit_growth(length ~ age | sex, data = fish).

is_two_sided <- function(value) inherits(value, "formula") && length(value) == 3

# A formula that comes first takes the place of `data`, and moves the other unnamed arguments along.
# So their names are settled by what they are.
in_place <- function(values) {
  given <- names(values)
  loose <- given %in% c("data", "model", "formula", "")
  given[loose] <- vapply(values[loose], function(value) {
    if (is_two_sided(value)) "formula" else if (is.character(value)) "model" else "data"
  }, "")
  given
}

formula_columns <- function(side, data) {
  terms <- trimws(strsplit(paste(deparse(side, backtick = FALSE), collapse = ""), "+", fixed = TRUE)[[1]])
  for (term in setdiff(terms, names(data))) {
    signal_error("missing_column", sprintf(
      "The formula has `%s`, which is no column of the data. Write it like length ~ age, and name a curve as `model`.",
      term
    ))
  }
  terms
}

# update() puts brackets round `age | sex`.
right_side <- function(formula) {
  right <- formula[[3]]
  while (is.call(right) && identical(right[[1]], as.name("("))) right <- right[[2]]
  is_grouped <- is.call(right) && identical(right[[1]], as.name("|"))
  if (is_grouped) list(terms = right[[2]], groups = right[[3]]) else list(terms = right)
}

formula_arguments <- function(formula, data, command, arguments) {
  right <- right_side(formula)
  response <- formula_columns(formula[[2]], data)
  terms <- formula_columns(right$terms, data)
  if (length(response) > 1 || length(terms) > 1 + (command == "maturity") || command %in% c("ageing", "check")) {
    signal_error("bad_option", "A formula is like length ~ age, or mature ~ age + length, with any groups after a |.")
  }
  named <- if (command == "maturity") {
    maturity_arguments(response, terms, data)
  } else {
    size_arguments(response, terms, data, arguments)
  }
  if (!is.null(right$groups)) named$by <- formula_columns(right$groups, data)
  named
}

size_arguments <- function(response, age, data, arguments) {
  is_weight <- identical(roles_of(data[[response]], response), "weight") || identical(arguments$response, "weight")
  if (!is_weight) return(list(length = response, age = age))
  c(list(weight = response, age = age), if (is.null(arguments$response)) list(response = "weight"))
}

# Of two terms, one that is known settles the other.
maturity_arguments <- function(response, terms, data) {
  roles <- vapply(terms, function(term) toString(roles_of(data[[term]], term)), "")
  is_open <- !roles %in% c("age", "length", "weight")
  if (length(terms) == 2 && sum(is_open) == 1) roles[is_open] <- setdiff(c("age", "length"), roles)[1]
  if (anyDuplicated(roles) || !all(roles %in% c("age", "length"))) {
    signal_error("bad_option", "The formula leaves open what is an age and what a length. Give `age` or `length`.")
  }
  list(maturity = response, age = c(terms[roles == "age"], "none")[1], length = c(terms[roles == "length"], "none")[1])
}
