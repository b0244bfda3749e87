/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_THREADRECORDER_HPP
#define SHARE_DEADLOCK_RECORDER_THREADRECORDER_HPP

#include "deadlock/recorder/classRecorder.hpp"
#include "deadlock/recorder/eventBuffer.hpp"
#include "memory/allocation.hpp"
#include "oops/weakHandle.hpp"
#include "runtime/handles.hpp"
#include "utilities/growableArray.hpp"

class RecordingFile;

// Turns what one thread does into records. It is used by that thread alone, in the VM. Any call may
// reach a safepoint.
//
// Unlocking has no hook, and keeps its fast path. Instead each event begins with a look at the locks
// that the thread last held, and records those that it holds no more. That loses nothing: an unlock
// anywhere between the same two events of its thread allows the same deadlocks.
//
// Only the first MaxHolds locks are looked at, or a thread with many would take quadratic time. Those
// beyond are deep, and are not folded. A deep monitor is looked at when it is the innermost, and the
// other deep locks tell of their own release.
//
// A critical section is folded, that is, taken out of the buffer again, when it is empty and the thread
// has been through the same one before: the same lock, at the same site, inside the same sections, with
// no other thread taking that lock and no event of another kind since. Sections fold from the inside out.
//
// A lock that its maker takes before another thread can have seen it is recorded as tried, since that cannot
// block. It may have been seen after any signal, and after the section in which it was made; or, if it was made
// in none, after the next.
class ThreadRecorder : public CHeapObj<mtDeadlock> {
public:
  enum class LockKind : uint8_t { Monitor, Owned, Read };

private:
  struct Hold {
    uint64_t            lock;
    uint64_t            section;  // a hash of all that makes two sections the same
    EventBuffer::Extent extent;
    WeakHandle          object;
    LockKind            kind;
    bool                is_repeat;
  };

  struct DeepMonitor {
    uint64_t   lock;
    WeakHandle object;
  };

  // A lock that the thread has made, and that no other can have seen.
  struct Newborn {
    uint64_t lock;
    int      depth;  // It counts as published when the thread holds fewer locks than this.
  };

  static const int MaxHolds = 32;
  static const int MaxNewborns = 16;

  // Two sections of one loop must not keep evicting each other, so each set has room for several.
  static const int RecentSets = 8;
  static const int RecentWays = 8;

  JavaThread* const    _thread;
  RecordingFile* const _file;
  const jlong          _thread_id;
  GrowableArrayCHeap<Hold, mtDeadlock> _holds;  // Those from _depth on only keep their handles for reuse.
  int                  _depth;
  GrowableArrayCHeap<DeepMonitor, mtDeadlock> _deep_monitors;
  int                  _deep_locks;
  bool                 _is_wait_deep;
  uint64_t             _epoch;     // moves with each event that no section is folded across
  uint64_t             _awaited;   // the lock that a wait has given up, or 0
  uint64_t             _recent[RecentSets][RecentWays];
  Newborn              _newborns[MaxNewborns];  // the newest last
  int                  _newborn_count;
  ClassRecorder        _classes;
  EventBuffer          _buffer;

  void make_room();
  int find(uint64_t lock, LockKind kind) const;
  bool has_deep(LockKind kind) const;
  bool is_nested() const;
  bool still_holds(WeakHandle object, LockKind kind) const;
  bool is_recent(uint64_t section);
  bool take_newborn(uint64_t lock);
  void forget(int index);
  void unlock(int index);
  void unlock_deep(uint64_t lock, LockKind kind);
  void settle();
  void hold(SyncEvent event, Handle obj, uint64_t lock, LockKind kind, bool at_monitor_entry);

public:
  ThreadRecorder(JavaThread* thread, RecordingFile* file, jlong thread_id, const char* name);
  ~ThreadRecorder();

  // Returns the monitor's name in the trace, for entered(), or 0 if the thread holds it already.
  uint64_t entering(Handle obj, bool at_monitor_entry);
  void entered(Handle obj, uint64_t lock, bool at_monitor_entry);

  // For the locks of java.util.concurrent.
  void created(Handle obj);
  void locked(SyncEvent event, Handle obj, LockKind kind);
  void read_unlocking(Handle obj);

  // After the release of a Lock's last hold. It must be called while wants_unlocks().
  void unlocked(Handle obj);
  bool wants_unlocks() const { return _deep_locks > 0; }

  // Object.wait and Condition.await. They do nothing for a lock that was not recorded.
  void waiting(Handle obj, LockKind kind, bool has_timeout);
  void woke(Handle obj, LockKind kind);

  // Thread.join holds the Thread's monitor, but not while it waits.
  void joined(SyncEvent event, Handle thread_obj);

  ClassRecorder* classes() { return &_classes; }

  // An event of the ClassRecorder. A program has many places with one, so their stacks are short.
  void note(SyncEvent event, Handle obj, bool at_monitor_entry);

  // Any other event. The object may be null.
  void record(SyncEvent event, Handle obj, uint64_t argument);
};

#endif // SHARE_DEADLOCK_RECORDER_THREADRECORDER_HPP
