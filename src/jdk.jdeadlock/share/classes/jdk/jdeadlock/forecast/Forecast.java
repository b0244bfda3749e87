/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.forecast;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jdk.internal.deadlock.delivery.Suppressions;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Outcome.Unexplored;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Semaphores;
import jdk.jdeadlock.predict.locks.HalfCycles;
import jdk.jdeadlock.predict.locks.LockAnalysis;
import jdk.jdeadlock.predict.permits.PermitAnalysis;
import jdk.jdeadlock.predict.permits.SearchLimits;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.trace.foreign.ForeignTrace;
import jdk.jdeadlock.trace.formats.JoinedTrace;

/**
 * All that there is to say about a trace.
 *
 * @param risks the predictions that no suppression matches, grouped
 * @param suppressed how many others there are
 * @param gaps what is missing from the trace
 * @param isBlank whether the trace says nothing of its run: it has no events, and is not a whole recording of none
 */
public record Forecast(List<Risk> risks, int suppressed, List<Unexplored> unexplored, List<String> gaps,
        boolean isBlank, Glossary glossary) {

    /** Runs the analyses. */
    public static Forecast analyze(Trace trace, SearchLimits limits, Suppressions suppressions,
            Consumer<String> progress) throws BadInputException {
        Trace shown = new ShownTrace(trace, progress);
        Census census = Census.of(shown);
        boolean isBlank = census.units() == 0 && (trace instanceof ForeignTrace || !trace.gaps().isEmpty());
        // Only these outlive the lock analysis, so that the other has the heap to itself.
        Semaphores semaphores = census.semaphores();
        Outcome halves = trace instanceof JoinedTrace ? HalfCycles.run(shown, census) : Outcome.NOTHING;
        Outcome outcome = LockAnalysis.run(shown, census).and(PermitAnalysis.run(shown, semaphores, limits, progress))
                .and(halves);
        Glossary glossary = new Glossary(trace, outcome);
        List<Prediction> kept = outcome.predictions().stream()
                .filter(prediction -> !isSuppressed(prediction, suppressions, glossary)).toList();
        return new Forecast(Risk.group(kept, glossary), outcome.predictions().size() - kept.size(),
                outcome.unexplored(), trace.gaps(), isBlank, glossary);
    }

    /** Returns the same with these risks, the confirmed ones first. */
    public Forecast withRisks(List<Risk> tried) {
        return new Forecast(tried.stream().sorted(Comparator.comparing(risk -> !risk.isConfirmed())).toList(),
                suppressed, unexplored, gaps, isBlank, glossary);
    }

    /** The deadlock needs every party, so a rule for one of them is enough. */
    private static boolean isSuppressed(Prediction prediction, Suppressions suppressions, Glossary glossary) {
        return prediction.parties().stream()
                .flatMap(party -> Stream.concat(party.holds().stream(), Stream.of(party.wants())))
                .anyMatch(event -> suppressions.matches(glossary.unit(event.unit()).threadName(),
                        glossary.stack(event).toArray(StackTraceElement[]::new)));
    }
}
