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
import jdk.jdeadlock.predict.util.IntList;
import jdk.jdeadlock.predict.util.LongIntMap;

/** Decides whether the units of a cycle can all be at their places at once, and keeps a finding per set of locks. */
final class Judge {
    private static final int NONE = -1;

    private final Model model;
    private final Steps steps;
    private final Lanes lanes;
    private final Buckets wants;
    private final Casting casting;
    private final Budget budget;
    private final Past past;
    private final Reordering reordering;
    private final LongIntMap knownPairs = new LongIntMap();
    private final Map<List<Integer>, Finding> findings = new LinkedHashMap<>();
    private final Set<List<Integer>> undecided = new LinkedHashSet<>();

    Judge(Model model, Buckets wants, Buckets lanesOf, Budget budget) {
        this.model = model;
        this.wants = wants;
        this.budget = budget;
        steps = model.steps;
        lanes = model.lanes;
        casting = new Casting(model, wants, lanesOf, budget);
        past = new Past(steps, budget);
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
            known = casting.anyMatch(new int[] {first, second}, cast -> new Walk(cast).meets(past)) ? 1 : 0;
            if (knownPairs.size() < Limits.LANES) {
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
        // Semaphores alone have an analysis of their own.
        if (isWitnessed(locks) || model.census.isSemaphore(locks.get(0))) {
            return;
        }
        // One cycle must not use up what the others need for their witnesses.
        long reserve = reordering.budget.left() / 2;
        casting.anyMatch(cycle, cast -> {
            var walk = new Walk(cast);
            if (!walk.meets(past)) {
                return false;
            }
            boolean searches = reordering.budget.left() > Math.max(0, reserve);
            if (searches && witness(locks, walk)) {
                return true;
            }
            if (!searches || reordering.budget.isSpent()) {
                undecided.add(locks);
            }
            if (!findings.containsKey(locks)) {
                suspect(locks, new Walk(cast));
            }
            return !searches && findings.containsKey(locks);
        });
    }

    private boolean isWitnessed(List<Integer> locks) {
        return findings.containsKey(locks) && findings.get(locks).witness() != null;
    }

    private boolean witness(List<Integer> locks, Walk walk) {
        boolean meets = walk.meets(reordering);
        while (meets && model.permits.supply(reordering)) {
            meets = !reordering.budget.isSpent() && walk.settles(reordering);
        }
        if (meets) {
            Marks.Frozen witness = reordering.marks.freeze();
            reordering.budget.spend(witness.bits().size() / Byte.SIZE);
            findings.put(locks, finding(locks, walk.stuck(), witness));
        }
        return meets;
    }

    private void suspect(List<Integer> locks, Walk walk) {
        boolean meets = walk.meets(past);
        while (meets && model.permits.haveSignals() && model.permits.starve(past, walk.stuck())) {
            meets = !budget.isSpent() && walk.passEarliest() && walk.settles(past);
        }
        if (meets) {
            findings.put(locks, finding(locks, walk.stuck(), null));
        }
    }

    private Finding finding(List<Integer> locks, int[] stuck, Marks.Frozen witness) {
        return new Finding(stuck, Arrays.stream(stuck).mapToObj(step -> holdsAt(step, locks)).toArray(int[][]::new),
                witness);
    }

    /** Returns the acquisitions by which a unit holds any of the locks at a step, oldest first. */
    private int[] holdsAt(int stuck, List<Integer> locks) {
        int lane = steps.lane(stuck);
        int count = lane == NONE ? 0 : (int) Arrays.stream(lanes.holds(lanes.dependency(lane)))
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

    /**
     * A place in each of some lanes. If what must run to get there includes one of the places, that lane moves on.
     * What must run then only grows, so all combinations of places are covered in linear time.
     */
    private final class Walk {
        private final int[] cast;
        private final int[] positions;
        /** For each lane, the joins and awaits through which its holder waits, outermost first. */
        private final int[][] waits;

        Walk(int[] cast) {
            this.cast = cast;
            positions = new int[cast.length];
            waits = new int[cast.length][];
            for (int i = 0; i < cast.length; i++) {
                positions[i] = wants.start(cast[i]);
                int[] route = lanes.lists.toArray(lanes.route(cast[i]));
                waits[i] = route.length == 0 ? route
                        : Arrays.stream(route).filter(step -> steps.kind(step).isWait()).map(step -> -step).sorted()
                                .map(step -> -step).toArray();
            }
        }

        boolean meets(Past needed) {
            int first = Integer.MAX_VALUE;
            for (int position : positions) {
                first = Math.min(first, wants.at(position));
            }
            needed.reset(model.permits.haveSignals() ? 0 : first);
            var distinct = new LongIntMap();
            for (int step : stuck()) {
                if (distinct.put(step, 0) != LongIntMap.ABSENT) {
                    return false;
                }
                needed.add(steps.previous(step));
            }
            return settles(needed);
        }

        boolean settles(Past needed) {
            for (int i = 0, settled = 0; settled < cast.length; i = (i + 1) % cast.length) {
                int before = positions[i];
                while (needed.marks.has(wants.at(positions[i]))) {
                    if (++positions[i] == wants.end(cast[i])) {
                        return false;
                    }
                }
                needed.add(steps.previous(wants.at(positions[i])));
                settled = positions[i] == before ? settled + 1 : 0;
            }
            // A wait that has run would have its lane's place in its past, so the waits need no check.
            return true;
        }

        /** Moves on the lane whose place comes first in the trace, and returns whether it has another. */
        boolean passEarliest() {
            int earliest = IntStream.range(0, cast.length).boxed()
                    .min(Comparator.comparingInt(i -> wants.at(positions[i]))).orElseThrow();
            if (++positions[earliest] == wants.end(cast[earliest])) {
                return false;
            }
            past.add(steps.previous(wants.at(positions[earliest])));
            return true;
        }

        int[] stuck() {
            var stuck = new IntList();
            for (int i = 0; i < cast.length; i++) {
                for (int wait : waits[i]) {
                    stuck.add(wait);
                }
                stuck.add(wants.at(positions[i]));
            }
            return stuck.toArray();
        }
    }
}
