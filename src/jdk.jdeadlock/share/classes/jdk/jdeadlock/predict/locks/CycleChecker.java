/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import jdk.jdeadlock.predict.Budget;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.LongIntMap;

/** Decides whether the units of a cycle can all be at their places at once, and keeps a finding per set of locks. */
final class CycleChecker {
    private final ReducedTrace reduced;
    private final Steps steps;
    private final LockDependencies dependencies;
    private final DeadlockPatterns patterns;
    private final Budget budget;
    private final HappensBeforeClosure past;
    private final SyncPreservingClosure reordering;
    private final Handovers handovers;
    private final LongIntMap knownPairs = new LongIntMap();
    private final Map<List<Integer>, Finding> findings = new LinkedHashMap<>();
    private final Set<List<Integer>> undecided = new LinkedHashSet<>();
    /** The waiters for which the reordering was last made, if it is still as it was then. */
    private int[] reordered;
    private boolean othersMeet;

    CycleChecker(ReducedTrace reduced, Budget budget) {
        this.reduced = reduced;
        this.budget = budget;
        steps = reduced.steps;
        dependencies = reduced.dependencies;
        patterns = new DeadlockPatterns(reduced, budget);
        past = new HappensBeforeClosure(steps, budget);
        handovers = new Handovers(steps);
        reordering = new SyncPreservingClosure(steps, reduced.census.locks(), Limits.search(steps.size()));
    }

    List<Finding> findings() {
        return List.copyOf(findings.values());
    }

    boolean isFull() {
        return findings.size() >= Limits.PREDICTIONS;
    }

    /** Returns the locks of the findings for which the search for a witness was cut short. */
    IntStream undecidedLocks() {
        return undecided.stream().filter(locks -> findings.containsKey(locks) && !isWitnessed(locks))
                .flatMap(List::stream).mapToInt(lock -> lock).distinct();
    }

    /** Returns whether two dependencies can be stuck at once. If not, no cycle with both needs a look. */
    boolean canMeet(int first, int second) {
        long pair = LongIntMap.pair(first, second);
        int known = knownPairs.get(pair);
        if (known == LongIntMap.ABSENT) {
            known = patterns.anyMatch(new int[] {first, second}, pattern -> cursor(pattern).isConcurrent(past)) ? 1 : 0;
            if (knownPairs.size() < Limits.ENTRIES) {
                knownPairs.put(pair, known);
            }
        }
        return known == 1;
    }

    /** Takes dependencies of which each waits for the next. */
    void examine(int[] cycle) {
        budget.spend(16L * cycle.length);
        List<Integer> locks = Arrays.stream(cycle).map(dependency -> Hold.lock(dependencies.want(dependency)))
                .sorted().distinct().boxed().toList();
        if (isWitnessed(locks)) {
            return;
        }
        // The search for one cycle's witness must not use up what the others need.
        long reserve = budget.left() / 2;
        long witnessReserve = Math.max(0, reordering.budget.left() / 2);
        patterns.anyMatch(widestLast(cycle), pattern -> {
            boolean isKnown = findings.containsKey(locks);
            boolean searches = reordering.budget.left() > witnessReserve && (!isKnown || budget.left() > reserve);
            if (!searches) {
                undecided.add(locks);
            }
            if (isKnown) {
                return !searches || mayHaveWitness(pattern) && witness(locks, pattern);
            }
            if (cursor(pattern).isConcurrent(past) && !(searches && witness(locks, pattern))) {
                keepAsPossible(locks, cursor(pattern));
            }
            return isWitnessed(locks);
        });
    }

    /** Turns the cycle so that patterns in a row mostly differ in their last waiter only. */
    private int[] widestLast(int[] cycle) {
        Buckets waitersOf = dependencies.waitersOf;
        int widest = IntStream.range(0, cycle.length).boxed()
                .max(Comparator.comparingInt(i -> waitersOf.end(cycle[i]) - waitersOf.start(cycle[i]))).orElseThrow();
        return IntStream.rangeClosed(1, cycle.length).map(i -> cycle[(widest + i) % cycle.length]).toArray();
    }

    /** Rules out a last waiter that has run by the time that the other waiters begin. */
    private boolean mayHaveWitness(int[] pattern) {
        int[] others = Arrays.copyOf(pattern, pattern.length - 1);
        if (!Arrays.equals(others, reordered)) {
            othersMeet = cursor(others).meets(reordering, 0);
            reordered = others;
        }
        Buckets wants = dependencies.wants;
        return othersMeet && !reordering.members.has(wants.at(wants.end(pattern[others.length]) - 1));
    }

    private PatternCursor cursor(int[] pattern) {
        return new PatternCursor(reduced, pattern);
    }

    private boolean isWitnessed(List<Integer> locks) {
        return findings.containsKey(locks) && findings.get(locks).witness() != null;
    }

    private boolean witness(List<Integer> locks, int[] pattern) {
        PatternCursor cursor = cursor(pattern);
        reordered = null;
        boolean meets = cursor.meets(reordering, 0);
        while (meets && reduced.permits.supply(reordering)) {
            meets = !reordering.budget.isSpent() && cursor.settles(reordering);
        }
        if (reordering.budget.isSpent()) {
            undecided.add(locks);
        }
        if (meets) {
            StepSet.Frozen witness = reordering.members.freeze();
            reordering.budget.spend(witness.bits().size() / Byte.SIZE);
            findings.put(locks, finding(locks, cursor.stuck(), witness));
        }
        return meets;
    }

    /** Without a witness, the orders that are dearer to work out get their chance to rule the deadlock out. */
    private void keepAsPossible(List<Integer> locks, PatternCursor cursor) {
        for (boolean meets = cursor.meets(past, 0); meets && !budget.isSpent(); meets = cursor.settles(past)) {
            if (handovers.complete(past)) {
                continue;
            }
            if (!reduced.permits.starve(past, cursor.stuck())) {
                findings.put(locks, finding(locks, cursor.stuck(), null));
                return;
            }
            past.add(cursor.earliest());
        }
    }

    private Finding finding(List<Integer> locks, int[] stuck, StepSet.Frozen witness) {
        return new Finding(stuck, Arrays.stream(stuck).mapToObj(step -> holdsAt(step, locks)).toArray(int[][]::new),
                witness);
    }

    /** Returns the acquisitions by which a unit holds any of the locks at a step, oldest first. */
    private int[] holdsAt(int stuck, List<Integer> locks) {
        int count = (int) Arrays.stream(dependencies.heldBy(steps.waiter(stuck)))
                .filter(hold -> Collections.binarySearch(locks, Hold.lock(hold)) >= 0).count();
        int[] acquisitions = new int[count];
        for (int step = steps.previous(stuck); count > 0; step = steps.previous(step)) {
            budget.spend(1);
            if (steps.kind(step).isAcquire() && steps.release(step) >= stuck
                    && Collections.binarySearch(locks, Hold.lock(steps.hold(step))) >= 0) {
                acquisitions[--count] = step;
            }
        }
        return acquisitions;
    }
}
