/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_WAITS_SYMBOLICFRAME_HPP
#define SHARE_DEADLOCK_WAITS_SYMBOLICFRAME_HPP

#include "oops/oopsHierarchy.hpp"
#include "utilities/exceptions.hpp"

class Method;
class Symbol;

// A stack frame as names and a line. It holds no heap object and no class, so it
// may be kept for any time and keeps nothing alive.
class SymbolicFrame {
  Symbol* _module;
  Symbol* _class;
  Symbol* _method;
  Symbol* _file;
  int     _line;

  oop to_element(TRAPS) const;

public:
  // Every initialize() needs a release().
  void initialize(Method* method, int bci);
  void release();

  // The module and the file may be NULL.
  const Symbol* module_name() const { return _module; }
  const Symbol* class_name() const  { return _class; }
  const Symbol* method_name() const { return _method; }
  const Symbol* file_name() const   { return _file; }
  int line() const                  { return _line; }

  // Returns a StackTraceElement[].
  static objArrayOop to_stack_trace(const SymbolicFrame* frames, int count, TRAPS);
};

#endif // SHARE_DEADLOCK_WAITS_SYMBOLICFRAME_HPP
