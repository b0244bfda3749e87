/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.List;

/** Tells the JDK's frames from the others, and one place from another. */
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

    /** Hashes a stack without the JDK's locking code, in which one wait may park at several places. */
    public static int hash(List<StackTraceElement> stack) {
        int hash = 0;
        for (StackTraceElement frame : stack) {
            if (!frame.getClassName().startsWith("java.util.concurrent.locks.")) {
                hash = 31 * (31 * (31 * hash + frame.getClassName().hashCode()) + frame.getMethodName().hashCode())
                        + frame.getLineNumber();
            }
        }
        return hash;
    }

    /** Returns whether two frames are of one method, or of its overloads. */
    public static boolean isSameMethod(StackTraceElement one, StackTraceElement other) {
        return one.getMethodName().equals(other.getMethodName()) && one.getClassName().equals(other.getClassName());
    }

    /** Returns the index of the innermost frame outside the JDK, or -1. */
    public static int firstOutsideJdk(List<StackTraceElement> stack) {
        for (int i = 0; i < stack.size(); i++) {
            if (!isJdk(stack.get(i))) {
                return i;
            }
        }
        return -1;
    }
}
