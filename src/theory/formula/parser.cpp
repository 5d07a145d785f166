#include "theory/formula/parser.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using Term = Expression::Term;

constexpr std::size_t kLongestFormula = 2000;  // In bytes.
constexpr int kDeepestNesting = 40;
constexpr std::size_t kMostTerms = 2000;  // With every name written out.

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

// The bytes of the letter that a text starts with, Latin or Greek; or 0.
std::size_t letter_bytes(std::string_view text) {
  if (text.empty()) return 0;
  const char c = text.front();
  if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_') return 1;
  return (c == '\xCE' || c == '\xCF') && text.size() > 1 && is_continuation(text[1]) ? 2 : 0;
}

std::size_t name_bytes(std::string_view text) {
  std::size_t end = letter_bytes(text);
  while (end > 0 && end < text.size() &&
         (is_digit(text[end]) || letter_bytes(text.substr(end)) > 0))
    end += is_digit(text[end]) ? 1 : letter_bytes(text.substr(end));
  return end;
}

std::size_t number_bytes(std::string_view text) {
  const auto past = [&](std::size_t from, const char* characters) {
    return std::min(text.find_first_not_of(characters, from), text.size());
  };
  const std::size_t end = past(0, "0123456789.");
  if (end == 0 || end == text.size() || (text[end] != 'e' && text[end] != 'E')) return end;
  const std::size_t digits = std::min(past(end + 1, "+-"), end + 2);
  return digits < text.size() && is_digit(text[digits]) ? past(digits, "0123456789") : end;
}

// As R and Python spell them, and as they are pasted from a paper.
constexpr std::array<std::pair<std::string_view, std::string_view>, 17> kSpellings{
    {{"**", "^"},
     {"&&", "and"},
     {"&", "and"},
     {"||", "or"},
     {"|", "or"},
     {"<=", "<="},
     {">=", ">="},
     {"==", "=="},
     {"!=", "!="},
     {"!", "not"},
     {"\u2212", "-"},
     {"\u2013", "-"},
     {"\u00B7", "*"},
     {"\u22C5", "*"},
     {"\u00D7", "*"},
     {"\u2264", "<="},
     {"\u2265", ">="}}};

class Parser {
 public:
  Parser(std::string_view text, const std::string& label, Expression& expression, int depth,
         const std::function<Meaning(const std::string&, int)>& meaning_of)
      : text_(text), label_(label), tree_(expression), meaning_of_(meaning_of), depth_(depth) {
    advance();
  }

  Term whole() {
    const Term term = conditional();
    if (!token_.word.empty()) reject_unexpected("an operator");
    return term;
  }

 private:
  struct Token {
    std::string_view word;  // Empty at the end.
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  void advance() {
    std::size_t begin = token_.end;
    for (std::size_t before = text_.size(); before != begin;) {
      before = begin;
      begin = std::min(text_.find_first_not_of(" \t\r\n", begin), text_.size());
      if (text_.substr(begin).starts_with("\u00A0")) begin += 2;
    }
    const std::string_view rest = text_.substr(begin);
    for (const auto& spelling : kSpellings) {
      if (!rest.starts_with(spelling.first)) continue;
      token_ = {spelling.second, begin, begin + spelling.first.size()};
      return;
    }
    std::size_t bytes = std::max(name_bytes(rest), number_bytes(rest));
    if (bytes == 0 && !rest.empty()) {
      for (bytes = 1; bytes < rest.size() && is_continuation(rest[bytes]);) ++bytes;
    }
    token_ = {rest.substr(0, bytes), begin, begin + bytes};
  }

  // The word that was passed, or nothing if it is none of these.
  std::string_view take(std::initializer_list<std::string_view> words) {
    const std::string_view word = token_.word;
    if (!is_one_of(word, words)) return {};
    advance();
    return word;
  }

  [[noreturn]] void reject(const Token& at, const std::string& fault) const {
    std::size_t from = at.begin > 40 ? at.begin - 40 : 0;
    std::size_t to = std::min(text_.size(), std::min(at.end, at.begin + 60) + 25);
    while (from < at.begin && is_continuation(text_[from])) ++from;
    while (to < text_.size() && is_continuation(text_[to])) ++to;
    const std::size_t end = std::min(at.end, to);
    const std::string_view before = text_.substr(0, at.begin);
    refuse("bad_formula", "{}, at character {}: {}{}>>{}<<{}{}. {}", label_,
           1 + std::count_if(before.begin(), before.end(), std::not_fn(is_continuation)),
           from > 0 ? "..." : "", printable(before.substr(from)),
           printable(text_.substr(at.begin, end - at.begin)),
           printable(text_.substr(end, to - end)), to < text_.size() ? "..." : "", fault);
  }

  [[noreturn]] void reject_unexpected(const char* wanted) const {
    const std::string_view word = token_.word;
    if (word == "=") reject(token_, "To compare, write ==. Give a parameter with --let.");
    if (word == ",") reject(token_, "This comma separates nothing. Write decimals like 0.75.");
    if (word == ")" && groups_ == 0) reject(token_, "No bracket is open here. Remove this one.");
    if (word == "(" || name_bytes(word) + number_bytes(word) > 0)
      reject(token_, "An operator is missing before this. To multiply, write *.");
    reject(token_, fmt::format("Write {} here.", wanted));
  }

  Term apply(std::string_view name, Term a, Term b) {
    return tree_.apply(*find_operation(name), a, b);
  }

  Term truth_of(Term term) { return apply("!=", term, tree_.number(0)); }

  Term conditional() {
    const Term condition = either();
    if (take({"?"}).empty()) return condition;
    const Term then = nested(&Parser::conditional);
    if (take({":"}).empty()) reject_unexpected("a colon, and then the other value,");
    return tree_.conditional(condition, then, nested(&Parser::conditional));
  }

  Term either() {
    Term term = both();
    while (!take({"or"}).empty()) {
      const Term other = truth_of(both());
      term = tree_.conditional(term, tree_.number(1), other);
    }
    return term;
  }

  Term both() {
    Term term = comparison();
    while (!take({"and"}).empty()) {
      const Term other = truth_of(comparison());
      term = tree_.conditional(term, other, tree_.number(0));
    }
    return term;
  }

  Term comparison() {
    if (!take({"not"}).empty()) {
      const Term denied = nested(&Parser::comparison);
      return apply("==", denied, tree_.number(0));
    }
    const auto take_comparison = [this] { return take({"<", "<=", ">", ">=", "==", "!="}); };
    const Term left = sum();
    const std::string_view name = take_comparison();
    if (name.empty()) return left;
    const Term right = sum();
    if (const Token second = token_; !take_comparison().empty())
      reject(second, "Comparisons do not chain. Join two, as in L > 2 and L < 5.");
    return apply(name, left, right);
  }

  Term sum() {
    Term term = product();
    for (std::string_view name; !(name = take({"+", "-"})).empty();)
      term = apply(name, term, product());
    return term;
  }

  Term product() {
    Term term = signed_power();
    for (std::string_view name; !(name = take({"*", "/"})).empty();)
      term = apply(name, term, signed_power());
    return term;
  }

  // -W^2 is -(W^2), and W^-2 and W^2^3 are as in algebra.
  Term signed_power() {
    if (const std::string_view sign = take({"+", "-"}); !sign.empty()) {
      const Term size = nested(&Parser::signed_power);
      return apply(sign, tree_.number(0), size);
    }
    const Term base = atom();
    return take({"^"}).empty() ? base : apply("^", base, nested(&Parser::signed_power));
  }

  Term nested(Term (Parser::*part)()) {
    if (++depth_ > kDeepestNesting)
      reject(token_, fmt::format("A formula may be nested {} deep. Simplify it.", kDeepestNesting));
    const Term term = (this->*part)();
    --depth_;
    return term;
  }

  std::vector<Term> in_brackets(bool is_list) {
    const Token opening = token_;
    advance();
    ++groups_;
    std::vector<Term> terms{nested(&Parser::conditional)};
    while (is_list && !take({","}).empty()) terms.push_back(nested(&Parser::conditional));
    if (token_.word.empty()) reject(opening, "This bracket is never closed. Add a ).");
    if (take({")"}).empty()) reject_unexpected("an operator or a )");
    --groups_;
    return terms;
  }

  Term atom() {
    const Token token = token_;
    if (tree_.size() > kMostTerms) {
      reject(token, fmt::format("With its names written out, a formula may have {} terms. "
                                "Simplify it.",
                                kMostTerms));
    }
    if (token.word == "(") return in_brackets(false).front();
    if (number_bytes(token.word) > 0) {
      const auto value = parse_plain_number(token.word);
      if (!value) reject(token, "This is not a finite number. Write one like 0.75 or 1.2e-5.");
      advance();
      return tree_.number(*value);
    }
    if (name_bytes(token.word) == 0 || is_one_of(token.word, {"and", "or", "not"}))
      reject(token, "Write a number, a name or a ( here.");
    advance();
    if (token.begin == 0 && token_.word == "=")
      reject(token_, "Write only what follows the =. To compare, write ==.");
    if (!is_free_name(token.word) || token_.word == "(") return call(token);
    const Meaning meaning = meaning_of_(std::string(token.word), depth_ + 1);
    if (!meaning.term) reject(token, meaning.fault);
    return *meaning.term;
  }

  Term call(const Token& name) {
    const bool is_conditional = is_one_of(name.word, {"if", "ifelse"});
    const Operation* const operation = find_operation(name.word);
    if (!is_conditional && operation == nullptr) {
      std::vector<std::string> names{"if"};
      for (const Operation& known : operations()) {
        if (name_bytes(known.name) > 0) names.emplace_back(known.name);
      }
      reject(name,
             fmt::format("There is no such function.{} To multiply, write *. The functions are {}.",
                         suggestion(name.word, names), list_in_words(names)));
    }
    if (token_.word != "(") reject(name, "This is a function. Put its arguments in brackets.");
    const std::vector<Term> terms = in_brackets(true);
    if (is_conditional) {
      if (terms.size() != 3) reject(name, "Write if(condition, value if so, value if not).");
      return tree_.conditional(terms[0], terms[1], terms[2]);
    }
    const auto wanted = static_cast<std::size_t>(operation->arguments);
    if (wanted > 0 ? terms.size() != wanted : terms.size() < 2) {
      reject(name,
             fmt::format(
                 "Give it {}, not {}.",
                 std::array{"two arguments or more", "one argument", "two arguments"}.at(wanted),
                 terms.size()));
    }
    Term term = terms.front();
    for (std::size_t i = wanted == 1 ? 0 : 1; i < terms.size(); ++i)
      term = tree_.apply(*operation, term, terms[i]);
    return term;
  }

  std::string_view text_;
  const std::string& label_;
  Expression& tree_;
  const std::function<Meaning(const std::string&, int)>& meaning_of_;
  Token token_{};
  int depth_;
  int groups_ = 0;
};

}  // namespace

Term parse_formula(std::string_view text, const std::string& label, Expression& expression,
                   int depth, const std::function<Meaning(const std::string&, int)>& meaning_of) {
  if (text.size() > kLongestFormula) {
    refuse("bad_formula", "{} has {} characters, and a formula may have {}. Shorten it.", label,
           text.size(), kLongestFormula);
  }
  if (depth > kDeepestNesting) {
    refuse("bad_formula",
           "{} lies under more than {} other names and brackets. Simplify the formulas.", label,
           kDeepestNesting);
  }
  return Parser(text, label, expression, depth, meaning_of).whole();
}

bool is_free_name(std::string_view text) {
  return !text.empty() && name_bytes(text) == text.size() && find_operation(text) == nullptr &&
         !is_one_of(text, {"if", "ifelse", "and", "or", "not"});
}

}  // namespace biphase
