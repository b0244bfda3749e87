/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_PATHFINDER_HPP
#define SHARE_DEADLOCK_TRACE_PATHFINDER_HPP

#include "deadlock/base/deadlockMemory.hpp"
#include "deadlock/snapshot/rootTable.hpp"
#include "memory/allocation.hpp"
#include "oops/oopsHierarchy.hpp"

class outputStream;
class PaintMap;
class WaitSnapshot;
struct ThreadEntry;

// For each entry of a snapshot, the way to what it waits on: strings one after the other, then an empty one.
class WaitPaths {
  DeadlockArray<char*> _paths;

public:
  ~WaitPaths();

  bool reserve(int entries);
  void set(int index, const char* text, size_t length);
  const char* at(int index) const { return index < _paths.capacity() ? _paths[index] : NULL; }
};

// Explains why the Wanted suspects are not proven, with a shortest path from a
// static, or from a thread that can run, to each blocker. It searches breadth
// first, at a safepoint, and gives up on a path rather than take much memory.
class PathFinder : public StackObj {
  struct Step {
    oop object;    // NULL for the start of a thread's roots
    int previous;  // a step, or a Root
    int position;  // the field's offset in the previous object, or the thread's index
  };

  enum Root { ThreadRoot = -1, ClassRoot = -2, GlobalRoot = -3, WeakRoot = -4, FinalizerRoot = -5 };

  WaitSnapshot* const _snapshot;
  PaintMap* const     _map;
  WaitPaths* const    _paths;
  const int           _max_steps;
  DeadlockArray<Step> _steps;
  DeadlockArray<bool> _started;
  int                 _length;
  int                 _searched;
  int                 _wanted;

  bool append(oop obj, int previous, int position);
  void add(oop obj, int previous, int position);
  void start_thread(const ThreadEntry* entry);
  void search();

  void record_path(int index, int last);
  void print_root(outputStream* out, const Step& step) const;
  void print_field(outputStream* out, const Step& step) const;
  bool is_static(const Step& step) const;

public:
  // The map must be blank.
  PathFinder(WaitSnapshot* snapshot, PaintMap* map, WaitPaths* paths);

  void find(RootTable::List other_roots);
};

#endif // SHARE_DEADLOCK_TRACE_PATHFINDER_HPP
