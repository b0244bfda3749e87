/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.foreign;

/** What an event of RapidBin or STD does. The order is that of RapidBin's codes. */
enum Operation {
    ACQUIRE("acq"),
    RELEASE("rel"),
    READ("r"),
    WRITE("w"),
    FORK("fork"),
    JOIN("join"),
    BEGIN("begin"),
    END("end"),
    REQUEST("req"),
    BRANCH("branch");

    /** Its name in STD. */
    final String word;

    Operation(String word) {
        this.word = word;
    }
}
