/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_SYNCEVENT_HPP
#define SHARE_DEADLOCK_RECORDER_SYNCEVENT_HPP

#include "utilities/globalDefinitions.hpp"

// The records of a thread in a trace file. docs/internals/traces.md describes them. The values are shared with
// jdk.internal.deadlock.recorder.Recorder and jdk.jdeadlock.trace.recorded.Kind, and are fixed by the format.
enum class SyncEvent : uint8_t {
  // These have no place in the order of all threads.
  Name        = 0,
  Unlock      = 1,
  ReadUnlock  = 2,

  Lock        = 3,
  TryLock     = 4,
  ReadLock    = 5,
  TryReadLock = 6,
  Request     = 7,
  Wait        = 8,
  Wake        = 9,
  Signal      = 10,
  Await       = 11,
  TryAwait    = 12,
  HandOver    = 13,
  TakeOver    = 14,
  Submit      = 15,
  EnterStage  = 16,
  EndTask     = 17,
  LastThread  = 18,

  // These have an argument.
  EndThread   = 19,
  Fork        = 20,
  Join        = 21,
  TryJoin     = 22,
  BeginTask   = 23,
  BeginInTurn = 24,
  Link        = 25,
  LinkAny     = 26,
  NewPermits  = 27,
  Take        = 28,
  TryTake     = 29,
  Give        = 30,
  StampLock   = 31,
  StampUnlock = 32,
  Notify      = 33,
  UntimedWait = 34,
  BeginClass  = 35,
  EndClass    = 36,
  UseClass    = 37,
  InClass     = 38,
  Reenter     = 39,

  // These are not written to a file.
  NewLock     = 64,
  Hold        = 65
};

// The argument of Notify is one of these, or NotifyOldest plus the id of the waiting thread.
const uint64_t NotifyAll = 0;
const uint64_t NotifyOldest = 1;

inline bool has_argument(SyncEvent event) {
  return event >= SyncEvent::EndThread;
}

#endif // SHARE_DEADLOCK_RECORDER_SYNCEVENT_HPP
