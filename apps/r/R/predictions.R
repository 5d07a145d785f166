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

fitted.biphase_fit <- function(object, model = NULL, group = NULL, ...) augment(object, model, group, ...)$.fitted

residuals.biphase_fit <- function(object, type = c("response", "pearson"), model = NULL, group = NULL, ...) {
  augment(object, model, group, ...)[[if (match.arg(type) == "response") ".resid" else ".std.resid"]]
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
  name <- intersect(known, names(newdata))
  values <- if (!is.data.frame(newdata)) newdata else if (length(name) > 0) newdata[[name[1]]]
  if (!is.numeric(values)) {
    signal_error("missing_column", sprintf("`newdata` needs numbers in a column \"%s\".", known[1]))
  }
  unit <- unit_of(values)
  values <- as.vector(unclass(values), "numeric")
  if (any(is.infinite(values))) signal_error("bad_number", sprintf("`newdata` has an infinite %s.", role))
  if (role == "age") return(values / per_year[[or_na(unit, x$result$input$age_unit)]])
  if (!is.null(unit) && !identical(unit, x$result$input$length_unit)) {
    signal_error("bad_option", "The lengths of `newdata` must be in the unit of the data.")
  }
  values
}

# The place of each new row's group.
new_groups <- function(x, newdata, group) {
  columns <- group_columns(x)
  if (!is.null(group) || length(columns) == 0 || !all(columns %in% names(newdata))) {
    return(rep(one_group(x, group), NROW(newdata)))
  }
  labels <- do.call(paste, c(lapply(newdata[columns], as.character), sep = ", "))
  unname(vapply(unique(labels), chosen_groups, 1L, x = x)[labels])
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
  for (place in unique(places)) fit_in(object$result$groups[[place]], model)
  distinct <- sort(unique(ages))
  curves <- list()
  for (place in if (length(distinct) > 0) unique(places)) {
    curves[[place]] <- curve_at(object, model, place, distinct, level)
  }
  oldest <- vapply(object$groups, function(own) max(own$sample$age, 0, na.rm = TRUE), 1)
  if (any(ages > oldest[places], na.rm = TRUE)) {
    signal_warning("extrapolated", "Some of these ages lie beyond the oldest sampled.")
  }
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
  has <- function(role) any(c(object$result$input$columns[[role]], role) %in% names(newdata))
  role <- if (has("length") && !has("age") || is.null(object$result$input$columns$age)) "length" else "age"
  values <- new_values(object, newdata, role)
  terms <- if (role == "age") c("A50", "d95") else c("L50", "L95_minus_L50")
  ogives <- lapply(object$result$groups[new_groups(object, newdata, group)], `[[`, "ogives")
  part <- function(term) vapply(ogives, function(own) or_na(own[[term]]$estimate), 1)
  ceiling <- part(paste0("ceiling_by_", role))
  share <- ifelse(is.na(ceiling), 1, ceiling) * stats::plogis(log(19) * (values - part(terms[1])) / part(terms[2]))
  if (match.arg(type) == "link") stats::qlogis(share) else share
}
