/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "code/nmethod.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/recorder/hotSites.hpp"
#include "deadlock/recorder/physicalFrames.inline.hpp"
#include "deadlock/recorder/shortLock.hpp"
#include "deadlock/recorder/siteTable.hpp"
#include "oops/method.inline.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/frame.inline.hpp"
#include "runtime/thread.inline.hpp"

static const int  SlotBits      = HotSites::IdBits;
static const uint SlotCount     = 1 << SlotBits;
static const uint MaxSites      = SlotCount / 2;
static const uint MaxDeepSites  = MaxSites / 2;  // The rest is kept for short ones.
static const int  MaxShortSteps = 8;
static const int  DeepWalks     = 256;
static const int  MaxDepth      = 32;

Site* volatile* SiteTable::_slots = NULL;
Site            SiteTable::_unknown = {};
Site* volatile  SiteTable::_newest = &SiteTable::_unknown;
volatile int    SiteTable::_lock = 0;

uint64_t Site::Key::hash() const {
  const uint64_t Golden = UCONST64(0x9E3779B97F4A7C15);
  return ((reinterpret_cast<uintptr_t>(parent) * 31 + code) * Golden + position) * Golden;
}

bool SiteTable::initialize() {
  Site** slots = NEW_C_HEAP_ARRAY_RETURN_NULL(Site*, SlotCount, mtDeadlock);
  if (slots != NULL) {
    memset(slots, 0, SlotCount * sizeof(Site*));
  }
  _slots = slots;
  return slots != NULL;
}

const Site* SiteTable::after(const Site* site) {
  return Atomic::load_acquire(&(site == NULL ? &_unknown : site)->next);
}

// The slot that has the key, or the empty one where it belongs. Another thread may fill that at any time.
inline Site* volatile* SiteTable::find(const Site::Key& key) {
  for (uint index = key.hash() >> (64 - SlotBits); ; index = (index + 1) % SlotCount) {
    const Site* site = Atomic::load_acquire(&_slots[index]);
    if (site == NULL || site->key.equals(key)) {
      return &_slots[index];
    }
  }
}

// Returns NULL if there is no room.
Site* SiteTable::add(const Site::Key& key, const frame* fr, int bci) {
  int count = 0;
  methods_do(fr, bci, [&](Method* method, int at) { count++; });

  ShortLocker locker(&_lock);
  Site* volatile* slot = find(key);
  if (*slot != NULL || _newest->id == MaxSites) {
    return *slot;
  }
  Site* site = static_cast<Site*>(os::malloc(sizeof(Site) + count * sizeof(SymbolicFrame), mtDeadlock));
  if (site == NULL) {
    return NULL;
  }
  int depth = key.parent == NULL ? 0 : key.parent->depth + count;
  ::new (site) Site{key, _newest->id + 1, false, 0, depth, NULL, 0, reinterpret_cast<SymbolicFrame*>(site + 1)};
  methods_do(fr, bci, [&](Method* method, int at) {
    site->frames[site->frame_count++].initialize(method, at);
    site->reaches_application |= !is_jdk_class(method->method_holder());
  });
  if (key.parent == NULL) {
    const_cast<Symbol*>(site->class_name())->increment_refcount();
  }
  Atomic::release_store(&_newest->next, site);
  Atomic::release_store(&_newest, site);
  Atomic::release_store(slot, site);
  return site;
}

static inline Site::Key key_of_class(oop obj, bool nested) {
  const Klass* klass = obj == NULL ? vmClasses::Thread_klass() : obj->klass();
  const Klass* mirrored = klass == vmClasses::Class_klass() ? java_lang_Class::as_Klass(obj) : NULL;
  return {NULL, reinterpret_cast<uintptr_t>((mirrored != NULL ? mirrored : klass)->name()),
          uintptr_t((mirrored != NULL ? Site::IsMirror : 0) | (nested ? Site::IsNested : 0))};
}

// A key must not come to mean other code. A compilation's id is never used again. A method's address
// may be, so its names go into the key: a site keeps them for ever.
static Site::Key key_of_frame(const Site* parent, const frame* fr, int bci) {
  if (!fr->is_interpreted_frame()) {
    return {parent, uintptr_t(static_cast<nmethod*>(fr->cb())->compile_id()), uintptr_t(p2i(fr->pc()))};
  }
  const Method* method = fr->interpreter_frame_method();
  uintptr_t names = p2i(method->klass_name()) * 31 + p2i(method->name());
  return {parent, uintptr_t(p2i(method)), names * (max_method_code_size + 1) + bci};
}

Site* SiteTable::find_or_add(const Site::Key& key, const frame* fr, int bci) {
  Site* site = Atomic::load_acquire(find(key));
  return site != NULL && site->key.equals(key) ? site : add(key, fr, bci);
}

uint SiteTable::without_stack(oop obj) {
  const Site* site = find_or_add(key_of_class(obj, false), NULL, 0);
  return site == NULL ? 0 : site->id;
}

uint SiteTable::shallow(JavaThread* current, oop obj, bool at_monitor_entry) {
  return current->has_last_Java_frame() ? walk(current, key_of_class(obj, false), at_monitor_entry, true)
                                        : without_stack(obj);
}

uint SiteTable::current(JavaThread* current, oop obj, bool nested, bool at_monitor_entry) {
  if (!current->has_last_Java_frame()) {
    return without_stack(obj);
  }
  Site::Key root = key_of_class(obj, nested);
  uint id = HotSites::find(current, root.hash());
  return id != 0 ? id : walk(current, root, at_monitor_entry, false);
}

uint SiteTable::walk(JavaThread* current, const Site::Key& root, bool at_monitor_entry, bool is_shallow) {
  Site* site = find_or_add(root, NULL, 0);
  if (site == NULL) {
    return 0;
  }
  bool deep = false;
  PhysicalFrames frames(current, at_monitor_entry);
  for (int steps = 1; !frames.at_end() && !(deep && site->depth >= MaxDepth); steps++, frames.next()) {
    Site* next = find_or_add(key_of_frame(site, frames.current(), frames.bci()), frames.current(), frames.bci());
    if (next == NULL) {
      return site->id;
    }
    site = next;
    if (!deep && (site->reaches_application || steps == MaxShortSteps)) {
      if (is_shallow) {
        break;
      }
      int walks = Atomic::load(&site->deep_walks);
      if (walks >= DeepWalks || Atomic::load_acquire(&_newest)->id >= MaxDeepSites) {
        HotSites::add(current, root.hash(), frames.current()->sp(), site->id);
        break;
      }
      Atomic::store(&site->deep_walks, walks + 1);
      deep = true;
    }
  }
  return site->id;
}
