# R's values as the text that the commands take.

# Plain read.csv() leaves the bytes of a file from Windows as they are.
as_utf8 <- function(text) {
  is_raw <- !is.na(text) & Encoding(text) != "latin1" & !validUTF8(text)
  text[is_raw] <- iconv(text[is_raw], "CP1252", "UTF-8", sub = "?")
  enc2utf8(text)
}

# Each is the shortest text that reads back as the same number.
number_text <- function(values) {
  short <- sprintf("%.15g", values)
  ifelse(as.numeric(short) == values, short, sprintf("%.17g", values))
}

value_text <- function(value, date = "%m-%d") {
  if (inherits(value, "Date")) return(format(value, date))
  if (is.logical(value)) return(tolower(value))
  if (is.numeric(value)) number_text(as.numeric(value)) else as_utf8(as.character(value))
}

# A sweep draws a map only over ranges, so even steps are given as one.
axis_text <- function(values) {
  steps <- diff(values)
  if (length(values) < 5 || steps[1] == 0 || any(abs(steps / steps[1] - 1) > 1e-9)) return(number_text(values))
  paste(number_text(values[1]), number_text(values[length(values)]), length(values), sep = ":")
}

flag_text <- function(value, name, command) {
  if (name == "midseason" && is.logical(value)) return(if (isTRUE(value)) "06-21")
  if (name %in% c("let", "choose", "regulate", "chance") && !is.null(names(value))) {
    text_of <- if (name == "let" && command == "sweep") axis_text else number_text
    joint <- if (name %in% c("choose", "regulate")) ":" else ","
    texts <- vapply(value, function(own) paste(if (is.numeric(own)) text_of(own) else own, collapse = joint), "")
    return(as_utf8(paste0(names(value), "=", texts)))
  }
  if (name %in% c("fix", "set", "change", "prior", "where", "missing") && !is.null(names(value))) {
    joint <- ifelse(names(value) == "", "", "=")
    texts <- vapply(value, function(own) paste(value_text(own, "%Y-%m-%d"), collapse = ","), "")
    return(paste0(as_utf8(names(value)), joint, texts))
  }
  if (command == "sweep" && is.numeric(value)) axis_text(as.numeric(value)) else value_text(unlist(value))
}

column_cells <- function(column, name, argument) {
  if (inherits(column, "integer64") && !isNamespaceLoaded("bit64")) {
    signal_error("bad_option", sprintf("Column \"%s\" of `%s` needs the package bit64. Load that.", name, argument))
  }
  if (!is.null(unit_of(column))) return(structure(as.vector(unclass(column), "numeric"), unit = unit_of(column)))
  if (inherits(column, c("Date", "POSIXt"))) return(format(column, "%Y-%m-%d"))
  if (is.list(column) || NCOL(column) > 1) return(rep("(several values)", NROW(column)))
  if (is.numeric(column)) as.numeric(column) else as_utf8(as.character(column))
}

as_columns <- function(data, argument) {
  if (!is.data.frame(data)) {
    signal_error("bad_option", sprintf("`%s` must be a data frame. Read a file into one with read.csv().", argument))
  }
  columns <- lapply(seq_along(data), function(i) column_cells(data[[i]], names(data)[i], argument))
  stats::setNames(columns, as_utf8(names(data)))
}

stored_result <- function(from) {
  is_file <- is.character(from) && length(from) == 1 && file.exists(from)
  if (!is_file && !inherits(from, "biphase_result")) {
    signal_error("bad_option", "`from` must be a result of estimate_mortality() or fit_growth(), or its JSON file.")
  }
  # The core says what is wrong with a file that holds no result.
  values <- if (is_file) tryCatch(jsonlite::read_json(from), error = function(error) NULL) else from$result
  structure(list(values), class = "biphase_stored")
}

check_names <- function(given, known) {
  if (length(given) > 0 && any(given == "")) {
    signal_error("bad_option", "Every further argument needs a name, as in `by = \"sex\"`.")
  }
  if (anyDuplicated(given)) signal_error("bad_option", sprintf("`%s` is given twice.", given[anyDuplicated(given)]))
  for (name in setdiff(given, known)) {
    distances <- utils::adist(gsub(".", "_", name, fixed = TRUE), known, ignore.case = TRUE)
    hint <- if (min(distances) <= 2) sprintf(" Did you mean `%s`?", known[which.min(distances)]) else ""
    signal_error("bad_option", sprintf("There is no argument `%s` here.%s See ?biphase_arguments.", name, hint))
  }
}

check_value <- function(value, name, kind) {
  cells <- unlist(value)
  is_plain <- is.null(cells) || is.atomic(cells) && !anyNA(cells)
  if (!is_plain || kind == "one" && length(cells) != 1) {
    wanted <- c(one = "one value", many = "a vector of values")[[kind]]
    signal_error("bad_option", sprintf("`%s` takes %s, with no NA.", name, wanted))
  }
}

as_flags <- function(command, arguments) {
  kinds <- .Call(c_flags_of, command)
  kinds <- kinds[names(kinds) != "file"]
  flag_names <- stats::setNames(names(kinds), chartr("-", "_", names(kinds)))
  check_names(names(arguments), names(flag_names))
  job <- list(flags = list(), files = list(), units = list())
  for (name in names(arguments)) {
    value <- arguments[[name]]
    if (inherits(value, "formula") && length(value) == 2) value <- paste(deparse(value[[2]]), collapse = " ")
    flag <- flag_names[[name]]
    if (kinds[[flag]] == "file") {
      job$flags[[flag]] <- sprintf("`%s`", name)
      job$files[[job$flags[[flag]]]] <- if (name == "from") stored_result(value) else as_columns(value, name)
      next
    }
    check_value(value, name, kinds[[flag]])
    job$units[[name]] <- unit_of(value)
    if (length(value) > 0) job$flags[[flag]] <- flag_text(value, name, command)
  }
  job
}
