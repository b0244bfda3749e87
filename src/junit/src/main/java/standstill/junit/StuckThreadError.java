/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A test hangs, or has left a thread that can never wake. The stack trace is that of the first stuck thread. */
public final class StuckThreadError extends AssertionError {
    private static final long serialVersionUID = 1;
    private static final int MAX_ENTRIES = 10;
    private static final Pattern RUNNER = Pattern.compile("at (\\S+/)?org\\.junit\\.(platform|jupiter\\.engine)\\.");

    /** The note is a line that goes above a thread's entry, or is empty. */
    StuckThreadError(String headline, List<Stuck> threads, Function<Stuck, String> note) {
        super(headline + ": " + threads.get(0).sentence()
                + threads.get(0).applicationFrame().map(frame -> ", at " + frame).orElse("") + entries(threads, note));
        setStackTrace(threads.get(0).stack().toArray(StackTraceElement[]::new));
    }

    private static String entries(List<Stuck> threads, Function<Stuck, String> note) {
        Map<List<Object>, List<Stuck>> groups = new LinkedHashMap<>();
        for (Stuck thread : threads) {
            List<Object> likeness = List.of(note.apply(thread), thread.diagnosis(), thread.stack());
            groups.computeIfAbsent(likeness, key -> new ArrayList<>()).add(thread);
        }
        StringBuilder text = new StringBuilder();
        int omitted = threads.size();
        for (List<Stuck> group : groups.values().stream().limit(MAX_ENTRIES).toList()) {
            text.append("\n\n").append(note.apply(group.get(0))).append(withoutRunner(group.get(0).report()));
            if (group.size() > 1) {
                text.append("\n... and ").append(group.size() - 1).append(" more with the same stack");
            }
            omitted -= group.size();
        }
        if (omitted > 0) {
            text.append("\n\n... and ").append(omitted).append(" more with other stacks");
        }
        return text.append('\n').toString();
    }

    /** Drops the frames through which JUnit and this extension call a test. */
    static String withoutRunner(String report) {
        List<String> lines = new ArrayList<>();
        boolean inRunner = false;
        for (String line : report.split("\n")) {
            String frame = line.strip();
            inRunner = frame.startsWith("at ") && (inRunner || RUNNER.matcher(frame).lookingAt());
            if (!inRunner) {
                lines.add(line);
            }
        }
        return String.join("\n", lines);
    }
}
