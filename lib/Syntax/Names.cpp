#include "Syntax/Names.h"

namespace setlan::syntax {

NameMessages messagesFor(NameOf What) {
  switch (What) {
  case NameOf::Variable:
    return {tr("expected the name of a variable"),
            tr("{0} is a keyword, and cannot be the name of a variable")};
  case NameOf::LoopVariable:
    return {tr("expected the name of the loop's variable"),
            tr("{0} is a keyword, and cannot be the name of the loop's variable")};
  case NameOf::Function:
    return {tr("expected the name of a function"),
            tr("{0} is a keyword, and cannot be the name of a function")};
  case NameOf::Parameter:
    return {tr("expected the name of a parameter"),
            tr("{0} is a keyword, and cannot be the name of a parameter")};
  case NameOf::SoleParameter:
    return {tr("expected the name of the parameter"),
            tr("{0} is a keyword, and cannot be the name of the parameter")};
  case NameOf::Type:
    return {tr("expected the name of a type"),
            tr("{0} is a keyword, and cannot be the name of a type")};
  case NameOf::Record:
    return {tr("expected the name of a record"),
            tr("{0} is a keyword, and cannot be the name of a record")};
  case NameOf::Field:
    return {tr("expected the name of a field"),
            tr("{0} is a keyword, and cannot be the name of a field")};
  case NameOf::Value:
    return {tr("expected the name of a value"),
            tr("{0} is a keyword, and cannot be the name of a value")};
  case NameOf::Iterator:
    return {tr("expected the name of an iterator"),
            tr("{0} is a keyword, and cannot be the name of an iterator")};
  case NameOf::ConstantOrFunction:
    return {tr("expected the name of a constant or a function"),
            tr("{0} is a keyword, and cannot be the name of a constant or a function")};
  case NameOf::Imported:
    return {tr("expected the name of what to import"),
            tr("{0} is a keyword, and cannot be the name of what to import")};
  case NameOf::File:
    return {tr("expected the name of a file"),
            tr("{0} is a keyword, and cannot be the name of a file")};
  }
  llvm_unreachable("unknown kind of name");
}

} // namespace setlan::syntax
