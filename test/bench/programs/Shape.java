/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

/** Who holds the big tree, and how the threads wait. */
public enum Shape {
    /** A static holds the tree. The waiters are idle pool workers, but for one in fifty that is dead. */
    STRONG,
    /** The same waiters; only a soft reference holds the tree. */
    SOFT,
    /** The same waiters; only a weak reference holds the tree, which is built again for each collection. */
    WEAK,
    /** The same waiters; only the newest dead thread holds the tree. */
    DEAD,
    /** Each waiter can wake the next, and a static can wake the first. */
    SUSPECT_CHAIN,
    /** Each waiter can wake the next, and nothing can wake the first. */
    DEAD_CHAIN,
    /** All the waiters are dead, and all hold the tree. */
    SHARED
}
