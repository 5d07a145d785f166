#include "values.h"

#include <algorithm>
#include <cmath>
#include <new>

#include <cpp11/protect.hpp>

#include "wording.h"

namespace biphase::r {
namespace {

// These run inside unwind_protect, where an error of R's skips destructors, so they own next to
// nothing.

SEXP characters(std::string_view text) {
  return Rf_mkCharLenCE(text.data(), static_cast<int>(std::min(text.size(), text.find('\0'))),
                        CE_UTF8);
}

template <class Items, class Convert>
SEXP list_of(const Items& items, Convert convert) {
  SEXP list = PROTECT(Rf_allocVector(VECSXP, static_cast<R_xlen_t>(items.size())));
  for (std::size_t i = 0; i < items.size(); ++i)
    SET_VECTOR_ELT(list, static_cast<R_xlen_t>(i), convert(items[i]));
  UNPROTECT(1);
  return list;
}

SEXP plain_value(const Value& value) {
  if (const auto number = value.number()) return Rf_ScalarReal(*number);
  if (const auto* const truth = std::get_if<bool>(&value.content))
    return Rf_ScalarLogical(*truth ? 1 : 0);
  if (const auto* const text = std::get_if<std::string>(&value.content))
    return Rf_ScalarString(characters(*text));
  if (const auto* const numbers = std::get_if<Value::Numbers>(&value.content)) {
    SEXP vector = Rf_allocVector(REALSXP, static_cast<R_xlen_t>(numbers->all.size()));
    std::transform(numbers->all.begin(), numbers->all.end(), REAL(vector),
                   [](double x) { return std::isnan(x) ? NA_REAL : x; });
    return vector;
  }
  if (std::holds_alternative<Value::List>(value.content)) return list_of(value.list(), plain_value);
  if (value.is_null()) return R_NilValue;
  SEXP record = PROTECT(list_of(value.record(), [](const Value::Member& member) {
    return member.name == "message" ? plain_value(in_words_of_r(member.value.text()))
                                    : plain_value(member.value);
  }));
  SEXP names = PROTECT(Rf_allocVector(STRSXP, Rf_xlength(record)));
  for (std::size_t i = 0; i < value.record().size(); ++i)
    SET_STRING_ELT(names, static_cast<R_xlen_t>(i), characters(value.record()[i].name));
  Rf_setAttrib(record, R_NamesSymbol, names);
  UNPROTECT(2);
  return record;
}

SEXP pointer_to(const CurveAt& curve) {
  if (!curve) return R_NilValue;
  SEXP pointer = PROTECT(R_MakeExternalPtr(nullptr, R_NilValue, R_NilValue));
  R_RegisterCFinalizer(pointer,
                       [](SEXP own) { delete static_cast<CurveAt*>(R_ExternalPtrAddr(own)); });
  R_SetExternalPtrAddr(pointer, new (std::nothrow) CurveAt(curve));
  UNPROTECT(1);
  return pointer;
}

}  // namespace

cpp11::sexp to_r(const Value& value) {
  return cpp11::unwind_protect([&] { return plain_value(value); });
}

cpp11::sexp to_r(const Job& job) {
  const cpp11::sexp answer = to_r(job.answer);
  return cpp11::unwind_protect([&] {
    SET_VECTOR_ELT(answer, Rf_xlength(answer) - 1,
                   list_of(job.curves, [](const std::vector<CurveAt>& group) {
                     return list_of(group, pointer_to);
                   }));
    return static_cast<SEXP>(answer);
  });
}

Value from_r(SEXP value) {
  if (TYPEOF(value) == VECSXP) {
    SEXP names = Rf_getAttrib(value, R_NamesSymbol);
    Value::List list;
    Value::Record record;
    for (R_xlen_t i = 0; i < Rf_xlength(value); ++i) {
      Value own = from_r(VECTOR_ELT(value, i));
      names == R_NilValue ? list.push_back(std::move(own))
                          : record.push_back({CHAR(STRING_ELT(names, i)), std::move(own)});
    }
    return names == R_NilValue ? Value(std::move(list)) : Value(std::move(record));
  }
  if (Rf_xlength(value) != 1) return {};
  if (TYPEOF(value) == STRSXP) return std::string(CHAR(STRING_ELT(value, 0)));
  if (TYPEOF(value) == LGLSXP) return LOGICAL(value)[0] == 1;
  return Rf_isNumeric(value) == TRUE ? Value(Rf_asReal(value)) : Value();
}

}  // namespace biphase::r
