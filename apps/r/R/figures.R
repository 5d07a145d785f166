# The core describes each figure as series of marks, and ggplot2 draws them.

# Okabe and Ito's colours, as in the program's figures.
series_colour <- function(series) {
  palette <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
  if (series$colour >= 0) palette[series$colour %% 7 + 1] else if (series$mark == "dots") "#9a9a9a" else "#606060"
}

series_dashes <- function(series) {
  switch(series$mark, dashes = "43", pattern = c("14", "86", "36", "25", "4416")[series$colour %% 5 + 1], "solid")
}

series_layers <- function(series) {
  data <- data.frame(x = series$x, y = series$y, z = if (length(series$z) > 0) series$z else 0)
  if (series$mark == "heat") return(ggplot2::geom_tile(ggplot2::aes(.data$x, .data$y, fill = .data$z), data))
  data$key <- series$key
  place <- ggplot2::aes(.data$x, .data$y, colour = .data$key)
  layer <- function(geom, mapping = place, ...) geom(mapping, data, ..., na.rm = TRUE, show.legend = FALSE)
  line <- function() layer(ggplot2::geom_path, linetype = series_dashes(series))
  bars <- function(ends) layer(ggplot2::geom_segment, utils::modifyList(place, ends))
  switch(series$mark,
    dots = layer(ggplot2::geom_point, size = 2.2 * data$z, shape = 16),
    circles = layer(ggplot2::geom_point, size = 2.2, shape = 17),
    line_with_dots = list(line(), layer(ggplot2::geom_point, size = 1.2)),
    band = layer(
      ggplot2::geom_ribbon, ggplot2::aes(.data$x, ymin = .data$y, ymax = .data$z),
      fill = series_colour(series), alpha = 0.22
    ),
    bars_y = bars(ggplot2::aes(xend = .data$x, yend = .data$z)),
    bars_x = bars(ggplot2::aes(xend = .data$z, yend = .data$y)),
    labels = layer(ggplot2::geom_text, label = unlist(series$texts), hjust = -0.2, vjust = -0.4, size = 3),
    line()
  )
}

# One key for marks of every kind, from layers that draw nothing.
legend_layers <- function(all) {
  part <- function(get, type = "") vapply(all, get, type)
  keys <- part(function(series) series$key)
  labels <- part(function(series) series$label)
  marks <- part(function(series) series$mark)
  shown <- labels != ""
  scale <- ggplot2::scale_colour_manual(
    NULL, values = stats::setNames(part(series_colour), keys), breaks = keys[shown], labels = labels[shown]
  )
  if (!any(shown)) return(scale)
  looks <- list(
    shape = unname(c(dots = 16, circles = 17, line_with_dots = 16)[marks]),
    linetype = ifelse(marks %in% c("dots", "circles"), "blank", part(series_dashes)),
    linewidth = ifelse(marks == "band", 4, 0.5), alpha = ifelse(marks == "band", 0.22, 1)
  )
  nothing <- data.frame(x = NA_real_, y = NA_real_, key = keys[shown])
  place <- ggplot2::aes(.data$x, .data$y, xend = .data$x, yend = .data$y, colour = .data$key)
  list(
    scale, ggplot2::geom_segment(place, nothing, na.rm = TRUE),
    ggplot2::geom_point(place[c("x", "y", "colour")], nothing, na.rm = TRUE),
    ggplot2::guides(colour = ggplot2::guide_legend(ncol = 2, order = 1, override.aes = lapply(looks, `[`, shown)))
  )
}

# So that it fits a figure that is a quarter of a page.
wrapped <- function(text, width) paste(strwrap(text, width), collapse = "\n")

whole_breaks <- function(range) Filter(function(at) at == round(at), pretty(range))

as_ggplot <- function(figure) {
  all <- Filter(function(series) length(series$x) > 0, figure$series)
  for (i in seq_along(all)) all[[i]]$key <- as.character(i)
  marks <- vapply(all, `[[`, "", "mark")
  is_map <- "heat" %in% marks
  # A scale that no layer uses draws a warning.
  key <- if (!all(marks %in% c("heat", "band"))) legend_layers(all)
  ggplot2::ggplot() + lapply(all, series_layers) + key + list(
    ggplot2::labs(title = figure$title, x = wrapped(figure$x_label, 45), y = wrapped(figure$y_label, 32)),
    if (is_map) ggplot2::scale_fill_viridis_c(NULL, limits = if (figure$heat_in_percent) c(0, 100.001)),
    if (figure$log_x) ggplot2::scale_x_log10(),
    if (figure$whole_x && !figure$log_x) ggplot2::scale_x_continuous(breaks = whole_breaks),
    if (figure$log_y) ggplot2::scale_y_log10(),
    if (figure$y_from_zero && !figure$log_y) ggplot2::expand_limits(y = 0),
    if (length(figure$row_names) > 0) {
      ggplot2::scale_y_continuous(breaks = 1 - seq_along(figure$row_names), labels = unlist(figure$row_names))
    },
    ggplot2::theme_classic(base_size = 10),
    ggplot2::theme(legend.position = "bottom", legend.box = "vertical", legend.margin = ggplot2::margin()),
    ggplot2::theme(legend.key.height = grid::unit(10, "pt"), legend.key.width = grid::unit(22, "pt")),
    ggplot2::theme(plot.title = ggplot2::element_text(size = 10), plot.title.position = "plot")
  )
}

draw_page <- function(plots) {
  columns <- min(length(plots), 2)
  grid::grid.newpage()
  grid::pushViewport(grid::viewport(layout = grid::grid.layout(ceiling(length(plots) / columns), columns)))
  on.exit(grid::popViewport())
  for (i in seq_along(plots)) {
    cell <- grid::viewport(layout.pos.row = (i - 1) %/% columns + 1, layout.pos.col = (i - 1) %% columns + 1)
    print(plots[[i]], vp = cell)
  }
}

plot.biphase_result <- function(x, which = NULL, draw = TRUE, ...) {
  check_further(...)
  figures <- x$figures
  if (length(figures) == 0) figures <- run_job(x$job, figures = TRUE, warn = FALSE)$figures
  if (length(figures) == 0) signal_error("bad_option", "This result has no figure.")
  names(figures) <- vapply(figures, `[[`, "", "title")
  chosen <- figures[if (is.null(which)) !vapply(figures, `[[`, TRUE, "is_detail") else which]
  if (length(chosen) == 0 || anyNA(names(chosen))) {
    choices <- sprintf("from 1 to %d, or among %s", length(figures), quoted(names(figures)))
    signal_error("bad_option", sprintf("`which` must be %s.", choices))
  }
  plots <- lapply(chosen, as_ggplot)
  if (draw) for (page in split(plots, (seq_along(plots) - 1) %/% 4)) draw_page(page)
  answer <- if (length(which) == 1) plots[[1]] else plots
  if (draw) invisible(answer) else answer
}

autoplot.biphase_result <- function(object, which = 1, ...) {
  if (length(which) != 1) signal_error("bad_option", "`which` takes one figure here. plot() gives several.")
  plot(object, which = which, draw = FALSE, ...)
}

autoplot.biphase_table <- function(object, ...) autoplot(attr(object, "biphase"), ...)

plot.biphase_table <- function(x, y, ...) {
  if (is.null(attr(x, "biphase"))) NextMethod() else plot(attr(x, "biphase"), ...)
}
