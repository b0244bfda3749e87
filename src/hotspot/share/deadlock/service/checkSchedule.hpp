/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_CHECKSCHEDULE_HPP
#define SHARE_DEADLOCK_SERVICE_CHECKSCHEDULE_HPP

#include "utilities/globalDefinitions.hpp"

// When the next check of one kind may be forced. See PartialDeadlockInterval.
class CheckSchedule {
  jlong _last_millis;
  jlong _cpu_millis;  // what the last forced check cost, over all CPUs

public:
  CheckSchedule();

  // 0 if checks are never forced.
  jlong interval_millis() const;

  // The rest after a check that keeps the checks within their share of the CPUs.
  jlong budget_millis() const;

  jlong millis_since_check() const;

  void checked();
  void set_cost(jlong cpu_millis) { _cpu_millis = cpu_millis; }
};

#endif // SHARE_DEADLOCK_SERVICE_CHECKSCHEDULE_HPP
