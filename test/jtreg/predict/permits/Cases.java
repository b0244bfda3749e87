/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import static traces.Checker.require;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.permits.PermitAnalysis;
import jdk.jdeadlock.predict.permits.SearchLimits;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import traces.Checker;
import traces.MemoryTrace;

/** Writes traces with semaphores briefly, and checks what the analysis makes of them. */
final class Cases {
    private Cases() {
    }

    /**
     * Reads the words of {@link MemoryTrace#parse}, and these: {@code S=2} makes a semaphore, {@code S<} takes a
     * permit, {@code S?} tries to, and {@code S>} gives one. A count may follow, as in {@code S<2}.
     */
    static MemoryTrace parse(String text) {
        return MemoryTrace.parse(text.replaceAll("([<>?])(?!\\d)", "$11")
                .replaceAll("(\\w+)=(-?\\d+)", "new_permits($1,$2)")
                .replaceAll("(\\w+)<(\\d+)", "take_permits($1,$2)")
                .replaceAll("(\\w+)\\?(\\d+)", "try_take_permits($1,$2)")
                .replaceAll("(\\w+)>(\\d+)", "give_permits($1,$2)"));
    }

    static String each(int count, IntFunction<String> words) {
        return IntStream.range(0, count).mapToObj(words).collect(Collectors.joining(" ", " ", " "));
    }

    /** Unit 0 starts the units from 1 on, which run one after another, and then joins them. */
    static String threads(int count, IntFunction<String> body) {
        return each(count, i -> "0: fork(" + (i + 1) + ") " + (i + 1) + ": " + body.apply(i))
                + "0:" + each(count, i -> "join(" + (i + 1) + ")");
    }

    /** The forks are the semaphores from 1000 on, and the seats are S. */
    static String philosophers(int count, int seats, int meals) {
        return "S=" + seats + each(count, i -> 1000 + i + "=1") + threads(count,
                i -> " S< %1$d< %2$d< %2$d> %1$d> S>".formatted(1000 + i, 1000 + (i + 1) % count).repeat(meals));
    }

    /** A task that is submitted as signal 2000 + unit and completes 3000 + unit, after the units that it names. */
    static String stage(int unit, String body, int... after) {
        return " 0: signal(%d) %d: await(%1$d) %s %s signal(%d) ".formatted(2000 + unit, unit,
                each(after.length, i -> "await(" + (3000 + after[i]) + ")"), body, 3000 + unit);
    }

    static Outcome analyse(Trace trace, SearchLimits limits) {
        try {
            return PermitAnalysis.run(trace, Census.of(trace).semaphores(), limits, line -> { });
        } catch (BadInputException e) {
            throw new AssertionError(e);
        }
    }

    /** Returns the semaphores that the parties want. */
    static Set<Long> semaphores(Prediction prediction) {
        return prediction.parties().stream().map(party -> party.wants()).filter(want -> want.op() == Op.TAKE_PERMITS)
                .map(want -> want.operand()).collect(Collectors.toCollection(TreeSet::new));
    }

    static void safe(String name, String text) {
        decide(name, parse(text), 0);
    }

    /** Expects one prediction, whose witness replays, with so many parties. */
    static Prediction risky(String name, int parties, String text) {
        MemoryTrace trace = parse(text);
        Prediction prediction = decide(name, trace, 1).get(0);
        Checker.replay(trace, prediction);
        require(prediction.parties().size() == parties, parties + " parties in " + prediction);
        return prediction;
    }

    static List<Prediction> decide(String name, Trace trace, int predictions) {
        System.out.println(name);
        Outcome outcome = analyse(trace, SearchLimits.DEFAULT);
        require(outcome.unexplored().isEmpty(), name + " to be decided: " + outcome.unexplored());
        require(outcome.predictions().size() == predictions, predictions + " of " + name + ": " + outcome);
        return outcome.predictions();
    }
}
