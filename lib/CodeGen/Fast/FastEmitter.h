// The IR from `-O1` on, made to be optimised. A set or an array is two words that stay in
// registers, checks are branches that LLVM can remove, and the calls go to the runtime's
// private interface, whose usual cases are then inlined.
#pragma once

#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

class FastEmitter : public FunctionEmitter {
public:
  using FunctionEmitter::FunctionEmitter;

private:
  // Ownership.cpp
  Value borrow(Slot From, const Twine &Name) override { return {load(From, Name), From.Ty}; }
  Value moveOut(const core::Variable *Var) override;
  Value own(Value V) override { return {take(V), V.Ty, true}; }
  llvm::Value *take(Value V) override;
  Value adopt(llvm::Value *IR, const core::Type *Ty) override { return {IR, Ty, true}; }
  void discard(Value V) override;
  void release(Slot Of) override;
  llvm::Value *addressOf(Value V) override { return spill(V.IR); }
  void assign(core::AssignOp N, Slot Target, Value New) override;
  bool borrowsByAddress() const override { return false; }
  llvm::Value *load(Slot From, const Twine &Name) override;
  void store(Slot To, llvm::Value *IR) override;
  void adjustCount(llvm::Value *IR, const core::Type *Ty, bool Up);
  /// Tells LLVM that accesses under different names never overlap.
  static void tag(llvm::Value *Access, StringRef Name);

  // Numbers.cpp
  void failIf(llvm::Value *Condition, const Twine &Name, const RuntimeFunction &Callee,
              ArrayRef<llvm::Value *> Arguments = {});
  void checkStack() override;
  void checkMember(llvm::Value *Live, const Node *Field) override;
  llvm::Value *isOutside(llvm::Value *Integer, core::Bounds Limits);
  void checkRange(llvm::Value *Integer, core::Bounds Limits) override;
  llvm::Value *narrowToInt32(llvm::Value *Integer) override;
  llvm::Value *floatToInteger(llvm::Value *Real) override;
  llvm::Value *emitCheckedArithmetic(core::Op Code, llvm::Value *Left, llvm::Value *Right) override;
  llvm::Value *emitEqual(Value Left, Value Right) override;
  llvm::Value *emitLess(Value Left, Value Right) override;
  llvm::Constant *bigConstant(int64_t Number);
  void incrementBig(Slot Counter) override;
  Value emitBig(const Node *N) override;
  /// The character by which the runtime knows an arithmetic operation.
  llvm::Constant *operatorCharacter(core::Op Code);

  // Arrays.cpp
  llvm::Value *lengthOf(llvm::Value *Array) { return B.CreateExtractValue(Array, 1, "length"); }
  llvm::Value *dataOf(llvm::Value *Array) { return B.CreateExtractValue(Array, 0, "data"); }
  void checkIndex(llvm::Value *Array, llvm::Value *Index);
  Slot elementAt(llvm::Value *Array, llvm::Value *Index, const core::Type *Element);
  Slot elementToRead(Slot Array, llvm::Value *Index) override;
  Slot elementToWrite(Slot Array, llvm::Value *Index) override;
  llvm::Constant *constantOf(const Node *N);
  llvm::Constant *constantArray(llvm::Constant *Elements);
  Value emitArray(const Node *N) override;

  // Sets.cpp
  Value emitSetOf(const Node *N);
  llvm::Value *emitSetOfConstants(std::vector<int32_t> Elements);
  llvm::Value *emitSetOfValues(ArrayRef<llvm::Value *> Elements);
  Value emitIntSet(const Node *N) override;
  llvm::Value *emitSetQuestion(const Node *N, const OperandValues &Given);
  Value emitOtherSet(const Node *N) override;
  llvm::Constant *setOperator(core::Op Code);

  // Loops.cpp
  void emitForEach(core::ForEachOp Loop) override;
  void emitForBatches(core::ForEachOp Loop, llvm::Value *Set, BasicBlock *End);
  void emitForElements(core::ForEachOp Loop, llvm::Value *Elements, BasicBlock *Done,
                       BasicBlock *End);

  /// Loops over sets that are not inside one another share a buffer.
  llvm::DenseMap<std::pair<size_t, llvm::Type *>, llvm::AllocaInst *> BatchBuffers;
};

} // namespace setlan::codegen
