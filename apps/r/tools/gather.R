# Copies the C++ core and the example data from the project into the package, whose folder must be the working one.
# The project is two folders up. R CMD build first copies the package away, and then the links in tools/project have
# brought it along. In a tarball, there is nothing to do.

# The files of these parts, each with its batch, as cmake/sources.txt has them.
sources_of <- function(project, parts) {
  lines <- strsplit(grep("^[^#]", readLines(file.path(project, "cmake", "sources.txt")), value = TRUE), " +")
  claims <- do.call(rbind, lapply(lines, function(words) {
    data.frame(part = words[1], batch = words[2], path = words[-(1:2)])
  }))
  claims <- claims[order(-nchar(claims$path)), ]
  files <- unlist(lapply(c("src", "apps/commands"), function(folder) {
    file.path(folder, sort(list.files(file.path(project, folder), recursive = TRUE), method = "radix"))
  }))
  sources <- claims[vapply(files, function(file) which(startsWith(file, claims$path))[1], 1L), ]
  sources$path <- files
  sources[sources$part %in% parts, ]
}

write_batches <- function(sources, version) {
  sources <- sources[endsWith(sources$path, ".cpp"), ]
  for (batch in unique(sources$batch)) {
    writeLines(con = file.path("src", sprintf("batch_%s.cpp", batch)), c(
      if (batch == "eigen") "#include \"quiet_eigen.h\"", sprintf("#define BIPHASE_VERSION \"%s\"", version),
      sprintf("#include \"core/%s\"", sources$path[sources$batch == batch])
    ))
  }
}

save_example <- function(project, file, name) {
  examples <- new.env()
  examples[[name]] <- utils::read.csv(file.path(project, "docs", "examples", file))
  save(list = name, envir = examples, file = file.path("data", paste0(name, ".rda")), compress = "xz")
}

gather <- function(project) {
  unlink(c(file.path("src", "core"), Sys.glob(file.path("src", "batch_*"))), recursive = TRUE)
  sources <- sources_of(project, c("core", "latin", "readers", "commands"))
  files <- c(sources$path, file.path("include", list.files(file.path(project, "include"), recursive = TRUE)))
  copies <- file.path("src", "core", files)
  for (folder in c("data", unique(dirname(copies)))) dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  stopifnot(file.copy(file.path(project, files), copies))
  write_batches(sources, read.dcf("DESCRIPTION", "Version"))
  save_example(project, "lake-trout.csv", "lake_trout")
  save_example(project, "spawners.csv", "spawners")
}

is_project <- function(folder) file.exists(file.path(folder, "cmake", "sources.txt"))
copy <- file.path("tools", "project")
if (is_project(file.path("..", ".."))) {
  gather(file.path("..", ".."))
} else if (is_project(copy)) {
  gather(copy)
  unlink(copy, recursive = TRUE)
} else if (!dir.exists(file.path("src", "core"))) {
  stop(
    "The C++ core is missing, as in a clone without symbolic links. Give remotes::install_git() `build = FALSE`, ",
    "or run `Rscript tools/gather.R` in apps/r before R CMD build."
  )
}
