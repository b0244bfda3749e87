/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.delivery;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.report.Cause;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Incident;
import jdk.internal.deadlock.report.Resumption;
import jdk.internal.deadlock.report.TextReport;
import jdk.internal.deadlock.report.Words;

/** The text of hints as they come. A pile-up adds threads for hours, so a hint that is no news takes one line. */
final class HintText {
    private static final int MOST_LOOKS = 256;
    private static final long REMEMBERED_MILLIS = 3_600_000;

    private record Printed(ThreadId thread, long time, Cause cause) {
    }

    private final Map<List<Object>, Printed> printed = new HashMap<>();

    String of(List<Finding> hints) {
        if (printed.size() > MOST_LOOKS) {
            printed.clear();
        }
        List<Finding> fresh = new ArrayList<>();
        Map<List<Object>, List<Finding>> repeated = new LinkedHashMap<>();
        for (Finding hint : hints) {
            // Only the first of a kind may have a path, and a check may have come between the two.
            List<Object> look = new ArrayList<>(Incident.lookOf(hint.withPath(List.of())));
            look.removeAll(List.of(Cause.UNCHECKED, Cause.REACHABLE));
            Printed earlier = printed.get(look);
            if (earlier == null || hint.check().time() - earlier.time > REMEMBERED_MILLIS) {
                printed.put(look, new Printed(hint.thread(), hint.check().time(), hint.cause()));
                fresh.add(hint);
            } else if (earlier.time == hint.check().time() && earlier.cause == hint.cause()) {
                fresh.add(hint);
            } else {
                repeated.putIfAbsent(look, new ArrayList<>());
                repeated.get(look).add(hint);
            }
        }
        StringBuilder text = new StringBuilder(TextReport.ofCheck(fresh));
        for (Map.Entry<List<Object>, List<Finding>> group : repeated.entrySet()) {
            text.append(oneLine(group.getValue(), printed.get(group.getKey())));
        }
        return text.toString();
    }

    private static String oneLine(List<Finding> hints, Printed earlier) {
        List<ThreadId> threads = new ArrayList<>();
        for (Finding hint : hints) {
            threads.add(hint.thread());
        }
        Finding first = hints.get(0);
        return Escapes.forTerminal("Hints, not proofs: " + Words.names(threads) + (hints.size() == 1 ? " is" : " are")
                + " stalled as " + Words.quoted(earlier.thread) + " was at " + Words.timestamp(earlier.time)
                + (first.place() == null ? "" : ", at " + Frames.text(first.place())) + ' '
                + TextReport.circumstances(first.check())) + '\n';
    }

    static String ofResumed(List<Resumption> resumed) {
        List<ThreadId> threads = new ArrayList<>();
        for (Resumption resumption : resumed) {
            threads.add(resumption.thread());
        }
        Resumption first = resumed.get(0);
        return Escapes.forTerminal("Resumed: " + Words.names(threads) + (threads.size() == 1
                ? " has gone on, after about " + Words.duration(first.millis()) : " have gone on")
                + " (pid " + first.jvm().pid() + ", " + Words.timestamp(first.time()) + ')') + '\n';
    }
}
