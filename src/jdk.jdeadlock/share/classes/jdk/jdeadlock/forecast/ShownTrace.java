/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.forecast;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Names;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.Progress;

/** A trace whose replays show their progress, every few seconds. The first tells the others how long they will be. */
final class ShownTrace implements Trace {
    private static final int EVENTS_BETWEEN_LOOKS = 1 << 16;

    private final Trace trace;
    private final Progress progress;
    private int passes;
    private long events;
    private long total;

    ShownTrace(Trace trace, Consumer<String> progress) {
        this.trace = trace;
        this.progress = new Progress(progress);
    }

    @Override
    public void replay(EventSink sink) throws BadInputException {
        passes++;
        events = 0;
        trace.replay((op, unit, operand, count, site) -> {
            if (++events % EVENTS_BETWEEN_LOOKS == 0) {
                progress.show(this::state);
            }
            sink.accept(op, unit, operand, count, site);
        });
        total = events;
    }

    private String state() {
        return "reading the trace, pass " + passes + ": "
                + (total == 0 ? Words.count(events, "event") : 100 * events / total + "%");
    }

    @Override
    public List<StackTraceElement> stack(int site) {
        return trace.stack(site);
    }

    @Override
    public Names names(Set<Integer> units, Set<Long> objects) throws BadInputException {
        return trace.names(units, objects);
    }

    @Override
    public List<String> gaps() {
        return trace.gaps();
    }
}
