/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "deadlock/trace/paintMap.hpp"
#include "deadlock/trace/pathFinder.hpp"
#include "deadlock/trace/safepointRoots.inline.hpp"
#include "deadlock/trace/wakeEdges.inline.hpp"
#include "gc/shared/collectedHeap.hpp"
#include "memory/resourceArea.hpp"
#include "memory/universe.hpp"
#include "oops/instanceMirrorKlass.hpp"
#include "runtime/fieldDescriptor.inline.hpp"
#include "utilities/growableArray.hpp"
#include "utilities/ostream.hpp"

WaitPaths::~WaitPaths() {
  for (int i = 0; i < _paths.capacity(); i++) {
    os::free(_paths[i]);
  }
}

bool WaitPaths::reserve(int entries) {
  assert(_paths.capacity() == 0, "only once");
  if (!_paths.resize(entries)) {
    return false;
  }
  memset(&_paths[0], 0, entries * sizeof(char*));
  return true;
}

void WaitPaths::set(int index, const char* text, size_t length) {
  _paths[index] = static_cast<char*>(os::malloc(length, mtDeadlock));
  if (_paths[index] != NULL) {
    memcpy(_paths[index], text, length);
  }
}

PathFinder::PathFinder(WaitSnapshot* snapshot, PaintMap* map, WaitPaths* paths) :
    _snapshot(snapshot), _map(map), _paths(paths),
    _max_steps(static_cast<int>(clamp(Universe::heap()->max_capacity() / 8 / sizeof(Step), 1 * M, 64 * M))),
    _length(0), _searched(0), _wanted(0) {
  _map->begin_use();
}

bool PathFinder::append(oop obj, int previous, int position) {
  if (_length == _steps.capacity() &&
      (_length == _max_steps || !_steps.resize(clamp(2 * _length, int(16 * K), _max_steps)))) {
    return false;
  }
  _steps[_length++] = {obj, previous, position};
  return true;
}

void PathFinder::start_thread(const ThreadEntry* entry) {
  int index = _snapshot->index_of(entry);
  if (!_started[index]) {
    _started[index] = true;
    append(NULL, ThreadRoot, index);
  }
}

void PathFinder::add(oop obj, int previous, int position) {
  if (_wanted == 0 || _map->at(obj) != Color::None || !append(obj, previous, position)) {
    return;
  }
  _map->repaint(obj, Color::None, Color::Live);
  int step = _length - 1;
  const WatchTable* watches = _snapshot->watches();
  for (const Watch* watch = watches->first(obj); watch != NULL; watch = watches->next(watch)) {
    if (watch->kind == Watch::Signal && !_started[watch->value]) {
      const ThreadEntry* entry = _snapshot->at(watch->value);
      start_thread(entry);
      if (entry->has(ThreadEntry::Wanted)) {
        record_path(watch->value, step);
        _wanted--;
      }
    }
  }
}

void PathFinder::search() {
  auto follow = [&](oop target, ptrdiff_t offset) {
    // An array's offsets may not fit an int, but its indexes do.
    if (_steps[_searched].object->is_objArray()) {
      offset = (offset - arrayOopDesc::base_offset_in_bytes(T_OBJECT)) / heapOopSize;
    }
    add(target, _searched, static_cast<int>(offset));
  };
  WakeEdges<decltype(follow)> edges(_snapshot->watches(), WeakEdges, follow);

  for (; _searched < _length && _wanted > 0; _searched++) {
    const Step step = _steps[_searched];
    if (step.object != NULL) {
      edges.iterate(step.object);
    } else {
      const ThreadEntry* entry = _snapshot->at(step.position);
      _snapshot->roots_do(entry, [&](oop root) { add(root, _searched, 0); });
      _snapshot->dependents_do(entry, [&](ThreadEntry* dependent) { start_thread(dependent); });
    }
  }
}

// The roots that tell a user most come first.
void PathFinder::find(RootTable::List other_roots) {
  if (!_started.resize(_snapshot->length()) || !_paths->reserve(_snapshot->length())) {
    return;
  }
  _snapshot->entries_do([&](ThreadEntry* entry) {
    _started[_snapshot->index_of(entry)] = false;
    if (entry->has(ThreadEntry::Wanted) && !entry->has(ThreadEntry::Owned)) {
      _wanted++;
    }
  });
  SafepointRoots::hold_back_finalizers(_map);

  SafepointRoots::classes_do([&](oop root) { add(root, ClassRoot, 0); });
  _snapshot->entries_do([&](ThreadEntry* entry) {
    if (entry->awake) {
      start_thread(entry);
    }
  });
  search();
  SafepointRoots::globals_do([&](oop root) { add(root, GlobalRoot, 0); });
  _snapshot->roots()->list_do(other_roots, [&](oop root) { add(root, GlobalRoot, 0); });
  search();
  SafepointRoots::weak_handles_do([&](oop root) { add(root, WeakRoot, 0); });
  search();
  finalizers_do([&](oop finalizer) {
    oop obj = java_lang_ref_Reference::unknown_referent_no_keepalive(finalizer);
    if (obj != NULL) {
      add(obj, FinalizerRoot, 0);
    }
  });
  search();
}

bool PathFinder::is_static(const Step& step) const {
  oop holder = step.previous < 0 ? oop(NULL) : _steps[step.previous].object;
  return holder != NULL && java_lang_Class::is_instance(holder) &&
         step.position >= InstanceMirrorKlass::offset_of_static_fields();
}

void PathFinder::print_root(outputStream* out, const Step& step) const {
  switch (step.previous) {
    case ThreadRoot:
      out->print("thread \"%s\"",
                 java_lang_String::as_utf8_string(java_lang_Thread::name(_snapshot->at(step.position)->thread_obj)));
      return;
    case ClassRoot:     out->print("a class, or one of its constants");       break;
    case GlobalRoot:    out->print("a JNI or VM handle");                     break;
    case WeakRoot:      out->print("a weak JNI handle or an interned string"); break;
    case FinalizerRoot: out->print("an object that has a finalizer");         break;
    default:            ShouldNotReachHere();
  }
  out->print(" (%s)", step.object->klass()->external_name());
}

void PathFinder::print_field(outputStream* out, const Step& step) const {
  oop holder = _steps[step.previous].object;
  if (holder == NULL) {
    out->print("a local variable");
  } else if (holder->is_objArray()) {
    out->print("[%d]", step.position);
  } else {
    bool in_class = is_static(step);
    InstanceKlass* klass = InstanceKlass::cast(in_class ? java_lang_Class::as_Klass(holder) : holder->klass());
    fieldDescriptor field;
    bool found = klass->find_field_from_offset(step.position, in_class, &field);
    if (in_class) {
      out->print("static %s", klass->external_name());
    }
    out->print(".%s", found ? field.name()->as_C_string() : "<internal>");
  }
  out->print(" (%s)", step.object->klass()->external_name());
}

// A path starts at its last static. A long one loses its middle.
void PathFinder::record_path(int index, int last) {
  const int KeptAtEachEnd = 12;
  ResourceMark rm;
  GrowableArray<int> backwards;
  for (int step = last; step >= 0; step = is_static(_steps[step]) ? -1 : _steps[step].previous) {
    backwards.append(step);
  }

  stringStream text;
  int skipped = backwards.length() - 2 * KeptAtEachEnd;
  for (int i = backwards.length() - 1; i >= 0; i--) {
    const Step& step = _steps[backwards.at(i)];
    if (skipped > 1 && i == KeptAtEachEnd + skipped - 1) {
      text.print("... %d more steps ...", skipped);
      i = KeptAtEachEnd;
    } else if (step.previous < 0) {
      print_root(&text, step);
    } else {
      print_field(&text, step);
    }
    text.write("", 1);
  }
  _paths->set(index, text.base(), text.size() + 1);
}
