/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

/** Something in a trace that no recorder writes. */
final class Damage extends Exception {
    private static final long serialVersionUID = 1L;

    final long offset;

    Damage(long offset, String what) {
        super(what);
        this.offset = offset;
    }
}
