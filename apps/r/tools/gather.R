# Copies the C++ core and the example data from the project into the package, whose folder must be the working one.
# The project is two folders up, unless BIPHASE_PROJECT says otherwise. Outside it, there is nothing to do.

core_files <- function(project) {
  rules <- grep("^[^#]", readLines(file.path(project, "cmake", "core.txt")), value = TRUE)
  # The package also takes the commands, and all that reads a table once it is rows of cells.
  rules <- c(
    rules[rules != "-src/analysis/scenarios/survival_table.cpp"], "include/", "apps/commands/", "src/data/cells/",
    "src/data/checks/", "src/data/columns/", "src/data/rows/", "src/data/table/", "src/data/read_dataset.cpp",
    "src/data/formats/row.", "src/data/formats/row_source.hpp", "src/data/formats/input_file.hpp",
    "-src/data/cells/unicode.cpp"
  )
  files <- unlist(lapply(c("include", "src", "apps/commands"), function(folder) {
    file.path(folder, list.files(file.path(project, folder), recursive = TRUE))
  }))
  starts_like <- function(prefixes) Reduce(`|`, lapply(prefixes, startsWith, x = files))
  minus <- startsWith(rules, "-")
  sort(files[starts_like(rules[!minus]) & !starts_like(substring(rules[minus], 2))], method = "radix")
}

# The names in a file's unnamed namespaces, and all that it mentions. This follows cmake/batches.cmake.
names_in <- function(path) {
  lines <- gsub("\"[^\"]*\"", "", grep("^ *//", readLines(path, encoding = "UTF-8"), value = TRUE, invert = TRUE))
  unnamed <- cumsum(lines == "namespace {") > cumsum(lines == "}  // namespace")
  heads <- lines[unnamed & grepl("^[A-Za-z]", lines) & !grepl("^(template |namespace \\{|static_assert)", lines)]
  heads <- sub(" : .*| final.*", "", sub("[({=].*", "", heads))
  private <- sub("^.*[^A-Za-z0-9_]([A-Za-z0-9_]+)[^A-Za-z0-9_]*$", "\\1", heads)
  words <- regmatches(lines, gregexpr("(?<![.\\w])(k?[A-Z]\\w*|[a-z]\\w*(?=[(<]))", lines, perl = TRUE))
  list(private = private, mentioned = unique(c(unlist(words), private)))
}

# One by one, the files would take five times as long to compile.
batches_of <- function(sources, names) {
  batches <- list()
  while (length(sources) > 0) {
    taken <- character()
    batch <- character()
    for (source in sources) {
      if (length(batch) == 16 || any(names[[source]]$mentioned %in% taken)) next
      taken <- c(taken, names[[source]]$private)
      batch <- c(batch, source)
    }
    batches <- c(batches, list(batch))
    sources <- setdiff(sources, batch)
  }
  batches
}

write_batches <- function(sources, version) {
  names <- lapply(stats::setNames(file.path("src", "core", sources), sources), names_in)
  # Files that share heavy headers go together.
  kind <- sub("^(apps|src/[a-z]+)/.*", "\\1", sources)
  kind[kind %in% c("src/support", "src/growth")] <- "src/theory"
  uses_eigen <- function(source) any(startsWith(readLines(file.path("src", "core", source)), "#include <Eigen/"))
  kind[vapply(sources, uses_eigen, TRUE)] <- "eigen"
  batches <- unlist(lapply(split(sources, kind), batches_of, names), recursive = FALSE)
  for (i in seq_along(batches)) {
    lines <- c(sprintf("#define BIPHASE_VERSION \"%s\"", version), sprintf("#include \"core/%s\"", batches[[i]]))
    if (startsWith(names(batches)[i], "eigen")) lines <- c("#include \"quiet_eigen.h\"", lines)
    writeLines(lines, file.path("src", sprintf("batch_%02d.cpp", i)))
  }
}

save_example <- function(project, file, name) {
  examples <- new.env()
  examples[[name]] <- utils::read.csv(file.path(project, "docs", "examples", file))
  save(list = name, envir = examples, file = file.path("data", paste0(name, ".rda")), compress = "xz")
}

gather <- function(project) {
  unlink(c(file.path("src", "core"), Sys.glob(file.path("src", "batch_*"))), recursive = TRUE)
  files <- core_files(project)
  copies <- file.path("src", "core", files)
  for (folder in c("data", unique(dirname(copies)))) dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  stopifnot(file.copy(file.path(project, files), copies))
  write_batches(files[endsWith(files, ".cpp")], read.dcf("DESCRIPTION", "Version"))
  save_example(project, "lake-trout.csv", "lake_trout")
  save_example(project, "spawners.csv", "spawners")
}

project <- Sys.getenv("BIPHASE_PROJECT", file.path("..", ".."))
if (file.exists(file.path(project, "cmake", "core.txt"))) {
  gather(project)
} else if (!dir.exists(file.path("src", "core"))) {
  stop("The C++ core is missing. From git, install with remotes::install_git(URL, subdir = \"apps/r\", build = FALSE).")
}
