/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_EDGEPOLICY_HPP
#define SHARE_DEADLOCK_TRACE_EDGEPOLICY_HPP

// Which edges a trace follows, beyond the ordinary ones.
struct EdgePolicy {
  bool weak;     // soft and weak references, which can hand their referent back
  bool queues;   // from a saturated pool to its queue
  bool classes;  // from a class loader, or a hidden class, to its classes and constants
};

const EdgePolicy StrongEdges   = {false, false, false};
const EdgePolicy HeldEdges     = {false, false, true};
const EdgePolicy WeakEdges     = {true,  false, false};
const EdgePolicy SuspectEdges  = {true,  false, true};
const EdgePolicy StrandedEdges = {true,  true,  false};

#endif // SHARE_DEADLOCK_TRACE_EDGEPOLICY_HPP
