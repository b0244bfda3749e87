/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import jdk.internal.deadlock.report.Words;

/** A heap dump contradicts its format. Since most of it is read on demand, any access may find that. */
public final class DamagedDumpException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DamagedDumpException(String fault, long position) {
        super("is damaged: " + fault + " at byte " + Words.number(position));
    }
}
