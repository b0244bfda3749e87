/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.forecast.Operand;
import jdk.jdeadlock.forecast.Risk;
import jdk.jdeadlock.predict.Outcome.Unexplored;
import jdk.jdeadlock.predict.Prediction;

/** The sentences about a forecast that the formats for people share. None of them is escaped. */
final class ForecastCaptions {
    static final String CONFIRMED = "confirmed";
    static final String CONFIRMED_MEANS = "a steered run hung there, and the detector proved it.";
    static final String WITNESSED = "witnessed";
    static final String POSSIBLE = "possible";
    static final String WITNESSED_MEANS = "a reordering of the recorded events reaches the deadlock.";
    static final String POSSIBLE_MEANS = "nothing recorded rules the deadlock out, but no such reordering was found.";

    private static final int MOST_OBJECTS = 4;
    private static final int MOST_OTHERS = 3;
    private static final int FEWEST_SHARING = 3;

    private final Forecast forecast;
    private final Phrases phrases;
    private final int limit;

    ForecastCaptions(Forecast forecast, int limit) {
        this.forecast = forecast;
        this.limit = limit;
        phrases = new Phrases(forecast.glossary());
    }

    static String confidence(Prediction prediction) {
        return prediction.witnessed() ? WITNESSED : POSSIBLE;
    }

    static String confidence(Risk risk) {
        return risk.isConfirmed() ? CONFIRMED : confidence(risk.first());
    }

    /** Returns what the steered runs have shown, if they were made and have confirmed nothing. */
    static Optional<String> failure(Risk risk) {
        Risk.Trial trial = risk.trial();
        return trial == null || risk.isConfirmed() ? Optional.empty() : Optional.of(trial.tries() == 0
                ? "not tried, for lack of time" : "not reproduced in " + trial.tries()
                + (trial.tries() == 1 ? " try" : " tries")
                + (trial.overdue() == 0 ? "" : ", of which " + trial.overdue() + " did not end and had no proof"));
    }

    static String name(int index) {
        return "Risk " + Words.number(index + 1);
    }

    List<Risk> shown() {
        return forecast.risks().stream().limit(limit).toList();
    }

    String headline() {
        String unfinished = forecast.unexplored().isEmpty() ? "" : ", but the search is incomplete";
        if (forecast.risks().isEmpty()) {
            return "No deadlock predicted" + unfinished;
        }
        if (forecast.risks().get(0).trial() != null) {
            long confirmed = forecast.risks().stream().filter(Risk::isConfirmed).count();
            return (confirmed == 0 ? "No deadlock" : Words.count(confirmed, "deadlock")) + " confirmed, of "
                    + Words.count(forecast.risks().size(), "predicted risk") + unfinished;
        }
        return Words.count(predictions(forecast.risks()), "deadlock") + " predicted, from "
                + Words.count(forecast.risks().size(), "risk") + " in the code" + unfinished;
    }

    /** Returns the lines beneath the headline. */
    List<String> totals() {
        List<String> lines = new ArrayList<>();
        if (forecast.risks().isEmpty()) {
            lines.add("This covers only the code that ran, and does not prove that the program cannot deadlock.");
        } else if (forecast.risks().get(0).trial() != null) {
            lines.add("A confirmed deadlock has happened. One that was not reproduced is only a prediction, and may"
                    + " still be possible.");
        } else {
            long witnessed = forecast.risks().stream().mapToLong(Risk::witnessed).sum();
            lines.add(Words.number(witnessed) + " witnessed and "
                    + Words.number(predictions(forecast.risks()) - witnessed) + " possible.");
            lines.add("A prediction is not a proof: the program may rule the schedule out in a way that the trace"
                    + " does not show.");
            if (!forecast.glossary().isForeign()) {
                lines.add("The trace has no memory accesses, so ordering through plain or volatile fields is"
                        + " invisible.");
            }
        }
        sharedEdge().ifPresent(lines::add);
        if (forecast.suppressed() > 0) {
            lines.add("Suppressed: " + Words.count(forecast.suppressed(), "prediction") + '.');
        }
        return lines;
    }

    /** Many risks often hang on one acquisition that cannot block, for a reason that the trace does not show. */
    private Optional<String> sharedEdge() {
        Map<StackTraceElement, Integer> counts = new LinkedHashMap<>();
        for (Risk risk : forecast.risks()) {
            risk.first().parties().stream().filter(party -> !risk.isConfirmed() && !party.holds().isEmpty())
                    .map(party -> forecast.glossary().stack(party.wants()))
                    .filter(stack -> !forecast.glossary().isForeign() && Frames.firstOutsideJdk(stack) >= 0)
                    .map(stack -> stack.get(Frames.firstOutsideJdk(stack))).distinct()
                    .forEach(frame -> counts.merge(frame, 1, Integer::sum));
        }
        return counts.entrySet().stream().max(Map.Entry.comparingByValue())
                .filter(edge -> edge.getValue() >= FEWEST_SHARING)
                .map(edge -> edge.getValue() + " risks share the wait at " + Frames.text(edge.getKey())
                        + ". If that cannot block, suppress them with \"frame: " + edge.getKey().getClassName() + '.'
                        + edge.getKey().getMethodName() + "\".");
    }

    /** Returns a sentence for each thing that the trace or the search left out. */
    List<String> warnings() {
        List<String> lines = new ArrayList<>(forecast.gaps());
        for (Unexplored part : forecast.unexplored().stream().limit(limit).toList()) {
            lines.add("Unexplored, and so not known to be safe"
                    + (part.objects().isEmpty() ? "" : ": " + objects(part.objects())) + ". " + part.reason()
                    + forecast.glossary().usesOf(part).stream().map(use -> ' ' + phrases.sentence(use) + '.')
                            .collect(Collectors.joining()));
        }
        if (forecast.unexplored().size() > limit) {
            lines.add("Unexplored: " + Words.count(forecast.unexplored().size() - limit, "more part")
                    + Captions.RAISE_LIMIT);
        }
        return lines;
    }

    Optional<String> omitted() {
        List<Risk> rest = forecast.risks().stream().skip(limit).toList();
        return rest.isEmpty() ? Optional.empty() : Optional.of("Not shown: " + Words.count(rest.size(), "more risk")
                + " with " + Words.count(predictions(rest), "prediction") + Captions.RAISE_LIMIT);
    }

    /** Returns {@code 2 threads}, or {@code 1 thread and 2 tasks, 14 predictions}. */
    String extent(Risk risk) {
        List<Prediction.Party> parties = risk.first().parties();
        long tasks = parties.stream().filter(party -> forecast.glossary().unit(party.unit()).task()).count();
        long threads = parties.size() - tasks;
        return (threads > 0 ? Words.count(threads, "thread") : "") + (threads > 0 && tasks > 0 ? " and " : "")
                + (tasks > 0 ? Words.count(tasks, "task") : "")
                + (risk.predictions().size() > 1 ? ", " + Words.count(risk.predictions().size(), "prediction") : "");
    }

    /** Returns the first few of the distinct lines at which the parties would be stuck. */
    List<String> places(Risk risk) {
        return risk.first().parties().stream().flatMap(party -> phrases.place(party.wants()).stream()).distinct()
                .limit(MOST_OBJECTS).toList();
    }

    /** Returns lines on the predictions that the first one stands for. */
    List<String> others(Risk risk) {
        List<Prediction> others = risk.predictions().subList(1, risk.predictions().size());
        List<String> lines = new ArrayList<>();
        if (forecast.glossary().spansRuns(risk.first())) {
            lines.add("Each half is from another trace. Their locks are taken to be the same by where they are taken.");
        }
        for (Prediction other : others.stream().limit(MOST_OTHERS).toList()) {
            lines.add("Also " + confidence(other) + " at the same lines: " + objects(other.parties().stream()
                    .flatMap(party -> Stream.concat(party.holds().stream(), Stream.of(party.wants())))
                    .filter(event -> Operand.of(event.op()) != Operand.UNIT)
                    .map(Prediction.Event::operand).distinct().toList()) + '.');
        }
        if (others.size() > MOST_OTHERS) {
            lines.add("And " + Words.number(others.size() - MOST_OTHERS) + " more; --format json lists them all.");
        }
        return lines;
    }

    private String objects(List<Long> objects) {
        int more = objects.size() - MOST_OBJECTS;
        return objects.stream().limit(MOST_OBJECTS).map(phrases::object)
                .collect(Collectors.joining(", ", "", more > 0 ? " and " + Words.number(more) + " more" : ""));
    }

    private static long predictions(List<Risk> risks) {
        return risks.stream().mapToLong(risk -> risk.predictions().size()).sum();
    }
}
