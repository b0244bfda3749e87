/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/recorder/physicalFrames.inline.hpp"
#include "deadlock/recorder/shortLock.hpp"
#include "deadlock/recorder/steering.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/java.hpp"
#include "runtime/os.hpp"

static const int MaxCallers = 8;

// A gate that nobody else comes to must not hold up a loop for ever.
static const int MaxTimeouts = 2;

// Frames and names are known by their hashes.
struct Gate {
  char side;
  uint thread;   // 0 for any
  int  skip;     // how many arrivals to let pass
  uint top;      // the innermost frame
  int  depth;    // how many of its callers outside the JDK must match
  uint callers;

  bool is_occupied;
  bool is_reached;
  int  timeouts;
};

static Gate*        gates = NULL;
static int          gate_count = 0;
static int          hold_millis = 0;
static volatile int gates_lock = 0;
static volatile int meetings = 0;  // how often all gates have been reached

static THREAD_LOCAL Gate* own_gate = NULL;

bool Steering::_is_on = false;

void Steering::initialize() {
  const char* text = DeadlockSteering;
  gates = NEW_C_HEAP_ARRAY(Gate, strlen(text) + 1, mtDeadlock);
  int length = 0;
  bool is_valid = sscanf(text, "%9d%n", &hold_millis, &length) == 1;
  for (text += length; is_valid && *text != '\0'; text += length) {
    Gate* gate = &gates[gate_count++];
    *gate = {};
    is_valid = sscanf(text, ",%c:%8x:%9d:%8x:%1d:%8x%n", &gate->side, &gate->thread, &gate->skip, &gate->top,
                      &gate->depth, &gate->callers, &length) == 6 &&
               gate->depth >= 0 && gate->depth <= MaxCallers &&
               (gate->side == static_cast<char>(Side::Before) || gate->side == static_cast<char>(Side::After));
  }
  if (!is_valid) {
    vm_exit_during_initialization("-XX:DeadlockSteering needs a value that jdeadlock confirm has printed");
  }
  _is_on = true;
}

static uint hash_of(const Method* method, int bci) {
  const int NativeMethodLine = -2;
  uint hash = 0;
  for (int i = 0; i < method->name()->utf8_length(); i++) {
    hash = 31 * hash + static_cast<u1>(method->name()->char_at(i));
  }
  return 31 * hash + (method->is_native() ? NativeMethodLine : method->line_number_from_bci(bci));
}

// By name, since that is all that a trace has.
static bool is_in_jdk(const Method* method) {
  const Symbol* name = method->klass_name();
  return name->starts_with("java/") || name->starts_with("jdk/") || name->starts_with("sun/");
}

// Where the current thread is. The callers are read only if some gate has that innermost frame.
class Place : public StackObj {
  uint _top;
  uint _callers[MaxCallers + 1];
  int  _depth;  // -1 before the innermost frame

  bool is_wanted() const {
    bool found = _depth < 0;
    for (int i = 0; i < gate_count && !found; i++) {
      found = gates[i].top == _top && gates[i].depth > _depth;
    }
    return found;
  }

  void add(const Method* method, int bci) {
    if (_depth < 0) {
      _top = hash_of(method, bci);
      _depth = 0;
    } else if (_depth < MaxCallers && !is_in_jdk(method)) {
      _callers[_depth + 1] = 31 * _callers[_depth] + hash_of(method, bci);
      _depth++;
    }
  }

public:
  Place(JavaThread* current, bool at_monitor_entry) : _top(0), _callers(), _depth(-1) {
    for (PhysicalFrames frames(current, at_monitor_entry); !frames.at_end() && is_wanted(); frames.next()) {
      methods_do(frames.current(), frames.bci(), [&](Method* method, int bci) { add(method, bci); });
    }
  }

  bool matches(const Gate& gate) const {
    return gate.top == _top && gate.depth <= _depth && gate.callers == _callers[gate.depth];
  }
};

static bool has_name(JavaThread* thread, uint hash) {
  oop name = thread->threadObj() == NULL ? oop(NULL) : java_lang_Thread::name(thread->threadObj());
  return hash == 0 || (name != NULL && java_lang_String::hash_code(name) == hash);
}

bool Steering::arrive(JavaThread* current, Side side, bool at_monitor_entry) {
  if (!current->has_last_Java_frame()) {
    return false;
  }
  Place place(current, at_monitor_entry);
  own_gate = NULL;
  for (Gate* gate = gates; gate < gates + gate_count; gate++) {
    if (gate->side != static_cast<char>(side) || !place.matches(*gate) || !has_name(current, gate->thread)) {
      continue;
    }
    ShortLocker locker(&gates_lock);
    if (gate->skip > 0) {
      gate->skip--;
    } else if (!gate->is_occupied && gate->timeouts < MaxTimeouts &&
               (own_gate == NULL || (own_gate->is_reached && !gate->is_reached))) {
      if (own_gate != NULL) {
        own_gate->is_occupied = false;
      }
      gate->is_occupied = true;
      own_gate = gate;
    }
  }
  return own_gate != NULL;
}

// Returns the number of the meeting to wait for. A gate whose thread has given up still counts as reached,
// since that thread is likely to be blocked just beyond it.
static int reach(Gate* own) {
  ShortLocker locker(&gates_lock);
  int meeting = meetings + 1;
  own->is_reached = true;
  for (int i = 0; i < gate_count; i++) {
    if (!gates[i].is_reached) {
      return meeting;
    }
  }
  for (int i = 0; i < gate_count; i++) {
    gates[i].is_reached = false;
  }
  Atomic::store(&meetings, meeting);
  return meeting;
}

void Steering::hold(JavaThread* current) {
  Gate* gate = own_gate;
  int meeting = reach(gate);
  jlong deadline = os::javaTimeNanos() + jlong(hold_millis) * NANOSECS_PER_MILLISEC;
  {
    ThreadBlockInVM blocked(current);
    while (Atomic::load(&meetings) < meeting && os::javaTimeNanos() < deadline) {
      os::naked_short_sleep(1);
    }
  }
  ShortLocker locker(&gates_lock);
  gate->timeouts += meetings < meeting ? 1 : 0;
  gate->is_occupied = false;
}

void Steering::pass(JavaThread* current, Side side, bool at_monitor_entry) {
  if (arrive(current, side, at_monitor_entry)) {
    hold(current);
  }
}
