/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_CHECKSCHEDULE_HPP
#define SHARE_DEADLOCK_SERVICE_CHECKSCHEDULE_HPP

#include "utilities/globalDefinitions.hpp"

// Keeps the checks of one kind within their share of the CPUs. It is a bucket that fills while none runs.
class CheckBudget {
  jlong _paid_off_millis;  // when the checks so far will have been earned
  jlong _last_rest_millis; // the time that it takes to earn the last one

public:
  CheckBudget() : _paid_off_millis(0), _last_rest_millis(0) {}

  // The cost is over all CPUs.
  void charge(jlong cpu_millis);

  bool is_full() const;
  bool allows_check() const;
};

// When to force a check. See PartialDeadlockInterval.
class CheckSchedule {
  CheckBudget    _budget;
  jlong          _last_millis;
  int            _reported_count;  // at the last check
  bool           _has_checked;
  bool           _knows_news;
  volatile jlong _again_millis;    // when recovery wants a check; max_jlong if it does not

  const char* why_for_news() const;
  const char* why_by_default() const;

public:
  CheckSchedule();

  static jlong now_millis();
  static bool is_default();

  // Why a check is due, in the resource area; or NULL.
  const char* why_due() const;

  // The longest that the detector may rest.
  jlong rest_millis() const;

  // A wait that is younger than this is no reason for a check.
  jlong patience_millis() const;

  // False while the Java side cannot look at the threads, and so cannot ask about waits that are news.
  void set_knows_news(bool knows) { _knows_news = knows; }

  // From any thread.
  void check_again(jlong millis);

  void charge(jlong cpu_millis) { _budget.charge(cpu_millis); }
  void checked();
  void reported();
};

#endif // SHARE_DEADLOCK_SERVICE_CHECKSCHEDULE_HPP
