/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_HOTSITES_HPP
#define SHARE_DEADLOCK_RECORDER_HOTSITES_HPP

#include "memory/allStatic.hpp"
#include "utilities/globalDefinitions.hpp"

class JavaThread;

// A cache of the sites that compiled code reaches often. Between two events a server does enough to drive
// the tree of sites and the code cache's tables out of the processor's caches. This needs neither: for each
// chain of return addresses it has one word, with the site, or with the distance to the next return address.
//
// A chain is added only after a real stack walk has confirmed each step. A lookup only hashes what it reads
// on the stack, so a stale entry could give a wrong location, and nothing worse.
class HotSites : AllStatic {
public:
  static const int IdBits = 19;

  // The seed stands for all else that the site depends on. Returns 0 if the site is not here.
  static uint find(JavaThread* current, uint64_t seed);

  // The site ends at the frame that has this stack pointer.
  static void add(JavaThread* current, uint64_t seed, const intptr_t* last_sp, uint id);
};

#endif // SHARE_DEADLOCK_RECORDER_HOTSITES_HPP
