/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

/** Why a waiting thread was not judged, and counts as running. */
enum Doubt {
    OWNER_UNKNOWN("blocked on a monitor whose owner no thread dump shows"),
    OBJECT_UNKNOWN("in Object.wait on an object that the dumps do not name"),
    UNPARK_UNKNOWN("in a park that may just have been ended, which inspect PID can tell"),
    ROOT_UNKNOWN("within reach of objects that have no listed root, and may be garbage"),
    STACKS_MISSING("that virtual threads may wake, of whose frames this dump lacks some"),
    LAYOUT_UNKNOWN("in a wait that is laid out in an unknown way");

    /** What follows "2 threads". */
    final String phrase;

    Doubt(String phrase) {
        this.phrase = phrase;
    }
}
