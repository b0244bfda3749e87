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
    private final Handovers handovers;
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
            known = casting.anyMatch(new int[] {first, second}, cast -> new Walk(cast).isConcurrent()) ? 1 : 0;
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
        // The search for one cycle's witness must not use up what the others need.
        long reserve = budget.left() / 2;
        long witnessReserve = Math.max(0, reordering.budget.left() / 2);
        casting.anyMatch(cycle, cast -> {
            var walk = new Walk(cast);
            if (!walk.isConcurrent()) {
                return false;
            }
            boolean searches = reordering.budget.left() > witnessReserve
                    && (budget.left() > reserve || !findings.containsKey(locks));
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
        boolean meets = walk.meets(reordering, 0);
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

        int earliest() {
            return Arrays.stream(positions).map(wants::at).min().orElseThrow();
        }

        boolean isConcurrent() {
            return meets(past, earliest());
        }

        /** Leaves the steps before {@code floor} out of what is needed. */
        boolean meets(Past needed, int floor) {
            needed.reset(floor);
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
