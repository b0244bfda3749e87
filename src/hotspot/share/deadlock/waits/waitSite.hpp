/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_WAITS_WAITSITE_HPP
#define SHARE_DEADLOCK_WAITS_WAITSITE_HPP

#include "utilities/globalDefinitions.hpp"

// What the top frames of a blocked thread say about its wait. SiteReader fills it.
struct WaitSite {
  enum Kind : uint8_t {
    Unknown,
    Park,            // Anyone who has the Thread may be meant to unpark it.
    ConcurrentPark,  // In java.util.concurrent, which wakes through the blocker.
    Wait,
    Join,
    Timer,           // The thread of a java.util.Timer that has no task.
    Collector        // In java.lang.ref, waiting for the collector.
  };

  Kind kind;
  bool interruptible;
  bool in_condition;
  bool in_task;  // waits for a ForkJoinTask
  bool idle;     // a ForkJoinPool's worker that waits for a task

  WaitSite() : kind(Unknown), interruptible(true), in_condition(false), in_task(false), idle(false) {}

  bool is_park() const { return kind == Park || kind == ConcurrentPark; }
};

#endif // SHARE_DEADLOCK_WAITS_WAITSITE_HPP
