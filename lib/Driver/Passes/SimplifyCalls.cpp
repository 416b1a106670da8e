// Library call simplification, as LLVM's SimplifyLibCalls does it for C's library.
//
//   before:  call @setlan_set_union(%s, %t)         after:  call @setlan_fast_moving_set_union(%s,
//   %t)
//            call @setlan_set_clear(%t)                     call @setlan_set_clear(%t)
//
// An operand that is about to be cleared is moved, not copied; and literals are built now.
#include "CodeGen/ModuleEmitter.h"
#include "CodeGen/Runtime.h"
#include "Driver/Passes/Passes.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/Support/ConvertUTF.h"

namespace setlan::driver {

using namespace codegen;

static bool isClearOf(const llvm::Instruction *I, const llvm::Value *Address) {
  const auto *Call = llvm::dyn_cast<llvm::CallInst>(I);
  const llvm::Function *Callee = Call ? Call->getCalledFunction() : nullptr;
  return Callee &&
         (Callee->getName() == RUNTIME(setlan_clear).Name ||
          Callee->getName() == RUNTIME(setlan_set_clear).Name) &&
         Call->getArgOperand(0) == Address;
}

static void moveDyingOperands(llvm::Module &M) {
  const std::pair<RuntimeFunction, RuntimeFunction> CopyingAndMoving[] = {
      {RUNTIME(setlan_set_union), RUNTIME(setlan_fast_moving_set_union)},
      {RUNTIME(setlan_set_intersection), RUNTIME(setlan_fast_moving_set_intersection)},
      {RUNTIME(setlan_set_difference), RUNTIME(setlan_fast_moving_set_difference)},
      {RUNTIME(setlan_set_unite_shifted), RUNTIME(setlan_fast_moving_set_unite_shifted)},
      {RUNTIME(setlan_array_concat), RUNTIME(setlan_fast_moving_array_concat)},
      {RUNTIME(setlan_collection_gather), RUNTIME(setlan_fast_moving_gather)},
      {RUNTIME(setlan_collection_union), RUNTIME(setlan_fast_moving_union)},
      {RUNTIME(setlan_collection_intersection), RUNTIME(setlan_fast_moving_intersection)},
      {RUNTIME(setlan_collection_difference), RUNTIME(setlan_fast_moving_difference)}};
  for (const auto &[Copying, Moving] : CopyingAndMoving)
    for (llvm::CallInst *Call : callsOf(Copying, M))
      if (isClearOf(Call->getNextNode(), Call->getArgOperand(1)))
        Call->setCalledFunction(declare(Moving, M));
}

/// The table of a call `f(result, table, count, place)`, if it is constant.
static std::optional<llvm::ConstantDataArraySlice> constantTable(llvm::CallInst *Call,
                                                                 unsigned ElementBits) {
  auto *Count = llvm::dyn_cast<llvm::ConstantInt>(Call->getArgOperand(2));
  llvm::ConstantDataArraySlice Table = {};
  if (!Count || !llvm::getConstantDataArrayInfo(Call->getArgOperand(1), Table, ElementBits) ||
      Count->getZExtValue() > Table.Length)
    return std::nullopt;
  Table.Length = Count->getZExtValue();
  return Table;
}

/// Also removes the table, if that was its last use.
static void eraseLiteral(llvm::CallInst *Call) {
  auto *Table = llvm::dyn_cast<llvm::GlobalVariable>(Call->getArgOperand(1));
  Call->eraseFromParent();
  if (Table && Table->hasPrivateLinkage() && Table->use_empty())
    Table->eraseFromParent();
}

static void buildSet(llvm::CallInst *Call) {
  std::optional<llvm::ConstantDataArraySlice> Table = constantTable(Call, 32);
  if (!Table || Table->Length == 0)
    return;
  std::vector<int32_t> Elements;
  Elements.reserve(Table->Length);
  for (unsigned Index = 0; Index < Table->Length; ++Index)
    Elements.push_back(static_cast<int32_t>((*Table)[Index]));
  llvm::sort(Elements);
  Elements.erase(llvm::unique(Elements), Elements.end());

  llvm::IRBuilder<> B(Call);
  llvm::Value *Set = Call->getArgOperand(0);
  if (int64_t{Elements.back()} - Elements.front() < 64) {
    int64_t Base = windowFor(Elements.front(), Elements.back());
    uint64_t Bits = 0;
    for (int32_t Element : Elements)
      Bits |= uint64_t{1} << (Element - Base);
    createCall(B, RUNTIME(setlan_fast_constant_word_set),
               {Set, B.getInt64(Bits), B.getInt64(Base)});
  } else {
    llvm::Constant *Ascending = privateConstant(
        *Call->getModule(), llvm::ConstantDataArray::get(B.getContext(), Elements), "ascending");
    createCall(B, RUNTIME(setlan_fast_constant_set),
               {Set, Ascending, B.getInt64(Elements.size()), Call->getArgOperand(3)});
  }
  eraseLiteral(Call);
}

static void buildString(llvm::CallInst *Call) {
  std::optional<llvm::ConstantDataArraySlice> Table = constantTable(Call, 8);
  if (!Table)
    return;
  SmallVector<llvm::UTF8> Bytes;
  for (unsigned Index = 0; Index < Table->Length; ++Index)
    Bytes.push_back((*Table)[Index]);
  const llvm::UTF8 *Start = Bytes.begin();
  if (!llvm::isLegalUTF8String(&Start, Bytes.end()))
    return;

  llvm::IRBuilder<> B(Call);
  llvm::Constant *Characters = charactersOf(llvm::toStringRef(Bytes), B.getContext());
  llvm::Constant *Data = Bytes.empty() ? llvm::ConstantPointerNull::get(B.getPtrTy())
                                       : immortalArray(*Call->getModule(), Characters);
  createCall(
      B, RUNTIME(setlan_fast_constant_string),
      {Call->getArgOperand(0), Data, B.getInt64(Characters->getType()->getArrayNumElements())});
  eraseLiteral(Call);
}

void simplifyRuntimeCalls(llvm::Module &M) {
  moveDyingOperands(M);
  llvm::for_each(callsOf(RUNTIME(setlan_set_of), M), buildSet);
  llvm::for_each(callsOf(RUNTIME(setlan_string_of), M), buildString);
}

} // namespace setlan::driver
