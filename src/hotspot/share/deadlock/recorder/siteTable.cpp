/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "code/compiledMethod.inline.hpp"
#include "code/scopeDesc.hpp"
#include "deadlock/jdkLayout.hpp"
#include "deadlock/recorder/shortLock.hpp"
#include "deadlock/recorder/siteTable.hpp"
#include "memory/resourceArea.hpp"
#include "oops/method.inline.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/frame.inline.hpp"
#include "runtime/registerMap.hpp"
#include "runtime/thread.inline.hpp"

static const int  SlotBits      = 19;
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

// Calls the function for the methods of a frame that a stack trace should show, innermost first.
template <typename Function>
static void methods_do(const frame* fr, int bci, Function function) {
  auto visit = [&](Method* method, int at) {
    if (!method->is_hidden() && !JdkLayout::is_named(method->method_holder(), "jdk/internal/deadlock/Recorder")) {
      function(method, at);
    }
  };
  if (fr == NULL) {
    return;
  }
  if (fr->is_interpreted_frame()) {
    visit(fr->interpreter_frame_method(), bci);
    return;
  }
  CompiledMethod* code = fr->cb()->as_compiled_method();
  if (code->is_native_method() || code->pc_desc_at(fr->pc()) == NULL) {
    visit(code->method(), 0);
    return;
  }
  ResourceMark rm;
  for (ScopeDesc* scope = code->scope_desc_at(fr->pc()); scope != NULL; scope = scope->sender()) {
    visit(scope->method(), scope->bci());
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
    site->reaches_application |= !JdkLayout::is_jdk(method->method_holder());
  });
  if (key.parent == NULL) {
    const_cast<Symbol*>(site->class_name())->increment_refcount();
  }
  Atomic::release_store(&_newest->next, site);
  Atomic::release_store(&_newest, site);
  Atomic::release_store(slot, site);
  return site;
}

inline Site* SiteTable::root(oop obj, bool nested) {
  const Klass* klass = obj == NULL ? vmClasses::Thread_klass() : obj->klass();
  const Klass* mirrored = klass == vmClasses::Class_klass() ? java_lang_Class::as_Klass(obj) : NULL;
  Site::Key key = {NULL, reinterpret_cast<uintptr_t>((mirrored != NULL ? mirrored : klass)->name()),
                   uintptr_t((mirrored != NULL ? Site::IsMirror : 0) | (nested ? Site::IsNested : 0))};
  Site* site = Atomic::load_acquire(find(key));
  if (site == NULL || !site->key.equals(key)) {
    site = add(key, NULL, 0);
  }
  return site == NULL ? &_unknown : site;
}

// A key must not come to mean other code. A compilation's id is never used again. A method's address
// may be, so the names go into the key: its site keeps them for ever.
inline Site* SiteTable::step(Site* parent, const frame& fr, bool at_monitor_entry) {
  Site::Key key = {parent, 0, 0};
  int bci = 0;
  if (fr.is_interpreted_frame()) {
    const Method* method = fr.interpreter_frame_method();
    // The interpreter steps past monitorenter before it locks.
    bci = method->is_native() ? 0 : MAX2(fr.interpreter_frame_bci() - (at_monitor_entry ? 1 : 0), 0);
    key.code = reinterpret_cast<uintptr_t>(method);
    key.position = (reinterpret_cast<uintptr_t>(method->klass_name()) * 31 +
                    reinterpret_cast<uintptr_t>(method->name())) * (max_method_code_size + 1) + bci;
  } else {
    key.code = static_cast<CompiledMethod*>(fr.cb())->compile_id();
    key.position = reinterpret_cast<uintptr_t>(fr.pc());
  }
  Site* site = Atomic::load_acquire(find(key));
  return site != NULL && site->key.equals(key) ? site : add(key, &fr, bci);
}

uint SiteTable::without_stack(oop obj) {
  return root(obj, false)->id;
}

uint SiteTable::current(JavaThread* current, oop obj, bool nested, bool at_monitor_entry) {
  Site* site = root(obj, nested);
  if (site == &_unknown || !current->has_last_Java_frame()) {
    return site->id;
  }
  RegisterMap map(current, false);
  int steps = 0;
  bool deep = false;
  for (frame fr = current->last_frame(); !fr.is_first_frame(); fr = fr.sender(&map)) {
    if (!fr.is_interpreted_frame() && (fr.cb() == NULL || !fr.cb()->is_compiled())) {
      continue;
    }
    Site* next = step(site, fr, at_monitor_entry && steps == 0);
    if (next == NULL) {
      break;
    }
    site = next;
    steps++;
    if (!deep && (site->reaches_application || steps == MaxShortSteps)) {
      int walks = Atomic::load(&site->deep_walks);
      if (walks >= DeepWalks || Atomic::load_acquire(&_newest)->id >= MaxDeepSites) {
        break;
      }
      Atomic::store(&site->deep_walks, walks + 1);
      deep = true;
    }
    if (deep && site->depth >= MaxDepth) {
      break;
    }
  }
  return site->id;
}
