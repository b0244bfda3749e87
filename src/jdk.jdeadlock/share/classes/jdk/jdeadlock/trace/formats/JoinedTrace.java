/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.formats;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Names;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.Numbering;

/** Several runs as one trace, one after another. They have no unit, object or site in common. */
public final class JoinedTrace implements Trace {
    /** The operands of one run stay below this bit. */
    private static final int RUN_SHIFT = 44;

    private final List<Path> paths;
    private final List<Trace> runs;
    /** The first unit of each run, and then the end. Known after a replay. */
    private final int[] firstUnits;
    /** Pairs of a run and a site of its own. */
    private final Numbering sites = new Numbering();

    JoinedTrace(List<Path> paths, List<Trace> runs) {
        this.paths = paths;
        this.runs = runs;
        firstUnits = new int[runs.size() + 1];
    }

    /** Returns the run that has this object. */
    public static int runOf(long object) {
        return (int) (object >>> RUN_SHIFT);
    }

    private static long own(long object) {
        return object & (1L << RUN_SHIFT) - 1;
    }

    @Override
    public void replay(EventSink sink) throws BadInputException {
        for (int i = 0; i < runs.size(); i++) {
            int run = i;
            int first = firstUnits[run];
            firstUnits[run + 1] = first;
            runs.get(run).replay((op, unit, operand, count, site) -> {
                boolean isOfUnit = op == Op.FORK || op == Op.JOIN || op == Op.TRY_JOIN;
                firstUnits[run + 1] = Math.max(firstUnits[run + 1],
                        first + 1 + Math.max(unit, isOfUnit ? (int) operand : 0));
                sites.add(LongIntMap.pair(run, site));
                sink.accept(op, first + unit, isOfUnit ? first + operand : (long) run << RUN_SHIFT | own(operand),
                        count, sites.find(LongIntMap.pair(run, site)));
            });
        }
    }

    @Override
    public List<StackTraceElement> stack(int site) {
        return runs.get(LongIntMap.first(sites.key(site))).stack(LongIntMap.second(sites.key(site)));
    }

    @Override
    public List<StackTraceElement> stackOnThread(int site) {
        return runs.get(LongIntMap.first(sites.key(site))).stackOnThread(LongIntMap.second(sites.key(site)));
    }

    @Override
    public boolean isEndOfHolder(long signal) {
        return runs.get(runOf(signal)).isEndOfHolder(own(signal));
    }

    @Override
    public Names names(Set<Integer> units, Set<Long> objects) throws BadInputException {
        Names all = new Names(new HashMap<>(), new HashMap<>());
        for (int i = 0; i < runs.size(); i++) {
            int run = i;
            Set<Integer> ownUnits = units.stream().filter(unit -> unit >= firstUnits[run] && unit < firstUnits[run + 1])
                    .map(unit -> unit - firstUnits[run]).collect(Collectors.toSet());
            Set<Long> ownObjects = objects.stream().filter(object -> runOf(object) == run).map(JoinedTrace::own)
                    .collect(Collectors.toSet());
            if (!ownUnits.isEmpty() || !ownObjects.isEmpty()) {
                Names names = runs.get(run).names(ownUnits, ownObjects);
                names.units().forEach((unit, name) -> all.units().put(firstUnits[run] + unit, name));
                names.objects().forEach((object, name) -> all.objects().put((long) run << RUN_SHIFT | object, name));
            }
        }
        return all;
    }

    @Override
    public List<String> gaps() {
        return IntStream.range(0, runs.size()).boxed()
                .flatMap(run -> runs.get(run).gaps().stream().map(gap -> paths.get(run) + ": " + gap)).toList();
    }
}
