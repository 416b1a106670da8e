// Emits one LLVM function, by one walk over its tree, in the same way at every level.
//
// Numbers are LLVM's values. A value that owns memory, and a large record, is *held in memory*,
// in a variable or a temporary, and each operation on it is a call to the runtime with its address:
//
//     s = s ++ {n};      call void @setlan_set_insert(ptr %literal, i32 %n.value, ptr @at.4.10)
//                        call void @setlan_set_union(ptr %s, ptr %literal, ptr @at.4.7)
//                        call void @setlan_set_clear(ptr %literal)
//
// When optimising, the driver inlines those calls, and LLVM then moves the values to registers.
//
// Ownership: a variable owns its value. An expression gives a value that is either owned, which
// must be passed on or discarded, or borrowed from a variable or a constant.
#pragma once

#include "CodeGen/ModuleEmitter.h"
#include "CodeGen/Runtime.h"
#include "Core/Views.h"

namespace setlan::codegen {

struct Value {
  /// The address of a value that is held in memory; otherwise the value itself.
  llvm::Value *IR = nullptr;
  const core::Type *Ty = nullptr;
  bool IsOwned = false;
};

/// The values of a node's operands, found by the operand: `Given[Test.element()]`.
class OperandValues {
public:
  explicit OperandValues(ArrayRef<core::Node *> Nodes) : All(Nodes.size()), Nodes(Nodes) {}
  Value operator[](const core::Node *Operand) const {
    return All[llvm::find(Nodes, Operand) - Nodes.begin()];
  }
  /// Of an operation with one operand, and of one with two.
  Value only() const { return All.front(); }
  Value left() const { return All.front(); }
  Value right() const { return All.back(); }

  SmallVector<Value, 4> All;

private:
  ArrayRef<core::Node *> Nodes;
};

class FunctionEmitter {
public:
  FunctionEmitter(ModuleEmitter &Shared, llvm::Function *F);
  void emitFunction(const core::Function &Source);

private:
  using Node = core::Node;
  using BasicBlock = llvm::BasicBlock;

  // Dispatch.cpp
  Value dispatch(const Node *N);

  // FunctionEmitter.cpp: what every construct needs.
  Value emit(const Node *N);
  OperandValues emitOperands(const Node *N) { return emitOperands(N, N->Operands); }
  OperandValues emitOperands(const Node *N, ArrayRef<Node *> Operands);
  /// Discards `Operands`, and returns `Result` as the value of `N`.
  Value finish(const Node *N, llvm::Value *Result, ArrayRef<Value> Operands = {});
  /// Passes the operands of `N` to `Callee`, between `Before` and `After`, and gives its answer.
  Value ask(const Node *N, const RuntimeFunction &Callee, ArrayRef<llvm::Value *> Before = {},
            ArrayRef<llvm::Value *> After = {});
  /// The same for a function whose first parameter is the storage for the result.
  Value build(const Node *N, const RuntimeFunction &Callee, ArrayRef<llvm::Value *> After = {});
  Value unit() { return {B.getFalse(), Shared.P.Types.Unit}; }
  void setLocation(core::Origin Where);
  BasicBlock *createBlock(const Twine &Name) { return BasicBlock::Create(B.getContext(), Name); }
  /// Goes on in `Block`, falling into it unless the current one has ended.
  void enterBlock(BasicBlock *Block);
  /// Emits `Rare` in a block at the end of the function, which runs if `Condition`.
  void ifRarely(llvm::Value *Condition, const Twine &Name, llvm::function_ref<void()> Rare);
  /// A function that takes a place is given the current one.
  llvm::Value *call(const RuntimeFunction &Callee, ArrayRef<llvm::Value *> Arguments = {});
  void fail(const core::Failure &Message);
  void failUnless(llvm::Value *Condition, const core::Failure &Message);
  void releaseGlobals();
  void finishFunction();

  // Ownership.cpp
  llvm::AllocaInst *createAlloca(llvm::Type *Ty, const Twine &Name);
  /// Memory that is needed only until the end of the statement.
  llvm::Value *scratch(llvm::Type *Ty, const Twine &Name);
  /// Lets later statements have the large scratch memory that was handed out after `Count` others.
  void recycleScratch(size_t Count);
  /// Storage for a value of its own: one that holds nothing yet, and one that holds zero.
  Value uninitialized(const core::Type *Ty, const Twine &Name);
  Value temporary(const core::Type *Ty, const Twine &Name);
  /// Storage for a call that overwrites it with the value of `N`.
  Value storageFor(const Node *N);
  llvm::Value *load(Slot From, const Twine &Name);
  /// These two change no reference count.
  void copyBytes(llvm::Value *To, Slot From);
  void lend(llvm::Value *To, Value V);
  void clear(Slot To);
  llvm::Value *addressOf(Value V);
  Value borrow(Slot From, const Twine &Name);
  /// Takes the variable's value, so that it is zero once that has been used.
  Value moveOut(const core::Variable *Var);
  /// `V` if it is owned, or else a copy.
  Value own(Value V);
  /// The same, in a temporary, which outlives every variable.
  Value detach(Value V);
  /// The same as a plain LLVM value, to be passed or returned; and the way back.
  llvm::Value *take(Value V);
  Value adopt(llvm::Value *IR, const core::Type *Ty);
  /// Moves `V` there if it is owned, and copies it if not. The first finds no value there, and
  /// the second releases the one that it finds.
  void initialize(llvm::Value *Address, Value V);
  void put(Slot Target, Value V);
  void discard(Value V);
  /// Discards the operands, except one whose storage now holds the result.
  Value finishIn(Value Result, ArrayRef<Value> Operands);
  void release(Slot Of);
  void releaseAtEndOfScope(Slot Owner);
  /// Runs the cleanups of the scopes from `Depth` on, without leaving them; and with.
  void emitCleanups(size_t Depth);
  void popCleanups(size_t Depth);

  // EmitPlaces.cpp
  Slot declare(const core::Variable *Var, unsigned ArgumentNumber = 0);
  Slot slotOf(const core::Variable *Var);
  Slot fieldSlot(Slot Whole, unsigned Field);
  Value emitRead(const Node *N);
  Value emitDrop(const Node *N);
  Value emitRecordOf(const Node *N);
  Value emitLiveMember(const Node *N);
  void checkGuard(const Node *Guard);
  void emitIndexes(const Node *Place, SmallVectorImpl<llvm::Value *> &Indexes);
  Slot emitReadable(const Node *N, Slot Base, ArrayRef<llvm::Value *> Indexes);
  Slot emitWritable(const Node *Place, ArrayRef<llvm::Value *> Indexes);
  void makeLive(Slot Union, unsigned Member);
  Value emitPart(const Node *N);
  Value emitTake(core::UnaryOp N);
  Value emitUnshare(core::PlaceOp N);
  Value emitIsUnshared(const Node *N);
  /// Evaluates the indexes of the place, and tests its guards.
  SmallVector<llvm::Value *> emitTarget(core::AssignOp N);
  Value emitAssign(core::AssignOp N);

  // EmitControl.cpp
  Value emitBlock(core::BlockOp Block);
  Value emitIf(core::IfOp If);
  Value emitShortCircuit(core::BinaryOp N);
  Value emitJump(BasicBlock *Target);
  Value emitOnce(core::UnaryOp N);
  Value emitCached(core::UnaryOp N);
  Value emitTally(core::UnaryOp N);

  // EmitCalls.cpp
  void receiveArguments(const core::Function &Source);
  Value emitCall(core::CallOp Call);
  Value callFunction(const Node *N, llvm::FunctionCallee Callee,
                     SmallVector<llvm::Value *> Arguments, bool MayRecurse);
  /// Hands `Result` to the caller. It returns what is left for the `ret`, if anything.
  llvm::Value *giveResult(Value Result);
  Value emitReturn(core::UnaryOp N);
  Value emitOutline(core::UnaryOp N);
  void emitOutlined(const Node *N, ArrayRef<const core::Variable *> Captured);

  // EmitLoops.cpp
  void emitLoopBody(const Node *Body, BasicBlock *Continue, BasicBlock *Break);
  Value emitLoop(core::LoopOp Loop);
  Value emitForRange(core::ForRangeOp Loop);
  Value emitForEach(core::ForEachOp Loop);
  void emitForCount(core::ForEachOp Loop, llvm::Value *Count,
                    llvm::function_ref<llvm::Value *(llvm::Value *Index)> AddressAt,
                    BasicBlock *Done, BasicBlock *End);
  void emitForMatches(core::ForEachOp Loop, Value Set, Value Key, BasicBlock *End);
  void emitForArray(core::ForEachOp Loop, Value Array, BasicBlock *End);
  void emitForBatches(core::ForEachOp Loop, Value Set, BasicBlock *End);
  void emitForIterator(core::ForEachOp Loop, Value Set, BasicBlock *End);

  // EmitNumbers.cpp
  Value emitInteger(const Node *N);
  Value emitFromText(const Node *N, const RuntimeFunction &Callee);
  Value emitArithmetic(const Node *N);
  Value emitNegate(core::UnaryOp N);
  /// Null if the operation needs a check.
  llvm::Value *emitUnchecked(const Node *N, llvm::Value *Left, llvm::Value *Right);
  void increment(Slot Counter);
  Value emitConvert(core::UnaryOp N);

  // EmitComparisons.cpp
  llvm::Value *compare(llvm::CmpInst::Predicate ForIntegers, Value Left, Value Right);
  Value emitComparison(const Node *N, llvm::CmpInst::Predicate ForIntegers,
                       llvm::CmpInst::Predicate ForFloats);

  // EmitArrays.cpp
  Slot elementToRead(const Node *N, Slot Array, llvm::Value *Index);
  Slot elementToWrite(const Node *N, Slot Array, llvm::Value *Index);
  /// A table of `Items`, which stay with their owners.
  llvm::Value *tableOf(ArrayRef<Value> Items);
  void extend(Slot Array, ArrayRef<Value> Items);
  Value emitString(const Node *N);
  Value emitArrayOf(const Node *N);
  Value emitRepeat(core::RepeatOp N);
  /// Evaluates what is to be joined onto an array, in pieces: arrays, and single elements.
  SmallVector<Value, 4> emitAddition(const Node *N);
  void join(Slot Array, ArrayRef<Value> Addition);
  Value emitConcat(core::BinaryOp N);
  Value emitAppend(core::AssignOp N);

  // EmitSets.cpp
  llvm::Value *setOperation(const Node *N);
  Value emitSetOf(const Node *N);
  Value emitSize(core::UnaryOp N);
  Value emitAlgebra(core::BinaryOp N, const RuntimeFunction &ForIntegers,
                    const RuntimeFunction &ForOthers);
  Value emitContains(core::ContainsOp N);
  Value emitIsSubset(const Node *N);
  Value emitUpdate(core::UpdateOp N, const RuntimeFunction &Callee);
  Value emitMap(core::MapOp N);
  Value emitUniteShifted(core::UniteShiftedOp N);
  Value emitWithRange(core::WithRangeOp N);
  Value emitGather(const Node *N);
  Value emitMatching(core::MatchingOp N);

  // EmitInputOutput.cpp
  Value emitPrint(core::UnaryOp N);
  Value emitToString(core::UnaryOp N);
  Value emitAskUntilValid(const Node *N);
  Value emitReadInput(const Node *N);

  // EmitProbes.cpp
  /// Makes `Statement`, a record for the runtime, the one that is under way.
  void setCurrent(llvm::Value *Statement);
  Value emitStep();
  Value emitTraceValue(core::UnaryOp N);
  /// Has the function put itself among the calls in progress, until it returns.
  void watchCall(const core::Function &Source);
  llvm::Value *keepArgument(const core::Variable *Parameter, bool AsSnapshot);
  void noteCallSite();
  void traceResult(Value Result);

  struct LoopTargets {
    BasicBlock *Continue;
    BasicBlock *Break;
    size_t CleanupDepth;
  };

  ModuleEmitter &Shared;
  TypeLowering &Types;
  llvm::Function *F;
  llvm::IRBuilder<llvm::ConstantFolder, llvm::IRBuilderCallbackInserter> B;
  core::Origin Loc;
  /// Empty without debug information.
  DebugScopes Scopes;

  llvm::AllocaInst *LastAlloca = nullptr;
  llvm::DenseMap<const core::Variable *, llvm::Value *> Locals;
  llvm::DenseSet<llvm::Value *> Temporaries;
  std::vector<llvm::AllocaInst *> ScratchInUse;
  llvm::DenseMap<llvm::Type *, SmallVector<llvm::AllocaInst *>> FreeScratch;
  /// Loops over sets that are not inside one another share a buffer.
  llvm::DenseMap<std::pair<size_t, llvm::Type *>, llvm::AllocaInst *> BatchBuffers;

  /// What must be done on the way out of the open scopes.
  std::vector<std::function<void()>> Cleanups;
  std::vector<LoopTargets> Loops;
  /// The innermost assignment whose value is being evaluated.
  const Node *Assignment = nullptr;
  /// Where the entry function goes to end, if it has a `return`.
  BasicBlock *ProgramEnd = nullptr;
  bool IsEntry = false;
  bool TracesResult = false;
  std::vector<BasicBlock *> RareBlocks;
};

} // namespace setlan::codegen
