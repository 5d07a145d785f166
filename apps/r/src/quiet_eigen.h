#pragma once
// Under C++20, older versions of Eigen fill the screen with warnings about their own code.
#pragma GCC system_header

#include <Eigen/Cholesky>
#include <Eigen/LU>
