/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/vmIntrinsics.hpp"
#include "deadlock/waits/localLiveness.hpp"
#include "interpreter/bytecode.inline.hpp"
#include "interpreter/bytecodeStream.hpp"
#include "oops/method.inline.hpp"
#include "runtime/handles.inline.hpp"

using Slots = LocalLiveness::Slots;

// Follows every path from one bytecode. A path carries the slots that it has
// not yet overwritten, and a slot is live if some path reads it while carrying it.
class LivenessSearch : public StackObj {
  struct Target {
    int   bci;
    Slots walked;   // carried from here already
    Slots pending;  // still to be carried from here
  };
  static const int MaxTargets = 256;
  static const int MaxSteps = 32 * K;

  const methodHandle _method;
  Target _targets[MaxTargets];
  int    _target_count;
  int    _steps;
  Slots  _live;

  static Slots slot_bit(int slot) { return slot < LocalLiveness::MaxSlots ? Slots(1) << slot : 0; }

  void give_up() { _live = ~Slots(0); }

  void branch_to(int bci, Slots carried) {
    int i = 0;
    while (i < _target_count && _targets[i].bci != bci) {
      i++;
    }
    if (i == MaxTargets) {
      return give_up();
    }
    if (i == _target_count) {
      _targets[_target_count++] = {bci, 0, 0};
    }
    _targets[i].pending |= carried & ~_targets[i].walked;
  }

  void branch_to_handlers(int bci, Slots carried) {
    ExceptionTable handlers(_method());
    for (int i = 0; i < handlers.length(); i++) {
      if (handlers.start_pc(i) <= bci && bci < handlers.end_pc(i)) {
        branch_to(handlers.handler_pc(i), carried);
      }
    }
  }

  void branch_to_cases(const BytecodeStream& stream, Slots carried) {
    if (stream.code() == Bytecodes::_tableswitch) {
      Bytecode_tableswitch table(_method(), stream.bcp());
      branch_to(stream.bci() + table.default_offset(), carried);
      for (int i = 0; i < table.length(); i++) {
        branch_to(stream.bci() + table.dest_offset_at(i), carried);
      }
    } else {
      Bytecode_lookupswitch lookup(_method(), stream.bcp());
      branch_to(stream.bci() + lookup.default_offset(), carried);
      for (int i = 0; i < lookup.number_of_pairs(); i++) {
        branch_to(stream.bci() + lookup.pair_at(i).offset(), carried);
      }
    }
  }

  // Walks straight on until the path ends or has nothing left to carry.
  void walk(int bci, Slots carried) {
    BytecodeStream stream(_method, bci);
    while ((carried &= ~_live) != 0) {
      Bytecodes::Code code = stream.next();
      if (code == Bytecodes::_illegal || code == Bytecodes::_jsr || code == Bytecodes::_jsr_w ||
          code == Bytecodes::_ret || ++_steps > MaxSteps) {
        return give_up();
      }
      branch_to_handlers(stream.bci(), carried);

      if (code == Bytecodes::_aload) {
        _live |= carried & slot_bit(stream.get_index());
      } else if (Bytecodes::_aload_0 <= code && code <= Bytecodes::_aload_3) {
        _live |= carried & slot_bit(code - Bytecodes::_aload_0);
      } else if (code == Bytecodes::_astore) {
        carried &= ~slot_bit(stream.get_index());
      } else if (Bytecodes::_astore_0 <= code && code <= Bytecodes::_astore_3) {
        carried &= ~slot_bit(code - Bytecodes::_astore_0);
      } else if ((Bytecodes::_ifeq <= code && code <= Bytecodes::_if_acmpne) ||
                 code == Bytecodes::_ifnull || code == Bytecodes::_ifnonnull) {
        branch_to(stream.dest(), carried);
      } else if (code == Bytecodes::_goto || code == Bytecodes::_goto_w) {
        return branch_to(code == Bytecodes::_goto ? stream.dest() : stream.dest_w(), carried);
      } else if (code == Bytecodes::_tableswitch || code == Bytecodes::_lookupswitch) {
        return branch_to_cases(stream, carried);
      } else if (Bytecodes::is_return(code) || code == Bytecodes::_athrow) {
        return;
      }
    }
  }

public:
  explicit LivenessSearch(Method* method) :
    _method(Thread::current(), method), _targets(), _target_count(0), _steps(0), _live(0) {}

  Slots live_at(int bci) {
    branch_to(bci, ~Slots(0));
    for (bool progress = true; progress; ) {
      progress = false;
      for (int i = 0; i < _target_count; i++) {
        Target& target = _targets[i];
        Slots carried = target.pending;
        if (carried != 0) {
          target.walked |= carried;
          target.pending = 0;
          walk(target.bci, carried);
          progress = true;
        }
      }
    }
    return _live;
  }
};

bool LocalLiveness::is_live(Method* method, int bci, int slot) {
  // The VM itself reads the receiver of Object.<init>, to register finalizers.
  if (slot >= MaxSlots || method->is_native() || method->intrinsic_id() == vmIntrinsics::_Object_init) {
    return true;
  }
  Answer& answer = _answers[((p2i(method) >> LogBytesPerWord) * 31 + bci) & (AnswerCount - 1)];
  if (answer.method != method || answer.bci != bci) {
    answer = {method, bci, LivenessSearch(method).live_at(bci)};
  }
  return ((answer.live >> slot) & 1) != 0;
}
