/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.rules;

import jdk.internal.deadlock.report.Graphs;
import jdk.internal.deadlock.report.Rule;

/**
 * The four rules. Threads are numbers, and Ref(t) lists the threads that could wake t.
 *
 * <p>Each of the two rules that depend on other threads spreads along the reversed edges from a work list, so the time
 * is linear in the size of the graph.
 */
final class Rules {
    /** Waits, and Ref is complete. */
    static final int WAITING = 0;
    /** Running or suspect. */
    static final int LIVE = 1;
    /** Waits, and Ref may have further members, none of them live. Only the last rule can prove such a thread. */
    static final int INCOMPLETE = 2;

    private Rules() {
    }

    /** Returns the rule that decides each thread; {@link Rule#NON_DEAD_REFERENCE} for those that may wake. */
    static Rule[] apply(int[][] references, int[] states) {
        int size = references.length;
        int[][] dependents = Graphs.reverse(references);
        Rule[] rules = new Rule[size];
        int[] decided = new int[size];
        int next = 0;
        int end = 0;

        for (int t = 0; t < size; t++) {
            if (states[t] == LIVE) {
                rules[t] = Rule.NON_DEAD_REFERENCE;
                decided[end++] = t;
            }
        }
        while (next < end) {
            for (int t : dependents[decided[next++]]) {
                if (rules[t] == null) {
                    rules[t] = Rule.NON_DEAD_REFERENCE;
                    decided[end++] = t;
                }
            }
        }

        int[] unproven = new int[size];
        for (int t = 0; t < size; t++) {
            unproven[t] = references[t].length;
            if (states[t] == WAITING && unproven[t] == 0) {
                rules[t] = Rule.NO_REFERENCE;
                decided[end++] = t;
            }
        }
        while (next < end) {
            for (int t : dependents[decided[next++]]) {
                if (--unproven[t] == 0 && states[t] == WAITING) {
                    rules[t] = Rule.DEAD_REFERENCE;
                    decided[end++] = t;
                }
            }
        }

        for (int t = 0; t < size; t++) {
            if (rules[t] == null) {
                rules[t] = Rule.NO_OTHER_RULE;
            }
        }
        return rules;
    }
}
