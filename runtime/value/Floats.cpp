// Printing, reading and the rarer arithmetic of floating-point numbers.
#include "value/Floats.h"

#include "base/Errors.h"
#include "base/Heap.h"
#include "base/Output.h"
#include "base/Scan.h"
#include "value/Strings.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <optional>

namespace setlan::rt {

char *formatFloat(char *Out, double Value) {
  if (!std::isfinite(Value)) {
    std::string_view Name = std::isnan(Value) ? "NaN" : "-Infinity";
    return std::ranges::copy(Name.substr(Value > 0), Out).out;
  }
  double Magnitude = std::abs(Value);
  bool IsPlain = Magnitude == 0 || (Magnitude >= 1e-4 && Magnitude < 1e16);
  char *End = std::to_chars(Out, Out + MaxFloatLength, Value,
                            IsPlain ? std::chars_format::fixed : std::chars_format::scientific)
                  .ptr;
  if (IsPlain && std::find(Out, End, '.') == End)
    return std::copy_n(".0", 2, End);
  return End;
}

/// The usual number, such as -12.5, without `strtod`, which is slow. Up to 15 digits make an exact
/// double, as does their power of ten, and so one division rounds correctly.
static std::optional<double> parseShortDecimal(Word32 Text) {
  bool IsNegative = Text.starts_with('-');
  Text.remove_prefix(IsNegative ? 1 : 0);
  int Digits = 0;
  bool IsAfterPoint = false;
  double Whole = 0;
  double Scale = 1;
  for (char32_t Character : Text) {
    if (Character == '.' && !IsAfterPoint) {
      IsAfterPoint = true;
      continue;
    }
    if (Character < '0' || Character > '9' || ++Digits > 15)
      return std::nullopt;
    Whole = 10 * Whole + (Character - '0');
    Scale *= IsAfterPoint ? 10 : 1;
  }
  if (Digits == 0)
    return std::nullopt;
  return (IsNegative ? -Whole : Whole) / Scale;
}

double generalPower(double Base, double Exponent) { return std::pow(Base, Exponent); }

extern "C" {

double setlan_float_mod(double A, double B) {
  double Rest = std::fmod(A, B);
  return Rest != 0 && (Rest < 0) != (B < 0) ? Rest + B : Rest;
}

void setlan_fast_fail_conversion(double Value, Site At) {
  char Text[MaxFloatLength];
  fail(At, tr("{0} does not fit in an integer"),
       {std::string_view(Text, formatFloat(Text, Value))});
}

void setlan_print_float(double Value, Site At) {
  notePrint(At);
  commitOutput(formatFloat(reserveOutput(MaxFloatLength), Value));
}

Array setlan_fast_float_to_string(double Value, const TypeInfo &Character, Site At) {
  char Text[MaxFloatLength];
  return makeString(std::string_view(Text, formatFloat(Text, Value)), Character, At);
}

double setlan_read_float(Site At) {
  Word32 Text = readWord(tr("end of input while reading a number"), At);
  if (std::optional<double> Value = parseShortDecimal(Text))
    return *Value;
  const char *NotANumber = tr("invalid input: {0} is not a number");
  // `strtod` takes more than decimal numbers: hexadecimal ones, "inf", "nan".
  if (Text.find_first_not_of(U"0123456789+-.eE") != Word32::npos)
    fail(At, NotANumber, {Excerpt(Text).text()});
  Scratch<char> Narrow(Text.size() + 1);
  *std::ranges::copy(Text, Narrow.data()).out = 0;
  char *End = nullptr;
  double Value = std::strtod(Narrow.data(), &End);
  if (*End != 0 || !std::isfinite(Value))
    fail(At, *End != 0 ? NotANumber : tr("invalid input: {0} is not within the range of a float"),
         {Excerpt(Text).text()});
  return Value;
}
}

} // namespace setlan::rt
