#include "values.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <new>

#include <cpp11/protect.hpp>

#include "report/values/common.hpp"
#include "support/notices.hpp"
#include "wording.h"

// These run inside unwind_protect, where an error of R's skips destructors, so they own next to
// nothing.

namespace biphase::r {
namespace {

SEXP characters(std::string_view text) {
  return Rf_mkCharLenCE(text.data(), static_cast<int>(std::min(text.size(), text.find('\0'))),
                        CE_UTF8);
}

SEXP value_of(const std::string& text) { return Rf_ScalarString(characters(text)); }

SEXP value_of(const std::vector<double>& numbers) {
  SEXP vector = Rf_allocVector(REALSXP, static_cast<R_xlen_t>(numbers.size()));
  std::transform(numbers.begin(), numbers.end(), REAL(vector),
                 [](double x) { return std::isnan(x) ? NA_REAL : x; });
  return vector;
}

SEXP value_of(const std::vector<std::string>& texts) {
  SEXP vector = PROTECT(Rf_allocVector(STRSXP, static_cast<R_xlen_t>(texts.size())));
  for (std::size_t i = 0; i < texts.size(); ++i)
    SET_STRING_ELT(vector, static_cast<R_xlen_t>(i), characters(texts[i]));
  UNPROTECT(1);
  return vector;
}

// A list that is filled in order, and protected until `done`.
class ListMaker {
 public:
  explicit ListMaker(std::size_t most)
      : values_(PROTECT(Rf_allocVector(VECSXP, static_cast<R_xlen_t>(most)))),
        names_(PROTECT(Rf_allocVector(STRSXP, static_cast<R_xlen_t>(most)))) {}

  ListMaker& add(std::string_view name, SEXP value) {
    SET_VECTOR_ELT(values_, size_, value);
    SET_STRING_ELT(names_, size_++, characters(name));
    return *this;
  }

  SEXP done(bool named = true) {
    if (named) Rf_setAttrib(values_, R_NamesSymbol, names_);
    SEXP list = size_ == Rf_xlength(values_) ? values_ : Rf_xlengthgets(values_, size_);
    UNPROTECT(2);
    return list;
  }

 private:
  SEXP values_;
  SEXP names_;
  R_xlen_t size_ = 0;
};

template <class Items, class Convert>
SEXP list_of(const Items& items, Convert convert) {
  ListMaker list(items.size());
  for (const auto& item : items) list.add("", convert(item));
  return list.done(false);
}

SEXP plain_value(const Value& value) {
  if (const auto number = value.number()) return Rf_ScalarReal(*number);
  if (const auto* const truth = std::get_if<bool>(&value.content))
    return Rf_ScalarLogical(*truth ? 1 : 0);
  if (const auto* const text = std::get_if<std::string>(&value.content)) return value_of(*text);
  if (std::holds_alternative<Value::List>(value.content)) return list_of(value.list(), plain_value);
  if (value.is_null()) return R_NilValue;
  ListMaker list(value.record().size());
  for (const Value::Member& member : value.record()) {
    list.add(member.name, member.name == "message" ? value_of(in_words_of_r(member.value.text()))
                                                   : plain_value(member.value));
  }
  return list.done();
}

SEXP notice_value(const Notice& notice) {
  return ListMaker(3)
      .add("code", value_of(notice.code))
      .add("grave", Rf_ScalarLogical(bears_on(notice, kGrave) ? 1 : 0))
      .add("message", value_of(notice.message))
      .done();
}

SEXP series_value(const Series& series) {
  return ListMaker(7)
      .add("mark", Rf_mkString(name_of(series.mark)))
      .add("label", value_of(series.label))
      .add("colour", Rf_ScalarInteger(series.colour))
      .add("x", value_of(series.x))
      .add("y", value_of(series.y))
      .add("z", value_of(series.z))
      .add("texts", value_of(series.texts))
      .done();
}

SEXP figure_value(const Figure& figure) {
  const auto logical = [](bool value) { return Rf_ScalarLogical(value ? 1 : 0); };
  return ListMaker(11)
      .add("title", value_of(figure.title))
      .add("x_label", value_of(figure.x_label))
      .add("y_label", value_of(figure.y_label))
      .add("series", list_of(figure.series, series_value))
      .add("log_x", logical(figure.log_x))
      .add("log_y", logical(figure.log_y))
      .add("y_from_zero", logical(figure.y_from_zero))
      .add("whole_x", logical(figure.whole_x))
      .add("heat_in_percent", logical(figure.heat_in_percent))
      .add("is_detail", logical(figure.is_detail))
      .add("row_names", value_of(figure.row_names))
      .done();
}

SEXP sample_value(const Sample& sample) {
  ListMaker columns(5);
  columns.add("age", value_of(sample.age));
  if (!sample.length.empty()) columns.add("length", value_of(sample.length));
  if (!sample.weight.empty()) columns.add("weight", value_of(sample.weight));
  if (!sample.maturity.empty()) columns.add("mature", value_of(sample.maturity));
  if (!sample.count.empty()) columns.add("count", value_of(sample.count));
  return columns.done();
}

SEXP draws_value(const PosteriorSummary& posterior) {
  ListMaker columns(posterior.draws.size());
  for (const auto& column : posterior.draws) columns.add(column.first, value_of(column.second));
  return columns.done();
}

// It is lost when a result is saved and read back.
SEXP curve_value(const ModelFit& fit) {
  if (!fit.curve_at) return R_NilValue;
  SEXP pointer = PROTECT(R_MakeExternalPtr(nullptr, R_NilValue, R_NilValue));
  R_RegisterCFinalizer(pointer,
                       [](SEXP own) { delete static_cast<CurveAt*>(R_ExternalPtrAddr(own)); });
  R_SetExternalPtrAddr(pointer, new (std::nothrow) CurveAt(fit.curve_at));
  UNPROTECT(1);
  return pointer;
}

SEXP fit_value(const ModelFit& fit) {
  return ListMaker(4)
      .add("curve", curve_value(fit))
      .add("fitted", value_of(fit.fitted_sizes))
      .add("sigma", value_of(fit.fitted_sigmas))
      .add("draws", fit.posterior ? draws_value(*fit.posterior) : R_NilValue)
      .done();
}

SEXP groups_value(const Job::Kept& kept) {
  ListMaker groups(kept.samples.size());
  for (std::size_t i = 0; i < kept.samples.size(); ++i)
    groups.add("", ListMaker(2)
                       .add("sample", sample_value(kept.samples[i]))
                       .add("fits", list_of(kept.fits[i], fit_value))
                       .done());
  return groups.done(false);
}

}  // namespace

cpp11::sexp to_r(const Job::Kept& kept) {
  return cpp11::unwind_protect([&] {
    if (kept.error) return ListMaker(1).add("error", notice_value(*kept.error)).done();
    return ListMaker(7)
        .add("result", plain_value(kept.values))
        .add("warnings", list_of(kept.warnings, notice_value))
        .add("report", value_of(kept.report))
        .add("answer", value_of(kept.answer))
        .add("csv", value_of(kept.csv))
        .add("groups", groups_value(kept))
        .add("figures", list_of(kept.figures, figure_value))
        .done();
  });
}

cpp11::sexp to_r(const std::vector<CurvePoint>& curve) {
  const Value points = plain(curve);
  return cpp11::unwind_protect([&] { return plain_value(points); });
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
