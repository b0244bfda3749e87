/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Loops and like workers are decided, and what is over a limit is said to be unexplored
 * @library /predict/lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.predict jdk.jdeadlock/jdk.jdeadlock.predict.permits
 *          jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 * @run main LimitsTest
 */

import static traces.Checker.require;

import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.permits.SearchLimits;
import traces.Checker;
import traces.MemoryTrace;

public class LimitsTest {
    public static void main(String[] args) {
        reductions();
        limits();
        threadsChangeNothing();
    }

    private static void reductions() {
        Cases.risky("a thousand meals", 5, Cases.philosophers(5, 5, 1000));
        Cases.safe("a thousand meals, four seats", Cases.philosophers(5, 4, 1000));
        Cases.safe("ten philosophers, nine seats", Cases.philosophers(10, 9, 2));
        Cases.risky("fifty workers", 50, "S=100" + Cases.threads(50, i -> " S<2 S<1 S>3".repeat(20)));
        Cases.safe("fifty workers, a permit more", "S=101" + Cases.threads(50, i -> " S<2 S<1 S>3".repeat(20)));
        String guarded = "S=20 G=9" + Cases.threads(50, i -> " G< S<2 S<1 S>3 G>".repeat(20));
        Cases.safe("fifty workers, nine at a time", guarded);
        Cases.safe("fifty workers, who are joined before more work", guarded + "S<20 S>20");
        Cases.safe("fifty chains, nine at a time", "S=20 G=9" + Cases.each(50, i -> Cases.stage(2 * i + 1, "G< S<2")
                + Cases.stage(2 * i + 2, "S<1 S>3 G>", 2 * i + 1)));
        Cases.safe("a task per meal", "S=4" + Cases.each(5, i -> i + "=1") + Cases.each(1000,
                i -> Cases.stage(i + 1, "S< %1$d< %2$d< %2$d> %1$d> S>".formatted(i % 5, (i + 1) % 5))));
        Cases.safe("a loop inside a guard", "A=1 B=1 G=1"
                + Cases.threads(6, i -> "G<" + (i % 2 == 0 ? " A< B< B> A>" : " B< A< A> B>").repeat(500) + " G>"));
        Cases.safe("a busy buffer", "E=3 F=0 M=1" + Cases.each(5000,
                i -> 1 + i % 4 + ": E< M< M> F> " + (5 + i % 3) + ": F< M< M> E>"));
        Cases.safe("two buffers in a row", "E=2 F=0 G=2 H=0" + Cases.each(1000,
                i -> 1 + i % 2 + ": E< F> " + (3 + i % 2) + ": F< E> G< H> " + (5 + i % 2) + ": H< G>"));
        Cases.safe("a hundred meals as one chain each", mealsAsChains(2));
        Cases.risky("a hundred meals as one chain each, three seats", 3, mealsAsChains(3));
        Cases.risky("one odd round among many", 2, "A=1 B=1"
                + Cases.threads(2, i -> " A< B< B> A>".repeat(200) + " B< A< A> B>".repeat(i)));
    }

    private static String mealsAsChains(int seats) {
        return "0=1 1=1 2=1 S=" + seats + Cases.each(300, i ->
                Cases.stage(3 * i + 1, "S< " + i % 3 + "<", i < 3 ? new int[0] : new int[] {3 * i - 6})
                + Cases.stage(3 * i + 2, (i + 1) % 3 + "<", 3 * i + 1)
                + Cases.stage(3 * i + 3, (i + 1) % 3 + "> " + i % 3 + "> S>", 3 * i + 2));
    }

    private static void limits() {
        var small = new SearchLimits(4, 1_000_000, 1);
        expect(Cases.philosophers(5, 4, 1), small, 0, "--max-group");
        expect(Cases.philosophers(100, 100, 2), SearchLimits.DEFAULT, 1, "--max-group");
        expect(Cases.philosophers(8, 7, 1), new SearchLimits(12, 100, 1), 0, "--budget");
        expect(Cases.philosophers(5, 5, 1), new SearchLimits(12, 0, 1), 0, "--budget");
        // The deadlock is beyond the steps that fit the budget.
        String late = "A=1 B=1 1:" + " A< B< B> A>".repeat(30_000) + " 2: B< A< A> B>";
        expect(late, new SearchLimits(12, 100_000, 1), 0, "Only the first");
        Cases.risky("late, with the default budget", 2, late);
    }

    private static void expect(String text, SearchLimits limits, int predictions, String reason) {
        MemoryTrace trace = Cases.parse(text);
        Outcome outcome = Cases.analyse(trace, limits);
        require(outcome.predictions().size() == predictions && outcome.unexplored().size() == 1
                && outcome.unexplored().get(0).reason().contains(reason)
                && !outcome.unexplored().get(0).objects().isEmpty(), reason + ": " + outcome);
        outcome.predictions().forEach(prediction -> Checker.replay(trace, prediction));
    }

    private static void threadsChangeNothing() {
        MemoryTrace trace = Cases.parse(Cases.each(30, i ->
                "0: %1$d=1 %2$d=1 1: %1$d< %2$d< %2$d> %1$d> 2: %2$d< %1$d< %1$d> %2$d>".formatted(2 * i, 2 * i + 1)));
        Outcome serial = Cases.analyse(trace, new SearchLimits(6, 100_000, 1));
        require(serial.predictions().size() == 30, "a prediction per pair: " + serial);
        serial.predictions().forEach(prediction -> Checker.replay(trace, prediction));
        require(serial.equals(Cases.analyse(trace, new SearchLimits(6, 100_000, 4))), "the same with four threads");
    }
}
