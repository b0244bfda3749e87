/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs the sides of a comparison in turns, and keeps every sample in samples.tsv. */
final class Session {
    interface Launcher<S, T> {
        T launch(S side, Path log) throws Exception;
    }

    interface Round<S, T> {
        /** Takes the running sides, in this round's order. */
        void run(int round, Map<S, T> subjects) throws Exception;
    }

    final Settings settings;
    private final Path samplesFile;

    Session(Settings settings) throws IOException {
        this.settings = settings;
        samplesFile = settings.output().resolve("samples.tsv");
        Files.createDirectories(settings.output().resolve("logs"));
        Files.writeString(samplesFile, "case\tside\tround\tmetric\tvalue\n");
        Path latest = settings.output().resolveSibling("latest");
        Files.deleteIfExists(latest);
        Files.createSymbolicLink(latest, settings.output().getFileName());
    }

    /**
     * Samples the sides in turn. Within a round the order stays: a side that ran twice in a row would find its caches
     * warm. SAMPLES overrides their count.
     */
    <S> Samples<S> compare(String name, List<S> sides, int rounds, int samples, Launcher<S, Subject> launcher)
            throws Exception {
        return run(name, sides, rounds, Settings.number("SAMPLES", samples), launcher);
    }

    /** The same, for subjects that start a JVM for each sample anyway. */
    <S> Samples<S> compareOnce(String name, List<S> sides, int rounds, Launcher<S, Subject> launcher)
            throws Exception {
        return run(name, sides, rounds, 1, launcher);
    }

    private <S> Samples<S> run(String name, List<S> sides, int rounds, int samples, Launcher<S, Subject> launcher)
            throws Exception {
        var result = new Samples<S>();
        eachRound(name, sides, rounds, launcher, (round, subjects) -> {
            for (Subject subject : subjects.values()) {
                subject.warmUp();
            }
            for (int sample = 0; sample < samples; sample++) {
                for (var subject : subjects.entrySet()) {
                    keep(result, name, subject.getKey(), round, subject.getValue().measure());
                }
            }
        });
        return result;
    }

    /**
     * Each round launches all the sides anew. The order is reversed each round, so that a steady drift of the machine
     * cancels. ROUNDS overrides their count.
     */
    <S, T extends AutoCloseable> void eachRound(String name, List<S> sides, int usualRounds, Launcher<S, T> launcher,
            Round<S, T> body) throws Exception {
        int rounds = Settings.number("ROUNDS", usualRounds);
        List<S> order = new ArrayList<>(sides);
        for (int round = 1; round <= rounds; round++) {
            System.err.printf("    %s: round %d of %d%n", name, round, rounds);
            Map<S, T> subjects = new LinkedHashMap<>();
            try {
                for (S side : order) {
                    subjects.put(side, launcher.launch(side, log(name, side, round)));
                }
                body.run(round, subjects);
            } finally {
                for (T subject : subjects.values()) {
                    subject.close();
                }
            }
            Collections.reverse(order);
        }
    }

    <S> void keep(Samples<S> samples, String name, S side, int round, Map<String, Double> figures) throws IOException {
        for (var metric : figures.entrySet()) {
            samples.add(side, metric.getKey(), round, metric.getValue());
            record(name, side, round, metric.getKey(), metric.getValue());
        }
    }

    Path log(String name, Object side, int round) {
        return settings.output().resolve("logs/" + (name + "-" + side + "-" + round).toLowerCase(Locale.ROOT) + ".log");
    }

    void record(String name, Object side, int round, String metric, double value) throws IOException {
        String line = name + "\t" + side + "\t" + round + "\t" + metric + "\t" + value + "\n";
        Files.writeString(samplesFile, line, StandardOpenOption.APPEND);
    }
}
