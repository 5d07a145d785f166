# Sizes that a fit predicts, for its own animals and for new ages.

augment.biphase_fit <- function(x, model = NULL, group = NULL, ..., newdata = NULL) {
  check_further(...)
  if (!is.null(newdata)) return(as_tidy(cbind(newdata, .fitted = predict(x, newdata, model = model, group = group))))
  model <- chosen_model(x, model, group)
  places <- chosen_groups(x, group)
  as_tidy(by_group(x$result$groups[places], function(own, i) {
    if (length(fit_in(own, model)$individuals) > 0) {
      signal_error("no_fit", "A hierarchical fit has a curve for each animal. tidy(all = TRUE) lists them.")
    }
    animals <- x$groups[[places[i]]]
    curve <- animals$fits[[fit_place(own, model)]]
    rows <- data.frame(animals$sample)
    rows$.fitted <- curve$fitted[seq_len(nrow(rows))]
    rows$.resid <- rows[[x$result$input$response]] - rows$.fitted
    rows$.sigma <- curve$sigma[seq_len(nrow(rows))]
    on_scale <- if (error_of(x) == "lognormal") log1p(rows$.resid / rows$.fitted) else rows$.resid
    rows$.std.resid <- on_scale / rows$.sigma
    rows[!is.na(rows$.fitted), ]
  }))
}

error_of <- function(x) {
  if (!is.null(x$job$flags$error)) return(tolower(x$job$flags$error))
  if (x$result$input$response == "weight") "lognormal" else "cv"
}

# A bare vector invites pasting beside the data, which groups can put out of step.
animals_column <- function(x, name, model, group, ...) {
  values <- augment(x, model, group, ...)[[name]]
  if (is.null(group) && length(chosen_groups(x, NULL)) > 1) {
    data <- x$job$files[[x$job$flags$file]]
    labels <- do.call(paste, lapply(data[match(group_columns(x), trimws(names(data)))], label_key))
    in_order <- vapply(x$result$groups, function(own) paste(label_key(unlist(own$group)), collapse = " "), "")
    if (!identical(rle(labels)$values, in_order)) {
      signal_warning("group_order", "These come group after group. predict(fit, data) follows the rows of the data.")
    }
  }
  values
}

fitted.biphase_fit <- function(object, model = NULL, group = NULL, ...) {
  animals_column(object, ".fitted", model, group, ...)
}

residuals.biphase_fit <- function(object, type = c("response", "pearson"), model = NULL, group = NULL, ...) {
  animals_column(object, if (match.arg(type) == "response") ".resid" else ".std.resid", model, group, ...)
}

simulate.biphase_fit <- function(object, nsim = 1, seed = NULL, model = NULL, group = NULL, ...) {
  if (!is.numeric(nsim) || !isTRUE(nsim >= 1)) signal_error("bad_option", "`nsim` must be one number, 1 or more.")
  rows <- augment(object, model, group, ...)
  if (!is.null(seed)) {
    if (!exists(".Random.seed", globalenv())) stats::runif(1)
    before <- get(".Random.seed", globalenv())
    on.exit(assign(".Random.seed", before, globalenv())) # nolint: object_name_linter.
    set.seed(seed)
  }
  error <- error_of(object)
  sizes <- replicate(nsim, simplify = FALSE, {
    z <- if (error == "student") stats::rt(nrow(rows), 4) else stats::rnorm(nrow(rows))
    if (error == "lognormal") rows$.fitted * exp(rows$.sigma * z) else rows$.fitted + rows$.sigma * z
  })
  data.frame(stats::setNames(sizes, paste0("sim_", seq_len(nsim))))
}

# A column of new data, by the name that it had in the data or else by its role. Ages come out in years.
new_values <- function(x, newdata, role) {
  known <- c(x$result$input$columns[[role]], role)
  # The ages that augment() gives are in years already.
  is_augmented <- ".std.resid" %in% names(newdata)
  values <- if (is.data.frame(newdata)) new_columns(newdata, known)[1][[1]] else newdata
  unit <- or_na(unit_of(values), if (role == "age") if (is_augmented) "years" else x$result$input$age_unit)
  if (is.factor(values)) values <- utils::type.convert(as.character(values), as.is = TRUE)
  if (!is.numeric(unclass(values)) || inherits(values, c("Date", "POSIXt"))) {
    signal_error("missing_column", sprintf("`newdata` needs numbers in a column \"%s\".", known[1]))
  }
  values <- as.vector(unclass(values), "numeric")
  if (any(is.infinite(values))) signal_error("bad_number", sprintf("`newdata` has an infinite %s.", role))
  if (!is.null(unit) && !unit %in% if (role == "age") names(per_year) else x$result$input$length_unit) {
    signal_error("bad_option", sprintf("`newdata` has each %s in %s. Give it in the unit of the data.", role, unit))
  }
  if (role == "length") return(values)
  if (x$result$input$ages_advanced > 0 && length(new_columns(newdata, x$result$input$columns$date)) > 0) {
    signal_warning("undated", "`midseason` does not advance the ages of `newdata`. fitted() has those of the fit.")
  }
  values / per_year[[unit]]
}

# Those of these that it has.
new_columns <- function(newdata, wanted) {
  places <- match(wanted, trimws(as_utf8(as.character(names(newdata)))))
  as.list(newdata)[places[!is.na(places)]]
}

# The place of each new row's group; NA where a label is missing.
new_groups <- function(x, newdata, group) {
  columns <- new_columns(newdata, group_columns(x))
  if (!is.null(group) || length(columns) < max(1, length(group_columns(x)))) {
    return(rep(one_group(x, group), NROW(newdata)))
  }
  labels <- do.call(cbind, lapply(columns, function(column) as_utf8(as.character(column))))
  keys <- apply(labels, 1, toString)
  firsts <- which(!duplicated(keys) & stats::complete.cases(labels))
  vapply(firsts, function(row) chosen_groups(x, labels[row, ]), 1L)[match(keys, keys[firsts])]
}

warn_of_extrapolation <- function(x, ages, places) {
  oldest <- vapply(x$groups, function(own) max(own$sample$age, 0, na.rm = TRUE), 1)
  if (any(ages > oldest[places], na.rm = TRUE)) {
    signal_warning("extrapolated", "Some of these ages lie beyond the oldest sampled.")
  }
}

# A result that was saved and read back has lost its curves, and is fitted again.
curve_at <- function(x, model, place, ages, level) {
  if (!is.null(x$job$flags$individual)) signal_error("no_fit", "A hierarchical fit has no one curve to predict from.")
  own <- x$result$groups[[place]]
  points <- function(result) {
    curve <- if (!is.null(result$curves)) result$curves[[place]][[fit_place(own, model)]]
    if (is.null(curve)) return(NULL)
    tryCatch(.Call(c_curve_at, curve, ages, level, as.integer(x$job$flags$threads)), error = function(error) {
      signal_error("out_of_range", conditionMessage(error))
    })
  }
  found <- points(x)
  if (is.null(found)) points(run_job(x$job, warn = FALSE)) else found
}

predict.biphase_fit <- function(object, newdata = NULL, interval = c("none", "confidence", "prediction"), level = 0.95,
                                model = NULL, group = NULL, ...) {
  interval <- match.arg(interval)
  check_further(...)
  if (missing(level)) level <- level_of(object)
  model <- chosen_model(object, model, group)
  if (is.null(newdata) && interval == "none") return(fitted(object, model, group))
  own_rows <- if (is.null(newdata)) augment(object, model, group)
  ages <- if (is.null(newdata)) own_rows$age else new_values(object, newdata, "age")
  places <- new_groups(object, if (is.null(newdata)) own_rows else newdata, group)
  ages[is.na(places)] <- NA
  wanted <- sort(unique(places))
  for (place in wanted) fit_in(object$result$groups[[place]], model)
  distinct <- sort(unique(ages))
  curves <- list()
  for (place in if (length(distinct) > 0) wanted) {
    curves[[place]] <- curve_at(object, model, place, distinct, level)
  }
  warn_of_extrapolation(object, ages, places)
  bands <- t(vapply(seq_along(ages), function(i) {
    point <- if (!is.na(ages[i])) curves[[places[i]]][[match(ages[i], distinct)]]
    ends <- point$size[c("lower", "upper")]
    if (interval == "prediction") ends <- point[c("prediction_lower", "prediction_upper")]
    c(fit = or_na(point$size$estimate), lwr = or_na(ends[[1]]), upr = or_na(ends[[2]]))
  }, c(fit = 1, lwr = 1, upr = 1)))
  if (interval == "none") unname(bands[, "fit"]) else bands
}

predict.biphase_maturity <- function(object, newdata, group = NULL, ..., type = c("response", "link")) {
  check_further(...)
  if (missing(newdata)) signal_error("bad_option", "`newdata` is missing. Give the ages or the lengths wanted.")
  columns <- object$result$input$columns
  has <- function(role) {
    !is.null(columns[[role]]) &&
      (length(new_columns(newdata, c(columns[[role]], role))) > 0 || isTRUE(unit_of(newdata) %in% measured_in[[role]]))
  }
  role <- if (has("length") && !has("age") || is.null(columns$age)) "length" else "age"
  values <- new_values(object, newdata, role)
  places <- new_groups(object, newdata, group)
  if (role == "age") warn_of_extrapolation(object, values, places)
  ogives <- lapply(object$result$groups[places], `[[`, "ogives")
  part <- function(term) vapply(ogives, function(own) or_na(own[[term]]$estimate), 1)
  share <- if (isTRUE(object$job$is_by_formula) && has("age") && has("length")) {
    lengths <- new_values(object, newdata, "length")
    stats::plogis(part("intercept") + part("per_year") * values + part("per_length") * lengths)
  } else {
    terms <- if (role == "age") c("A50", "d95") else c("L50", "L95_minus_L50")
    ceiling <- part(paste0("ceiling_by_", role))
    ifelse(is.na(ceiling), 1, ceiling) * stats::plogis(log(19) * (values - part(terms[1])) / part(terms[2]))
  }
  if (match.arg(type) == "link") stats::qlogis(share) else share
}
