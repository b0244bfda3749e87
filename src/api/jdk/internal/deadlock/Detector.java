/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.util.List;
import java.util.Set;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Rescue;

/** Stands in for the detector in the API jar. On Standstill, java.base hides all of that jar's classes. */
public final class Detector {
    private Detector() {
    }

    public static boolean isAvailable() {
        return false;
    }

    public static List<Finding> check() {
        throw unavailable();
    }

    public static String explain(long longestMillis) {
        throw unavailable();
    }

    public static List<Rescue> recover(Set<Long> threadIds) {
        throw unavailable();
    }

    private static UnsupportedOperationException unavailable() {
        return new UnsupportedOperationException(
                "the JVM in " + System.getProperty("java.home") + " is not a Standstill JDK");
    }
}
