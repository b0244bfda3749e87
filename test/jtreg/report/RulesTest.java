/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary The four rules agree with a brute-force model on seeded random graphs, and scale to long chains
 * @modules java.base/jdk.internal.deadlock.rules:open java.base/jdk.internal.deadlock.report
 * @run main RulesTest
 */

import static jdk.internal.deadlock.report.Rule.DEAD_REFERENCE;
import static jdk.internal.deadlock.report.Rule.NON_DEAD_REFERENCE;
import static jdk.internal.deadlock.report.Rule.NO_OTHER_RULE;
import static jdk.internal.deadlock.report.Rule.NO_REFERENCE;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import jdk.internal.deadlock.report.Rule;

public class RulesTest {
    private static final int WAITING = 0;
    private static final int LIVE = 1;
    private static final int INCOMPLETE = 2;

    public static void main(String[] args) throws Exception {
        randomGraphs();
        longChains();
    }

    private static void randomGraphs() throws Exception {
        Set<Rule> seen = EnumSet.noneOf(Rule.class);
        for (int seed = 0; seed < 20_000; seed++) {
            Random random = new Random(seed);
            int size = random.nextInt(14);
            int[][] references = new int[size][];
            int[] states = new int[size];
            for (int t = 0; t < size; t++) {
                references[t] = random.ints(random.nextInt(2 + seed % 3), 0, size).toArray();
                states[t] = random.nextInt(5) > 0 ? WAITING : random.nextBoolean() ? LIVE : INCOMPLETE;
            }
            Rule[] actual = apply(references, states);
            if (!Arrays.equals(actual, model(references, states))) {
                throw new AssertionError("seed " + seed + ": " + Arrays.deepToString(references)
                        + Arrays.toString(states) + " gave " + Arrays.toString(actual));
            }
            seen.addAll(Arrays.asList(actual));
        }
        if (!seen.equals(EnumSet.allOf(Rule.class))) {
            throw new AssertionError("the graphs exercise only " + seen);
        }
    }

    /** States each rule's outcome by what the thread can reach, with no propagation. */
    private static Rule[] model(int[][] references, int[] states) {
        int size = states.length;
        boolean[][] reaches = new boolean[size][size];
        for (int t = 0; t < size; t++) {
            for (int u : references[t]) {
                reaches[t][u] = true;
            }
        }
        for (int via = 0; via < size; via++) {
            for (int t = 0; t < size; t++) {
                for (int u = 0; u < size; u++) {
                    reaches[t][u] |= reaches[t][via] && reaches[via][u];
                }
            }
        }
        Rule[] rules = new Rule[size];
        for (int t = 0; t < size; t++) {
            boolean live = false;
            boolean unfounded = false;
            for (int u = 0; u < size; u++) {
                if (u == t || reaches[t][u]) {
                    live |= states[u] == LIVE;
                    unfounded |= states[u] == INCOMPLETE || reaches[u][u];
                }
            }
            rules[t] = live ? NON_DEAD_REFERENCE
                    : unfounded ? NO_OTHER_RULE : references[t].length == 0 ? NO_REFERENCE : DEAD_REFERENCE;
        }
        return rules;
    }

    /** Long enough that recursion would overflow, and that quadratic time would run into the timeout. */
    private static void longChains() throws Exception {
        int size = 1_000_000;
        int[][] references = new int[size][];
        Arrays.setAll(references, t -> t == size - 1 ? new int[0] : new int[] {t + 1});
        int[] states = new int[size];
        expectAllButLast(DEAD_REFERENCE, apply(references, states));
        states[size - 1] = LIVE;
        expectAllButLast(NON_DEAD_REFERENCE, apply(references, states));
        states[size - 1] = WAITING;
        references[size - 1] = new int[] {0};
        expectAllButLast(NO_OTHER_RULE, apply(references, states));
    }

    private static void expectAllButLast(Rule expected, Rule[] rules) {
        if (!Arrays.stream(rules, 0, rules.length - 1).allMatch(expected::equals)) {
            throw new AssertionError("not all " + expected);
        }
    }

    private static Rule[] apply(int[][] references, int[] states) throws Exception {
        Method apply = Class.forName("jdk.internal.deadlock.rules.Rules")
                .getDeclaredMethod("apply", int[][].class, int[].class);
        apply.setAccessible(true);
        return (Rule[]) apply.invoke(null, references, states);
    }
}
