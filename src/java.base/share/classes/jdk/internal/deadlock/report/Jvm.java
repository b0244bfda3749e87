/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

/**
 * The process that a line is about.
 *
 * @param pid its id; 0 if a dump does not tell
 * @param host the name of its machine or container; null in a dump and in older files
 * @param started when it started, in milliseconds since 1970; 0 if the host is null
 */
public record Jvm(long pid, String host, long started) {
    /** For a process of which no more is known. */
    public Jvm(long pid) {
        this(pid, null, 0);
    }
}
