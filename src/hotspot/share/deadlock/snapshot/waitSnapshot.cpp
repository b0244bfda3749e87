/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "classfile/javaThreadStatus.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "logging/log.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/prefetch.inline.hpp"
#include "runtime/safepoint.hpp"
#include "runtime/thread.inline.hpp"
#include "runtime/threadSMR.inline.hpp"

WaitSnapshot::WaitSnapshot(TracerKind tracer) :
  _tracer(tracer), _length(0), _max_length(0), _dependency_demand(0), _has_all_threads(false), _is_probing(false),
  _totality(Totality::No), _stuck_count(0) {}

bool WaitSnapshot::reserve(int threads) {
  // Ownership indexes each thread twice. A failure half way leaves tables that no snapshot may use.
  bool success = _entries.fit(threads) &&
                 _scratch.reserve(2 * _entries.capacity()) &&
                 _dependencies.fit(MAX2(_dependency_demand, threads)) &&
                 _roots.reserve(threads) &&
                 _watches.reserve(threads);
  _max_length = success ? _entries.capacity() : 0;
  return success;
}

bool WaitSnapshot::is_complete() const {
  return has_all_roots() && !_watches.has_overflowed() && _dependency_demand <= _dependencies.capacity();
}

ThreadEntry* WaitSnapshot::entry_of(const JavaThread* thread) const {
  int slot = thread->wait_record()->slot(_tracer);
  return 0 <= slot && slot < _length && at(slot)->thread == thread ? at(slot) : NULL;
}

// For passes over the threads, whose state lies on many pages.
static const uint PrefetchDistance = 4;

static void prefetch(const void* address) {
  Prefetch::read(const_cast<void*>(address), 0);
}

// Each step needs what the one before has fetched: the entry, its list, and the objects.
void WaitSnapshot::prefetch_after(const ThreadEntry* entry) const {
  const int Step = 2;
  int index = index_of(entry);
  if (index + 3 * Step >= _length) {
    return;
  }
  prefetch(&at(index + 3 * Step)->thread_obj);
  prefetch(&at(index + 3 * Step)->roots);
  RootTable::List list = at(index + 2 * Step)->roots;
  if (list != RootTable::Empty) {
    prefetch(_roots.head_address(list));
  }
  roots_do(at(index + Step), [](oop root) { prefetch(cast_from_oop<HeapWord*>(root)); });
}

static void prefetch_state(JavaThread* thread) {
  prefetch(thread);
  prefetch(thread->frame_anchor());
  prefetch(thread->wait_record());
  prefetch(thread->parker());
}

static bool is_resting(oop thread_obj) {
  const int resting = JVMTI_THREAD_STATE_PARKED | JVMTI_THREAD_STATE_SLEEPING | JVMTI_THREAD_STATE_IN_OBJECT_WAIT;
  return (static_cast<int>(java_lang_Thread::get_thread_status(thread_obj)) & resting) != 0;
}

void WaitSnapshot::add_entry(JavaThread* thread) {
  WaitRecord* record = thread->wait_record();
  record->set_slot(_tracer, _length);

  ThreadEntry* entry = at(_length++);
  entry->thread = thread;
  entry->epoch = record->epoch();
  entry->thread_obj = thread->threadObj();
  entry->blocker = entry->condition_lock = entry->node = entry->pool = entry->pool_queue = oop(NULL);
  entry->roots = RootTable::Empty;
  entry->reported = record->reported();
  entry->kind = WaitKind::Park;
  entry->source = NULL;
  entry->awake = thread->is_exiting() || !thread->has_last_Java_frame() || !record->is_asleep(thread);
  bool is_parked = !entry->awake && record->kind() == WaitRecord::Kind::Park;
  entry->flags = is_parked || is_resting(entry->thread_obj) ? ThreadEntry::Resting : 0;
  if (record->inquiry() == Inquiry::Asked) {
    entry->set(ThreadEntry::Asked);
  }
  entry->verdict = WaitVerdict::Dead;
  entry->next_released = entry->first_dependent = ThreadEntry::None;
  entry->pool_size = entry->reference_count = 0;
  entry->retained_bytes = 0;
}

void WaitSnapshot::begin() {
  assert_at_safepoint();
  _length = _dependency_demand = 0;
  _has_all_threads = _is_probing = true;
  _totality = Totality::No;
  _roots.clear();
  _watches.clear();

  ThreadsListHandle threads;
  for (uint i = 0; i < threads.length(); i++) {
    if (i + PrefetchDistance < threads.length()) {
      prefetch_state(threads.thread_at(i + PrefetchDistance));
    }
    JavaThread* thread = threads.thread_at(i);
    if (thread->is_hidden_from_external_view()) {
      continue;
    }
    if (_length < _max_length && thread->threadObj() != NULL) {
      add_entry(thread);
    } else if (_length == _max_length) {
      _has_all_threads = false;
    }
  }
  _stuck_count = _length;
}

void WaitSnapshot::wakes_by(ThreadEntry* entry, oop obj, Watch::Kind kind) {
  if (!_watches.add(obj, kind, index_of(entry))) {
    entry->awake = true;
  }
}

void WaitSnapshot::depends_on(ThreadEntry* entry, ThreadEntry* owner) {
  int index = _dependency_demand++;
  if (index >= _dependencies.capacity()) {
    entry->awake = true;
    return;
  }
  _dependencies[index] = {index_of(entry), owner->first_dependent};
  owner->first_dependent = index;
  entry->add_reference(index_of(owner));
}

bool WaitSnapshot::add_root(ThreadEntry* entry, oop root) {
  if (!_roots.make_room(&entry->roots, false)) {
    return false;
  }
  _roots.add(entry->roots, root);
  return true;
}

void WaitSnapshot::withhold(ThreadEntry* entry, oop holder, int offset) {
  oop value = holder->obj_field(offset);
  if (value != NULL && add_root(entry, value)) {
    _watches.add(holder, Watch::Withhold, offset);
  }
}

bool WaitSnapshot::find_unmoved() {
  ThreadsListHandle threads;
  return find_unmoved(threads.list());
}

bool WaitSnapshot::find_unmoved(ThreadsList* threads) {
  entries_do([](ThreadEntry* entry) { entry->flags &= ~(ThreadEntry::Present | ThreadEntry::Unmoved); });
  for (uint i = 0; i < threads->length(); i++) {
    if (i + PrefetchDistance < threads->length()) {
      prefetch(threads->thread_at(i + PrefetchDistance)->wait_record());
    }
    JavaThread* thread = threads->thread_at(i);
    ThreadEntry* entry = entry_of(thread);
    if (entry != NULL) {
      entry->set(ThreadEntry::Present);
      if (entry->epoch == thread->wait_record()->epoch()) {
        entry->set(ThreadEntry::Unmoved);
      }
    }
  }
  bool all = true;
  entries_do([&](ThreadEntry* entry) { all &= entry->awake || entry->has(ThreadEntry::Unmoved); });
  return all;
}

void WaitSnapshot::answer_inquiries() const {
  entries_do([](ThreadEntry* entry) {
    if (entry->has(ThreadEntry::Asked) && entry->has(ThreadEntry::Present)) {
      bool is_judged = !entry->is_stuck() && (!entry->awake || entry->has(ThreadEntry::Probed));
      entry->thread->wait_record()->set_inquiry(!is_judged ? Inquiry::None :
                                                entry->has(ThreadEntry::Alone) ? Inquiry::Alone : Inquiry::Reached);
    }
  });
}

void WaitSnapshot::apply_total_deadlock() {
  if (is_total() && !find_unmoved()) {
    _totality = Totality::No;
  }
  if (!is_total()) {
    return;
  }
  entries_do([](ThreadEntry* entry) {
    if (!entry->awake && !entry->has(ThreadEntry::Collectable) && !entry->is_stuck()) {
      entry->verdict = WaitVerdict::Stranded;
      entry->set(ThreadEntry::ByTotal);
    }
  });
}

void WaitSnapshot::log_verdicts() const {
  int counts[4] = {};
  entries_do([&](ThreadEntry* entry) {
    counts[static_cast<int>(entry->awake ? WaitVerdict::Running : entry->verdict)]++;
  });
  log_info(deadlock)("Threads: %d running, %d suspect, %d stranded, %d dead%s%s",
                     counts[0], counts[1], counts[2], counts[3], is_total() ? "; total deadlock" : "",
                     is_complete() ? "" : "; tables too small, so some count as running");
}

bool ReleaseQueue::release(ThreadEntry* entry) {
  if (entry->verdict != WaitVerdict::Dead ||
      Atomic::cmpxchg(&entry->verdict, WaitVerdict::Dead, _verdict) != WaitVerdict::Dead) {
    return false;
  }
  entry->next_released = _head;
  _head = _snapshot->index_of(entry);
  if (_verdict == WaitVerdict::Suspect) {
    Atomic::dec(&_snapshot->_stuck_count);
  }
  return true;
}

void ReleaseQueue::release_awake() {
  _snapshot->entries_do([&](ThreadEntry* entry) {
    if (entry->awake && !_snapshot->is_put_off(entry)) {
      release(entry);
    }
  });
}

void ReleaseQueue::release_watchers(const Watch* first) {
  for (const Watch* watch = first; watch != NULL; watch = _snapshot->watches()->next(watch)) {
    if (_snapshot->signals(watch) || (watch->kind == Watch::Interrupt && _verdict == WaitVerdict::Stranded)) {
      release(_snapshot->at(watch->value));
    }
  }
}

ThreadEntry* ReleaseQueue::pop() {
  if (_head == ThreadEntry::None) {
    return NULL;
  }
  ThreadEntry* entry = _snapshot->at(_head);
  _head = entry->next_released;
  _snapshot->dependents_do(entry, [&](ThreadEntry* dependent) { release(dependent); });
  return entry;
}
