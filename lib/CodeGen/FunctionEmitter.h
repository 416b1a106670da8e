// Emits one LLVM function. This class does what is the same at every level: control flow,
// variables and plain numbers. Values that own memory are left to its two subclasses:
// Readable/ passes their addresses to the public runtime, and Fast/ keeps them in registers.
//
// Ownership: a variable owns its value. An expression gives a value that is
// either owned, which must be passed on or released, or borrowed from a variable
// or a constant. Each operation says which of its operands it takes over.
#pragma once

#include "CodeGen/ModuleEmitter.h"
#include "CodeGen/Runtime.h"
#include "Core/Views.h"

namespace setlan::codegen {

struct Value {
  /// In readable IR, the address of a value that owns memory; otherwise the value itself.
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
  virtual ~FunctionEmitter() = default;
  void emitFunction(const core::Function &Source);

protected:
  using Node = core::Node;
  using BasicBlock = llvm::BasicBlock;

  // What a subclass decides: how values are held, ...
  /// Borrows what is in `From`; or takes it, so that `From` is zero once it has been used.
  virtual Value borrow(Slot From, const Twine &Name) = 0;
  virtual Value moveOut(const core::Variable *Var) = 0;
  /// `V` if it is owned, or else a copy.
  virtual Value own(Value V) = 0;
  /// The same as a plain LLVM value, to be stored, passed or returned; and the way back.
  virtual llvm::Value *take(Value V) = 0;
  virtual Value adopt(llvm::Value *IR, const core::Type *Ty) = 0;
  virtual void discard(Value V) = 0;
  virtual void release(Slot Of) = 0;
  virtual llvm::Value *addressOf(Value V) = 0;
  /// Ends an Assign or an Append, whose `New` value is evaluated.
  virtual void assign(core::AssignOp N, Slot Target, Value New) = 0;
  /// Whether a borrowed value is lost when its variable is moved from.
  virtual bool borrowsByAddress() const = 0;
  virtual llvm::Value *load(Slot From, const Twine &Name);
  virtual void store(Slot To, llvm::Value *IR);
  // ... how errors are found, ...
  virtual void checkStack() = 0;
  virtual void checkMember(llvm::Value *Live, const Node *Field) = 0;
  virtual void checkRange(llvm::Value *Integer, core::Bounds Limits) = 0;
  virtual llvm::Value *narrowToInt32(llvm::Value *Integer) = 0;
  virtual llvm::Value *floatToInteger(llvm::Value *Real) = 0;
  virtual llvm::Value *emitCheckedArithmetic(core::Op Code, llvm::Value *Left, llvm::Value *Right);
  // ... and the operations on big integers, arrays and sets.
  virtual Slot elementToRead(Slot Array, llvm::Value *Index) = 0;
  virtual Slot elementToWrite(Slot Array, llvm::Value *Index) = 0;
  virtual llvm::Value *emitEqual(Value Left, Value Right);
  virtual llvm::Value *emitLess(Value Left, Value Right);
  virtual void incrementBig(Slot Counter) = 0;
  virtual Value emitBig(const Node *N) = 0;
  virtual Value emitArray(const Node *N) = 0;
  virtual Value emitIntSet(const Node *N) = 0;
  virtual Value emitOtherSet(const Node *N) = 0;
  virtual void emitForEach(core::ForEachOp Loop) = 0;

  // FunctionEmitter.cpp: what every construct needs.
  Value emit(const Node *N);
  OperandValues emitOperands(const Node *N) { return emitOperands(N, N->Operands); }
  OperandValues emitOperands(const Node *N, ArrayRef<Node *> Operands);
  /// Discards `Operands`, and returns `Result` as the value of `N`.
  Value finish(const Node *N, llvm::Value *Result, ArrayRef<Value> Operands = {});
  Value unit() { return {B.getFalse(), Shared.P.Types.Unit}; }
  void setLocation(SourceLoc Where);
  BasicBlock *createBlock(const Twine &Name) { return BasicBlock::Create(B.getContext(), Name); }
  /// Goes on in `Block`, falling into it unless the current one has ended.
  void enterBlock(BasicBlock *Block);
  /// Emits `Rare` in a block at the end of the function, which runs if `Condition`.
  void ifRarely(llvm::Value *Condition, const Twine &Name, llvm::function_ref<void()> Rare);
  llvm::AllocaInst *createAlloca(llvm::Type *Ty, const Twine &Name);
  /// The address of a copy of `IR`.
  llvm::Value *spill(llvm::Value *IR, const Twine &Name = "spill");
  /// A function that takes a place is given the current one.
  llvm::Value *call(const RuntimeFunction &Callee, ArrayRef<llvm::Value *> Arguments = {});
  /// Calls a function that ends the program.
  void fail(const RuntimeFunction &Callee, ArrayRef<llvm::Value *> Arguments);
  void failUnless(llvm::Value *Condition, const core::Failure &Message);

  // EmitPlaces.cpp
  Slot declare(const core::Variable *Var, unsigned ArgumentNumber = 0);
  Slot slotOf(const core::Variable *Var);
  Slot fieldSlot(Slot Whole, unsigned Field);
  void clear(Slot To) { store(To, Types.startingValue(To.Ty)); }
  Value emitRead(const Node *N);
  Value emitPart(const Node *N);
  void emitAssign(core::AssignOp N);

  // EmitControl.cpp
  /// Runs the cleanups of the scopes from `Depth` on, without leaving them; and with.
  void emitCleanups(size_t Depth);
  void popCleanups(size_t Depth);
  void releaseAtEndOfScope(Slot Owner);

  // EmitLoops.cpp
  void emitLoopBody(const Node *Body, BasicBlock *Continue, BasicBlock *Break);
  llvm::DIScope *scopeOfLoop(const Node *Loop);

  // EmitNumbers.cpp
  /// Of a number, a function or a zero; or of a record of those.
  llvm::Constant *plainConstant(const Node *N);

  struct LoopTargets {
    BasicBlock *Continue;
    BasicBlock *Break;
    size_t CleanupDepth;
  };

  ModuleEmitter &Shared;
  TypeLowering &Types;
  llvm::Function *F;
  llvm::IRBuilder<llvm::ConstantFolder, llvm::IRBuilderCallbackInserter> B;
  llvm::DIScope *DebugScope = nullptr;
  /// What must be done on the way out of the open scopes.
  std::vector<std::function<void()>> Cleanups;
  std::vector<LoopTargets> Loops;
  /// The innermost assignment whose value is being evaluated.
  const Node *Assignment = nullptr;
  /// Whether the code being emitted may run many times.
  bool IsHot = false;

private:
  Value dispatch(const Node *N);
  Value dispatchByType(const Node *N, const core::Type *Ty);
  void releaseGlobals();
  void finishFunction();
  void fail(const core::Failure &Message);

  // EmitPlaces.cpp
  void checkGuard(const Node *Guard);
  void emitIndexes(const Node *Place, SmallVectorImpl<llvm::Value *> &Indexes);
  Slot emitReadable(const Node *N, Slot Base, ArrayRef<llvm::Value *> Indexes);
  Slot emitWritable(const Node *Place, ArrayRef<llvm::Value *> Indexes);
  void makeLive(Slot Union, unsigned Member);
  Value emitRecord(const Node *N);
  Value emitTake(core::UnaryOp N);

  // EmitControl.cpp
  Value emitBlock(core::BlockOp Block);
  Value emitIf(core::IfOp If);
  Value emitShortCircuit(core::BinaryOp N);
  void emitJump(const Node *N);
  Value emitCall(core::CallOp Call);
  Value emitOnce(core::UnaryOp N);
  Value emitCached(core::UnaryOp N);
  Value emitOutline(core::UnaryOp N);
  void emitOutlined(const Node *N, ArrayRef<const core::Variable *> Captured);

  // EmitLoops.cpp
  void emitLoop(core::LoopOp Loop);
  void emitForRange(core::ForRangeOp Loop);

  // EmitNumbers.cpp
  Value emitArithmetic(const Node *N);
  llvm::Value *emitIntegerArithmetic(const Node *N, llvm::Value *Left, llvm::Value *Right);
  llvm::Value *emitFloatArithmetic(core::Op Code, llvm::Value *Left, llvm::Value *Right);
  Value emitConvert(core::UnaryOp N);
  Value emitComparison(const Node *N);

  // EmitInputOutput.cpp
  Value emitPrint(core::UnaryOp N);
  Value emitInput(const Node *N);

  llvm::AllocaInst *LastAlloca = nullptr;
  SourceLoc Loc = 0;
  llvm::DenseMap<const core::Variable *, llvm::Value *> Locals;
  /// Where the entry function goes to end, if it has a `return`.
  BasicBlock *ProgramEnd = nullptr;
  bool IsEntry = false;
  std::vector<BasicBlock *> RareBlocks;
};

} // namespace setlan::codegen
