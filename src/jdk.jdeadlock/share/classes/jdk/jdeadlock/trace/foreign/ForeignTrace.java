/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.foreign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import jdk.internal.deadlock.report.Frames;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Names;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.trace.TraceFile;
import jdk.jdeadlock.trace.TraceInput;

/** A trace that another tool recorded. It has reads and writes, but only numbers for threads, locks and places. */
public abstract class ForeignTrace implements Trace {
    final TraceFile file;
    final Symbols threads = new Symbols("T");
    final Symbols locks = new Symbols("L");
    final Symbols locations = new Symbols("");

    private Translator lastReplay;
    private List<String> gaps = List.of();

    ForeignTrace(TraceFile file) {
        this.file = file;
    }

    /** Hands over all events of the file. */
    abstract void read(TraceInput in, Translator events, Consumer<String> newGaps) throws BadInputException;

    @Override
    public void replay(EventSink sink) throws BadInputException {
        Translator translator = new Translator(sink);
        List<String> found = new ArrayList<>();
        try (TraceInput in = new TraceInput(file)) {
            read(in, translator, found::add);
        }
        translator.finish();
        found.addAll(translator.gaps());
        gaps = found;
        lastReplay = translator;
    }

    @Override
    public List<StackTraceElement> stack(int site) {
        return List.of(Frames.verbatim("location " + locations.name(site)));
    }

    @Override
    public Names names(Set<Integer> units, Set<Long> objects) throws BadInputException {
        if (lastReplay == null) {
            replay((op, unit, operand, count, site) -> { });
        }
        Map<Integer, Names.Unit> unitNames = new HashMap<>();
        for (int unit : units) {
            long thread = lastReplay.thread(unit);
            unitNames.put(unit, new Names.Unit(threads.name(thread), thread, false));
        }
        Map<Long, String> lockNames = new HashMap<>();
        objects.forEach(lock -> lockNames.put(lock, locks.name(lock)));
        return new Names(unitNames, lockNames);
    }

    @Override
    public List<String> gaps() {
        return gaps;
    }
}
