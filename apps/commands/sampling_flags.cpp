
#include "commands/data_flags.hpp"

namespace biphase::cli {

std::vector<Flag> with_sampling_flags(std::vector<Flag> flags) {
  const std::string topic = "How the sample was taken";
  flags.insert(
      flags.end(),
      {{"sampling", Kind::text, "NAME", "By length, if a few of each length were aged", topic},
       {"length-sample", Kind::text, "FILE", "The lengths of all that were measured", topic},
       {"length-class", Kind::number, "X", "Width of the classes that they were chosen from",
        topic},
       {"selectivity-l50", Kind::number, "X", "The gear takes 50% at this length", topic},
       {"selectivity-l95", Kind::number, "X", "and 95% at this", topic},
       {"selectivity-peak", Kind::number, "X", "A gill net takes most at this length", topic},
       {"selectivity-sd", Kind::number, "X", "and falls away with this SD", topic},
       {"size-limit", Kind::number, "X", "Nothing shorter could be taken", topic},
       {"max-size", Kind::number, "X", "Nothing longer could be taken", topic},
       {"protect-from", Kind::number, "X", "Nor anything from this length", topic},
       {"protect-to", Kind::number, "X", "to this", topic},
       {"max-length", Kind::number, "X", "Leave out longer animals; the fit allows for it", topic},
       {"reads", Kind::list, "A,B", "Columns of repeated readings, which show the ageing error",
        topic},
       {"ageing-cv", Kind::number, "X", "SD of a reading over the true age, where it is known",
        topic}});
  return flags;
}

bool is_by_length(const Arguments& arguments) {
  if (arguments.has("sampling")) return arguments.choice("sampling") == "by-length";
  return arguments.has("length-sample") || arguments.has("aged-per-class");
}

Selectivity selectivity_of(const Arguments& arguments) {
  return {arguments.number("selectivity-l50"),  arguments.number("selectivity-l95"),
          arguments.number("selectivity-peak"), arguments.number("selectivity-sd"),
          arguments.number("size-limit"),       arguments.number("max-size"),
          arguments.number("protect-from"),     arguments.number("protect-to")};
}

SamplingDesign sampling_design(const Arguments& arguments) {
  SamplingDesign design{.by_length = is_by_length(arguments),
                        .length_class = arguments.number("length-class"),
                        .selectivity = selectivity_of(arguments),
                        .ageing_cv = arguments.number("ageing-cv")};
  if (arguments.has("length-sample"))
    design.length_sample = read_input(arguments, "length", Purpose::lengths);
  return design;
}

}  // namespace biphase::cli
