/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

/** A fault in one line. Whoever knows the file and the line's number puts them before the message. */
public final class BadLineException extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean cutOff;

    BadLineException(String message) {
        this(message, false);
    }

    private BadLineException(String message, boolean cutOff) {
        super(message);
        this.cutOff = cutOff;
    }

    static BadLineException cutOff() {
        return new BadLineException("the line ends inside its JSON object; a report has one whole object a line", true);
    }

    /** Returns whether the line is right as far as it goes. */
    boolean isCutOff() {
        return cutOff;
    }
}
