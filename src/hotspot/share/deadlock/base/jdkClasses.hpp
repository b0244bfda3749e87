/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_JDKCLASSES_HPP
#define SHARE_DEADLOCK_BASE_JDKCLASSES_HPP

class Klass;

// Loaded by the boot or the platform loader.
bool is_jdk_class(const Klass* klass);

// The boot loader's class of this name.
bool is_jdk_class_named(const Klass* klass, const char* name);

#endif // SHARE_DEADLOCK_BASE_JDKCLASSES_HPP
