/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_SITETABLE_HPP
#define SHARE_DEADLOCK_RECORDER_SITETABLE_HPP

#include "deadlock/waits/symbolicFrame.hpp"
#include "memory/allocation.hpp"
#include "oops/oopsHierarchy.hpp"

class frame;
class JavaThread;
class Symbol;

// Where an event happened, and the class of its object. Sites form a tree: a root is a class, and each
// step from there adds one physical frame, outwards, with the methods inlined in it. Sites are never freed.
struct Site {
  struct Key {
    const Site* parent;
    uintptr_t   code;      // a method, a compilation, or the name of the root's class
    uintptr_t   position;  // in that code

    bool equals(const Key& other) const {
      return parent == other.parent && code == other.code && position == other.position;
    }
    uint64_t hash() const;
  };

  // The position of a root.
  enum { IsMirror = 1, IsNested = 2 };

  Key            key;
  uint           id;  // from 1, in the order of making
  bool           reaches_application;
  volatile int   deep_walks;
  int            depth;  // in methods, from the root
  Site* volatile next;   // by id
  int            frame_count;
  SymbolicFrame* frames;

  const Symbol* class_name() const { return reinterpret_cast<const Symbol*>(key.code); }
  bool is_mirror() const           { return (key.position & IsMirror) != 0; }
};

// Finds the site of the current thread, without a lock unless the site is new.
//
// A walk of the whole stack would cost too much at every event. So a site that has been seen often ends
// at the first frame of the application, and only the first events there get their callers too.
class SiteTable : AllStatic {
  static Site* volatile* _slots;
  static Site            _unknown;  // id 0, and the head of the list
  static Site* volatile  _newest;
  static volatile int    _lock;

  static Site* volatile* find(const Site::Key& key);
  static Site* add(const Site::Key& key, const frame* fr, int bci);
  static Site* find_or_add(const Site::Key& key, const frame* fr, int bci);
  static uint walk(JavaThread* current, const Site::Key& root, bool at_monitor_entry, bool is_shallow);

public:
  // Returns false if there is no memory.
  static bool initialize();

  // These return an id. The object may be NULL. When the table is full, the site has as much as it knows.
  static uint without_stack(oop obj);
  static uint shallow(JavaThread* current, oop obj, bool at_monitor_entry);
  static uint current(JavaThread* current, oop obj, bool nested, bool at_monitor_entry);

  // The site that was made after this one, or the first for NULL. NULL if there is none yet.
  static const Site* after(const Site* site);
};

#endif // SHARE_DEADLOCK_RECORDER_SITETABLE_HPP
