/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/service/checkSchedule.hpp"
#include "runtime/atomic.hpp"
#include "runtime/os.hpp"

static const jlong DefaultIntervalMillis = 5 * MILLIUNITS;
static const int CpuBudgetPercent = 1;

static jlong now_millis() {
  return os::javaTimeNanos() / NANOUNITS_PER_MILLIUNIT;
}

CheckSchedule::CheckSchedule() : _last_millis(now_millis()), _cpu_millis(0) {}

jlong CheckSchedule::budget_millis() const {
  return _cpu_millis * 100 / (CpuBudgetPercent * os::initial_active_processor_count());
}

jlong CheckSchedule::interval_millis() const {
  intx interval = Atomic::load(&PartialDeadlockInterval);
  return interval >= 0 ? interval : MAX2(DefaultIntervalMillis, budget_millis());
}

jlong CheckSchedule::millis_since_check() const {
  return now_millis() - _last_millis;
}

void CheckSchedule::checked() {
  _last_millis = now_millis();
}
