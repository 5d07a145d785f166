#pragma once

#include <cstddef>
#include <cstdint>

namespace biphase {

// Set far above any real survey, so that a wrong file is refused before it exhausts the machine.
inline constexpr std::uintmax_t kMostFileBytes = std::uintmax_t{4} << 30U;
inline constexpr std::uintmax_t kMostUnpackedBytes = std::uintmax_t{2} << 30U;
inline constexpr std::size_t kMostSharedStrings = 20'000'000;
inline constexpr std::size_t kMostArchiveFiles = 100'000;
inline constexpr std::size_t kMostSheets = 1'000;
inline constexpr std::size_t kMostStyles = 1'000'000;
inline constexpr std::size_t kMostMergedRanges = 5'000'000;
inline constexpr std::size_t kMostXmlDepth = 100;
inline constexpr std::size_t kMostRows = 100'000'000;
inline constexpr std::size_t kMostColumns = 16'384;
inline constexpr std::size_t kMostCellBytes = std::size_t{128} << 10U;
inline constexpr std::size_t kMostRowBytes = std::size_t{4} << 20U;
inline constexpr std::size_t kMostGroups = 10'000;
inline constexpr std::size_t kMostCodes = 1'000;
inline constexpr double kOldestAge = 600;

}  // namespace biphase
