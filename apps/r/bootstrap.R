# pkgbuild runs this before it copies the package away from the rest of the project.
source(file.path("tools", "gather.R"))
