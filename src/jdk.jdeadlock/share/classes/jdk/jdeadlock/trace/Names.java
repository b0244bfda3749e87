/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace;

import java.util.Map;

/**
 * What to call units and objects in a report. It has an entry for each one that was asked for.
 *
 * @param objects the class of each object, such as {@code java.util.Vector} or {@code class com.shop.Prices}
 */
public record Names(Map<Integer, Unit> units, Map<Long, String> objects) {
    /** A thread, or a task and the thread that happened to run it. */
    public record Unit(String threadName, long threadId, boolean task) {
    }
}
