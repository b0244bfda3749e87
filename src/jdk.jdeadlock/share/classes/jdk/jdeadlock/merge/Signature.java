/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.List;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Frames;

/**
 * Decides which threads form a group. They are those that {@link jdk.internal.deadlock.report.Incident} groups within
 * one JVM, except that whatever differs between two runs of one program is left out, and the kind of blocker counts.
 */
final class Signature {
    /** In the name of a generated class, a counter or an address follows one of these. */
    private static final List<String> GENERATED = List.of("$$", "$Proxy", "/0x");

    private Signature() {
    }

    /** Returns a hash that the threads of one group share. */
    static long of(Finding finding) {
        long hash = Hash.of(finding.verdict().ordinal(), finding.cause().ordinal());
        hash = Hash.of(Hash.of(hash, finding.waiting().kind()), stable(finding.waiting().object()));
        boolean isInLibrary = finding.leads().applicationFrame() != null;
        for (StackTraceElement frame : finding.steadyStack()) {
            isInLibrary &= !frame.equals(finding.leads().applicationFrame());
            // Reflection changes its frames once a method is hot, and only the application's lines outlast an update.
            if (!frame.getClassName().startsWith("jdk.internal.reflect.")) {
                hash = Hash.of(method(hash, frame), isInLibrary || Frames.isJdk(frame) ? 0 : frame.getLineNumber());
            }
        }
        if (finding.place() == null && finding.start() != null
                && finding.start().place() != null) {
            hash = method(hash, finding.start().place());
        }
        // Beyond its root, a path leads through array indexes and lists of any length.
        return finding.path().isEmpty() ? hash : Hash.of(hash, stable(finding.path().get(0)));
    }

    private static long method(long hash, StackTraceElement frame) {
        return Hash.of(Hash.of(hash, stable(frame.getClassName())), frame.getMethodName());
    }

    private static String stable(String className) {
        String name = className == null ? "" : className;
        for (String mark : GENERATED) {
            int index = name.indexOf(mark);
            name = index < 0 ? name : name.substring(0, index + mark.length());
        }
        return name;
    }
}
