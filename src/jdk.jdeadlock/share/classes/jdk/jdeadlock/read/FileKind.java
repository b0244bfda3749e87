/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.util.Arrays;
import java.util.Optional;

/** The files that are likely to be given to the wrong command, by how they begin. */
public enum FileKind {
    TRACE("STNDTRCE", "a trace; use jdeadlock predict"),
    HEAP_DUMP("JAVA PROFILE ", "a heap dump; use jdeadlock inspect"),
    JSON("{", "JSON; for a file of -XX:PartialDeadlockReportFile, use jdeadlock report"),
    ZIP("PK\3\4", "a zip or jar file"),
    CLASS("\312\376\272\276", "a class file"),
    FLIGHT_RECORDING("FLR\0", "a flight recording; use jfr print --events PartialDeadlock");

    /** So many bytes tell them apart. */
    public static final int HEAD_SIZE = 64;

    private final String magic;
    private final String advice;

    FileKind(String magic, String advice) {
        this.magic = magic;
        this.advice = advice;
    }

    /** The head has a character for each byte. */
    public static Optional<FileKind> of(String head) {
        return Arrays.stream(values()).filter(kind -> head.startsWith(kind.magic)).findFirst();
    }

    public String magic() {
        return magic;
    }

    /** Returns what to say of such a file in place of the one that is wanted, as in {@code a trace}. */
    public String mistakenFor(String wanted) {
        return "is not " + wanted + ", but " + advice;
    }
}
