/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.List;

/** Tells the JDK's frames from the application's. */
public final class Frames {
    private Frames() {
    }

    /** Returns a frame for text from a report file that does not have the form of one. */
    public static StackTraceElement verbatim(String text) {
        return new StackTraceElement(text, "", null, -1);
    }

    /** Returns the frame as reports show it. */
    public static String text(StackTraceElement frame) {
        return frame.getMethodName().isEmpty() ? frame.getClassName() : frame.toString();
    }

    /** Returns whether the frame is in a {@code java.*} or {@code jdk.*} module, or in such a package if in none. */
    public static boolean isJdk(StackTraceElement frame) {
        String name = frame.getModuleName() == null ? frame.getClassName() : frame.getModuleName();
        return name.startsWith("java.") || name.startsWith("jdk.");
    }

    /** Returns the index of the innermost frame outside the JDK, or -1. */
    public static int firstOfApplication(List<StackTraceElement> stack) {
        for (int i = 0; i < stack.size(); i++) {
            if (!isJdk(stack.get(i))) {
                return i;
            }
        }
        return -1;
    }
}
