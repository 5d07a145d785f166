# Values that carry a unit: those of the package units, and time differences.

per_year <- c(years = 1, months = 12, weeks = 365.25 / 7, days = 365.25)
measured_in <- list(age = names(per_year), length = c("mm", "cm", "m", "in"), weight = c("g", "kg", "lb", "oz"))

# As the reader spells it, if it knows it; or NULL for a plain value.
unit_of <- function(value) {
  if (!inherits(value, c("units", "difftime"))) return(NULL)
  unit <- attr(value, "units")
  if (is.list(unit)) unit <- paste(c(paste(unit$numerator, collapse = "*"), unit$denominator), collapse = "/")
  spellings <- c(yr = "years", year = "years", month = "months", week = "weeks", d = "days", day = "days", inch = "in")
  if (unit %in% names(spellings)) spellings[[unit]] else if (nzchar(unit)) unit
}

# What a column may hold, by its unit or else by its name.
roles_of <- function(column, name) {
  by_unit <- names(Filter(function(units) isTRUE(unit_of(column) %in% units), measured_in))
  if (length(by_unit) > 0) by_unit else .Call(c_roles_of, as_utf8(name))
}

# Only the answer says which columns were used, and in what unit.
check_units <- function(job, input) {
  data <- if (!is.null(job$flags$file)) job$files[[job$flags$file]]
  for (role in intersect(names(measured_in), names(input$columns))) {
    unit <- attr(data[[match(input$columns[[role]], trimws(names(data)))]], "unit")
    if (is.null(unit) || identical(unit, input[[paste0(role, "_unit")]])) next
    if (role != "age" && is.null(job$flags[["length-unit"]]) && !unit %in% unlist(measured_in)) next
    signal_error("bad_option", sprintf(
      "Column \"%s\" is in %s, and cannot be read so. Give it in %s, and leave out any `%s_unit`.",
      input$columns[[role]], unit, toString(measured_in[[role]]), role
    ), job$call)
  }
  if (is.null(input)) input <- job$files[["`from`"]][[1]]$input
  taken <- c(input$length_unit, input$weight_unit, "years", "/yr", "/year")
  for (name in names(job$units)[!job$units %in% taken]) {
    signal_error("bad_option", sprintf(
      "`%s` is in %s. Give a plain number, in years or in the unit of the data.", name, job$units[[name]]
    ), job$call)
  }
}
