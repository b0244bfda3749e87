/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary On random traces, every witness is stuck for good, and trying every schedule finds no missed deadlock
 * @key randomness
 * @library /predict/lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.predict jdk.jdeadlock/jdk.jdeadlock.predict.permits
 *          jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 * @run main RandomTracesTest
 */

import static traces.Checker.require;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.permits.SearchLimits;
import jdk.jdeadlock.trace.Op;
import traces.Checker;
import traces.Explorer;
import traces.MemoryTrace;
import traces.State;

public class RandomTracesTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int ROUNDS = Integer.getInteger("rounds", 1500);
    private static final Set<Op> ATTEMPTS = Set.of(Op.TRY_ACQUIRE, Op.TRY_TAKE_PERMITS, Op.TRY_AWAIT);

    private final MemoryTrace trace;
    /** Whether the run ended with every permit back, so that any dead end is a deadlock. */
    private final boolean tidy;

    private RandomTracesTest(MemoryTrace trace, boolean tidy) {
        this.trace = trace;
        this.tidy = tidy;
    }

    public static void main(String[] args) {
        var random = new Random(SEED);
        int risky = 0;
        for (int round = 0; round < ROUNDS; round++) {
            boolean balanced = round % 3 != 0;
            Generator generator;
            MemoryTrace trace;
            // Most programs cannot finish at all, and the runs that do are the better part of the test.
            do {
                generator = new Generator(random, balanced);
                trace = generator.run();
            } while (!generator.hasFinished() && round % 5 != 0);
            try {
                risky += new RandomTracesTest(trace, balanced && generator.hasFinished()).check() ? 1 : 0;
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + SEED + ", round " + round + ": " + trace, e);
            }
        }
        System.out.println(risky + " of " + ROUNDS + " traces had a deadlock to find");
        require(risky > ROUNDS / 20 && risky < ROUNDS / 2, "both safe and risky traces");
    }

    /** Returns whether the exhaustive search found a deadlock. */
    private boolean check() {
        Outcome outcome = Cases.analyse(trace, SearchLimits.DEFAULT);
        require(outcome.unexplored().isEmpty(), "a decision: " + outcome);
        Set<Set<Long>> predicted = new HashSet<>();
        for (Prediction prediction : outcome.predictions()) {
            requireStuckForGood(Checker.replay(trace, prediction), prediction);
            Set<Long> semaphores = Cases.semaphores(prediction);
            require(!semaphores.isEmpty() && predicted.add(semaphores), "one prediction per set: " + outcome);
        }
        List<State> deadlocks = new Explorer(trace).deadEnds().stream().filter(this::isDeadlock).toList();
        for (State state : deadlocks) {
            Set<Long> wanted = waiting(state).stream().filter(event -> event.op() == Op.TAKE_PERMITS)
                    .map(Event::operand).collect(Collectors.toCollection(TreeSet::new));
            require(predicted.stream().anyMatch(wanted::containsAll), "a prediction for " + state + ": " + outcome);
        }
        return !deadlocks.isEmpty();
    }

    private static void requireStuckForGood(State start, Prediction prediction) {
        var seen = new HashSet<>(List.of(start));
        var pending = new ArrayDeque<>(seen);
        while (!pending.isEmpty()) {
            State state = pending.pop();
            require(prediction.parties().stream().noneMatch(party -> state.canRun(party.unit())),
                    "no way out of " + prediction);
            state.units().filter(state::canRun).mapToObj(state::after).filter(seen::add).forEach(pending::push);
        }
    }

    private static List<Event> waiting(State state) {
        return state.units().filter(state::isAlive).mapToObj(state::next).toList();
    }

    /** A dead end is a deadlock on semaphores unless an attempt failed, locks alone did it, or a keeper is to blame. */
    private boolean isDeadlock(State state) {
        for (Event want : waiting(state)) {
            if (ATTEMPTS.contains(want.op()) || waitsForItself(state, want.unit())) {
                return false;
            }
            if (!tidy && !(want.op() == Op.TAKE_PERMITS ? isOwed(state, want)
                    : state.waitsFor(want.unit()).stream().allMatch(state::isAlive))) {
                return false;
            }
        }
        return waiting(state).stream().anyMatch(want -> want.op() == Op.TAKE_PERMITS);
    }

    private static boolean waitsForItself(State state, int unit) {
        Set<Integer> reached = new HashSet<>(state.waitsFor(unit));
        state.units().forEach(round -> List.copyOf(reached).forEach(other -> reached.addAll(state.waitsFor(other))));
        return reached.contains(unit);
    }

    /**
     * Returns whether a waiting unit has permits to give, and those that are never given back would not do. They count
     * as held only by a unit that has not ended, and where new permits are given, only by one that waits for more.
     */
    private boolean isOwed(State state, Event want) {
        long kept = 0;
        long keptElsewhere = 0;
        boolean newPermits = false;
        boolean owed = false;
        for (int unit = 0; unit < trace.units(); unit++) {
            long held = 0;
            long future = 0;
            for (Event event : trace.eventsOf(unit)) {
                long taken = event.operand() == want.operand() ? taken(event) : 0;
                newPermits |= held + taken < 0;
                held = Math.max(0, held + taken);
                future += state.hasRun(event) ? 0 : taken;
                owed |= taken < 0 && future < 0 && trace.events().subList(0, event.site()).stream().noneMatch(other ->
                        other.unit() != event.unit() && other.operand() == want.operand() && taken(other) > 0
                                && !state.hasRun(other));
            }
            kept += state.next(unit) == null ? held : 0;
            keptElsewhere += state.next(unit) == null || state.next(unit).operand() != want.operand() ? held : 0;
        }
        return owed && state.permits(want.operand()) + (newPermits ? keptElsewhere : kept) < want.count();
    }

    private static long taken(Event event) {
        return event.op() == Op.GIVE_PERMITS ? -event.count() : event.op() == Op.NEW_PERMITS ? 0 : event.count();
    }
}
