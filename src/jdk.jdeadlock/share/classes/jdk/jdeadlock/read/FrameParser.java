/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.report.Frames;

/** Undoes {@link StackTraceElement#toString}, apart from the loader's name and the module's version. */
final class FrameParser {
    private static final int UNKNOWN_LINE = -1;
    private static final int NATIVE_LINE = -2;

    private FrameParser() {
    }

    static List<StackTraceElement> parse(List<String> frames) {
        List<StackTraceElement> stack = new ArrayList<>(frames.size());
        for (String frame : frames) {
            stack.add(parse(frame));
        }
        return stack;
    }

    /** The form is {@code loader/module@version/package.Class.method(File.java:12)}. */
    static StackTraceElement parse(String frame) {
        int open = frame.lastIndexOf('(');
        int dot = frame.lastIndexOf('.', open);
        if (dot <= 0 || dot + 1 == open || !frame.endsWith(")")) {
            return Frames.verbatim(frame);
        }
        // The name of a hidden class has a slash of its own.
        int slash = frame.lastIndexOf('/', dot);
        if (frame.startsWith("/0x", slash)) {
            slash = frame.lastIndexOf('/', slash - 1);
        }
        String module = slash < 0 ? null : module(frame.substring(frame.lastIndexOf('/', slash - 1) + 1, slash));
        String file = frame.substring(open + 1, frame.length() - 1);
        int colon = file.lastIndexOf(':');
        int line = colon < 0 ? UNKNOWN_LINE : line(file.substring(colon + 1));
        if (line >= 0) {
            file = file.substring(0, colon);
        } else if (file.equals("Native Method")) {
            line = NATIVE_LINE;
        }
        return new StackTraceElement(null, module, null, frame.substring(slash + 1, dot),
                frame.substring(dot + 1, open), file, line);
    }

    private static String module(String nameAndVersion) {
        int at = nameAndVersion.indexOf('@');
        return nameAndVersion.isEmpty() ? null : at < 0 ? nameAndVersion : nameAndVersion.substring(0, at);
    }

    private static int line(String digits) {
        try {
            return Math.max(Integer.parseInt(digits), UNKNOWN_LINE);
        } catch (NumberFormatException e) {
            return UNKNOWN_LINE;
        }
    }
}
