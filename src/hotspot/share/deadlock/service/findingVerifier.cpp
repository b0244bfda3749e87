/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/service/findingVerifier.hpp"
#include "deadlock/trace/safepointTracer.hpp"
#include "logging/log.hpp"
#include "memory/resourceArea.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/threadSMR.inline.hpp"

static bool needs_confirming(const ThreadEntry* entry) {
  // A total deadlock ends with the first thread that comes from outside.
  return entry->is_stuck() && entry->verdict > entry->reported && !entry->has(ThreadEntry::ByTotal);
}

// Returns a thread whose verdict is not confirmed. None if a stuck thread has been
// interrupted since, which can change anything, or if there is no memory to tell.
static JavaThread* find_unconfirmed(WaitSnapshot* findings, ThreadsList* threads) {
  SafepointCheck check(SafepointTracer::Scope::Heap);
  if (!check.succeeded()) {
    return NULL;
  }
  findings->find_unmoved(threads);
  JavaThread* unconfirmed = NULL;
  bool any_moved = false;
  findings->entries_do([&](ThreadEntry* entry) {
    if (entry->is_stuck() && !entry->has(ThreadEntry::Unmoved)) {
      any_moved = true;
    } else if (needs_confirming(entry)) {
      const ThreadEntry* exact = check.snapshot()->entry_of(entry->thread);
      if (exact == NULL || exact->verdict < entry->verdict) {
        unconfirmed = entry->thread;
      }
    }
  });
  return any_moved ? NULL : unconfirmed;
}

// A thread dump holds every Thread and blocker for a moment, so a mismatch has to last.
void FindingVerifier::verify(JavaThread* current, WaitSnapshot* findings) {
  const int Attempts = 6;
  const int RestMillis = 200;

  int count = 0;
  findings->entries_do([&](ThreadEntry* entry) { count += needs_confirming(entry) ? 1 : 0; });
  for (int attempt = 1; count > 0; attempt++) {
    {
      ThreadsListHandle threads(current);
      JavaThread* unconfirmed = find_unconfirmed(findings, threads.list());
      if (unconfirmed == NULL) {
        log_info(deadlock)("Verified %d finding(s)", count);
        return;
      }
      if (attempt == Attempts) {
        ResourceMark rm(current);
        fatal("The safepoint tracer does not confirm the G1 tracer's verdict on \"%s\"",
              unconfirmed->get_thread_name());
      }
    }
    ThreadBlockInVM blocked(current);
    os::naked_short_sleep(RestMillis);
  }
}
