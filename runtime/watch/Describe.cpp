#include "watch/Describe.h"

#include "value/Floats.h"
#include "value/Ownership.h"
#include "value/WideOrder.h"

namespace setlan::rt {

static int64_t integerAt(const void *Value, const TypeInfo &Type) {
  if (Type.Kind == SETLAN_BOOL)
    return as<uint8_t>(Value) & 1;
  if (Type.Kind == AsciiKind)
    return as<uint8_t>(Value);
  return Type.Kind == SETLAN_INT32 ? as<int32_t>(Value) : as<int64_t>(Value);
}

namespace {

class Describer {
public:
  Describer(Text &Out, size_t Budget, int64_t MostElements)
      : Out(Out), Limit(Out.size() + Budget), MostElements(MostElements) {}

  void write(const void *Value, const Notation &Written) {
    switch (Written.Kind) {
    case Notation::Word:
      return Out.add(Written.Names[integerAt(Value, *Written.Layout)]);
    case Notation::Opaque:
      return Out.add(Written.Names[0]);
    case Notation::Integer:
      return Out.add(integerAt(Value, *Written.Layout));
    case Notation::Big:
      return writeBig(as<BigInt>(Value));
    case Notation::Float:
      return writeFloat(as<double>(Value));
    case Notation::Character:
      Out.add("'");
      writeEscaped(integerAt(Value, *Written.Layout), '\'');
      return Out.add("'");
    case Notation::String:
      return writeString(as<Array>(Value), elementOf(*Written.Layout));
    case Notation::List:
      return writeElements("[", as<Array>(Value), *Written.Parts[0], "]");
    case Notation::Set:
      return writeSet(Value, Written);
    case Notation::Pair:
    case Notation::Record:
      return writeFields(Value, Written);
    case Notation::Union:
      return writeUnion(Value, Written);
    }
  }

private:
  bool isSpent() const { return Out.size() >= Limit; }

  void writeRest(int64_t Count) { Out.add("... +{0}", {Count}); }

  /// Writes what comes before an item of a list. Returns whether the item is to follow.
  bool startItem(int64_t Index, int64_t Count, const char *Separator = ", ") {
    if (Index > 0)
      Out.add(Separator);
    if (!isSpent())
      return true;
    writeRest(Count - Index);
    return false;
  }

  void writeBig(BigInt X) {
    if (big::isWord(X))
      return Out.add(X >> 1);
    // Twenty digits are always worth their room.
    size_t Room = 20 + (isSpent() ? 0 : Limit - Out.size());
    big::withDecimalText(X, [&](std::string_view Digits) {
      Out.add(Digits.substr(0, Room));
      if (Digits.size() > Room)
        writeRest(static_cast<int64_t>(Digits.size() - Room));
    });
  }

  void writeFloat(double Value) {
    char Digits[MaxFloatLength];
    Out.add(std::string_view(Digits, formatFloat(Digits, Value)));
  }

  void writeEscaped(int64_t Character, char Quote) {
    if (Character == Quote || Character == '\\')
      Out.add("\\");
    if (Character == '\n')
      Out.add("\\n");
    else if (Character == '\t')
      Out.add("\\t");
    else if (Character < ' ' || (Character >= 0x7F && Character < 0xA0))
      Out.add("\\{0}", {Character});
    else
      Out.addCharacter(Character);
  }

  void writeString(Array Characters, const TypeInfo &Character) {
    Out.add("\"");
    int64_t Index = 0;
    for (; Index < Characters.Length && Index < MostElements && !isSpent(); ++Index)
      writeEscaped(integerAt(Characters.at(Index, Character), Character), '"');
    Out.add("\"");
    if (Index < Characters.Length)
      writeRest(Characters.Length - Index);
  }

  void writeElements(const char *Open, Array Items, const Notation &Element, const char *Close) {
    Out.add(Open);
    for (int64_t Index = 0; Index < Items.Length; ++Index) {
      if (Index == MostElements)
        Limit = 0;
      if (!startItem(Index, Items.Length))
        break;
      write(Items.at(Index, *Element.Layout), Element);
    }
    Out.add(Close);
  }

  void writeSet(const void *Value, const Notation &Written) {
    bool IsOfWords = Written.Layout->Kind == SETLAN_SET;
    if (!IsOfWords && !isWide(*Written.Layout))
      return writeElements("{", as<Array>(Value), *Written.Parts[0], "}");
    WideSet Integers = IsOfWords ? WideSet{as<IntSet>(Value), {}} : as<WideSet>(Value);
    int64_t Index = 0;
    int64_t Count = wide::size(Integers);
    Out.add("{");
    wide::forAll(Integers, [&](BigInt X) {
      // Each kind of set as `print` has it.
      if (!startItem(Index++, Count, IsOfWords ? "," : ", "))
        return false;
      writeBig(X);
      return true;
    });
    Out.add("}");
  }

  void writeFields(const void *Record, const Notation &Written) {
    bool IsPair = Written.Kind == Notation::Pair;
    const TypeInfo &Type = *Written.Layout;
    Out.add(IsPair ? "[" : "{");
    for (int64_t Index = 0; Index < Type.PartCount && startItem(Index, Type.PartCount); ++Index) {
      if (!IsPair)
        Out.add("{0} = ", {Written.Names[Index]});
      write(field(Record, Type.Parts[Index]), *Written.Parts[Index]);
    }
    Out.add(IsPair ? "]" : "}");
  }

  /// The first part of a union's layout is the number of its live member, from 1.
  void writeUnion(const void *Union, const Notation &Written) {
    Out.add("{");
    if (int32_t Live = as<int32_t>(Union)) {
      Out.add("{0} = ", {Written.Names[Live - 1]});
      write(field(Union, Written.Layout->Parts[Live]), *Written.Parts[Live - 1]);
    }
    Out.add("}");
  }

  Text &Out;
  size_t Limit;
  int64_t MostElements;
};

} // namespace

void describe(Text &Out, const void *Value, const Notation &Written, size_t Budget,
              int64_t MostElements) {
  Describer(Out, Budget, MostElements).write(Value, Written);
}

} // namespace setlan::rt
