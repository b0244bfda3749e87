/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/library/applicationThreads.hpp"
#include "deadlock/service/checkSchedule.hpp"
#include "runtime/atomic.hpp"
#include "runtime/os.hpp"
#include "utilities/ostream.hpp"

// The interval is manageable, and threads start waiting without telling anyone.
static const jlong MaxRestMillis = MILLIUNITS;
static const jlong RetryMillis = 100;
static const jlong FirstCheckMillis = 5 * MILLIUNITS;
static const jlong IdleCheckMillis = 10 * 60 * MILLIUNITS;

// Two thirds of a percent, which leaves the rest of 1% for the checks that a full bucket allows at once.
static const jlong RestPerCost = 150;
static const jlong ChecksOnCredit = 2;

void CheckBudget::charge(jlong cpu_millis) {
  _last_rest_millis = cpu_millis * RestPerCost / os::initial_active_processor_count();
  _paid_off_millis = MAX2(_paid_off_millis, CheckSchedule::now_millis()) + _last_rest_millis;
}

bool CheckBudget::is_full() const {
  return _paid_off_millis <= CheckSchedule::now_millis();
}

bool CheckBudget::allows_check() const {
  return _paid_off_millis <= CheckSchedule::now_millis() + ChecksOnCredit * _last_rest_millis;
}

CheckSchedule::CheckSchedule() :
  _budget(), _last_millis(now_millis()), _reported_count(0), _has_checked(false), _knows_news(true),
  _again_millis(max_jlong) {}

jlong CheckSchedule::now_millis() {
  return os::javaTimeNanos() / NANOUNITS_PER_MILLIUNIT;
}

bool CheckSchedule::is_default() {
  return Atomic::load(&PartialDeadlockInterval) < 0;
}

jlong CheckSchedule::patience_millis() const {
  intx interval = Atomic::load(&PartialDeadlockInterval);
  return interval < 0 ? FirstCheckMillis : interval;
}

// When a reported thread gets away, one more check brings the counts of stuck threads up to date.
const char* CheckSchedule::why_for_news() const {
  const char* name = ApplicationThreads::any_asked_about();
  if (name != NULL) {
    stringStream reason;
    reason.print("the wait of \"%s\" is news", name);
    return reason.as_string();
  }
  if (now_millis() >= Atomic::load(&_again_millis)) {
    return "recovery is under way";
  }
  return ApplicationThreads::reported_count() != _reported_count ? "a reported thread has gone on" : NULL;
}

const char* CheckSchedule::why_by_default() const {
  if (!_budget.allows_check()) {
    return NULL;
  }
  const char* news = why_for_news();
  bool is_early = !_has_checked || !_knows_news;
  if (news != NULL || now_millis() - _last_millis < (is_early ? FirstCheckMillis : IdleCheckMillis) ||
      !_budget.is_full() || !ApplicationThreads::any_waiting(MaxRestMillis, false)) {
    return news;
  }
  return !_knows_news ? "the threads cannot be looked at" :
         _has_checked ? "idle waits have not been judged for ten minutes" : "idle waits have not been judged yet";
}

const char* CheckSchedule::why_due() const {
  intx interval = Atomic::load(&PartialDeadlockInterval);
  if (interval < 0) {
    return why_by_default();
  }
  if (interval == 0 || now_millis() - _last_millis < interval) {
    return NULL;
  }
  bool any_waiting = ApplicationThreads::any_waiting(MIN2(jlong(interval) / 2, MaxRestMillis), false);
  return any_waiting ? "the interval has passed" : why_for_news();
}

jlong CheckSchedule::rest_millis() const {
  jlong interval = Atomic::load(&PartialDeadlockInterval);
  jlong until_due = interval - (now_millis() - _last_millis);
  if (interval > 0 && until_due > 0) {
    return MIN2(until_due, MaxRestMillis);
  }
  jlong until_again = Atomic::load(&_again_millis) - now_millis();
  bool is_near = why_due() != NULL || (until_again > 0 && until_again < MaxRestMillis);
  return MIN2(interval > 0 ? interval : MaxRestMillis, is_near ? RetryMillis : MaxRestMillis);
}

void CheckSchedule::check_again(jlong millis) {
  Atomic::store(&_again_millis, now_millis() + millis);
}

// If recovery still wants a check after this one, it says so when this one is reported.
void CheckSchedule::checked() {
  Atomic::store(&_again_millis, max_jlong);
  _last_millis = now_millis();
  _has_checked = true;
}

void CheckSchedule::reported() {
  _reported_count = ApplicationThreads::reported_count();
}
