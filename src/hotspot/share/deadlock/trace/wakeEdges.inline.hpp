/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_WAKEEDGES_INLINE_HPP
#define SHARE_DEADLOCK_TRACE_WAKEEDGES_INLINE_HPP

#include "classfile/classLoaderData.inline.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/snapshot/watchTable.hpp"
#include "deadlock/trace/edgePolicy.hpp"
#include "memory/iterator.inline.hpp"
#include "oops/access.inline.hpp"
#include "oops/oop.inline.hpp"

// The collector has not yet found the reference's referent unreachable.
inline bool is_active_reference(oop reference) {
  return java_lang_ref_Reference::unknown_referent_no_keepalive(reference) != NULL &&
         !(java_lang_ref_Reference::is_final(reference) && java_lang_ref_Reference::next(reference) != NULL);
}

// What counts as reaching, for every trace that is not the collector's own.
// Calls function(target, offset) for each edge out of one object.
//
// A final reference counts, so a trace must hold back those that cannot run yet.
// A phantom reference never hands its referent back.
template <typename Function>
class WakeEdges : public OopIterateClosure {
  const WatchTable* const _watches;
  const EdgePolicy        _policy;
  Function                _function;

  oopDesc*     _source;
  const Watch* _watch;
  bool         _is_reference;

  ReferenceType reference_type() const { return InstanceKlass::cast(_source->klass())->reference_type(); }

  bool is_hidden(ptrdiff_t offset) const {
    if (_is_reference && offset == java_lang_ref_Reference::referent_offset()) {
      return reference_type() == REF_PHANTOM || (reference_type() != REF_FINAL && !_policy.weak);
    }
    if (_is_reference && offset == java_lang_ref_Reference::discovered_offset()) {
      return is_active_reference(_source);  // The link is the collector's, until the reference is pending.
    }
    return _watch != NULL && offset == static_cast<int>(offset) &&
           _watches->withholds(_watch, static_cast<int>(offset), _policy.queues);
  }

  template <typename T>
  void do_edge(T* slot) {
    oop target = RawAccess<MO_RELAXED>::oop_load(slot);
    ptrdiff_t offset = reinterpret_cast<address>(slot) - reinterpret_cast<address>(_source);
    if (target != NULL && !((_is_reference || _watch != NULL) && is_hidden(offset))) {
      _function(target, offset);
    }
  }

public:
  WakeEdges(const WatchTable* watches, EdgePolicy policy, Function function) :
    _watches(watches), _policy(policy), _function(function), _source(NULL), _watch(NULL), _is_reference(false) {}

  void iterate(oop obj) {
    _source = obj;
    _watch = _watches->first(obj);
    _is_reference = obj->klass()->id() == InstanceRefKlassID;
    obj->oop_iterate(this);
  }

  void iterate(objArrayOop array, int start, int end) {
    _source = array;
    _watch = NULL;
    _is_reference = false;
    array->oop_iterate_range(this, start, end);
  }

  void do_oop(oop* slot) override       { do_edge(slot); }
  void do_oop(narrowOop* slot) override { do_edge(slot); }

  ReferenceIterationMode reference_iteration_mode() override { return DO_FIELDS; }

  // Every loader counts as running, so an object need not lead to its class.
  bool do_metadata() override { return _policy.classes; }
  void do_klass(Klass* klass) override {}
  void do_cld(ClassLoaderData* loader) override { loader->oops_do(this, ClassLoaderData::_claim_none); }
};

#endif // SHARE_DEADLOCK_TRACE_WAKEEDGES_INLINE_HPP
