/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/classLoaderData.inline.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "oops/klass.hpp"
#include "oops/symbol.hpp"

bool is_jdk_class(const Klass* klass) {
  ClassLoaderData* loader = klass->class_loader_data();
  return loader->is_boot_class_loader_data() || loader->is_platform_class_loader_data();
}

bool is_jdk_class_named(const Klass* klass, const char* name) {
  return klass->name()->equals(name) && klass->class_loader_data()->is_the_null_class_loader_data();
}
