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
enum class CType : uint8_t { Void, Bool, Int32, Int64, Double, Pointer, Place };

template <class T> constexpr CType cTypeOf() {
  if constexpr (std::is_void_v<T>) {
    return CType::Void;
  } else if constexpr (std::is_same_v<T, Site>) {
    return CType::Place;
  } else if constexpr (std::is_pointer_v<T> || std::is_reference_v<T>) {
    return CType::Pointer;
  } else if constexpr (std::is_same_v<T, double>) {
    return CType::Double;
  } else if constexpr (std::is_same_v<T, bool>) {
    return CType::Bool;
  } else {
    // Each target passes a struct in its own way. Only the runtime's bitcode knows how.
    static_assert(std::is_integral_v<T> && sizeof(T) >= 4, "generated code cannot pass this");
    return sizeof(T) == 4 ? CType::Int32 : CType::Int64;
  }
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

llvm::FunctionType *typeOf(const RuntimeFunction &Callee, llvm::LLVMContext &Context);
llvm::FunctionCallee declare(const RuntimeFunction &Callee, llvm::Module &M);

/// An i32 may be passed for an i64.
llvm::CallInst *createCall(llvm::IRBuilderBase &B, const RuntimeFunction &Callee,
                           ArrayRef<llvm::Value *> Arguments);

SmallVector<llvm::CallInst *> callsOf(const RuntimeFunction &Callee, llvm::Module &M);

} // namespace setlan::codegen
