/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.deadlock.report.Finding.ThreadId;

/**
 * One fault, however often it struck: the threads that cause it, and those that are stuck because of them.
 * Threads with the same stack, verdict and cause form a group.
 *
 * @param causes groups of threads that wait for nobody else in the report, or only for one another
 * @param victims groups of threads that wait for the causes, the nearest first
 * @param cycle the threads of the first occurrence in the order in which they wait, if they form one ring; else empty
 */
public record Incident(List<List<Finding>> causes, List<List<Finding>> victims, List<ThreadId> cycle) {

    /** Sorts findings into incidents. Those that only list idle workers come last. */
    public static List<Incident> of(List<Finding> findings) {
        WaitGraph graph = new WaitGraph(findings);
        int[] looks = looksOf(findings);

        // Two knots are occurrences of one fault if their threads look the same.
        Map<Integer, Set<Integer>> looksOfKnot = new HashMap<>();
        for (int node : graph.order()) {
            if (graph.isCause(node)) {
                looksOfKnot.putIfAbsent(graph.knot(node), new HashSet<>());
                looksOfKnot.get(graph.knot(node)).add(looks[node]);
            }
        }
        Map<Set<Integer>, Builder> builders = new LinkedHashMap<>();
        Builder[] builderOfKnot = new Builder[findings.size()];
        for (int node : graph.order()) {
            int knot = graph.knot(node);
            if (builderOfKnot[knot] == null) {
                builders.putIfAbsent(looksOfKnot.get(knot), new Builder(ringFrom(node, graph, findings)));
                builderOfKnot[knot] = builders.get(looksOfKnot.get(knot));
            }
            Builder builder = builderOfKnot[knot];
            add(graph.isCause(node) ? builder.causes : builder.victims, looks[node], findings.get(node));
        }

        List<Incident> incidents = new ArrayList<>();
        List<Incident> idle = new ArrayList<>();
        for (Builder builder : builders.values()) {
            Incident incident = builder.build();
            (incident.causes.get(0).get(0).cause() == Cause.IDLE_WORKER ? idle : incidents).add(incident);
        }
        incidents.addAll(idle);
        return incidents;
    }

    /** Numbers the findings so that those of one group, and no others, get the same number. */
    private static int[] looksOf(List<Finding> findings) {
        Map<List<Object>, Integer> numbers = new HashMap<>();
        int[] looks = new int[findings.size()];
        for (int i = 0; i < looks.length; i++) {
            Integer earlier = numbers.putIfAbsent(lookOf(findings.get(i)), i);
            looks[i] = earlier == null ? i : earlier;
        }
        return looks;
    }

    /** Returns a key that the findings of one group share. */
    public static List<Object> lookOf(Finding finding) {
        // The stack of an idle worker says nothing about its pool. Where it was started does.
        boolean ownStack = finding.place() != null || finding.start() == null;
        List<String> kinds = new ArrayList<>();
        for (Evidence evidence : finding.leads().evidence()) {
            kinds.add(evidence.kind());
        }
        // Beyond its root, a path leads through array indexes and lists of any length. From a dump, few have one.
        return List.of(finding.verdict(), finding.cause(), finding.steadyStack(), finding.isProof() ? List.of() : kinds,
                ownStack ? List.of() : methodOf(finding.start().place()),
                finding.path().isEmpty() || finding.check().isOfDump() ? "" : finding.path().get(0));
    }

    /** Leaves out the line, because the workers of one pool start wherever a task is submitted. */
    private static List<String> methodOf(StackTraceElement frame) {
        return frame == null ? List.of() : List.of(frame.getClassName(), frame.getMethodName());
    }

    private static List<ThreadId> ringFrom(int first, WaitGraph graph, List<Finding> findings) {
        List<ThreadId> ring = new ArrayList<>();
        for (int node : graph.ringFrom(first)) {
            ring.add(findings.get(node).thread());
        }
        return ring;
    }

    private static void add(Map<Integer, List<Finding>> groups, int look, Finding finding) {
        groups.putIfAbsent(look, new ArrayList<>());
        groups.get(look).add(finding);
    }

    private static final class Builder {
        final Map<Integer, List<Finding>> causes = new LinkedHashMap<>();
        final Map<Integer, List<Finding>> victims = new LinkedHashMap<>();
        final List<ThreadId> cycle;

        Builder(List<ThreadId> cycle) {
            this.cycle = cycle;
        }

        Incident build() {
            return new Incident(List.copyOf(causes.values()), List.copyOf(victims.values()), cycle);
        }
    }
}
