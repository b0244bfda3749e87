/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_JAVAOBJECTS_HPP
#define SHARE_DEADLOCK_BASE_JAVAOBJECTS_HPP

#include "memory/allStatic.hpp"
#include "runtime/handles.hpp"
#include "utilities/exceptions.hpp"
#include "utilities/growableArray.hpp"

class JavaCallArguments;

// Makes the arrays and records in which results go to Java.
class JavaObjects : AllStatic {
public:
  // A copy of the first elements, of the same type.
  static objArrayOop head_of(objArrayHandle array, int length, TRAPS);

  static objArrayOop array_of(const GrowableArray<Handle>& objects, TRAPS);
  static typeArrayOop array_of(const int* values, int length, TRAPS);

  // The class is one of the boot loader's.
  static oop construct(const char* class_name, const char* signature, JavaCallArguments* arguments, TRAPS);
};

#endif // SHARE_DEADLOCK_BASE_JAVAOBJECTS_HPP
