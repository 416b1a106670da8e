// The functions of the runtime, as the code generator sees them. `RUNTIME(setlan_set_size)`
// takes the name and the types from the declaration in runtime/include, so a misspelt name
// does not compile, and a call cannot drift apart from its function.
#pragma once

#include "Basic/LLVM.h"
#include "setlan_fast.h"
#include "llvm/IR/IRBuilder.h"
#include <array>

#define RUNTIME(Name) ::setlan::codegen::describe(#Name, static_cast<decltype(&(Name))>(nullptr))

namespace setlan::codegen {

using namespace rt;

/// The types that the runtime's functions take and give.
enum class CType : uint8_t {
  Void,
  Bool,
  Byte,
  Int32,
  Int64,
  Double,
  Pointer,
  Place,
  IntSet,
  Array
};

template <class T> constexpr CType cTypeOf() {
  if constexpr (std::is_void_v<T>)
    return CType::Void;
  else if constexpr (std::is_same_v<T, Site>)
    return CType::Place;
  else if constexpr (std::is_pointer_v<T> || std::is_reference_v<T>)
    return CType::Pointer;
  else if constexpr (std::is_same_v<T, IntSet>)
    return CType::IntSet;
  else if constexpr (std::is_same_v<T, Array>)
    return CType::Array;
  else if constexpr (std::is_same_v<T, double>)
    return CType::Double;
  else if constexpr (std::is_same_v<T, bool>)
    return CType::Bool;
  else if constexpr (sizeof(T) == 1)
    return CType::Byte;
  else
    return sizeof(T) == 4 ? CType::Int32 : CType::Int64;
}

struct RuntimeFunction {
  StringRef Name;
  CType Result;
  ArrayRef<CType> Parameters;

  bool takesPlace() const { return !Parameters.empty() && Parameters.back() == CType::Place; }
};

template <class Result, class... Parameters>
RuntimeFunction describe(StringRef Name, Result (*)(Parameters...)) {
  static constexpr std::array<CType, sizeof...(Parameters)> Types = {cTypeOf<Parameters>()...};
  return {Name, cTypeOf<Result>(), Types};
}

llvm::Type *lower(CType Ty, llvm::LLVMContext &Context);

/// The type that Clang gives the function, on the target of `M`.
llvm::FunctionType *typeOf(const RuntimeFunction &Callee, const llvm::Module &M);

struct RuntimeCall {
  llvm::CallInst *Call;
  /// The call itself, unless the target gives a set or an array back in another shape.
  llvm::Value *Result;
};

/// Passes one argument for each parameter, as the target's C convention says.
RuntimeCall createCall(llvm::IRBuilderBase &B, const RuntimeFunction &Callee,
                       ArrayRef<llvm::Value *> Arguments);

} // namespace setlan::codegen
