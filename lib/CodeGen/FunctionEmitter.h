// Emits one LLVM function. Its methods are spread over the Emit*.cpp files.
//
// Ownership: a variable owns its value. An expression gives a value that is
// either owned, which must be passed on or released, or borrowed from a variable
// or a constant. Each operation says which of its operands it takes over.
#pragma once

#include "CodeGen/ModuleEmitter.h"

#include "llvm/IR/IRBuilder.h"

namespace setlan::codegen {

struct Value {
  llvm::Value *IR;
  const core::Type *Ty;
  bool IsOwned = false;
};

class FunctionEmitter {
public:
  FunctionEmitter(ModuleEmitter &Shared, llvm::Function *F);
  void emitFunction(const core::Function &Source);

private:
  using Node = core::Node;
  using Values = SmallVector<Value, 4>;
  using BasicBlock = llvm::BasicBlock;

  // FunctionEmitter.cpp: the dispatch, and what every construct needs.
  Value emit(const Node *N);
  Value dispatch(const Node *N);
  /// The operands of `N`, or its first `Count`.
  Values emitOperands(const Node *N, size_t Count = SIZE_MAX);
  void emitAndDiscard(const Node *N) { discard(emit(N)); }
  Value unit() { return {B.getFalse(), Shared.P.Types.Unit}; }
  void setLocation(SourceLoc Where);
  void finishFunction();

  BasicBlock *createBlock(const Twine &Name) { return BasicBlock::Create(B.getContext(), Name); }
  /// Goes on in `Block`, falling into it unless the current one has ended.
  void enterBlock(BasicBlock *Block);
  /// Emits `Rare` in a block at the end of the function, which runs if `Condition`.
  void ifRarely(llvm::Value *Condition, const Twine &Name, llvm::function_ref<void()> Rare);
  llvm::AllocaInst *createAlloca(llvm::Type *Ty, const Twine &Name);
  /// The address of a copy of `V`, for the runtime.
  llvm::Value *spill(Value V);

  /// Calls `setlan_<Name>`. Sets and arrays are passed as their two words.
  llvm::Value *callRuntime(const Twine &Name, llvm::Type *Result,
                           ArrayRef<llvm::Value *> Arguments);
  /// The same, with the current place in the source as the last argument.
  llvm::Value *callRuntimeAt(const Twine &Name, llvm::Type *Result,
                             ArrayRef<llvm::Value *> Arguments);
  /// Ends the program with `setlan_fail<Kind>` if `Condition`.
  void failIf(llvm::Value *Condition, const Twine &Name, StringRef Kind,
              ArrayRef<llvm::Value *> Arguments);

  // EmitOwnership.cpp
  llvm::Value *take(Value V);
  void discard(Value V);
  /// Discards `Operands`, and returns `Result` as the value of `N`.
  Value finish(const Node *N, llvm::Value *Result, ArrayRef<Value> Operands = {});
  void adjustCount(llvm::Value *IR, const core::Type *Ty, bool Up);
  llvm::Value *load(Slot From, const Twine &Name = "");
  void store(Slot To, llvm::Value *IR);
  void clear(Slot To);
  void releaseSlot(Slot Of);
  Slot declare(const core::Variable *Var, unsigned ArgumentNumber = 0);
  Slot slotOf(const core::Variable *Var);
  /// Releases what the scopes from `Depth` on own, without leaving them.
  void emitCleanups(size_t Depth);
  void popCleanups(size_t Depth);

  // EmitPlaces.cpp
  Value emitRead(const Node *N);
  Value emitPart(const Node *N);
  Slot emitAddress(const Node *N, Slot Base, ArrayRef<llvm::Value *> Indexes);
  Slot fieldSlot(Slot Whole, unsigned Field);
  Slot elementSlot(llvm::Value *Array, llvm::Value *Index, const core::Type *Element,
                   bool Checked = true);
  void checkMember(llvm::Value *Live, const Node *Field);
  void checkGuard(const Node *Guard);
  void emitIndexes(const Node *Place, SmallVectorImpl<llvm::Value *> &Indexes);
  Slot emitWritable(const Node *Place, ArrayRef<llvm::Value *> Indexes);
  Value emitAssign(const Node *N);

  // EmitControl.cpp
  Value emitBlock(const Node *N);
  Value emitIf(const Node *N);
  Value emitShortCircuit(const Node *N);
  Value emitJump(const Node *N);
  Value emitCall(const Node *N);
  Value emitOnce(const Node *N);
  Value emitOutline(const Node *N);
  void emitOutlined(const Node *N, ArrayRef<const core::Variable *> Captured);

  // EmitLoops.cpp
  Value emitLoop(const Node *N);
  Value emitForEach(const Node *N);
  Value emitForRange(const Node *N);
  void emitForBatches(const Node *N, Value Set, BasicBlock *End);
  void emitForElements(const Node *N, llvm::Value *Elements, BasicBlock *Done, BasicBlock *End);
  void emitLoopBody(const Node *Body, BasicBlock *Continue, BasicBlock *Break);

  // EmitNumbers.cpp
  Value emitArithmetic(const Node *N);
  llvm::Value *emitIntegerArithmetic(const Node *N, llvm::Value *Left, llvm::Value *Right);
  llvm::Value *emitFloatArithmetic(const Node *N, llvm::Value *Left, llvm::Value *Right);
  Value emitConvert(const Node *N);
  Value emitComparison(const Node *N);
  llvm::Value *emitEqual(Value Left, Value Right);
  llvm::Value *emitLess(Value Left, Value Right, bool OrEqual);
  llvm::Value *widen(llvm::Value *Integer) { return B.CreateSExt(Integer, B.getInt64Ty()); }

  // EmitData.cpp
  llvm::Constant *constantOf(const Node *N);
  Value emitArrayOf(const Node *N);
  Value emitData(const Node *N);
  Value emitInputOutput(const Node *N);

  // EmitSets.cpp
  Value emitSetOf(const Node *N);
  llvm::Value *emitSetOfValues(ArrayRef<llvm::Value *> Elements);
  Value emitIntSetOperation(const Node *N);
  Value emitAnySetOperation(const Node *N);

  struct LoopTargets {
    BasicBlock *Continue;
    BasicBlock *Break;
    size_t CleanupDepth;
  };

  ModuleEmitter &Shared;
  TypeLowering &Types;
  llvm::Function *F;
  llvm::IRBuilder<llvm::ConstantFolder, llvm::IRBuilderCallbackInserter> B;
  llvm::AllocaInst *LastAlloca = nullptr;
  SourceLoc Loc = 0;
  llvm::DIScope *DebugScope = nullptr;

  llvm::DenseMap<const core::Variable *, llvm::Value *> Locals;
  /// What must be released on the way out of the open scopes.
  std::vector<Slot> Cleanups;
  std::vector<LoopTargets> Loops;
  /// Whether the code being emitted may run many times.
  bool IsHot = false;
  /// Where the entry function goes to end.
  BasicBlock *ProgramEnd = nullptr;
  std::vector<BasicBlock *> RareBlocks;
  /// Loops over sets that are not inside one another share a buffer.
  llvm::DenseMap<std::pair<size_t, llvm::Type *>, llvm::AllocaInst *> BatchBuffers;
};

/// The character by which the runtime knows an arithmetic operation.
char operatorCharacter(core::Op Code);

/// The runtime's name for an operation: `floor_div` for `floor-div`.
std::string runtimeName(core::Op Code);

} // namespace setlan::codegen
