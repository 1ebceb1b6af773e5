#include "proofs/corruption.hpp"

#include <rapidjson/document.h>
#include <rapidjson/writer.h>

#include <array>
#include <vector>

#include "perron/checker/rational.hpp"
#include "perron/model/error.hpp"

namespace perron::testing {
namespace {

using Json = rapidjson::Value;

std::string written(const Json& value) {
  rapidjson::StringBuffer buffer;
  rapidjson::Writer writer(buffer);
  value.Accept(writer);
  return buffer.GetString();
}

/// Steps of every size, so that some fall just short of a test's threshold and some just past it.
std::string nearby(const checker::Rational& number, Dice& dice) {
  const int sign = dice.one_in(2) ? 1 : -1;
  const checker::Rational step(sign, -dice.below(dice.one_in(2) ? 4 : 90));
  switch (dice.below(8)) {
    case 0:
      return (-number).to_string();
    case 1:
      return dice.among({"0", "1", "-0", "2/2", "0.50", "5e-1", "1p+1", "1e-400", "007"});
    case 2:
      return (number + step).to_string();
    default:
      return (number + number * step).to_string();
  }
}

std::string other_string(const std::string& text, Dice& dice) {
  constexpr std::array<std::array<const char*, 2>, 9> swaps = {{{"max", "min"},
                                                                {"min", "max"},
                                                                {"bounds", "optimal-choice"},
                                                                {"optimal-choice", "bounds"},
                                                                {"stabilize", "destabilize"},
                                                                {"destabilize", "stabilize"},
                                                                {"rows", "columns"},
                                                                {"columns", "rows"},
                                                                {"inf", "1"}}};
  for (const auto& [word, other] : swaps) {
    if (text == word) return other;
  }
  if (dice.one_in(30)) {
    return dice.among({"", "+1", "1.", ".5", "1/0", "1/-2", "1E3", "0x1", "1_0", "1.5p1", "1/2e1", " 1",
                       "--1", "1e", "1e1000001", "1p100000001", "inf", "exact-value"});
  }
  try {
    return nearby(checker::Rational::parse(text), dice);
  } catch (const InputError&) {
    return "bounds";
  }
}

class Corrupter {
 public:
  Corrupter(const std::string& text, Dice& dice) : dice_(dice) { document_.Parse(text.c_str()); }

  std::string certificate() && {
    if (dice_.one_in(50) && !document_.HasMember("problem")) {
      document_.AddMember("problem", parsed(R"({"kind":"graph","loops":true})"), document_.GetAllocator());
      return written(document_);
    }
    // Long lists hold most of the values, and a uniform choice would seldom touch the rest.
    Json* value = &document_;
    while (children(*value) > 0 && !dice_.one_in(value == &document_ ? 40 : 8)) value = &any_child(*value);
    change(*value);
    return written(document_);
  }

 private:
  static std::size_t children(const Json& value) {
    if (value.IsObject()) return value.MemberCount();
    return value.IsArray() ? value.Size() : 0;
  }
  Json& any_child(Json& value) {  // NOLINT(misc-no-recursion)
    const int position = dice_.below(children(value));
    if (value.IsArray()) return value[position];
    auto& [key, child] = *(value.MemberBegin() + position);
    return key == "version" && !dice_.one_in(10) ? any_child(value) : child;
  }
  Json parsed(const std::string& text) {
    rapidjson::Document part;
    part.Parse(text.c_str());
    return {part, document_.GetAllocator()};
  }

  void change(Json& value) {
    if (dice_.one_in(25) || value.IsNull() || value.IsBool()) {
      value =
          parsed(dice_.among({"null", "{}", "[]", "0", "1.0", "-1", "2147483648", "false", R"(["1","-1"])",
                              R"({"scalar":"1"})", R"({"multipliers":{"index":[0],"value":["1"]}})"}));
    } else if (value.IsString()) {
      value.SetString(other_string(value.GetString(), dice_).c_str(), document_.GetAllocator());
    } else if (value.IsNumber()) {
      value.SetInt(dice_.one_in(20) ? 2147483647 : dice_.below(dice_.one_in(2) ? 2 : 6));
    } else if (children(value) == 0) {
      value = parsed(dice_.among({"[null]", "[null,null]", R"(["0"])"}));
    } else if (value.IsArray()) {
      change_list(value);
    } else {
      change_object(value);
    }
  }
  void change_list(Json& list) {
    Json copy(any_child(list), document_.GetAllocator());
    switch (dice_.below(5)) {
      case 0:
        list.Erase(&any_child(list));
        break;
      case 1:
        list.PushBack(copy, document_.GetAllocator());
        break;
      case 2:
        list.Clear();
        break;
      default:
        any_child(list) = copy;
    }
  }
  void change_object(Json& object) {
    const auto member = object.MemberBegin() + dice_.below(object.MemberCount());
    if (!dice_.one_in(4)) {
      object.EraseMember(member);
      return;
    }
    Json key = dice_.one_in(2) ? Json(member->name, document_.GetAllocator()) : Json("unknown");
    Json copy(member->value, document_.GetAllocator());
    object.AddMember(key, copy, document_.GetAllocator());
  }

  rapidjson::Document document_;
  Dice& dice_;
};

/// The positions of the digits that belong to entries, not to the dimension, an index or a word.
std::vector<std::size_t> entry_digits(const std::string& family) {
  std::vector<std::size_t> positions;
  for (std::size_t at = family.find("\"sets\""); at < family.size(); ++at) {
    if (family.compare(at, 7, "\"index\"") == 0) at = family.find(']', at);
    if (family[at] >= '0' && family[at] <= '9' && family[at - 1] != 'l') positions.push_back(at);
  }
  return positions;
}

/// Changes a digit, or adds a distant decimal place, which turns a tie into a narrow win.
void change_entry(std::string& family, Dice& dice) {
  const std::vector<std::size_t> digits = entry_digits(family);
  const std::size_t at = digits[dice.below(digits.size())];
  const std::size_t first = family.find_last_not_of("0123456789.", at) + 1;
  const std::size_t end = family.find_first_not_of("0123456789.", at);
  const bool in_list =
      (family[first - 1] == '[' || family[first - 1] == ',') && family[end] != 'e' && family[end] != 'E';
  if (in_list && !dice.one_in(3)) {
    family.insert(end, (family.find('.', first) < end ? "" : ".") + std::string(dice.below(40), '0') + "1");
  } else {
    family[at] = static_cast<char>('1' + dice.below(4));
  }
}

}  // namespace

CheckerInput corrupted(CheckerInput input, Dice& dice) {
  if (dice.one_in(4)) {
    change_entry(!input.births.empty() && dice.one_in(2) ? input.births : input.family, dice);
  } else {
    input.certificate = Corrupter(input.certificate, dice).certificate();
  }
  return input;
}

}  // namespace perron::testing
