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

    /** Returns whether the frame is in a {@code java.*} or {@code jdk.*} module. */
    public static boolean isJdk(StackTraceElement frame) {
        String module = frame.getModuleName();
        return module != null && (module.startsWith("java.") || module.startsWith("jdk."));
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
