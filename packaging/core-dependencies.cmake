# What the core links to. The build and the installed package both read this file.
find_package(fmt REQUIRED CONFIG)
find_package(GSL REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(NLOPT REQUIRED IMPORTED_TARGET nlopt)
