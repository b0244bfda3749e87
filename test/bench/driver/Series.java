/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;

/** The samples of each round, in the order in which they were taken. */
record Series(List<List<Double>> rounds) {
    /** One sample for each round. */
    static Series of(List<Double> values) {
        return new Series(values.stream().map(List::of).toList());
    }

    /** Samples from one JVM are not independent of each other, so a round counts once, with its median. */
    List<Double> values() {
        return rounds.stream().map(Series::medianOf).toList();
    }

    double median() {
        return medianOf(values());
    }

    double min() {
        return Collections.min(values());
    }

    double max() {
        return Collections.max(values());
    }

    Series minus(Series other) {
        return pairedWith(other, (mine, theirs) -> mine - theirs);
    }

    /** Combines each sample with the one that was taken beside it, so that the machine's moods cancel. */
    Series pairedWith(Series other, DoubleBinaryOperator operator) {
        return new Series(zip(rounds, other.rounds, (mine, theirs) -> zip(mine, theirs, operator::applyAsDouble)));
    }

    private static <T> List<T> zip(List<T> first, List<T> second, BiFunction<T, T, T> combine) {
        List<T> combined = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            combined.add(combine.apply(first.get(i), second.get(i)));
        }
        return combined;
    }

    private static double medianOf(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
