/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary On random traces, each witness replays to a deadlock, and no schedule has a deadlock that was not predicted
 * @key randomness
 * @library /predict/lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.predict jdk.jdeadlock/jdk.jdeadlock.predict.locks
 *          jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 * @run main RandomTracesTest
 */

import static traces.Checker.require;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Party;
import jdk.jdeadlock.predict.locks.LockAnalysis;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Op;
import traces.Checker;
import traces.Explorer;
import traces.MemoryTrace;
import traces.State;

public class RandomTracesTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int ROUNDS = Integer.getInteger("rounds", 3000);

    private static int deadlocks;
    private static int witnessed;
    private static int possible;
    private static int unreachable;

    public static void main(String[] args) {
        var random = new Random(SEED);
        for (int round = 0; round < ROUNDS; round++) {
            MemoryTrace trace = RandomRun.of(random);
            try {
                compare(trace);
                trace = damaged(trace, random);
                survive(trace);
            } catch (BadInputException | RuntimeException | AssertionError e) {
                throw new AssertionError("seed " + SEED + ", round " + round + ": " + trace, e);
            }
        }
        System.out.printf("%d deadlocks; %d witnessed and %d possible, of which no schedule reaches %d%n", deadlocks,
                witnessed, possible, unreachable);
        require(witnessed > ROUNDS / 10 && possible > 0, "a mix of outcomes");
    }

    private static void compare(MemoryTrace trace) throws BadInputException {
        Outcome outcome = LockAnalysis.run(trace, Census.of(trace));
        require(outcome.unexplored().isEmpty(), "a complete search");
        Set<Set<Long>> real = new HashSet<>();
        Set<Set<Long>> syncPreserving = new HashSet<>();
        for (State state : new Explorer(trace).states()) {
            Set<Set<Long>> cycles = Explorer.lockCycles(state);
            real.addAll(cycles);
            if (!syncPreserving.containsAll(cycles) && Checker.isSyncPreserving(trace, state)) {
                syncPreserving.addAll(cycles);
            }
        }
        // Which gives a witness should run is a guess.
        boolean isExact = trace.events().stream().noneMatch(event -> event.op() == Op.GIVE_PERMITS);
        Set<Set<Long>> predicted = new HashSet<>();
        for (Prediction prediction : outcome.predictions()) {
            Set<Long> locks = Explorer.locks(prediction.parties().stream().map(Party::wants).toList());
            require(predicted.add(locks), "one prediction for " + locks);
            if (prediction.witnessed()) {
                Checker.replayCycle(trace, prediction);
                witnessed++;
            } else {
                require(!isExact || !syncPreserving.contains(locks), "a witness for " + locks);
                possible++;
                unreachable += real.contains(locks) ? 0 : 1;
            }
        }
        require(predicted.containsAll(real), "predictions for " + real + ", not just " + predicted);
        deadlocks += real.size();
    }

    /** Drops, repeats and changes events, so that no run could have made the trace. */
    private static MemoryTrace damaged(MemoryTrace trace, Random random) {
        var damaged = new MemoryTrace();
        trace.replay((op, unit, operand, count, site) -> {
            for (int copies = random.nextInt(8) > 0 ? 1 : random.nextInt(3); copies > 0; copies--) {
                damaged.add(random.nextInt(10) > 0 ? op : Op.values()[random.nextInt(Op.values().length)],
                        random.nextInt(10) > 0 ? unit : random.nextInt(5),
                        random.nextInt(30) > 0 ? operand : random.nextLong() >>> 1 + random.nextInt(63),
                        random.nextInt(10) > 0 ? count : random.nextInt() >> random.nextInt(32));
            }
        });
        return damaged;
    }

    private static void survive(MemoryTrace trace) throws BadInputException {
        for (Prediction prediction : LockAnalysis.run(trace, Census.of(trace)).predictions()) {
            for (Party party : prediction.parties()) {
                require(trace.eventsOf(party.unit()).contains(party.wants())
                        && trace.eventsOf(party.unit()).containsAll(party.holds()), "events of the trace: " + party);
            }
        }
    }
}
