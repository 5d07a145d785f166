#pragma once

#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "biphase/data/sample.hpp"
#include "biphase/notice.hpp"
#include "biphase/theory/ecology.hpp"
#include "report/provenance.hpp"

namespace biphase {

// A heavy header: only the json_*.cpp files include it.

using Json = nlohmann::ordered_json;

template <class T>
[[nodiscard]] Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// A count is written without a decimal point.
[[nodiscard]] Json whole_if_possible(double value);

[[nodiscard]] Json text_or_null(const std::string& text);
[[nodiscard]] Json json_of(const Labels& labels);
[[nodiscard]] Json json_of(const InputAccount& input);
[[nodiscard]] Json json_of(const std::optional<Notice>& notice);
[[nodiscard]] Json json_of(const std::vector<Notice>& notices);
[[nodiscard]] Json json_of(const std::optional<Milestones>& life);
[[nodiscard]] Json json_of(const std::optional<Shift>& shift);
[[nodiscard]] Json json_of(const std::optional<Change>& change);

/// The finished document: schema, version and settings, and then the members of `body`.
[[nodiscard]] std::string json_document(const Provenance& provenance, const Json& body);

}  // namespace biphase
