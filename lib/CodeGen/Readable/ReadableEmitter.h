// The IR of `-O0`, made to be read. A value that owns memory lives in a variable or in a
// temporary, and each operation is a call to the public runtime with its address:
//
//     s = s ++ {n};      call void @setlan_set_insert(ptr %literal, i32 %n.value, ptr @at.4.10)
//                        call void @setlan_set_union(ptr %s, ptr %literal, ptr @at.4.7)
//                        call void @setlan_set_clear(ptr %literal)
#pragma once

#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

class ReadableEmitter : public FunctionEmitter {
public:
  using FunctionEmitter::FunctionEmitter;

private:
  // Ownership.cpp
  Value borrow(Slot From, const Twine &Name) override;
  Value moveOut(const core::Variable *Var) override;
  Value own(Value V) override;
  llvm::Value *take(Value V) override;
  Value adopt(llvm::Value *IR, const core::Type *Ty) override;
  void discard(Value V) override;
  void release(Slot Of) override;
  llvm::Value *addressOf(Value V) override { return V.Ty->IsManaged ? V.IR : spill(V.IR, "value"); }
  void assign(core::AssignOp N, Slot Target, Value New) override;
  bool borrowsByAddress() const override { return true; }
  /// New storage, which holds the empty value.
  Value temporary(const core::Type *Ty, const Twine &Name);
  /// Storage for a call that overwrites it with the value of `N`.
  Value storageFor(const Node *N);
  /// Discards the operands, except one whose storage now holds the result.
  Value finishIn(Value Result, ArrayRef<Value> Operands);
  /// Moves `V` there if it is owned, and copies it if not.
  void put(Slot Target, Value V);

  // Numbers.cpp
  void checkStack() override;
  void checkMember(llvm::Value *Live, const Node *Field) override;
  void checkRange(llvm::Value *Integer, core::Bounds Limits) override;
  llvm::Value *narrowToInt32(llvm::Value *Integer) override;
  llvm::Value *floatToInteger(llvm::Value *Real) override;
  void incrementBig(Slot Counter) override;
  Value emitBig(const Node *N) override;

  // Arrays.cpp
  Slot elementToRead(Slot Array, llvm::Value *Index) override;
  Slot elementToWrite(Slot Array, llvm::Value *Index) override;
  Value emitArray(const Node *N) override;
  Value emitArrayOf(const Node *N);
  /// A table of the operands of `N`, which are constants that own no memory.
  llvm::Constant *constantElements(const Node *N);

  // Sets.cpp
  llvm::Value *emitEqual(Value Left, Value Right) override;
  Value emitIntSet(const Node *N) override;
  Value emitOtherSet(const Node *N) override;
  Value emitSetOf(const Node *N);
  Value emitAlgebra(core::Op Code, core::BinaryOp N, const OperandValues &Given);
  Value emitMap(core::Op Code, Value Number, Value Set);
  Value emitQuestion(const Node *N, Value Set);
  void emitForEach(core::ForEachOp Loop) override;

  llvm::DenseSet<llvm::Value *> Temporaries;
};

} // namespace setlan::codegen
