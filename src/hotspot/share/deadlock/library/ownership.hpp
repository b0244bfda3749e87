/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_OWNERSHIP_HPP
#define SHARE_DEADLOCK_LIBRARY_OWNERSHIP_HPP

#include "deadlock/base/addressIndex.hpp"
#include "deadlock/snapshot/waiter.hpp"
#include "memory/allocation.hpp"

class OopClosure;

// What keeps a wait for a monitor, one of the JDK's locks, a join or a class initializer from ending.
struct Holder {
  enum Kind {
    Nobody,       // It is free, or has an owner that is not among the threads.
    Owner,
    EndedOwner,
    WriterAhead,  // Readers hold the lock, and this reader is queued behind a writer.
    Readers       // Readers hold the lock, and this is a writer.
  };

  Kind kind;
  int  thread;  // the index of the Owner or the WriterAhead
  oop  ended;   // the Thread of the EndedOwner, or of the first of the Readers if that has ended

  bool is_read_locked() const { return kind == WriterAhead || kind == Readers; }
};

// Who owns what a thread waits for. The checks and ThrowOnDeadlock both ask here; a subclass lists the threads.
//
// It needs no safepoint, only that none comes meanwhile. Read while threads run, an answer is
// true if the epochs of the waiter and the holder, read before it, have not moved afterwards.
class Ownership : public StackObj {
  AddressIndex* const _index;
  bool                _is_indexed;

  int find(const void* thread_or_stack_address);
  Holder owner(const Waiter& waiter, int thread);
  Holder holder_of_lock(const Waiter& waiter);
  Holder writer_ahead(const Waiter& reader);

protected:
  // The index needs room for two items a thread.
  explicit Ownership(AddressIndex* index) : _index(index), _is_indexed(false) {}

  virtual int length() const = 0;
  virtual const Waiter& at(int index) const = 0;

  // These return -1 for a thread that is not listed, and that may be gone.
  virtual int index_of(JavaThread* thread) { return find(thread); }
  int index_of_object(oop thread_obj);

  Holder holder_of(const Waiter& waiter);

public:
  // A custom synchronizer may record an owner and still let anyone release it.
  static bool is_trusted_lock(oop blocker);

  // Of such a lock. A ReentrantLock has no readers.
  static int exclusive_count(oop lock);
  static int read_count(oop lock);

  // A ReentrantReadWriteLock names only its first reader. Each other one counts its
  // holds in a thread-local variable of the lock's, which serves as the lock's key.
  static oop first_reader(oop lock);
  static oop key_of(oop lock);
  static int read_holds(oop thread_obj, oop lock);
  static void held_keys_do(oop thread_obj, OopClosure* closure);

  // Condition.await has released the read holds too, but has left their counters alone.
  static int read_holds(const Waiter& waiter, oop lock) {
    return lock == waiter.condition_lock ? 0 : read_holds(waiter.thread_obj, lock);
  }
};

#endif // SHARE_DEADLOCK_LIBRARY_OWNERSHIP_HPP
