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

formula_arguments <- function(formula, data, command, arguments) {
  right <- formula[[3]]
  is_grouped <- is.call(right) && identical(right[[1]], as.name("|"))
  response <- formula_columns(formula[[2]], data)
  terms <- formula_columns(if (is_grouped) right[[2]] else right, data)
  if (length(response) > 1 || length(terms) > 1 + (command == "maturity") || command %in% c("ageing", "check")) {
    signal_error("bad_option", "A formula is like length ~ age, or mature ~ age + length, with any groups after a |.")
  }
  named <- if (command == "maturity") maturity_arguments(response, terms) else size_arguments(response, terms, arguments)
  if (is_grouped) named$by <- formula_columns(right[[3]], data)
  named
}

size_arguments <- function(response, age, arguments) {
  is_weight <- grepl("weight|mass|^wt|^w$", response, ignore.case = TRUE) || identical(arguments$response, "weight")
  if (!is_weight) return(list(length = response, age = age))
  c(list(weight = response, age = age), if (is.null(arguments$response)) list(response = "weight"))
}

maturity_arguments <- function(response, terms) {
  is_age <- grepl("age|year", terms, ignore.case = TRUE)
  if (anyDuplicated(is_age)) {
    signal_error("bad_option", "The formula leaves open which is the age. Give `age` and `length` in its place.")
  }
  list(maturity = response, age = c(terms[is_age], "none")[1], length = c(terms[!is_age], "none")[1])
}
