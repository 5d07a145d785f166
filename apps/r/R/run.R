# Runs a command of the C++ core, and turns what it says into R's conditions.

signal_error <- function(code, message, call = NULL) {
  stop(errorCondition(message, code = code, class = c(paste0("biphase_", code), "biphase_error"), call = call))
}

signal_warning <- function(code, message, grave = FALSE) {
  warning(warningCondition(message, code = code, grave = grave, class = c(paste0("biphase_", code), "biphase_warning")))
}

is_random <- function(command, arguments) {
  command == "simulate" || identical(tolower(arguments$method), "bayes") ||
    any(c("bootstrap", "individual") %in% names(arguments))
}

# Shown on one line, and only once the work has lasted a while.
progress_line <- function() {
  shown <- FALSE
  list(
    show = function(seconds, share) {
      done <- if (is.na(share)) "" else sprintf(", %.0f%% done", 100 * share)
      message(sprintf("\rbiphase: working for %.0f s%s ", seconds, done), appendLF = FALSE)
      shown <<- TRUE
    },
    clear = function() if (shown) message("\r", strrep(" ", 45), "\r", appendLF = FALSE)
  )
}

# A job is all that a run needs, so that a result can be run again at another level, or for a scenario's figures.
new_job <- function(command, arguments, data = NULL, data_name = "data") {
  arguments <- arguments[!vapply(arguments, is.null, TRUE)]
  if (is.null(arguments$seed) && is_random(command, arguments)) arguments$seed <- sample.int(.Machine$integer.max, 1)
  if (is.null(arguments$threads)) arguments$threads <- getOption("biphase.threads", 2)
  progress <- if (is.null(arguments$progress)) getOption("biphase.progress", interactive()) else arguments$progress
  arguments$progress <- NULL
  job <- as_flags(command, arguments)
  if (!is.null(data_name)) {
    job$flags$file <- data_name
    job$files[[data_name]] <- as_columns(data, "data")
  }
  c(job, list(command = command, progress = isTRUE(progress)))
}

run_job <- function(job, figures = FALSE, warn = TRUE) {
  line <- progress_line()
  on.exit(line$clear())
  answer <- .Call(c_run_command, job$command, job$flags, job$files, figures, if (job$progress) line$show)
  if (!is.null(answer$error)) signal_error(answer$error$code, answer$error$message, job$call)
  if (!figures) check_units(job, answer$result$input)
  if (warn) for (notice in answer$warnings) signal_warning(notice$code, notice$message, notice$grave)
  answer
}

# The call and the values of a function that takes data, with any formula turned into arguments.
with_formula <- function(command, arguments, call, data) {
  if ("data" %in% names(call)) arguments <- c(list(data = data), arguments)
  arguments <- arguments[!vapply(arguments, is.null, TRUE)]
  if (any(vapply(arguments, is_two_sided, TRUE))) {
    before <- names(arguments)
    names(arguments) <- in_place(arguments)
    moved <- names(arguments) != before
    names(call)[c(match(before[moved & before != ""], names(call)), which(names(call) == "")[-1])] <-
      c(names(arguments)[moved & before != ""], names(arguments)[before == ""])
    named <- formula_arguments(arguments$formula, arguments$data, command, arguments)
    arguments <- c(arguments[names(arguments) != "formula"], named)
  }
  list(call = call, data = arguments[["data"]], arguments = arguments[names(arguments) != "data"])
}

run_on_data <- function(command, class, arguments, call, data) {
  asked <- with_formula(command, arguments, call, data)
  result <- run_analysis(command, class, asked$arguments, asked$call, asked$data)
  result$job$is_by_formula <- "formula" %in% names(asked$call)
  result
}

run_analysis <- function(command, class, arguments, call, data = NULL) {
  data_name <- if ("data" %in% names(call)) if (is.name(call$data)) as.character(call$data) else "the data"
  if (is.null(data_name) && command != "mortality" && "file" %in% names(.Call(c_flags_of, command))) {
    signal_error("bad_option", "`data` is missing. Give a data frame with one animal to a row.", call)
  }
  job <- new_job(command, arguments, data, data_name)
  # With do.call(), the call holds the whole of the data.
  job$call <- call[1]
  if (is.function(call[[1]])) job$call <- NULL
  structure(c(run_job(job), list(job = job, call = if (!is.function(call[[1]])) call)), class = c(class, "biphase_result"))
}

read_table <- function(csv, text_columns = character()) {
  table <- utils::read.csv(text = csv, check.names = FALSE, colClasses = "character", encoding = "UTF-8")
  for (i in seq_along(table)) {
    # The apostrophe is there to keep a spreadsheet from running the text.
    cells <- sub("^'([-=+@])", "\\1", table[[i]])
    cells[cells == ""] <- NA
    table[[i]] <- if (names(table)[i] %in% text_columns) cells else utils::type.convert(cells, as.is = TRUE)
  }
  table
}

# For commands whose answer is a data frame. The rest of the answer goes with it.
run_table <- function(command, class, arguments, call) {
  answer <- run_analysis(command, character(), arguments, call)
  table <- read_table(answer$csv, c("model", "error", "message"))
  answer$csv <- answer$result$sample <- NULL
  truth <- unlist(answer$result$truth)
  structure(table, class = c(class, "biphase_table", "data.frame"), biphase = answer, truth = truth)
}
