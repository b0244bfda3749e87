/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict;

import java.util.List;
import java.util.stream.Stream;

/**
 * What an analysis found.
 *
 * @param predictions one per set of locks or semaphores
 * @param unexplored what it did not get to, and so cannot call safe
 */
public record Outcome(List<Prediction> predictions, List<Unexplored> unexplored) {
    public static final Outcome NOTHING = new Outcome(List.of(), List.of());

    /**
     * A part of the search that was given up.
     *
     * @param objects the locks or semaphores concerned, or some of them
     * @param reason a sentence that says which limit was reached
     */
    public record Unexplored(List<Long> objects, String reason) {
        /** How many objects are named where there may be any number. */
        public static final int NAMED = 20;
    }

    public Outcome and(Outcome other) {
        return new Outcome(Stream.concat(predictions.stream(), other.predictions.stream()).toList(),
                Stream.concat(unexplored.stream(), other.unexplored.stream()).toList());
    }
}
