/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.List;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Group;
import jdk.internal.deadlock.report.Jvm;

/**
 * One cause, wherever and however often it struck.
 *
 * @param causes groups of threads that wait for nobody else, or only for one another
 * @param victims groups of threads that wait for the causes, the nearest first
 * @param cycle the threads of one occurrence in the order in which they wait, if they form a short ring; else empty
 * @param spread how far it reaches
 * @param diagram its wait-for graph
 */
public record Fault(List<Group> causes, List<Group> victims, List<ThreadId> cycle, Spread spread, Diagram diagram) {

    /**
     * The extent of a fault.
     *
     * @param threads its causes and victims, including those in groups that are not shown
     * @param occurrences how many separate times it struck
     * @param jvms in how many JVMs
     * @param someJvms the first few of them
     * @param since when the first wait began, in milliseconds since 1970
     * @param lastReported when the last line was written
     */
    public record Spread(int threads, int occurrences, int jvms, List<Writer> someJvms, long since, long lastReported) {
    }

    /** A process, and a file that it wrote. */
    public record Writer(Jvm jvm, String file) {
    }

    /** Returns the thread that stands for the fault. */
    public Finding first() {
        return causes.get(0).first();
    }

    /** Returns how many threads are in none of the groups. */
    public int omittedThreads() {
        return spread.threads - causes.stream().mapToInt(Group::count).sum()
                - victims.stream().mapToInt(Group::count).sum();
    }
}
