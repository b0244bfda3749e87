/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

/** Turns exceptions from {@code java.io} into part of a message. */
final class FileErrors {
    private FileErrors() {
    }

    /** Returns the system's reason, without the path that a failed open puts before it. */
    static String reason(Exception e) {
        if (e instanceof SecurityException) {
            return "Denied by the security manager";
        }
        String message = String.valueOf(e.getMessage());
        int open = message.lastIndexOf(" (");
        return open >= 0 && message.endsWith(")") ? message.substring(open + 2, message.length() - 1) : message;
    }
}
