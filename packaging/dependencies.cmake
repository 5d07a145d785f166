# What the static library links to. The build and the installed package both read this file.
find_package(EXPAT REQUIRED)
find_package(fmt REQUIRED CONFIG)
find_package(GSL REQUIRED)
find_package(Iconv REQUIRED)
find_package(TBB REQUIRED CONFIG)
find_package(PkgConfig REQUIRED)
pkg_check_modules(NLOPT REQUIRED IMPORTED_TARGET nlopt)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
