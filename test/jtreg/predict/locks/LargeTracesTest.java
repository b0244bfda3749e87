/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Many units, many locks, long rings and graphs with too many cycles end with an answer, in a small heap
 * @library /predict/lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.predict jdk.jdeadlock/jdk.jdeadlock.predict.locks
 *          jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 * @run main/othervm -Xmx200m LargeTracesTest
 */

import static traces.Checker.require;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.locks.LockAnalysis;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Names;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;

public class LargeTracesTest {
    private static final int TASKS = 50_000;
    private static final int X = 0;
    private static final int Y = 1;
    private static final int G = 2;

    public static void main(String[] args) throws BadInputException {
        Prediction ring = only(run(out -> {
            for (int unit = 0; unit < 1000; unit++) {
                out.nest(unit, unit, (unit + 1) % 1000);
            }
        }));
        require(ring.witnessed() && ring.parties().size() == 1000, "the whole ring");
        require(only(run(out -> tasks(out, TASKS, false))).witnessed(), "a witness among concurrent tasks");
        none(run(out -> tasks(out, 1, true)), "tasks in turn");
        none(run(out -> tasks(out, TASKS / 4, true)), "tasks in phases");
        none(run(LargeTracesTest::awaitedUnderLock), "tasks that their submitter awaits under a lock");
        none(run(LargeTracesTest::handOverHand), "a long list, locked hand over hand");
        require(only(run(LargeTracesTest::lateInversion)).witnessed(), "a witness with the last of many threads");
        banks();
        longSchedule();
        tooLong();
    }

    /** Each batch of tasks has one order of the locks, if the batches are awaited, and else both. */
    private static void tasks(Writer out, int batch, boolean awaited) {
        for (int first = 1; first <= TASKS; first += batch) {
            for (int task = first; task < first + batch; task++) {
                int outer = (awaited ? first / batch : task) % 2;
                out.add(Op.SIGNAL, 0, 2L * task).add(Op.AWAIT, task, 2L * task).nest(task, outer, 1 - outer, G + task)
                        .add(Op.SIGNAL, task, 2L * task + 1);
            }
            for (int task = first; task < first + batch; task++) {
                out.add(Op.AWAIT, 0, 2L * task + 1).nest(0, G + task);
            }
        }
    }

    private static void awaitedUnderLock(Writer out) {
        out.nest(1, G, X);
        for (int task = 2; task < TASKS; task++) {
            out.add(Op.ACQUIRE, 0, G).add(Op.SIGNAL, 0, 2L * task).add(Op.AWAIT, task, 2L * task).nest(task, X, Y)
                    .add(Op.SIGNAL, task, 2L * task + 1).add(Op.AWAIT, 0, 2L * task + 1).add(Op.RELEASE, 0, G);
        }
    }

    /** Each thread reads what the one before it wrote, so only the very last section can meet the inversion. */
    private static void lateInversion(Writer out) {
        for (int turn = 0; turn < 500_000; turn++) {
            out.add(Op.READ, turn % 1000, 0).nest(turn % 1000, X, Y).add(Op.WRITE, turn % 1000, 0);
        }
        out.nest(999, X, Y).add(Op.READ, 1000, 0).nest(1000, Y, X);
    }

    private static void handOverHand(Writer out) {
        for (int unit = 0; unit < 2; unit++) {
            for (int node = 0; node < 200_000; node++) {
                out.add(Op.ACQUIRE, unit, node + 1).add(Op.RELEASE, unit, node);
            }
            out.add(Op.RELEASE, unit, 200_000);
        }
    }

    private static void banks() throws BadInputException {
        Outcome outcome = run(out -> transfers(out, 16, 2000, false));
        require(outcome.predictions().size() == 1000 && !outcome.unexplored().isEmpty(), "a word on the limit");
        require(outcome.predictions().stream().allMatch(p -> p.parties().size() == 2), "short cycles first");
        outcome = run(out -> transfers(out, 200, 6, false));
        require(outcome.predictions().size() == 57 && outcome.unexplored().isEmpty(), "each set of 2 to 6 accounts");
        none(run(out -> transfers(out, 16, 300, true)), "transfers under one guard");
    }

    private static void transfers(Writer out, int units, int accounts, boolean guarded) {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            int from = random.nextInt(accounts);
            int to = (from + 1 + random.nextInt(accounts - 1)) % accounts;
            out.nest(random.nextInt(units), guarded ? new long[] {accounts, from, to} : new long[] {from, to});
        }
    }

    private static void longSchedule() throws BadInputException {
        Prediction prediction = only(run(out -> {
            for (int turn = 0; turn < 30_000; turn++) {
                out.nest(turn % 2, G);
            }
            out.nest(0, X, Y).nest(1, Y, X);
        }));
        List<Prediction.Event> schedule = prediction.schedule();
        require(schedule.size() == 10_000 && prediction.omittedSteps() == 20_002, "the end of the schedule");
        require(schedule.get(9_999).equals(new Prediction.Event(Op.ACQUIRE, 1, 30_000, Y, 0, 0)), "the last step");
    }

    private static void tooLong() throws BadInputException {
        Outcome outcome = run(out -> {
            out.nest(0, X, Y).nest(1, Y, X);
            for (int turn = 0; turn < 12_000_000; turn++) {
                out.nest(turn % 2, X);
            }
        });
        require(outcome.predictions().size() == 1 && outcome.unexplored().get(0).reason().contains("-Xmx"),
                "the early deadlock, and a word on the rest");
    }

    private static Prediction only(Outcome outcome) {
        require(outcome.predictions().size() == 1 && outcome.unexplored().isEmpty(),
                "one prediction, not " + outcome.predictions().size() + " and " + outcome.unexplored());
        return outcome.predictions().get(0);
    }

    private static void none(Outcome outcome, String what) {
        require(outcome.predictions().isEmpty() && outcome.unexplored().isEmpty(),
                "nothing for " + what + ", not " + outcome.predictions().size() + " and " + outcome.unexplored());
    }

    private static Outcome run(Consumer<Writer> program) throws BadInputException {
        var trace = new Generated(program);
        return LockAnalysis.run(trace, Census.of(trace));
    }

    private record Writer(EventSink sink) {
        Writer add(Op op, int unit, long operand) {
            sink.accept(op, unit, operand, 0, 0);
            return this;
        }

        Writer nest(int unit, long... locks) {
            for (long lock : locks) {
                add(Op.ACQUIRE, unit, lock);
            }
            for (int i = locks.length - 1; i >= 0; i--) {
                add(Op.RELEASE, unit, locks[i]);
            }
            return this;
        }
    }

    /** Makes its events anew for each replay, so that they take no memory. */
    private record Generated(Consumer<Writer> program) implements Trace {
        @Override
        public void replay(EventSink sink) {
            program.accept(new Writer(sink));
        }

        @Override
        public List<StackTraceElement> stack(int site) {
            return List.of();
        }

        @Override
        public Names names(Set<Integer> units, Set<Long> objects) {
            throw new UnsupportedOperationException("the analysis needs no names");
        }

        @Override
        public List<String> gaps() {
            return List.of();
        }
    }
}
