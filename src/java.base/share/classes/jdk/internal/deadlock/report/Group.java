/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.List;

/**
 * Threads that a report shows as one entry.
 *
 * @param sample some or all of them; at least one
 * @param count how many there are
 * @param retainedBytes the heap that they all keep
 */
public record Group(List<Finding> sample, int count, long retainedBytes) {

    /** Returns the group of exactly these threads. */
    public static Group of(List<Finding> findings) {
        long bytes = 0;
        for (Finding finding : findings) {
            bytes += finding.retainedBytes();
        }
        return new Group(findings, findings.size(), bytes);
    }

    /** Returns the thread that stands for the others. */
    public Finding first() {
        return sample.get(0);
    }
}
