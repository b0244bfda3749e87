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
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.LongIntMap;

/** Decides whether the units of a cycle can all be at their places at once, and keeps a finding per set of locks. */
final class Judge {
    private final Model model;
    private final Steps steps;
    private final Lanes lanes;
    private final Buckets wants;
    private final Buckets lanesOf;
    private final Casting casting;
    private final Budget budget;
    private final Past past;
    private final Reordering reordering;
    private final Handovers handovers;
    private final LongIntMap knownPairs = new LongIntMap();
    private final Map<List<Integer>, Finding> findings = new LinkedHashMap<>();
    private final Set<List<Integer>> undecided = new LinkedHashSet<>();
    /** The lanes for which the reordering was last made, if it is still as it was then. */
    private int[] reordered;
    private boolean othersMeet;

    Judge(Model model, Buckets wants, Buckets lanesOf, Budget budget) {
        this.model = model;
        this.wants = wants;
        this.lanesOf = lanesOf;
        this.budget = budget;
        steps = model.steps;
        lanes = model.lanes;
        casting = new Casting(model, wants, lanesOf, budget);
        past = new Past(steps, budget);
        handovers = new Handovers(steps);
        reordering = new Reordering(steps, model.census.locks(), Limits.search(steps.size()));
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
            known = casting.anyMatch(new int[] {first, second}, cast -> walk(cast).isConcurrent(past)) ? 1 : 0;
            if (knownPairs.size() < Limits.ENTRIES) {
                knownPairs.put(pair, known);
            }
        }
        return known == 1;
    }

    /** Takes dependencies of which each waits for the next. */
    void examine(int[] cycle) {
        budget.spend(16L * cycle.length);
        List<Integer> locks = Arrays.stream(cycle).map(dependency -> Hold.lock(lanes.want(dependency)))
                .sorted().distinct().boxed().toList();
        if (isWitnessed(locks)) {
            return;
        }
        // The search for one cycle's witness must not use up what the others need.
        long reserve = budget.left() / 2;
        long witnessReserve = Math.max(0, reordering.budget.left() / 2);
        casting.anyMatch(widestLast(cycle), cast -> {
            boolean isKnown = findings.containsKey(locks);
            boolean searches = reordering.budget.left() > witnessReserve && (!isKnown || budget.left() > reserve);
            if (!searches) {
                undecided.add(locks);
            }
            if (isKnown) {
                return !searches || mayHaveWitness(cast) && witness(locks, cast);
            }
            if (walk(cast).isConcurrent(past) && !(searches && witness(locks, cast))) {
                suspect(locks, walk(cast));
            }
            return isWitnessed(locks);
        });
    }

    /** Turns the cycle so that casts in a row mostly differ in their last lane only. */
    private int[] widestLast(int[] cycle) {
        int widest = IntStream.range(0, cycle.length).boxed()
                .max(Comparator.comparingInt(i -> lanesOf.end(cycle[i]) - lanesOf.start(cycle[i]))).orElseThrow();
        return IntStream.rangeClosed(1, cycle.length).map(i -> cycle[(widest + i) % cycle.length]).toArray();
    }

    /** Rules out a last lane that has run by the time that the other lanes begin. */
    private boolean mayHaveWitness(int[] cast) {
        int[] others = Arrays.copyOf(cast, cast.length - 1);
        if (!Arrays.equals(others, reordered)) {
            othersMeet = walk(others).meets(reordering, 0);
            reordered = others;
        }
        return othersMeet && !reordering.marks.has(wants.at(wants.end(cast[others.length]) - 1));
    }

    private Walk walk(int[] cast) {
        return new Walk(model, wants, cast);
    }

    private boolean isWitnessed(List<Integer> locks) {
        return findings.containsKey(locks) && findings.get(locks).witness() != null;
    }

    private boolean witness(List<Integer> locks, int[] cast) {
        Walk walk = walk(cast);
        reordered = null;
        boolean meets = walk.meets(reordering, 0);
        while (meets && model.permits.supply(reordering)) {
            meets = !reordering.budget.isSpent() && walk.settles(reordering);
        }
        if (reordering.budget.isSpent()) {
            undecided.add(locks);
        }
        if (meets) {
            Marks.Frozen witness = reordering.marks.freeze();
            reordering.budget.spend(witness.bits().size() / Byte.SIZE);
            findings.put(locks, finding(locks, walk.stuck(), witness));
        }
        return meets;
    }

    /** Without a witness, the orders that are dearer to work out get their chance to rule the deadlock out. */
    private void suspect(List<Integer> locks, Walk walk) {
        for (boolean meets = walk.meets(past, 0); meets && !budget.isSpent(); meets = walk.settles(past)) {
            if (handovers.complete(past)) {
                continue;
            }
            if (!model.permits.starve(past, walk.stuck())) {
                findings.put(locks, finding(locks, walk.stuck(), null));
                return;
            }
            past.add(walk.earliest());
        }
    }

    private Finding finding(List<Integer> locks, int[] stuck, Marks.Frozen witness) {
        return new Finding(stuck, Arrays.stream(stuck).mapToObj(step -> holdsAt(step, locks)).toArray(int[][]::new),
                witness);
    }

    /** Returns the acquisitions by which a unit holds any of the locks at a step, oldest first. */
    private int[] holdsAt(int stuck, List<Integer> locks) {
        int lane = steps.lane(stuck);
        int count = lane == Steps.NONE ? 0 : (int) Arrays.stream(lanes.holds(lanes.dependency(lane)))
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
