/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Group;
import jdk.internal.deadlock.report.WaitGraph;
import jdk.jdeadlock.merge.Diagram.Arrow;
import jdk.jdeadlock.merge.Diagram.Box;
import jdk.jdeadlock.merge.Fault.Spread;
import jdk.jdeadlock.merge.Fault.Writer;
import jdk.jdeadlock.merge.Ranking.Members;

/** A fault that is to be shown: its groups and counts, and the rows that must be read again to put it into words. */
final class Outline {
    private static final int SAMPLE_SIZE = 4;
    private static final int JVMS_NAMED = 3;
    private static final int LONGEST_NAMED_RING = 32;
    private static final int LONGEST_DRAWN_RING = 8;

    private final Population population;
    private final Rows rows;
    private final WaitGraph graph;
    private final int[] threads;
    private final int[] ring;
    /** The groups, by signature. */
    private final Map<Long, Tally> causes = new LinkedHashMap<>();
    private final Map<Long, Tally> victims = new LinkedHashMap<>();

    Outline(Population population, WaitGraph graph, Members members, int mostGroups) {
        this.population = population;
        this.rows = population.rows();
        this.graph = graph;
        threads = members.threads();
        int[] wholeRing = graph.ringFrom(members.example());
        ring = wholeRing.length <= LONGEST_NAMED_RING ? wholeRing : new int[0];

        // The example goes first, so that the threads whose sentences are shown name one another.
        Arrays.stream(wholeRing).forEach(thread -> tally(thread, mostGroups));
        for (int thread : threads) {
            if (graph.knot(thread) == members.example() && !(graph.isCause(thread) && wholeRing.length > 0)) {
                tally(thread, mostGroups);
            }
        }
        for (int thread : threads) {
            if (graph.knot(thread) != members.example()) {
                tally(thread, mostGroups);
            }
        }
    }

    private void tally(int thread, int mostGroups) {
        Map<Long, Tally> groups = graph.isCause(thread) ? causes : victims;
        Tally tally = groups.computeIfAbsent(signature(thread), key -> groups.size() < mostGroups ? new Tally() : null);
        if (tally != null) {
            tally.add(population.row(thread));
        }
    }

    private long signature(int thread) {
        return rows.signature(population.row(thread));
    }

    /** Returns the rows whose findings {@link #fill} needs. */
    IntStream quotedRows() {
        return IntStream.concat(Arrays.stream(ring).map(population::row),
                Stream.concat(causes.values().stream(), victims.values().stream())
                        .flatMap(tally -> tally.sample.stream()).mapToInt(row -> row));
    }

    Fault fill(IntFunction<Finding> findingOfRow, IntFunction<String> nameOfFile) {
        List<Group> causeGroups = causes.values().stream().map(tally -> tally.fill(findingOfRow)).toList();
        List<Group> victimGroups = victims.values().stream().map(tally -> tally.fill(findingOfRow)).toList();
        List<Finding> ringMembers = Arrays.stream(ring).map(population::row).mapToObj(findingOfRow).toList();
        List<ThreadId> cycle = ringMembers.stream().map(Finding::thread).toList();

        // A ring of threads that look alike would be one box with a loop. A short one is clearer as a box each.
        boolean unfold = ring.length > causes.size() && ring.length <= LONGEST_DRAWN_RING;
        List<Box> boxes = new ArrayList<>();
        if (unfold) {
            ringMembers.forEach(finding -> boxes.add(new Box(Group.of(List.of(finding)), true)));
        } else {
            causeGroups.forEach(group -> boxes.add(new Box(group, true)));
        }
        victimGroups.forEach(group -> boxes.add(new Box(group, false)));
        return new Fault(causeGroups, victimGroups, cycle, spread(nameOfFile), new Diagram(boxes, arrows(unfold)));
    }

    private List<Arrow> arrows(boolean unfold) {
        Map<Integer, Integer> ringBoxes = new HashMap<>();
        Map<Long, Integer> causeBoxes = new HashMap<>();
        Map<Long, Integer> victimBoxes = new HashMap<>();
        if (unfold) {
            for (int thread : ring) {
                causeBoxes.putIfAbsent(signature(thread), ringBoxes.size());
                ringBoxes.put(thread, ringBoxes.size());
            }
        } else {
            causes.keySet().forEach(signature -> causeBoxes.put(signature, causeBoxes.size()));
        }
        int firstVictim = unfold ? ring.length : causes.size();
        victims.keySet().forEach(signature -> victimBoxes.put(signature, firstVictim + victimBoxes.size()));
        IntFunction<Integer> boxOf = thread -> ringBoxes.getOrDefault(thread,
                (graph.isCause(thread) ? causeBoxes : victimBoxes).get(signature(thread)));

        Set<Arrow> arrows = new LinkedHashSet<>();
        for (int thread : threads) {
            boolean inOtherRing = unfold && graph.isCause(thread) && !ringBoxes.containsKey(thread);
            Integer from = inOtherRing ? null : boxOf.apply(thread);
            for (int target : graph.edges(thread)) {
                Integer to = boxOf.apply(target);
                if (from != null && to != null) {
                    arrows.add(new Arrow(from, to));
                }
            }
        }
        return List.copyOf(arrows);
    }

    private Spread spread(IntFunction<String> nameOfFile) {
        BitSet jvms = new BitSet();
        int occurrences = 0;
        long since = Long.MAX_VALUE;
        long lastReported = 0;
        for (int thread : threads) {
            jvms.set(population.jvm(thread));
            occurrences += graph.knot(thread) == thread ? 1 : 0;
            since = Math.min(since, rows.began(population.row(thread)));
            lastReported = Math.max(lastReported, rows.time(population.row(thread)));
        }
        List<Writer> named = jvms.stream().limit(JVMS_NAMED)
                .mapToObj(row -> new Writer(rows.jvm(row), nameOfFile.apply(rows.file(row)))).toList();
        return new Spread(threads.length, occurrences, jvms.cardinality(), named, since, lastReported);
    }

    private final class Tally {
        final List<Integer> sample = new ArrayList<>();
        int count;
        long retainedBytes;

        void add(int row) {
            if (count++ < SAMPLE_SIZE) {
                sample.add(row);
            }
            retainedBytes += Math.min(rows.retainedBytes(row), Long.MAX_VALUE - retainedBytes);
        }

        Group fill(IntFunction<Finding> findingOfRow) {
            return new Group(sample.stream().map(findingOfRow::apply).toList(), count, retainedBytes);
        }
    }
}
