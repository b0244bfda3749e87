/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

// What cppcheck must know of HotSpot's macros in order to parse our files; see lint.sh.

#define TRAPS JavaThread* THREAD
#define CHECK THREAD
#define CHECK_NULL THREAD
#define CHECK_0 THREAD
#define JNICALL
#define SERIALGC_ONLY(code) code
#define PARALLELGC_ONLY(code) code
#define G1GC_ONLY(code) code
#define EPSILONGC_ONLY(code) code
#define JVM_ENTRY(result, header) result header {
#define JVM_ENTRY_NO_ENV(result, header) result header {
#define JVM_LEAF(result, header) result header {
#define JVM_END }
#define DECLARE_FLAGS(flags)
#define NONCOPYABLE(type) type(const type&) = delete; type& operator=(const type&) = delete
#define assert(condition, ...) ((condition) ? (void)0 : abort())
